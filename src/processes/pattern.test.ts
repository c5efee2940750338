import { describe, expect, test } from 'vitest';
import { decompose } from '../decompose/decompose.ts';
import { fromBoxes } from '../geometry/booleans.ts';
import { locate } from '../geometry/locate.ts';
import { Random } from '../optimize/random.ts';
import { colourings, pairsOf } from '../testing/brute-force.ts';
import { randomWires } from '../testing/random-shapes.ts';
import { blobsOf, pixelGap, pixelsOf } from '../testing/raster.ts';
import { checkProcess } from './check.ts';
import { findCloseCuts, findCuts } from './cut-candidates.ts';
import { pattern } from './pattern.ts';
import { countShots } from './shots.ts';
import { CUT_MODES } from './table.ts';

const RULES = {
  masks: 2,
  distance: 7,
  stitches: false,
  stitchWeight: 0.1,
  minPiece: 2,
  overlap: 1,
};
const seeds = (count) => Array.from({ length: count }, (_, seed) => new Random(seed + 1));
const without = (pixels, ...others) =>
  new Set([...pixels].filter((pixel) => !others.some((other) => other.has(pixel))));

function nearPairs(pixels, distance) {
  const blobs = blobsOf(pixels);
  return blobs.flatMap((a, n) => blobs.slice(0, n).filter((b) => pixelGap(a, b) < distance)).length;
}

/** Level wires 4 wide on a pitch of 8, with breaks 4 long. */
function tracks(random, count) {
  const boxes = Array.from({ length: count }, (_, track) => {
    const at = 8 + 4 * random.below(6);
    const xs = random.below(4)
      ? [
          [0, at],
          [at + 4, 40],
        ]
      : [[0, 40]];
    return xs.map(([left, right]) => [left, 8 * track, right, 8 * track + 4]);
  });
  return fromBoxes(boxes.flat());
}

describe('end-cuts', () => {
  test('two masks less the trim are the target, and the conflicts are those of the pixels', async () => {
    let cuts = 0;
    for (const random of seeds(40)) {
      const shapes = randomWires(random, 12, 6, 1);
      const rules = { ...RULES, stitches: random.below(2) === 0 };
      const { masks, report } = await pattern({ shapes }, rules, { name: 'end-cut' });
      const [first, second, trim] = masks.map((mask) => pixelsOf(mask));
      expect(without([...first, ...second], trim)).toEqual(pixelsOf(shapes));
      expect([report.lostArea, report.addedArea]).toEqual([0, 0]);
      const near = [first, second, trim].map((mask) => nearPairs(mask, rules.distance));
      if (!rules.stitches) expect(report.conflicts.count).toBe(near[0] + near[1] + near[2]);
      expect(report.conflicts.count).toBeLessThanOrEqual(
        (await decompose({ shapes }, { ...rules, stitches: false })).report.conflicts.count,
      );
      cuts += report.cuts;
    }
    expect(cuts).toBeGreaterThan(10);
  });

  test('no choice of colours and cuts leaves fewer conflicts', async () => {
    let needed = 0;
    for (const random of seeds(25)) {
      const shapes = tracks(random, 4);
      const result = await pattern({ shapes }, RULES, { name: 'end-cut' });
      const cuts = findCuts(result, { longest: 7, grip: 4, clearance: 1 });
      const clashes = findCloseCuts(cuts, result).filter(({ bridges }) => !bridges);
      const edges = pairsOf(result.graph.conflictEdges);
      let least = Infinity;
      for (const taken of colourings(new Uint8Array(cuts.length), 2)) {
        if (clashes.some(({ u, v }) => taken[u] && taken[v])) continue;
        const joins = cuts.filter((_, n) => taken[n]).map(({ feet }) => feet);
        const shapeOf = joins.reduce(
          (names, [p, q]) => names.map((name) => (name === names[p] ? names[q] : name)),
          [...result.graph.pins.keys()],
        );
        const open = edges.filter(([p, q]) => shapeOf[p] !== shapeOf[q]);
        for (const colours of colourings(result.graph.pins, 2)) {
          if (joins.some(([p, q]) => colours[p] !== colours[q])) continue;
          least = Math.min(least, open.filter(([p, q]) => colours[p] === colours[q]).length);
        }
      }
      expect(result.report.conflicts.count).toBe(least);
      needed += result.report.cuts;
    }
    expect(needed).toBeGreaterThan(10);
  });

  test('the checker sees a missing cut', async () => {
    const shapes = fromBoxes([
      [0, 0, 16, 4],
      [20, 0, 40, 4],
      [0, 8, 40, 12],
    ]);
    const { masks, process } = await pattern({ shapes }, RULES, { name: 'end-cut' });
    expect(
      checkProcess(shapes, masks.with(2, fromBoxes([])), { distance: 7 }, process).addedArea,
    ).toBe(16);
  });
});

