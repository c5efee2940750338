import { expect, test } from 'vitest';
import { isClean } from '../decompose/check.ts';
import { listFindings } from '../decompose/check/findings.ts';
import { boxesOf, fromBoxes, subtract } from '../geometry/booleans.ts';
import { correct, correctQuickly } from '../litho/correct/correct.ts';
import { PRESETS } from '../litho/optics.ts';
import { processOfOptics } from '../litho/process.ts';
import { sizeRecipe } from '../litho/recipe.ts';
import { simulate } from '../litho/simulate.ts';
import { Random } from '../optimize/random.ts';
import { pixelsOf } from '../testing/raster.ts';
import { checkProcess } from './check.ts';
import { fromProcessMasks } from './given-masks.ts';
import { MaskDraft } from './mask-draft.ts';
import { findMaskFaults } from './mask-rules.ts';
import { pattern } from './pattern.ts';
import { stepsOf } from './steps.ts';

const RULES = {
  masks: 2,
  distance: 12,
  stitches: false,
  stitchWeight: 0.1,
  minPiece: 4,
  overlap: 1,
};
const FOUR = { width: 4, space: 4 };

/** Wires 4 wide on a pitch of 8, which end anywhere. */
function brokenTracks(random) {
  const boxes = [];
  for (let y = 0; y < 40; y += 8) {
    for (let x = random.below(20); x < 70; x += 4 + random.below(16))
      boxes.push([x, y, (x += 8 + random.below(30)), y + 4]);
  }
  return fromBoxes(boxes);
}

/** The shortest run of pixels, or of the space between them, along any row or column. */
function shortestRun(shapes) {
  const pixels = pixelsOf(shapes);
  let least = Infinity;
  for (const pixel of pixels) {
    const [x, y] = pixel.split(',').map(Number);
    for (const [dx, dy] of [
      [1, 0],
      [0, 1],
    ]) {
      const has = (n) => pixels.has(`${x + n * dx},${y + n * dy}`);
      if (!has(-1)) least = Math.min(least, [1, 2, 3].find((n) => !has(n)) ?? least);
      if (!has(1)) least = Math.min(least, [1, 2, 3].find((n) => has(n + 1)) ?? least);
    }
  }
  return least;
}

test.each([
  ['a thin wire', [[0, 0, 30, 3]], ['minWidth 3']],
  [
    'a thin gap',
    [
      [0, 0, 30, 4],
      [0, 6, 30, 10],
    ],
    ['maskSpace 2'],
  ],
  [
    'a slit',
    [
      [0, 0, 30, 4],
      [0, 7, 30, 11],
      [0, 0, 4, 11],
    ],
    ['maskSpace 3'],
  ],
  [
    'corners that touch',
    [
      [0, 0, 4, 4],
      [4, 4, 8, 8],
    ],
    ['minWidth 0', 'maskSpace 0'],
  ],
  [
    'a step',
    [
      [0, 0, 30, 4],
      [0, 0, 10, 5],
    ],
    [],
  ],
])('the mask-rule errors of %s', (_, boxes, expected) => {
  const faults = findMaskFaults(fromBoxes(boxes), FOUR);
  expect(faults.map(({ rule, has }) => `${rule} ${has}`)).toEqual(expected);
});

test('a draft that takes only the boxes that fit breaks no rule', () => {
  const random = new Random(1);
  let taken = 0;
  for (let round = 0; round < 60; round++) {
    const draft = new MaskDraft(fromBoxes([]));
    for (let n = 0; n < 25; n++) {
      const [x, y] = [random.below(30), random.below(30)];
      const box = [x, y, x + 4 + random.below(8), y + 4 + random.below(8)];
      if (draft.fits(box, FOUR)) draft.add(box);
    }
    expect(findMaskFaults(draft.shapes, FOUR)).toEqual([]);
    taken += boxesOf(draft.shapes).length;
  }
  expect(taken).toBeGreaterThan(500);
});

test.each(['spacer', 'end-cut'])(
  '%s masks without an error have no run of pixels under the rules',
  async (name) => {
    let errors = 0;
    for (let seed = 1; seed <= 10; seed++) {
      const shapes = brokenTracks(new Random(seed));
      const { masks, report, process } = await pattern({ shapes }, RULES, { name });
      expect([process.maskWidth, process.maskSpace]).toEqual([4, 4]);
      expect([report.lostArea, report.addedArea]).toEqual([0, 0]);
      errors += report.maskRuleErrors.count;
      if (report.maskRuleErrors.count > 0) continue;
      const kept = name === 'spacer' ? [subtract(masks[1], masks[2])] : [];
      for (const mask of [...masks, ...kept]) expect(shortestRun(mask)).toBeGreaterThanOrEqual(4);
    }
    // In so dense a layout, a narrow place is now and then the price of one conflict less.
    expect(errors).toBeLessThanOrEqual(2);
  },
);

test.each(['spacer', 'end-cut', 'sadp-lines'])(
  'under a mask width that %s cannot meet, the result is neither clean nor optimal',
  async (name) => {
    const shapes = fromBoxes([
      [0, 0, 60, 4],
      [0, 8, 60, 12],
    ]);
    expect((await pattern({ shapes }, RULES, { name })).optimal).toBe(true);
    const { masks, report, optimal, process } = await pattern({ shapes }, RULES, {
      name,
      maskWidth: 5,
    });
    expect([isClean(report), optimal]).toEqual([false, false]);
    expect(listFindings(report.maskRuleErrors)[0]).toMatchObject({ has: 4, needs: 5 });
    const again = fromProcessMasks(masks, RULES, process, { target: shapes });
    expect(again.report.maskRuleErrors).toEqual(report.maskRuleErrors);
    await expect(pattern({ shapes }, RULES, { name, maskSpace: 121 })).rejects.toThrow(/10 times/);
  },
);

test('e-beam writes a wire that is too narrow for a mask', async () => {
  const shapes = fromBoxes([
    [0, 0, 9, 4],
    [0, 50, 9, 56],
  ]);
  const { masks, report } = await pattern({ shapes }, RULES, {
    name: 'ebeam-hybrid',
    maskWidth: 5,
  });
  expect([boxesOf(masks[2]), isClean(report)]).toEqual([[[0, 0, 9, 4]], true]);
});

test('two near shapes on the trim are a conflict', async () => {
  const shapes = fromBoxes([
    [0, 0, 60, 4],
    [0, 8, 60, 12],
  ]);
  const { masks, process } = await pattern({ shapes }, RULES, { name: 'spacer' });
  const { conflicts, lostArea } = checkProcess(shapes, masks.with(1, shapes), RULES, process);
  expect([...conflicts.masks, lostArea]).toEqual([1, 0]);
});

test.each([
  [9, 600, 70],
  [4, 300, 60],
])(
  '%i wires on a pitch of 50 nm print by spacers with no defect',
  async (count, length, distance) => {
    const shapes = fromBoxes(
      Array.from({ length: count }, (_, n) => [50 * n, 0, 50 * n + 25, length]),
    );
    const { masks, process } = await pattern(
      { shapes },
      { ...RULES, distance },
      { name: 'spacer' },
    );
    const immersion = processOfOptics(PRESETS.immersion.optics);
    const { threshold, recipe } = sizeRecipe(stepsOf(process, masks.length), masks, immersion, 1);
    const [job, sized] = [
      { masks, recipe, target: shapes, nmPerUnit: 1 },
      { ...immersion, threshold },
    ];
    for (const corrected of [correctQuickly(job, sized), (await correct(job, sized)).masks])
      expect((await simulate({ ...job, masks: corrected }, sized)).defects).toEqual([]);
  },
);
