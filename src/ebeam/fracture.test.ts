import { expect, test } from 'vitest';
import { areaOf, boxesOf, fromBoxes, subtract } from '../geometry/booleans.ts';
import { traceOutlines } from '../geometry/merge.ts';
import { findRegions, regionCount, regionShapes } from '../geometry/regions.ts';
import { outlineOf, shapeCount, ShapesBuilder } from '../geometry/shapes.ts';
import { Random } from '../optimize/random.ts';
import { randomBoxes } from '../testing/random-shapes.ts';
import { pixelsOf } from '../testing/raster.ts';
import { fracture } from './fracture.ts';
import { SHOT_METHODS } from './shot-methods.ts';

const each = (shapes) => Array.from({ length: shapeCount(shapes) }, (_, i) => i);
const shotsBy = (mask, method, sliver) => fracture(mask, [method], sliver)[0];
const count = (mask, method, sliver = 0) => shapeCount(shotsBy(mask, method, sliver).shots);

/** Single polygons, without holes or corners that touch. */
function polygons(seeds, size) {
  return Array.from({ length: seeds }, (_, seed) =>
    findRegions(randomBoxes(new Random(seed), size, size, 4)),
  )
    .flatMap((regions) =>
      Array.from({ length: regionCount(regions) }, (_, r) => regionShapes(regions, r)),
    )
    .filter((own) => shapeCount(own) > 1 && shapeCount(traceOutlines(own)) === 1);
}

/** By exact cover: the lowest, leftmost pixel is the corner of some rectangle. */
function fewestRectangles(pixels, most = Infinity) {
  if (pixels.size === 0 || most <= 0) return pixels.size && Infinity;
  const [[x, y]] = [...pixels]
    .map((at) => at.split(',').map(Number))
    .sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  let best = Infinity;
  for (let right = x + 1; pixels.has(`${right - 1},${y}`); right++) {
    for (let top = y + 1; ; top++) {
      const box = pixelsOf(fromBoxes([[x, y, right, top]]));
      if (![...box].every((at) => pixels.has(at))) break;
      best = Math.min(
        best,
        1 +
          fewestRectangles(
            new Set([...pixels].filter((at) => !box.has(at))),
            Math.min(most, best - 1) - 1,
          ),
      );
    }
  }
  return best;
}

test.each(SHOT_METHODS)(
  '%s shots have four or six corners, and tile masks with holes exactly',
  (method) => {
    for (let seed = 0; seed < 150; seed++) {
      const random = new Random(seed);
      const size = seed % 30 === 0 ? 50 : 16;
      const mask =
        seed % 2
          ? randomBoxes(random, 30, size, 6)
          : subtract(
              fromBoxes([[-size / 2, -size / 2, size / 2, size / 2]]),
              randomBoxes(random, size ** 2 / 16, size, 3),
            );
      const maxShot = seed % 3 ? 1.5 + random.below(8) : Infinity;
      const { shots } = fracture(mask, [method], random.below(4), maxShot)[0];
      for (const [left, bottom, right, top] of boxesOf(shots))
        expect(Math.max(right - left, top - bottom)).toBeLessThanOrEqual(maxShot);
      const covered = each(shots).flatMap((i) => [...pixelsOf(shots, i, i + 1)]);
      expect(covered.sort(), `seed ${seed}`).toEqual([...pixelsOf(mask)].sort());
      const corners = new Set(each(shots).map((i) => outlineOf(shots, i).length / 2));
      expect(method === 'rectangles' ? [4] : [4, 6]).toEqual(expect.arrayContaining([...corners]));
    }
  },
);

test('a long wire is divided evenly, and an L keeps one shot at its corner', () => {
  const [{ shots }] = fracture(fromBoxes([[0, 0, 2100, 50]]), ['rectangles'], 5, 1000);
  expect(boxesOf(shots).map((box) => box[2] - box[0])).toEqual([700, 700, 700]);
  const bend = fromBoxes([
    [0, 0, 3000, 50],
    [0, 0, 50, 2000],
  ]);
  expect(fracture(bend, SHOT_METHODS, 5, 1000).map((all) => shapeCount(all.shots))).toEqual([
    5, 4, 4,
  ]);
  expect(() => fracture(fromBoxes([[0, 0, 1e6, 1e6]]), SHOT_METHODS, 5, 10)).toThrow(
    /10,000,000,000 shots/,
  );
});

test('methods that share their work give what each gives alone', () => {
  const mask = randomBoxes(new Random(1), 30, 16, 6);
  expect(fracture(mask, SHOT_METHODS, 2)).toEqual(SHOT_METHODS.map((m) => shotsBy(mask, m, 2)));
});

test('rectangles are as few as an exact cover finds', () => {
  const small = polygons(60, 5).filter((own) => areaOf(own) <= 22);
  expect(small.length).toBeGreaterThan(20);
  for (const own of small)
    expect(count(own, 'rectangles')).toBe(fewestRectangles(pixelsOf(own), 6));
});

test('merging takes the most pairs that have six corners together', () => {
  for (const own of polygons(60, 9)) {
    const { shots } = shotsBy(own, 'rectangles', 0);
    const isL = (i, j) => {
      const loops = traceOutlines(
        fromBoxes([i, j].map((n) => [...shots.boxes.subarray(4 * n, 4 * n + 4)])),
      );
      return shapeCount(loops) === 1 && outlineOf(loops, 0).length <= 12;
    };
    const pairs = ([i, ...rest]) =>
      rest.length === 0
        ? 0
        : Math.max(
            pairs(rest),
            ...rest.filter((j) => isL(i, j)).map((j) => 1 + pairs(rest.filter((k) => k !== j))),
          );
    expect(count(own, 'merged')).toBe(shapeCount(shots) - pairs(each(shots)));
  }
});

test('direct fracturing keeps to ⌊c/2⌋ + 1 shots for c concave corners', () => {
  for (const own of polygons(200, 10)) {
    const concave = (outlineOf(traceOutlines(own), 0).length / 2 - 4) / 2;
    expect(count(own, 'direct')).toBeLessThanOrEqual(Math.floor(concave / 2) + 1);
  }
});

test('an auxiliary cut avoids a sliver that every odd cut would make', () => {
  const mask = fromBoxes([
    [0, 0, 100, 20],
    [0, 20, 3, 40],
    [97, 20, 100, 40],
  ]);
  expect(shotsBy(mask, 'rectangles', 5).sliverLength).toBeGreaterThan(0);
  expect([shotsBy(mask, 'direct', 5).sliverLength, count(mask, 'direct', 5)]).toEqual([0, 2]);
});

test('a slanted feature is counted and left out', () => {
  const builder = new ShapesBuilder();
  builder.addPolygon([0, 0, 9, 0, 0, 9]);
  expect(shotsBy(builder.build(), 'direct', 1).slanted).toBe(1);
});
