import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decompose } from '../decompose/decompose.ts';
import { measureLayer } from '../decompose/measure.ts';
import { findRegions, regionCount } from '../geometry/regions.ts';
import { boxOf, rectangles, shapeCount } from '../geometry/shapes.ts';
import { flatten } from '../layout/flatten.ts';
import { createLayout } from '../layout/layout.ts';
import { correctQuickly } from '../litho/correct/correct.ts';
import { PRESETS } from '../litho/optics.ts';
import { processOfOptics } from '../litho/process.ts';
import { simulate } from '../litho/simulate.ts';
import { Random } from '../optimize/random.ts';
import {
  leastCostOverEveryStitch,
  randomWiresAndContacts,
  targetOfWires,
} from '../testing/every-stitch.ts';
import { drawPattern } from './draw.ts';
import { findMasksNeeded } from './masks-needed.ts';
import { cellsOfPattern, drawPoints } from './matrix.ts';
import { createPattern, parametersOf } from './parameters.ts';
import { pointsOf, suggestRange } from './ranges.ts';
import { stretchAxis } from './stretch.ts';
import { Sweeper } from './sweeper.ts';
import { STRUCTURES } from './table.ts';

const RULES = {
  masks: 3,
  distance: 50,
  stitches: true,
  stitchWeight: 0.1,
  minPiece: 20,
  overlap: 10,
};
const patternOf = (name, values = {}, ...sweep) => {
  const pattern = createPattern(name, '1/0');
  return {
    ...pattern,
    values: { ...pattern.values, ...values },
    sweep: sweep.length > 0 ? sweep : undefined,
  };
};
const shapesOf = (name, values) => drawPoints(patternOf(name, values), 1)[0].shapes.get('1/0');
const sweeperOf = (pattern, rules, more = {}, control = {}) =>
  new Sweeper(
    { pattern, nmPerUnit: 1, layers: [{ key: '1/0', pin: 0 }], rulesFor: () => rules, ...more },
    control,
  );

describe.each([...STRUCTURES.keys()])('%s', (name) => {
  test('keeps its width and its features as any length changes, and its dimensions are true', () => {
    const pattern = patternOf(name);
    const features = regionCount(findRegions(shapesOf(name)));
    for (const [key, { isLength }] of Object.entries(parametersOf(pattern))) {
      expect(
        drawPoints({ ...pattern, sweep: [suggestRange(pattern, key, 1)] }, 1).length,
      ).toBeGreaterThan(2);
      if (!isLength) continue;
      const values = { ...pattern.values, [key]: pattern.values[key] + 7 };
      const { shapes, dimensions } = drawPattern(pattern, values, 0.5);
      expect(measureLayer(shapes.get('1/0')).width).toBe(2 * (values.width ?? values.size));
      if (name !== 'random-tracks')
        expect(regionCount(findRegions(shapes.get('1/0')))).toBe(features);
      for (const { key: named, line } of dimensions)
        expect(Math.hypot(line[2] - line[0], line[3] - line[1])).toBe(2 * values[named]);
    }
  });
});

test('the structures have the conflict graphs that they are named for', async () => {
  const needs = async (name, values, stitches = false) =>
    (await findMasksNeeded({ shapes: shapesOf(name, values) }, { ...RULES, stitches }, {}))
      .masksNeeded;
  for (const count of [3, 5, 11]) {
    const { report, graph } = await decompose(
      { shapes: shapesOf('odd-cycle', { count }) },
      { ...RULES, masks: 2, stitches: false },
    );
    expect([report.features, graph.conflictEdges.length / 2, report.conflicts.count]).toEqual([
      count,
      count,
      1,
    ]);
  }
  for (const count of [2, 3, 4, 5, 6])
    expect(await needs('clique', { count, size: 20, gap: 10 })).toBe(count);
  expect([await needs('stitch-overlap'), await needs('stitch-overlap', {}, true)]).toEqual([3, 2]);
  expect([await needs('square-vias'), await needs('hexagonal-vias')]).toEqual([2, 3]);
  expect(regionCount(findRegions(shapesOf('comb-serpentine', { turns: 5 })))).toBe(3);
});

test('a grating needs the masks that its pitch gives, with exact thresholds', async () => {
  const pattern = patternOf(
    'grating',
    { width: 20, count: 9 },
    { key: 'pitch', from: 16, to: 126, step: 10 },
  );
  const sweeper = sweeperOf(pattern, { ...RULES, distance: 97 });
  const outcomes = await sweeper.run();
  expect(outcomes[0].fault).toBe('The pitch must be more than the width.');
  for (const { values, masksNeeded, proven } of outcomes.slice(1))
    expect([masksNeeded, proven]).toEqual([Math.ceil(117 / values.pitch), true]);
  expect((await sweeper.thresholds(outcomes, 'pitch')).map(({ sentence }) => sentence)).toEqual([
    'Needs five masks below a pitch of 30 nm.',
    'Needs four masks below a pitch of 39 nm.',
    'Needs three masks below a pitch of 59 nm.',
    'Needs two masks below a pitch of 117 nm.',
  ]);
});

test('the masks needed are the fewest that trying every stitch finds', async () => {
  const seen = new Set();
  for (let seed = 1; seed <= 25; seed++) {
    const wires = randomWiresAndContacts(new Random(seed), 3, 5);
    const rules = { ...RULES, distance: 5, minPiece: 2, overlap: 0, stitchWeight: 0.001 };
    const { masksNeeded, stitches, proven } = await findMasksNeeded(
      targetOfWires(wires),
      rules,
      {},
    );
    seen.add(masksNeeded);
    if (masksNeeded > 3 || masksNeeded < 2) continue;
    expect(proven).toBe(true);
    expect(leastCostOverEveryStitch(wires, { ...rules, masks: masksNeeded })).toBeCloseTo(
      stitches / 1000,
      5,
    );
    if (masksNeeded === 3)
      expect(leastCostOverEveryStitch(wires, { ...rules, masks: 2 })).toBeGreaterThanOrEqual(1);
  }
  expect(seen).toContain(3);
});

