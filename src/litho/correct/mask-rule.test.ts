import { expect, test } from 'vitest';
import { areaOf, fromBoxes, subtract, unite } from '../../geometry/booleans.ts';
import { findRegions, regionCount } from '../../geometry/regions.ts';
import { Random } from '../../optimize/random.ts';
import { gridOver, rectsAbove } from '../grid.ts';
import { PRESETS } from '../optics.ts';
import { processOfOptics, sizedFor } from '../process.ts';
import { shapesOf } from '../rects.ts';
import { simulate } from '../simulate.ts';
import { correct } from './correct.ts';
import { LegalPixels } from './legal-pixels.ts';
import { edgesOfMask, findMaskFaults, mendMask } from './mask-faults.ts';
import { countMaskRules } from './mask-rules.ts';

const faultsOf = (mask, rule) => findMaskFaults(edgesOfMask(mask), rule).map(({ kind }) => kind);
const SQUARE = [0, 0, 40, 40];

test.each([
  ['a gap equal to the rule', [56, 0, 96, 40], []],
  ['a narrower gap', [55, 0, 96, 40], ['space']],
  ['corners 15.6 apart', [51, 51, 96, 96], ['space', 'space']],
  ['corners 17 apart', [52, 52, 96, 96], []],
  ['corners that touch', [40, 40, 96, 96], ['width']],
  ['a neck across a diagonal', [30, 30, 96, 96], ['width', 'width']],
  ['a bump', [40, 10, 42, 25], ['width']],
  ['a step', [40, 0, 42, 25], []],
])('%s is judged, and mended with a small edit', (_, other, kinds) => {
  const mask = fromBoxes([SQUARE, other]);
  expect(faultsOf(mask, 16)).toEqual(kinds);
  const mended = mendMask(mask, 16);
  expect(faultsOf(mended, 16)).toEqual([]);
  const changed = areaOf(subtract(mask, mended)) + areaOf(subtract(mended, mask));
  expect(changed).toBeLessThanOrEqual(kinds.length * 16 * 16);
});

test.each([9, 16, 22])('pixels that follow random levels keep a rule of %d nm', (rule) => {
  const grid = gridOver([0, 0, 320, 320], 4);
  const random = new Random(rule);
  const waves = () => {
    const [a, b, c] = [0, 1, 2].map(() => 0.1 + random.below(100) / 300);
    return Float32Array.from({ length: 80 * 80 }, (_, i) => {
      const [x, y] = [i % 80, Math.floor(i / 80)];
      return Math.sin(a * x + c * y) + Math.sin(b * y - c * x) + (random.below(100) - 50) / 100;
    });
  };
  const legal = new LegalPixels(grid, rule, waves());
  for (let round = 0; round < 6; round++) {
    const levels = waves();
    const agreement = () => levels.reduce((sum, level, i) => sum + level * legal.pixels[i], 0);
    const before = agreement();
    legal.follow(levels);
    expect(agreement()).toBeGreaterThan(before);
    expect(faultsOf(shapesOf(rectsAbove(legal.pixels, grid, 0), 1), rule)).toEqual([]);
  }
});

test('faults are counted once each, in however many windows', () => {
  const boxes = Array.from({ length: 100 * 100 }, (_, n) => {
    const [x, y] = [30 * (n % 100), 100 * Math.floor(n / 100)];
    return [x, y, x + 24, y + 12];
  });
  expect(countMaskRules([fromBoxes(boxes)], 8, 1, 16)).toEqual({
    vertices: 40_000,
    offGridEdges: 20_000,
    narrowGaps: 9900,
    widthFaults: 10_000,
    spaceFaults: 9900,
  });
});

/** A row of copies of one pattern, beside a rail that crosses every seam. */
function row(copies) {
  const boxes = Array.from({ length: copies }, (_, n) => 333 * n).flatMap((x) => [
    [x, 110, x + 50, 400],
    [x + 50, 350, x + 200, 400],
    [x + 110, 110, x + 270, 160],
  ]);
  return unite(fromBoxes([...boxes, [0, 0, 333 * copies, 50]]));
}
const PROCESS = sizedFor(processOfOptics(PRESETS.immersion.optics), [row(4)], 1);
const jobOf = (target) => ({ masks: [target], target, nmPerUnit: 1 });

test.each(['lite', 'mosaic-fast', 'ilt'])(
  '%s keeps a mask rule, and still corrects',
  async (method) => {
    const job = jobOf(row(1));
    const { masks, maskRules } = await correct(job, PROCESS, { method, maskRule: 20 });
    expect(maskRules).toMatchObject({ widthFaults: 0, spaceFaults: 0 });
    const [before, after] = await Promise.all(
      [job.masks, masks].map((each) => simulate({ ...job, masks: each }, PROCESS, { pixel: 2 })),
    );
    expect(after.l2).toBeLessThan(0.6 * before.l2);
    expect(after.defects).toEqual([]);
  },
);

test('a long layer is corrected in tiles, repeats once, and prints as well as a short one', async () => {
  const prints = [];
  for (const copies of [13, 130]) {
    const job = jobOf(row(copies));
    const { masks, maskRules, tiles } = await correct(job, PROCESS, { maskRule: 16 });
    expect(maskRules).toMatchObject({ widthFaults: 0, spaceFaults: 0 });
    expect(copies > 100 ? tiles.distinct <= tiles.tiles / 2 : tiles === undefined).toBe(true);
    prints.push(await simulate({ ...job, masks }, PROCESS, { pixel: 4 }));
  }
  expect(prints[1].defects).toEqual([]);
  expect(prints[1].l2 / prints[0].l2).toBeLessThan(10.5);
});

test('tiles that a cancel leaves out stay as drawn', async () => {
  const target = row(130);
  const { masks, tiles } = await correct(jobOf(target), PROCESS, { signal: { aborted: true } });
  expect(tiles.skipped).toBe(tiles.tiles);
  expect(unite(masks[0])).toEqual(target);
  expect(regionCount(findRegions(masks[0]))).toBe(261);
});
