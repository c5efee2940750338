import { expect, test } from 'vitest';
import { decompose } from '../decompose/decompose.ts';
import { suggestFixes } from '../decompose/explain/fixes.ts';
import { measureLayer } from '../decompose/measure.ts';
import { fromBoxes, subtract } from '../geometry/booleans.ts';
import { regionCount, regionShapes } from '../geometry/regions.ts';
import { concatShapes } from '../geometry/shapes.ts';
import { Run } from '../jobs/run.ts';
import { Random } from '../optimize/random.ts';
import { judgeMoves } from '../testing/judge-moves.ts';
import { randomWires } from '../testing/random-shapes.ts';
import { pixelsOf } from '../testing/raster.ts';
import { randomRuleCase } from '../testing/rule-cases.ts';
import { WIRE_RULES } from '../testing/rule-variants.ts';
import { proposeMoves } from './spread-moves.ts';
import { chooseMoves, spreadWires } from './spreading.ts';

const RULES = {
  masks: 2,
  distance: 6,
  stitches: false,
  stitchWeight: 0.1,
  minPiece: 2,
  overlap: 1,
};
const LIMITS = { minWidth: 4, minSpacing: 3, grid: 1, contacts: fromBoxes([]) };

test('no choice of moves leaves fewer conflicts, when each is applied and counted afresh', async () => {
  let gained = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const solved = await decompose({ shapes: randomWires(new Random(seed), 9, 4, 1) }, RULES);
    const all = [...proposeMoves(solved, LIMITS)];
    const proposals = new Map(all.slice(0, 3).map(([f, own]) => [f, own.slice(0, 2)]));
    const count = regionCount(solved.features);
    const costWith = async (chosen) => {
      const lists = Array.from(
        { length: count },
        (_, f) => chosen.get(f)?.after ?? regionShapes(solved.features, f),
      );
      const shapes = concatShapes(lists);
      const { cost, report } = await decompose({ shapes }, RULES);
      return report.features < count || (measureLayer(shapes).spacing ?? 3) < 3 ? Infinity : cost;
    };
    const choices = [...proposals].reduce(
      (some, [f, own]) =>
        some.flatMap((chosen) => [chosen, ...own.map((move) => [...chosen, [f, move]])]),
      [[]],
    );
    const least = Math.min(
      ...(await Promise.all(choices.map((chosen) => costWith(new Map(chosen))))),
    );
    expect(await costWith(await chooseMoves(solved, proposals, 3, new Run({})))).toBe(least);
    gained += solved.cost - least;
  }
  expect(gained).toBeGreaterThan(10);
});

test('spreading keeps every feature, the width, the spacing and the contacts', async () => {
  let moves = 0;
  for (let seed = 1; seed <= 25; seed++) {
    const shapes = randomWires(new Random(seed), 24, 8, 2);
    const contacts = fromBoxes(
      [0, 4, 8, 12]
        .map((at) => shapes.boxes.subarray(at))
        .map(([x, y]) => [x + 1, y + 1, x + 3, y + 3]),
    );
    const solved = await decompose({ shapes }, { ...RULES, stitches: true });
    const spread = await spreadWires(solved, { ...LIMITS, contacts });
    const { features, report, cost } = spread.result;
    const { width, spacing } = measureLayer(features.shapes);
    const metal = pixelsOf(features.shapes);
    expect(report.features).toBe(solved.report.features);
    expect(width).toBeGreaterThanOrEqual(4);
    expect(spacing).toBeGreaterThanOrEqual(3);
    expect([...pixelsOf(contacts)].filter((pixel) => !metal.has(pixel))).toEqual([]);
    expect(cost < solved.cost).toBe(spread.moves > 0);
    moves += spread.moves;
  }
  expect(moves).toBeGreaterThan(10);
});

test('a feature pinned to two masks keeps its stitch, in single fixes and in spreading', async () => {
  const shapes = fromBoxes([
    [0, 100, 40, 104],
    [40, 100, 80, 104],
    [0, 0, 4, 4],
    [8, 0, 12, 4],
    [4, 8, 8, 12],
    // A chain that ties the triangle to the pinned wire.
    [4, 16, 8, 96],
  ]);
  const pins = Uint8Array.of(1, 2, 0, 0, 0, 0);
  const solved = await decompose({ shapes, pins }, { ...RULES, stitches: true });
  expect(solved.cost).toBe(1.1);
  const fixes = await suggestFixes(solved, 0, LIMITS);
  const spread = await spreadWires(solved, LIMITS);
  expect([fixes[0].cost, spread.result.cost]).toEqual([0.1, 0.1]);
});

test('under x and y distances and mask rules, spreading cures conflicts and adds no error', async () => {
  const rules = { ...RULES, distance: 0, distanceX: 6, distanceY: 6, minSpacing: 4, minArea: 40 };
  const errorsIn = ({ report }) => report.spacingErrors.count + report.maskRuleErrors.count;
  let gained = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const solved = await decompose({ shapes: randomWires(new Random(seed), 12, 4, 1) }, rules);
    const { result } = await spreadWires(solved, LIMITS);
    expect(errorsIn(result)).toBeLessThanOrEqual(errorsIn(solved));
    gained += solved.cost - result.cost;
  }
  expect(gained).toBeGreaterThan(0);
});

test.each([{}, ...WIRE_RULES])('spreading keeps its word under %j', async (extra) => {
  const limits = { ...LIMITS, minWidth: 3 };
  let cured = 0;
  for (let seed = 0; seed < 36; seed++) {
    const { target, rules } = randomRuleCase(seed, extra);
    const solved = await decompose(target, rules);
    const spread = await spreadWires(solved, limits);
    if (spread.moves === 0) continue;
    const others = subtract(target.shapes, spread.before);
    const { cost, report } = await judgeMoves(solved, spread, others, target.marks, limits);
    expect([cost, report.conflicts.count], `seed ${seed}`).toEqual([
      spread.result.cost,
      spread.result.report.conflicts.count,
    ]);
    expect(cost).toBeLessThan(solved.cost);
    expect(report.conflicts.count).toBeLessThanOrEqual(solved.report.conflicts.count);
    cured += solved.report.conflicts.count - report.conflicts.count;
  }
  expect(cured).toBeGreaterThan(2);
});

test('spreading says when the time limit ended it', async () => {
  const solved = await decompose({ shapes: randomWires(new Random(1), 30, 4, 1) }, RULES);
  expect(await spreadWires(solved, LIMITS, { timeLimit: 0 })).toMatchObject({
    moves: 0,
    cutShort: true,
  });
  const { moves, cutShort } = await spreadWires(solved, LIMITS);
  expect([moves > 0, cutShort]).toEqual([true, false]);
});