describe('spacers', () => {
  test.each(CUT_MODES)('with %s, the trim less spacer and cuts is the target', async (cuts) => {
    for (const random of seeds(20)) {
      const shapes = random.below(2) ? tracks(random, 5) : randomWires(random, 10, 6, 1);
      const { masks, report } = await pattern({ shapes }, RULES, {
        name: 'spacer',
        cuts,
        spacerWidth: 3,
      });
      const [mandrel, trim, optical, written] = masks.map((mask) => pixelsOf(mask));
      const isSpacer = (pixel) => !mandrel.has(pixel) && pixelGap(new Set([pixel]), mandrel) < 2;
      const target = pixelsOf(shapes);
      expect([...target].filter(isSpacer)).toEqual([]);
      expect(without(trim, pixelsOf(report.picture[4]), optical, written)).toEqual(target);
      expect(report.conflicts.masks.filter((mask) => mask === 0)).toHaveLength(
        nearPairs(mandrel, 7),
      );
      expect(nearPairs(optical, 7)).toBe(0);
      if (cuts === 'trim') expect(written.size).toBe(0);
    }
  });

  test('e-beam leaves no conflict on broken lines, and takes fewer shots when chosen with the masks', async () => {
    const shots = { 'hybrid-post': 0, 'hybrid-sim': 0 };
    for (const random of seeds(20)) {
      const shapes = tracks(random, 6);
      for (const cuts of Object.keys(shots)) {
        const { report } = await pattern({ shapes }, RULES, { name: 'spacer', cuts });
        expect(report.conflicts.count).toBe(0);
        shots[cuts] += report.shots;
      }
    }
    expect(shots['hybrid-sim']).toBeLessThan(shots['hybrid-post']);
  });

  test('an assist mandrel shields the outer edge of a wire between spacers', async () => {
    const shapes = fromBoxes([
      [0, 0, 60, 4],
      [0, 8, 40, 12],
    ]);
    const { masks, report } = await pattern({ shapes }, RULES, { name: 'spacer', spacerWidth: 4 });
    expect(pixelsOf(masks[0]).has('20,17')).toBe(true);
    expect(pixelsOf(report.exposed.strips).has('20,12')).toBe(false);
    expect(report.exposed.length).toBeGreaterThan(0);
  });
});

test('e-beam takes the fewest shots of any assignment, and none exactly when the masks suffice', async () => {
  let written = 0;
  for (const random of seeds(40)) {
    const shapes = randomWires(random, 8, 5, 1);
    const rules = { ...RULES, masks: 2 + random.below(2), distance: 13 };
    const result = await pattern({ shapes }, rules, { name: 'ebeam-hybrid', maxShot: 9 });
    const [shots, edges] = [countShots(result.features, 9), pairsOf(result.graph.conflictEdges)];
    let least = Infinity;
    for (const masks of colourings(result.graph.pins, rules.masks + 1)) {
      if (edges.some(([p, q]) => masks[p] === masks[q] && masks[p] < rules.masks)) continue;
      least = Math.min(
        least,
        shots.reduce((sum, own, f) => sum + (masks[f] === rules.masks ? own : 0), 0),
      );
    }
    expect(result).toMatchObject({
      cost: least,
      optimal: true,
      report: { shots: least, lostArea: 0 },
    });
    expect(least === 0).toBe((await decompose({ shapes }, rules)).cost === 0);
    written += least;
  }
  expect(written).toBeGreaterThan(20);
});

