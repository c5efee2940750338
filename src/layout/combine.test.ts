import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromBoxes } from '../geometry/booleans.ts';
import { boundsOf, concatShapes, shapeCount } from '../geometry/shapes.ts';
import { pixelsOf } from '../testing/raster.ts';
import { alignShifts, distributeShifts } from './arrange.ts';
import { growShapes, intersectAll, subtractFromFirst, uniteAll } from './combine.ts';
import { polygonThrough } from './reshape.ts';

const RUNS = { seed: 5, numRuns: 100 };
const [corner, side] = [fc.nat(12), fc.integer({ min: 1, max: 12 })];
const box = fc
  .tuple(corner, corner, side, side)
  .map(([x, y, w, h]) => [x, y, x + w, y + h] as const);
const boxes = fc.array(box, { minLength: 2, maxLength: 7 });
const sorted = (pixels: Iterable<string>) => [...new Set(pixels)].toSorted();

test('union, subtraction and intersection agree with pixels', () => {
  fc.assert(
    fc.property(boxes, (list) => {
      const shapes = fromBoxes(list);
      const [first, ...others] = list.map((_, i) => pixelsOf(shapes, i, i + 1));
      const kept = (keeps) => sorted([...first].filter(keeps));
      expect(sorted(pixelsOf(uniteAll(shapes)))).toEqual(sorted(pixelsOf(shapes)));
      expect(sorted(pixelsOf(subtractFromFirst(shapes)))).toEqual(
        kept((pixel) => !others.some((other) => other.has(pixel))),
      );
      expect(sorted(pixelsOf(intersectAll(shapes)))).toEqual(
        kept((pixel) => others.every((other) => other.has(pixel))),
      );
    }),
    RUNS,
  );
});

test('growing and shrinking are dilation and erosion by a square', () => {
  fc.assert(
    fc.property(boxes, fc.integer({ min: 1, max: 3 }), (list, by) => {
      const shapes = fromBoxes(list);
      const pixels = pixelsOf(shapes);
      const around = (pixel: string) => {
        const [x, y] = pixel.split(',').map(Number);
        return [...pixelsOf(fromBoxes([[x - by, y - by, x + by + 1, y + by + 1]]))];
      };
      expect(sorted(pixelsOf(growShapes(shapes, by)))).toEqual(sorted([...pixels].flatMap(around)));
      expect(sorted(pixelsOf(growShapes(shapes, -by)))).toEqual(
        sorted([...pixels].filter((pixel) => around(pixel).every((near) => pixels.has(near)))),
      );
    }),
    { ...RUNS, numRuns: 60 },
  );
});

test('slanted shapes unite whichever way they wind, and grow square to their edges', () => {
  const diamond = [
    { x: 100, y: 0 },
    { x: 0, y: 100 },
    { x: -100, y: 0 },
    { x: 0, y: -100 },
  ];
  const both = uniteAll(
    concatShapes([polygonThrough(diamond), polygonThrough(diamond.toReversed())]),
  );
  expect(shapeCount(both)).toBe(1);
  expect(boundsOf(growShapes(both, 10))).toEqual([-114, -114, 114, 114]);
  expect(boundsOf(growShapes(both, -10))).toEqual([-86, -86, 86, 86]);
});

test('boxes are lined up, and spread to equal gaps', () => {
  const list = [
    [90, 0, 100, 8],
    [0, 2, 10, 4],
    [15, 6, 45, 10],
  ] as const;
  expect(alignShifts(list, 0, 1)).toEqual([0, 90, 55]);
  expect(alignShifts(list, 1, 0.5)).toEqual([1, 2, -3]);
  expect(distributeShifts(list, 0)).toEqual([0, 0, 20]);
});