test('a point prints when the full simulation finds no defect', async () => {
  const process = { ...processOfOptics(PRESETS.immersion.optics), threshold: 0.3 };
  const pattern = {
    ...patternOf('grating', { width: 40, count: 5 }, { key: 'pitch', from: 60, to: 140, step: 40 }),
    oneExposure: true,
  };
  const sweeper = sweeperOf(pattern, RULES, {
    printing: { kernels: process.nominal, threshold: 0.3, quickOpc: true },
  });
  const outcomes = await sweeper.run();
  const thresholds = (await sweeper.thresholds(outcomes, 'pitch')).filter(
    ({ measure }) => measure === 'prints',
  );
  expect(outcomes.map(({ prints }) => prints)).toEqual([false, true, true]);
  const defectsAt = async (pitch) => {
    const target = shapesOf('grating', { ...pattern.values, pitch });
    const job = { masks: [target], target, nmPerUnit: 1 };
    return (await simulate({ ...job, masks: correctQuickly(job, process) }, process, { pixel: 4 }))
      .defects.length;
  };
  expect(await defectsAt(thresholds[0].value - 1)).toBeGreaterThan(0);
  expect(await defectsAt(thresholds[0].value)).toBe(0);
});

test('a cancelled sweep leaves the rest unknown, and a huge one is refused', async () => {
  const signal = { aborted: false };
  const onProgress = ({ fraction }) => (signal.aborted = fraction > 0.2);
  const range = { key: 'gap', from: 10, to: 100, step: 10 };
  const outcomes = await sweeperOf(
    patternOf('tip-to-tip', {}, range),
    RULES,
    {},
    { signal, onProgress },
  ).run();
  expect(outcomes.filter(({ masksNeeded }) => masksNeeded).length).toBe(3);
  expect(() => pointsOf(patternOf('tip-to-tip', {}, { ...range, step: 1e-9 }))).toThrow(
    'at most 2,500 points',
  );
  expect(() =>
    drawPoints(
      patternOf(
        'square-vias',
        { rows: 100, columns: 100 },
        { key: 'pitch', from: 50, to: 500, step: 1 },
      ),
      1,
    ),
  ).toThrow('at most 200,000 shapes');
});

test('the structures of a matrix are out of one another’s reach, and labelled', () => {
  const pattern = patternOf(
    'isolated-line',
    {},
    { key: 'width', from: 10, to: 900, step: 445 },
    { key: 'length', from: 1000, to: 2000, step: 1000 },
  );
  const cells = cellsOfPattern(pattern, { nmPerUnit: 1, reach: 700, first: 0 });
  const flat = flatten(createLayout('A', 1, cells), cells[0].name, ['1/0']);
  expect(shapeCount(flat)).toBe(6);
  const boxes = Array.from({ length: 6 }, (_, i) => boxOf(flat, i));
  for (const [i, a] of boxes.entries())
    for (const b of boxes.slice(0, i))
      expect(Math.max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3])).toBeGreaterThanOrEqual(
        700,
      );
  expect(cells[0].labels.map(({ text }) => text).toSorted()).toEqual([
    'length=1000',
    'length=2000',
    'width=10',
    'width=455',
    'width=900',
  ]);
});

test('a drawn pattern follows its dimensions, and keeps its other sizes', () => {
  const outlines = {
    '1/0': [
      [0, 0, 100, 0, 100, 20, 0, 20],
      [140, 0, 240, 0, 240, 20, 140, 20],
    ],
  };
  const dimensions = [
    { key: 'gap', axis: 'x', from: 100, to: 140, at: 10 },
    { key: 'width', axis: 'y', from: 0, to: 20, at: 50 },
  ];
  const pattern = {
    name: 'drawn',
    layer: '1/0',
    values: { gap: 25, width: 30 },
    drawn: { outlines, dimensions },
  };
  expect(drawPattern(pattern, pattern.values, 1).shapes.get('1/0').boxes).toEqual(
    rectangles(Int32Array.of(0, 0, 100, 30, 125, 0, 225, 30)).boxes,
  );
});

test('stretching gives each dimension its length and keeps the order of the edges, or refuses', () => {
  const stop = fc.integer({ min: 0, max: 200 });
  const dimension = fc.tuple(
    stop,
    fc.integer({ min: 1, max: 120 }),
    fc.integer({ min: 1, max: 150 }),
  );
  let fitted = 0;
  fc.assert(
    fc.property(
      fc.uniqueArray(stop, { maxLength: 12 }),
      fc.array(dimension, { minLength: 1, maxLength: 3 }),
      (stops, wanted) => {
        const dimensions = wanted.map(([from, size], n) => ({
          key: String(n),
          from,
          to: from + size,
        }));
        let move;
        try {
          move = stretchAxis(stops, dimensions, (key) => wanted[key][2]);
        } catch (error) {
          expect(error.message).toContain('does not fit');
          return;
        }
        fitted++;
        expect(dimensions.map(({ from, to }) => move(to) - move(from))).toEqual(
          wanted.map((each) => each[2]),
        );
        const moved = stops.toSorted((a, b) => a - b).map(move);
        expect(
          moved.every((value, n) => Number.isInteger(value) && (n === 0 || value > moved[n - 1])),
        ).toBe(true);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
  expect(fitted).toBeGreaterThan(250);
});