test.each([
  [{ name: 'spacer', spacerWidth: 5 }, RULES, /spacer width is 25% more than .* narrowest spacing/],
  [
    { name: 'spacer', spacerWidth: 4 },
    { ...RULES, distance: 4 },
    /spacer width must be less than the distance/,
  ],
  [{ name: 'end-cut', maxCut: 0 }, RULES, /longest cut/],
  [{ name: 'ebeam-hybrid' }, { ...RULES, masks: 6 }, /up to 5 masks/],
])('an impossible rule is named: %o', async (process, rules, message) => {
  await expect(pattern({ shapes: tracks(new Random(1), 3) }, rules, process)).rejects.toThrow(
    message,
  );
});

describe.each(['end-cut', 'spacer', 'ebeam-hybrid'])('%s, under the full rules', (name) => {
  // Two wires end to end, under a third. The last is far from all of them.
  const shapes = fromBoxes([
    [0, 0, 16, 4],
    [20, 0, 40, 4],
    [0, 8, 40, 12],
    [0, 100, 40, 104],
  ]);

  test('x and y distances alone give what one distance gives here', async () => {
    const axial = { ...RULES, distance: 0, distanceX: 7, distanceY: 7 };
    const { report, masks } = await pattern({ shapes }, axial, { name });
    expect([report.conflicts.count, report.lostArea, report.addedArea]).toEqual([0, 0, 0]);
    expect(masks).toEqual((await pattern({ shapes }, RULES, { name })).masks);
  });

  test('random wires under random rules print as the target, with no stitch in a keep-out', async () => {
    for (const random of seeds(40)) {
      const wires = randomWires(random, 12, 6, 1);
      const rules = {
        ...RULES,
        stitches: true,
        distance: 4 * random.below(2),
        distanceX: 3 + random.below(6),
        distanceY: random.below(9),
        endWidth: 5,
        endDistance: random.below(10),
        notches: random.below(2) ? 'warn' : 'conflict',
      };
      const target = { shapes: wires, keepOut: randomWires(random, 4, 6, 1) };
      const { report } = await pattern(target, rules, { name });
      expect([report.lostArea, report.addedArea, report.stitchesInKeepOut.count]).toEqual([
        0, 0, 0,
      ]);
    }
  });

  test('errors are counted on the target and on the optical masks', async () => {
    const { report } = await pattern(
      { shapes },
      { ...RULES, minSpacing: 5, minArea: 33 },
      { name },
    );
    expect(report.spacingErrors.count).toBe(3);
    // The one cut is on the third mask, and is the only shape that is so small.
    expect([...report.maskRuleErrors.masks]).toEqual(name === 'ebeam-hybrid' ? [] : [2]);
  });

  test.each(['same', 'different'])('a %s-mask group holds', async (kind) => {
    const marks = [10, 102].map((y) => ({ kind, x: 5, y, group: 1 }));
    for (const mask of [1, 2]) {
      const anchor = { kind: 'pin', x: 5, y: 10, mask };
      const { masks } = await pattern({ shapes, marks: [anchor, ...marks] }, RULES, { name });
      const onFirst = (y) => locate(masks[0], [{ x: 5, y }])[0] >= 0;
      expect(onFirst(10)).toBe(mask === 1);
      if (mask === 1 || kind === 'same')
        expect(onFirst(102)).toBe((mask === 1) === (kind === 'same'));
    }
  });
});
