import { expect, test } from 'vitest';
import { check } from '../decompose/check.ts';
import { drawMasks } from '../decompose/masks.ts';
import { placedDesign } from '../examples/placed-design.ts';
import { parseDesign } from '../formats/lefdef/read.ts';
import { fromBoxes } from '../geometry/booleans.ts';
import { concatShapes } from '../geometry/shapes.ts';
import { decompose } from '../decompose/decompose.ts';
import { Random } from '../optimize/random.ts';
import { hasData, readDataLayout } from '../testing/data.ts';
import { auditLibrary } from './audit.ts';
import { masksOfCells, setDown } from './draw.ts';
import { railBoxes } from './kinds.ts';
import { libraryOfDesign, libraryOfLayout } from './library.ts';
import { countCliques, fingerReach, fingersOf } from './seams.ts';
import { auditStacks, colourable, representatives, shapesOfStack } from './stacks.ts';

const RULES = {
  masks: 3,
  distance: 80,
  stitches: true,
  stitchWeight: 0.1,
  minPiece: 32,
  overlap: 10,
};
const layout = placedDesign(5, 56, 3);
const library = libraryOfDesign(layout, parseDesign(layout.design), ['1/0']);
const recount = (masks) => check(concatShapes(masks), masks, RULES);

test('boundary colourings are the projections of all colourings, each with its fewest stitches', async () => {
  const { kinds } = await auditLibrary(library, RULES);
  let tried = 0;
  for (const { best, tips, colourings } of kinds) {
    const { pins } = best.graph;
    const free = [...pins.keys()].filter((p) => !pins[p]);
    if (free.length > 6 || best.report.conflicts.count > 0) continue;
    const keyOf = (masks) =>
      tips
        .flat()
        .map(({ piece }) => masks[piece])
        .join('');
    const least = new Map();
    for (let n = 0; n < 3 ** free.length; n++) {
      const masks = pins.map((pin, p) =>
        pin ? pin - 1 : Math.floor(n / 3 ** free.indexOf(p)) % 3,
      );
      const { conflicts, stitches } = recount(drawMasks(best.pieces, masks, 3));
      if (conflicts.count === 0 && stitches.count <= best.report.stitches.count + 2)
        least.set(keyOf(masks), Math.min(stitches.count, least.get(keyOf(masks)) ?? Infinity));
    }
    expect(new Map(colourings.map(({ masks, stitches }) => [keyOf(masks), stitches]))).toEqual(
      least,
    );
    tried++;
  }
  expect(tried).toBeGreaterThan(3);
});

test('each gap of the table is clean, and one site less conflicts', async () => {
  const { kinds, gaps } = await auditLibrary(library, RULES);
  const clean = kinds.filter(({ best }) => best.report.conflicts.count === 0);
  const random = new Random(1);
  const pick = (list) => list[random.below(list.length)];
  let apart = 0;
  for (let n = 0; n < 300; n++) {
    const [a, b] = [pick(clean), pick(clean)];
    const [p, q] = [pick(a.poses), pick(b.poses)];
    const conflictsAt = (gap) => {
      const x = a.master.width + 64 * gap;
      const masks = masksOfCells(
        [
          { kind: a, pose: p, x: 0, y: 0 },
          { kind: b, pose: q, x, y: 0 },
        ],
        3,
      );
      const rails = railBoxes(a).map((boxes) => boxes.map((box) => [0, box[1], x, box[3]]));
      return recount(masks.map((shapes, m) => concatShapes([shapes, fromBoxes(rails[m] ?? [])])))
        .conflicts.count;
    };
    const gap = gaps.needed(a, p, b, q);
    expect(conflictsAt(gap)).toBe(0);
    if (gap > 0) apart++;
    expect(gap === 0 || conflictsAt(gap - 1) > 0).toBe(true);
  }
  expect(apart).toBeGreaterThan(50);
});

