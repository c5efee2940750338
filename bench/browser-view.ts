import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import type { App } from '../e2e/app.ts';
import { writeGdsii } from '../src/formats/gdsii/write.ts';
import { boundsOf, concatShapes, shapeCount, shiftShapes } from '../src/geometry/shapes.ts';
import { createCell, createLayout } from '../src/layout/layout.ts';
import { benchmarkPath, loadBenchmark } from '../src/testing/benchmarks.ts';
import { dataFile, readDataLayout } from '../src/testing/data.ts';
import { designFiles } from '../src/testing/designs.ts';
import { load, longestTask, peakMemory } from './browser-load.ts';
import { SLOW, solved, withApp, zoom } from './browser.ts';
import { duration, type Figure } from './measure.ts';

const RECTANGLES = 1_000_000;
const FRAMES = 120;
const MIDDLE = { x: 600, y: 400 };

/** Per gesture: how often the view is doubled from the fitted one first, and its wheel event. */
const GESTURES: Record<string, [doublings: number, wheel: WheelEventInit]> = {
  'Pan, all in view': [0, { deltaX: 6, deltaY: 3 }],
  'Pan, zoomed in 8×': [3, { deltaX: 24, deltaY: 12 }],
  'Pan, zoomed in 128×': [7, { deltaX: 24, deltaY: 12 }],
  'Zoom in 256× and out': [0, { ctrlKey: true, deltaY: (-70 * 8) / (FRAMES / 2) }],
};

/** A flat file of `sim_c10` side by side. Returns how many shapes it holds. */
function writeTiled(path: string): number {
  const { shapes } = loadBenchmark('sim_c10', 120);
  const [left, bottom, right, top] = boundsOf(shapes)!;
  const [width, height] = [right - left, top - bottom].map((side) => Math.round(1.01 * side));
  const copies = Math.ceil(RECTANGLES / shapeCount(shapes));
  const columns = Math.ceil(Math.sqrt((copies * height) / width));
  const tiled = concatShapes(
    Array.from({ length: copies }, (_, n) =>
      shiftShapes(shapes, width * (n % columns), height * Math.floor(n / columns)),
    ),
  );
  const { nmPerUnit } = readDataLayout(benchmarkPath('sim_c10'));
  const cell = createCell('TOP', { shapes: new Map([['1/0', tiled]]) });
  writeFileSync(path, writeGdsii(createLayout('TILED', nmPerUnit, [cell])));
  return shapeCount(tiled);
}

/** Runs in the page: a wheel event at every frame, there and back. Returns frames per second. */
async function steer(canvas: HTMLElement, [wheel, frames]: [WheelEventInit, number]) {
  const started = await new Promise<number>(requestAnimationFrame);
  let now = started;
  for (let frame = 0; frame < frames; frame++) {
    const sign = frame < frames / 2 ? 1 : -1;
    const [deltaX, deltaY] = [sign * (wheel.deltaX ?? 0), sign * (wheel.deltaY ?? 0)];
    const place = { clientX: 600, clientY: 400 };
    canvas.dispatchEvent(new WheelEvent('wheel', { ...wheel, ...place, deltaX, deltaY }));
    now = await new Promise<number>(requestAnimationFrame);
  }
  return (1000 * frames) / (now - started);
}

async function frameRates(app: App): Promise<number[]> {
  const rates: number[] = [];
  for (const [doublings, wheel] of Object.values(GESTURES)) {
    await app.button('Fit').click();
    await zoom(app, MIDDLE, doublings);
    rates.push(await app.canvas.evaluate(steer, [wheel, FRAMES] as [WheelEventInit, number]));
  }
  return rates;
}

async function showEdges(app: App): Promise<void> {
  for (const overlay of ['Conflict edges', 'Stitch edges']) await app.checkbox(overlay).check();
}

/** Opens a million rectangles in Chromium, and pans and zooms over them with the edges shown. */
export function browserView(): Promise<Figure[]> {
  return withApp(async (app, folder) => {
    const path = join(folder, 'tiled.gds');
    const name = `${writeTiled(path).toLocaleString('en')} rectangles`;
    await showEdges(app);
    await app.menu('File', 'New');
    await solved(app, ' 0 features');
    const empty = await frameRates(app);
    const loaded = await load(app, path, 120);
    const full = await frameRates(app);
    return [
      { what: `${name}, drop to result`, value: duration(loaded.seconds) },
      longestTask(name, loaded),
      ...rateFigures(full, empty),
    ];
  });
}

/** Opens and decomposes the largest public layout in Chromium. */
export function browserLarge(): Promise<Figure[]> {
  return withApp(async (app) => {
    const name = '`asap7_nvdla_a_routed_hier`';
    await showEdges(app);
    const loaded = await load(app, dataFile(benchmarkPath('asap7_nvdla_a_routed_hier')), 54);
    await solved(app, '419,646 features');
    return [
      { what: `${name} 19/0 at 54 nm`, value: await app.status.innerText().then(oneLine) },
      {
        what: 'Drop to result',
        value: duration(loaded.seconds),
        goal: ['within 20 s', loaded.seconds <= 20],
      },
      longestTask('Drop to result', loaded),
      await memoryFigure(app),
    ];
  });
}

/** Opens a routed design with its cells' layouts, and pans and zooms with every layer shown. */
export function browserChip(): Promise<Figure[]> {
  return withApp(async (app) => {
    await app.menu('File', 'New');
    await solved(app, ' 0 features');
    const empty = await frameRates(app);
    const chooser = app.page.waitForEvent('filechooser');
    await app.menu('File', 'Open');
    const cells = dataFile('layouts/asap7sc7p5t_27_R_201211.gds.gz');
    await (await chooser).setFiles([...designFiles('asap7_ibex_routed'), cells]);
    await expect(app.page.getByRole('banner')).toContainText('ibex', SLOW);
    await solved(app, 'features');
    await app.button('Show all').click();
    await solved(app, 'features');
    return [
      {
        what: '`asap7_ibex_routed` with its cells',
        value: await app.status.innerText().then(oneLine),
      },
      ...rateFigures(await frameRates(app), empty),
      await memoryFigure(app),
      await panAgain(app),
    ];
  });
}

/** The first pan shares the cores with the work that follows a result, such as grouping its conflicts. */
async function panAgain(app: App): Promise<Figure> {
  const [rate] = await frameRates(app);
  return { what: 'Pan, all in view, a second time', value: `${Math.round(rate)} frames a second` };
}

function rateFigures(full: number[], empty: number[]): Figure[] {
  return Object.keys(GESTURES).map((gesture, n): Figure => ({
    what: `${gesture}: frames a second, and on an empty page`,
    value: `${Math.round(full[n])}, ${Math.round(empty[n])}`,
    goal: ['at least half', 2 * full[n] >= empty[n]],
  }));
}

async function memoryFigure(app: App): Promise<Figure> {
  const bytes = await peakMemory(app.page);
  return bytes === null
    ? { what: 'Peak memory', value: 'measured on Linux only' }
    : {
        what: 'Peak memory of the page and its workers',
        value: `${(bytes / 1e9).toFixed(2)} GB`,
        goal: ['under 2 GB', bytes < 2e9],
      };
}

function oneLine(text: string): string {
  return text.replaceAll(/\s*\n\s*/g, ' ');
}
