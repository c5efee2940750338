import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findRegions, regionAreas, regionCount } from '../../geometry/regions.ts';
import { concatShapes, rectangles } from '../../geometry/shapes.ts';
import { Random } from '../../optimize/random.ts';
import { CLIPS, contestClip, contestProcess } from '../../testing/contest.ts';
import { hasData } from '../../testing/data.ts';
import { gridOver, regridded } from '../grid.ts';
import { inner } from '../numeric/eigen.ts';
import { PRESETS } from '../optics.ts';
import { processOfOptics, sizedFor } from '../process.ts';
import { simulate } from '../simulate.ts';
import { correct } from './correct.ts';
import { drawMask, fragment } from './fragments.ts';
import { areaLoss, probeLoss, unitedLoss, unitedProbedLoss, windowLoss } from './losses.ts';
import { countMaskRules } from './mask-rules.ts';
import { METHODS } from './methods.ts';
import { mosaicLoss } from './mosaic.ts';
import { PixelModel } from './pixel-masks.ts';

const boxes = (list) => rectangles(Int32Array.from(list.flat()));
const areaOf = (...lists) =>
  regionAreas(findRegions(concatShapes(lists))).reduce((a, b) => a + b, 0);
const TARGET = boxes([
  [0, 0, 400, 56],
  [0, 56, 56, 300],
  [152, 152, 400, 208],
  [304, 304, 368, 368],
]);
const PROCESS = sizedFor(processOfOptics(PRESETS.immersion.optics), [TARGET], 1);
const JOB = { masks: [TARGET], target: TARGET, nmPerUnit: 1 };
const printOf = (masks) => simulate({ ...JOB, masks }, PROCESS, { pixel: 2 });

describe('gradients match finite differences', () => {
  const LOSSES = {
    'MOSAIC fast': (goal) => mosaicLoss(goal, 'fast'),
    'MOSAIC exact': (goal) => mosaicLoss(goal, 'exact'),
    'EPE windows': (goal) => windowLoss(goal, 11, 1),
    'L2 and PV band': (goal) => areaLoss(goal, 11, { square: 1, band: 1 }),
    probes: (goal) => probeLoss(goal, 0.3, 1),
    'two masks': (goal) => unitedLoss(goal, 6),
    'two masks, with probes': (goal) => unitedProbedLoss(goal, 6),
  };
  test.each(Object.keys(LOSSES))('%s, across a seam', (name) => {
    const two = name.startsWith('two masks');
    const problem = { ...JOB, process: PROCESS, grid: gridOver([-800, -96, 1200, 480], 8) };
    const model = new PixelModel(
      problem,
      8,
      two ? [PROCESS.nominal] : [PROCESS.nominal, PROCESS.defocused],
    );
    const loss = LOSSES[name](model.goal);
    const shapes = two ? [boxes([[0, 0, 400, 56]]), boxes([[152, 152, 400, 208]])] : [TARGET];
    const masks = shapes.map((mask) => model.levelsOf(mask).map((level) => 0.8 * level));
    const slopes = model.evaluate(masks, 4, loss).slopes.map((each) => each.slice());
    const random = new Random(5);
    for (let trial = 0; trial < 2; trial++) {
      const way = masks.map((levels) => levels.map(() => random.below(100) / 100));
      const at = (step) =>
        model.evaluate(
          masks.map((levels, m) => levels.map((level, i) => level + step * way[m][i])),
          4,
          loss,
        ).value;
      const predicted = slopes.reduce((sum, each, m) => sum + inner(each, way[m]), 0);
      expect((at(0.002) - at(-0.002)) / 0.004 / predicted).toBeCloseTo(1, 1.7);
    }
  });
});

test('fragments redraw the target, and no moves within their limits join or part its features', () => {
  const box = fc.tuple(
    fc.nat(12),
    fc.nat(12),
    fc.integer({ min: 1, max: 8 }),
    fc.integer({ min: 1, max: 8 }),
  );
  fc.assert(
    fc.property(fc.array(box, { minLength: 1, maxLength: 6 }), fc.nat(), (list, seed) => {
      // Odd sizes on an even lattice never touch at a corner alone.
      const target = boxes(
        list.map(([x, y, w, h]) => [
          80 * x,
          80 * y,
          80 * (x + w) - 40,
          80 * (y + (w > 2 ? 1 : h)) - 40,
        ]),
      );
      const mask = {
        ...fragment({ target, nmPerUnit: 1, process: PROCESS, maskGrid: 8 }),
        serif: 0,
      };
      expect([areaOf(drawMask(mask)), areaOf(drawMask(mask), target)]).toEqual([
        areaOf(target),
        areaOf(target),
      ]);
      const random = new Random(seed);
      for (const each of mask.loops.flat()) each.offset = random.below(2) ? each.least : each.most;
      expect(regionCount(findRegions(drawMask({ ...mask, serif: 8 })))).toBe(
        regionCount(findRegions(target)),
      );
    }),
    { seed: 2, numRuns: 60 },
  );
});

test.each(Object.keys(METHODS))('%s improves the print, without defects', async (method) => {
  const [before, after] = [
    await printOf([TARGET]),
    await printOf((await correct(JOB, PROCESS, { method })).masks),
  ];
  expect(after.l2).toBeLessThan(0.6 * before.l2);
  expect(after.epeViolations).toBeLessThan(before.epeViolations / 2);
  expect(after.defects).toEqual([]);
});

test('the clean-up removes most rule violations, at little cost in EPE', async () => {
  const { masks, maskRules, beforeCleanUp } = await correct(JOB, PROCESS, { cleanUp: true });
  expect(maskRules.offGridEdges).toBeLessThan(beforeCleanUp.maskRules.offGridEdges / 2);
  expect(maskRules.vertices).toBeLessThan(beforeCleanUp.maskRules.vertices);
  expect((await printOf(masks)).epeViolations).toBeLessThanOrEqual(
    (await printOf(beforeCleanUp.masks)).epeViolations + 2,
  );
});

test('mask rules are counted from polygons', () => {
  const mask = boxes([
    [0, 0, 16, 20],
    [23, 0, 39, 16],
    [47, 0, 51, 16],
  ]);
  expect(countMaskRules([mask], 8, 1)).toEqual({ offGridEdges: 4, narrowGaps: 1, vertices: 12 });
});

test('a cancelled correction gives the masks so far, and too large a one is refused', async () => {
  const signal = { aborted: false };
  let drafts = 0;
  const { masks } = await correct(JOB, PROCESS, {
    signal,
    onDraft: () => (signal.aborted = ++drafts === 3),
  });
  expect(drafts).toBe(3);
  expect(areaOf(...masks)).not.toBe(areaOf(TARGET));
  await expect(
    correct({ masks: [boxes([[0, 0, 1e6, 1e6]])], nmPerUnit: 1 }, PROCESS),
  ).rejects.toThrow('smaller region');
});

test.skipIf(!hasData)('OPC-lite halves L2 and EPE violations on the contest’s clips', async () => {
  const contest = contestProcess();
  const totals = [
    [0, 0],
    [0, 0],
  ];
  for (const clip of CLIPS) {
    const job = contestClip(clip, contest);
    for (const [i, masks] of [job.masks, (await correct(job, contest)).masks].entries()) {
      const { l2, epeViolations } = await simulate(
        { ...job, masks, tile: regridded(job.tile, 4) },
        contest,
      );
      totals[i] = [totals[i][0] + l2, totals[i][1] + epeViolations];
    }
  }
  for (const figure of [0, 1]) expect(totals[1][figure]).toBeLessThan(totals[0][figure] / 2);
});
