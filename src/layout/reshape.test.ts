import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pointInside } from '../geometry/inside.ts';
import { mergeShapes } from '../geometry/merge.ts';
import {
  boundsOf,
  concatShapes,
  rectangles,
  shapeCount,
  type Box,
  type Shapes,
} from '../geometry/shapes.ts';
import { pixelsOf } from '../testing/raster.ts';
import { cutOut } from './cut.ts';
import { transformShapes } from './flatten.ts';
import { patchShapes } from './patch.ts';
import { featureAt } from './pick.ts';
import {
  edgesOf,
  elbow,
  mirror,
  polygonThrough,
  quarterTurn,
  stretchEdge,
  wireThrough,
} from './reshape.ts';

const small = fc.integer({ min: -8, max: 8 });
const side = fc.integer({ min: 1, max: 12 });
const box = fc.tuple(small, small, side, side).map(([x, y, w, h]): Box => [x, y, x + w, y + h]);
const polygons = fc
  .array(box, { minLength: 1, maxLength: 4 })
  .map((boxes) => mergeShapes(filled(...boxes)));

function filled(...boxes: Box[]): Shapes {
  return rectangles(Int32Array.from(boxes.flat()));
}

function holds<T>(property: fc.IProperty<T>) {
  fc.assert(property, { seed: 5, numRuns: 150 });
}

test('a cut takes away the pixels of its box and no others', () => {
  holds(
    fc.property(polygons, box, (shapes, knife) => {
      const gone = pixelsOf(filled(knife));
      const left = [...pixelsOf(shapes)].filter((pixel) => !gone.has(pixel));
      expect(pixelsOf(patchShapes(shapes, cutOut(shapes, knife)))).toEqual(new Set(left));
    }),
  );
});

test('a cut leaves alone a shape that it only touches, and parts a slanted one', () => {
  expect(shapeCount(cutOut(filled([0, 0, 4, 4]), [4, 0, 8, 4]).removed)).toBe(0);
  const triangle = polygonThrough([
    { x: 0, y: 0 },
    { x: 10, y: 0 },
    { x: 0, y: 10 },
  ]);
  const { added } = cutOut(triangle, [4, -1, 6, 11]);
  expect([0, 1].map((i) => boundsOf(added, i, i + 1).join()).toSorted()).toEqual([
    '0,0,4,10',
    '6,0,10,4',
  ]);
});

test('a wire covers what a square swept along it covers', () => {
  const point = fc.record({ x: small, y: small }).map(({ x, y }) => ({ x: 6 * x, y: 6 * y }));
  holds(
    fc.property(
      fc.array(point, { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 1, max: 5 }),
      ([first, ...rest], width) => {
        const points = rest.reduce((path, to) => [...path, ...elbow(path.at(-1), to)], [first]);
        const [low, high] = [Math.floor(width / 2), Math.ceil(width / 2)];
        const legs = points.map((b, n): Box => {
          const a = points[Math.max(0, n - 1)];
          return [
            Math.min(a.x, b.x) - low,
            Math.min(a.y, b.y) - low,
            Math.max(a.x, b.x) + high,
            Math.max(a.y, b.y) + high,
          ];
        });
        expect(pixelsOf(wireThrough(points, width))).toEqual(pixelsOf(filled(...legs)));
      },
    ),
  );
});

test('four turns, or two mirrorings, bring shapes back to where they were', () => {
  holds(
    fc.property(polygons, fc.integer({ min: 1, max: 5 }), (shapes, grid) => {
      const turn = (s: Shapes) => transformShapes(s, quarterTurn(boundsOf(s), grid));
      const flip = (s: Shapes) => transformShapes(s, mirror(boundsOf(s), grid % 2 ? 'x' : 'y'));
      expect(turn(turn(turn(turn(shapes))))).toEqual(shapes);
      expect(flip(flip(shapes))).toEqual(shapes);
      expect(boundsOf(flip(shapes))).toEqual(boundsOf(shapes));
    }),
  );
});

test('a stretch moves one side of a rectangle, and never past the other', () => {
  holds(
    fc.property(box, fc.nat(3), small, small, (sides, edge, x, y) => {
      const [l, b, r, t] = sides;
      const expected = [
        [l, Math.min(b + y, t - 1), r, t],
        [l, b, Math.max(r + x, l + 1), t],
        [l, b, r, Math.max(t + y, b + 1)],
        [Math.min(l + x, r - 1), b, r, t],
      ];
      expect(stretchEdge(filled(sides), 0, edge, { x, y }, 1)).toEqual(
        filled(expected[edge] as Box),
      );
    }),
  );
});

test('a stretched arm of a polygon stays rectilinear', () => {
  const bent = mergeShapes(filled([0, 0, 10, 2], [0, 0, 2, 6]));
  const tip = edgesOf(bent, 0).findIndex(([x0, , x1]) => x0 === 10 && x1 === 10);
  expect(pixelsOf(stretchEdge(bent, 0, tip, { x: 5, y: 3 }, 1))).toEqual(
    pixelsOf(filled([0, 0, 15, 2], [0, 0, 2, 6])),
  );
});

test('the point inside a shape is on one of its pixels', () => {
  holds(
    fc.property(polygons, (shapes) => {
      const { x, y } = pointInside(shapes, 0);
      const [pixel] = pixelsOf(filled([x, y, x + 1, y + 1]));
      expect(pixelsOf(shapes, 0, 1).has(pixel)).toBe(true);
    }),
  );
});

test('a feature is followed across layers', () => {
  const layers = new Map([
    ['1/0', filled([0, 0, 4, 4], [9, 9, 12, 12])],
    ['2/0', filled([4, 0, 8, 4])],
  ]);
  expect(concatShapes([...featureAt(layers, { x: 1, y: 1 }).values()])).toEqual(
    filled([0, 0, 4, 4], [4, 0, 8, 4]),
  );
});