/** A digit a site: 0 for nothing, 1 for a finger across the bottom rail, 2 for one short of it. */
function fingers(digits) {
  const boxes = [...digits].flatMap((digit, i) =>
    digit === '0' ? [] : [[64 * i + 20, digit === '1' ? -20 : 82, 64 * i + 44, 150]],
  );
  return {
    name: digits,
    width: 64 * digits.length,
    height: 768,
    shapes: fromBoxes(boxes),
    flips: true,
  };
}

test('the bitset check finds just the seams that three masks cannot colour', async () => {
  const masters = Array.from({ length: 27 }, (_, n) => fingers(n.toString(3).padStart(3, '0')));
  const reach = fingerReach({ masters, site: 64 }, 80);
  let cliques = 0;
  for (const lower of masters) {
    for (const upper of masters) {
      for (const offset of [-1, 0, 1]) {
        const shapes = concatShapes([
          setDown(lower.shapes, lower, { x: 0, y: -768, flipped: false, upsideDown: true }),
          setDown(upper.shapes, upper, { x: 64 * offset, y: 0, flipped: false }),
        ]);
        const [a, b] = [lower, upper].map((master) =>
          fingersOf(master, { flipped: false }, 64, reach),
        );
        expect(countCliques(a, b, offset) > 0).toBe(!colourable(shapes, RULES));
        cliques += countCliques(a, b, offset);
      }
    }
  }
  expect(cliques).toBeGreaterThan(20);
});

test('a stack fails when the exact solver finds a conflict, and covered cells are left out', async () => {
  const masters = ['11', '22', '20', '02', '22'].map(fingers);
  expect(representatives(masters).map(({ name }) => name)).toEqual(['11', '22']);
  const { stacks } = await auditStacks({ masters, site: 64 }, RULES);
  // 11 on 22 and 22 on 11, aligned, with either cell flipped or not.
  expect(stacks[0]).toMatchObject({ all: true, tried: 96, failing: 8 });
  for (const stack of stacks.flatMap(({ examples }) => examples)) {
    const shapes = shapesOfStack(stack, masters);
    expect((await decompose({ shapes }, { ...RULES, stitches: false })).cost).toBeGreaterThan(0);
    expect(colourable(shapes, { ...RULES, masks: 4 })).toBe(true);
  }
});

test('a library has a failing stack just when its representatives do, and an odd wheel fails', async () => {
  let [failed, dropped] = [0, 0];
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const masters = [0, 1, 2, 3].map(() => fingers(random.below(27).toString(3).padStart(3, '0')));
    const fails = (cells) =>
      cells.some((lower) =>
        cells.some((upper) =>
          [-2, -1, 0, 1, 2].some((offset) =>
            [false, true].some((flipped) => {
              const below = setDown(lower.shapes, lower, {
                x: 0,
                y: -768,
                flipped: false,
                upsideDown: true,
              });
              const above = setDown(upper.shapes, upper, { x: 64 * offset, y: 0, flipped });
              return !colourable(concatShapes([below, above]), RULES);
            }),
          ),
        ),
      );
    const kept = representatives(masters);
    expect(fails(kept), `seed ${seed}`).toBe(fails(masters));
    failed += Number(fails(kept));
    dropped += masters.length - kept.length;
  }
  expect(Math.min(failed, 40 - failed, dropped)).toBeGreaterThan(3);

  const rim = [0, 1, 2, 3, 4].map((n) =>
    [Math.cos, Math.sin].map((f) => Math.round(60 * f(0.4 * Math.PI * n))),
  );
  const wheel = fromBoxes([[0, 0], ...rim].map(([x, y]) => [x, y, x + 4, y + 4]));
  expect([3, 4].map((masks) => colourable(wheel, { masks, distance: 80 }))).toEqual([false, true]);
});

test.skipIf(!hasData)("NanGate15's first metal takes two masks at 54 nm", async () => {
  const nangate = libraryOfLayout(readDataLayout('layouts/NanGate_15nm_OCL.gds'), ['15/0', '16/0']);
  const { audit } = await auditLibrary(nangate, {
    ...RULES,
    masks: 2,
    distance: 54,
    stitches: false,
  });
  expect(nangate.site).toBe(64);
  expect(audit.cells.map(({ verdict }) => verdict)).toEqual(Array(76).fill('clean'));
});
