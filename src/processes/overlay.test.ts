import { expect, test } from 'vitest';
import { decompose } from '../decompose/decompose.ts';
import { fromBoxes } from '../geometry/booleans.ts';
import { Run } from '../jobs/run.ts';
import { Random } from '../optimize/random.ts';
import { colourings, graphCost } from '../testing/brute-force.ts';
import { randomWires } from '../testing/random-shapes.ts';
import { cancellingSigns } from './compensation.ts';
import { cornersOf, totalCoupling, worstCoupling } from './coupling-bound.ts';
import { findCouplings } from './couplings.ts';
import { compensateNet, couplingCurves } from './overlay.ts';

const RULES = {
  masks: 2,
  distance: 7,
  stitches: false,
  stitchWeight: 0.1,
  minPiece: 2,
  overlap: 0,
};

test('a coupling is facing length over gap, where nothing lies between', async () => {
  const shapes = fromBoxes([
    [0, 0, 40, 2],
    [0, 4, 10, 6],
    [0, 8, 40, 10],
  ]);
  const couplings = findCouplings(await decompose({ shapes }, RULES));
  expect(totalCoupling(couplings, [0, 0, 0], [[0, 0]])).toBeCloseTo(10 / 2 + 10 / 2 + 30 / 6);
});

test('the bound is the most of any best colouring at any corner, and no shift inside exceeds it', async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const random = new Random(seed);
    const rules = { ...RULES, masks: 2 + random.below(2) };
    const solved = await decompose({ shapes: randomWires(random, 7, 4, 1) }, rules);
    const couplings = findCouplings(solved);
    const bound = await worstCoupling(solved, couplings, 1, new Run({}));
    let most = 0;
    for (const colouring of colourings(solved.graph.pins, rules.masks)) {
      if (graphCost(solved.graph, colouring, rules) > solved.cost) continue;
      for (const shifts of cornersOf(rules.masks, 1)) {
        most = Math.max(most, totalCoupling(couplings, colouring, shifts));
        const inside = shifts.map((xy) => xy.map((shift) => (shift * random.below(100)) / 100));
        expect(totalCoupling(couplings, colouring, inside)).toBeLessThanOrEqual(bound + 1e-2);
      }
    }
    expect(bound).toBeCloseTo(most, 2);
  }
});

test('the curves start at nominal, and the bound lies above the colouring at hand', async () => {
  const target = { shapes: randomWires(new Random(5), 30, 8, 2) };
  const [worst, present] = (await couplingCurves(target, { ...RULES, masks: 3 }, 1)).series;
  expect(present.ys[0]).toBe(0);
  expect(worst.ys[4]).toBeGreaterThan(present.ys[4]);
  await expect(couplingCurves(target, RULES, 4)).rejects.toThrow(/overlay error would close/);
});

test('the signs cancel as well as any', async () => {
  for (let seed = 1; seed <= 10; seed++) {
    const random = new Random(seed);
    const slopes = Array.from({ length: 7 }, () => [random.below(41) - 20, random.below(41) - 20]);
    const left = (signs) =>
      [0, 1].reduce(
        (sum, axis) =>
          sum +
          Math.abs(slopes.reduce((net, slope, n) => net + (2 * signs[n] - 1) * slope[axis], 0)),
        0,
      );
    const least = Math.min(...Array.from(colourings(new Uint8Array(7), 2), left));
    expect(left(await cancellingSigns(slopes, new Run({})))).toBe(least);
  }
});

test('compensating flattens the delay of a net with neighbours on one side, and its marks hold it', async () => {
  const neighbours = Array.from({ length: 8 }, (_, n) => [400 * n, 80, 400 * n + 250, 120]);
  const shapes = fromBoxes([[0, 0, 3200, 40], ...neighbours]);
  const rules = { ...RULES, distance: 70, stitches: true, minPiece: 20, overlap: 10 };
  const { series, stitches, conflicts, marks } = await compensateNet(
    { shapes },
    rules,
    { x: 5, y: 20 },
    4,
  );
  const [before, after] = series.map(({ ys }) => Math.max(...ys.map(Math.abs)));
  expect(before).toBeCloseTo(100 * (40 / 36 - 1));
  expect(after).toBeLessThan(before / 5);
  expect(conflicts).toEqual([0, 0]);
  const { report } = await decompose({ shapes, marks }, rules);
  expect([report.conflicts.count, report.stitches.count]).toEqual([0, stitches[1]]);
});

test('a net is compensated though another wire is stitched between two pins', async () => {
  const shapes = fromBoxes([
    [0, 0, 800, 40],
    [0, 80, 300, 120],
    [0, 1000, 400, 1040],
    [400, 1000, 800, 1040],
  ]);
  const rules = { ...RULES, distance: 70, stitches: true, minPiece: 20, overlap: 10 };
  const target = { shapes, pins: Uint8Array.of(0, 0, 1, 2) };
  const { stitches, conflicts } = await compensateNet(target, rules, { x: 5, y: 20 }, 4);
  expect([stitches[0], conflicts]).toEqual([1, [0, 0]]);
});
