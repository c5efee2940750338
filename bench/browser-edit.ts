import { expect } from '@playwright/test';
import type { App } from '../e2e/app.ts';
import { benchmarkPath } from '../src/testing/benchmarks.ts';
import { dataFile } from '../src/testing/data.ts';
import { SLOW, solved, withApp, zoom, type Spot } from './browser.ts';
import { duration, median, times, type Figure } from './measure.ts';

/** Each with its distance, and how often the view is doubled to see single wires. */
const LAYOUTS = [
  ['sim_c10', 120, 6],
  ['total_c10', 120, 6],
  ['ng45_ibex_routed_flat', 160, 6],
] as const;
const MOVES = 24;
/** Pixels a move: more than a snap's reach, so that each is an edit. */
const STEP = 16;
const LONGEST_NM = 5000;
const FRAME_MS = 1000 / 60;

/** Runs in the page. It waits until the canvas has drawn all of a new result. */
function timeNextMove(canvas: HTMLElement): void {
  const timing = new Promise((resolve) => {
    window.addEventListener(
      'pointermove',
      () => {
        const handled = performance.now();
        const before = canvas.dataset.scene;
        const observer = new MutationObserver(() => {
          if (canvas.dataset.scene === before) return;
          observer.disconnect();
          resolve(performance.now() - handled);
        });
        observer.observe(canvas, { attributeFilter: ['data-scene'] });
        setTimeout(resolve, 10_000, null);
      },
      { once: true, capture: true },
    );
  });
  Object.assign(canvas, { timing });
}

/** Drags from each spot to and fro, and takes each drag back. */
async function timeDrags(name: string, app: App): Promise<number[]> {
  const { mouse, keyboard } = app.page;
  const spans: number[] = [];
  for (const { x, y } of await findShapes(app)) {
    await mouse.move(x, y);
    await mouse.down();
    for (let move = 0; move < MOVES; move++) {
      await app.canvas.evaluate(timeNextMove);
      await mouse.move(x + STEP * [1, 2, 3, 2][move % 4], y + STEP * (move % 2));
      const time = await app.canvas.evaluate((canvas) => Reflect.get(canvas, 'timing'));
      if (!time) throw new Error(`${name}: a move painted nothing.`);
      spans.push(time);
    }
    await keyboard.press('Escape');
    await mouse.up();
    await keyboard.press('Escape');
    await solved(app, 'features');
  }
  return spans;
}

function figureOf(name: string, spans: number[], goal: Figure['goal']): Figure {
  const ninetieth = spans.toSorted((a, b) => a - b)[Math.floor(0.9 * spans.length)];
  const value = [median(spans), ninetieth].map((ms) => duration(ms / 1000)).join(', ');
  return { what: `${name}: median, 90th percentile`, value, goal };
}

/** Points of the page, on a diagonal, at which the select tool offers to move a shape other than a rail. */
async function findShapes(app: App): Promise<Spot[]> {
  const { page, canvas } = app;
  const spots: Spot[] = [];
  for (let n = 0; spots.length < 3 && n < 300; n++) {
    const spot = { x: 450 + n, y: 300 + (n >> 1) };
    await page.mouse.move(spot.x, spot.y);
    if ((await canvas.evaluate(({ style }) => style.cursor)) !== 'move') continue;
    await page.mouse.click(spot.x, spot.y);
    const fields = [...(await app.field('W').all()), ...(await app.field('H').all())];
    const size = await Promise.all(fields.map((field) => field.inputValue()));
    await page.keyboard.press('Escape');
    if (size.length === 0 || size.some((nm) => Number(nm) > LONGEST_NM)) continue;
    spots.push(spot);
    n += 60;
  }
  return spots;
}

async function drawWires(app: App): Promise<void> {
  const { mouse, keyboard } = app.page;
  await app.menu('File', 'New');
  await solved(app, ' 0 features');
  await keyboard.press('w');
  for (let row = 0; row < 6; row++) {
    await mouse.move(400 + 32 * row, 200 + 64 * row);
    await mouse.down();
    await mouse.move(700, 200 + 64 * row);
    await mouse.up();
  }
  await keyboard.press('Escape');
  await solved(app, ' 6 features');
}

/** Times drags in Chromium, from the page's receiving each move to its having drawn the new masks. */
export function browserEdit(): Promise<Figure[]> {
  return withApp(async (app) => {
    await drawWires(app);
    const drawn = await timeDrags('Six drawn wires', app);
    const figures = [
      figureOf('Six drawn wires', drawn, [
        `within ${Math.round(FRAME_MS)} ms`,
        median(drawn) <= FRAME_MS,
      ]),
    ];
    for (const [name, distance, doublings] of LAYOUTS) {
      await app.openFile(dataFile(benchmarkPath(name)));
      await expect(app.page.getByRole('banner')).toContainText(name, SLOW);
      await app.type('Distance', distance);
      await solved(app, 'features');
      await zoom(app, { x: 600, y: 400 }, doublings);
      const spans = await timeDrags(name, app);
      const ratio = median(spans) / median(drawn);
      figures.push(
        figureOf(`\`${name}\`, ${times(ratio)} the wires`, spans, ['at most 1.5×', ratio <= 1.5]),
      );
    }
    return figures;
  });
}
