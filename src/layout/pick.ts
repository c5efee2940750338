import { contains } from '../geometry/boxes.ts';
import { containsPoint, gapSquared } from '../geometry/distance.ts';
import { findRegions } from '../geometry/regions.ts';
import {
  boxOf,
  concatShapes,
  pickShapes,
  rectangles,
  shapeCount,
  type Box,
  type Point,
  type Shapes,
} from '../geometry/shapes.ts';
import { mapLayers, type LayerShapes } from './layer-shapes.ts';

// These scan: an index would have to be rebuilt at every move of a drag, which costs far more.

/** The shapes whose boxes touch `box`. */
export function shapesTouching(
  { boxes }: Pick<Shapes, 'boxes'>,
  [left, bottom, right, top]: Box,
): number[] {
  const found: number[] = [];
  for (let at = 0; at < boxes.length; at += 4) {
    if (
      boxes[at] <= right &&
      boxes[at + 2] >= left &&
      boxes[at + 1] <= top &&
      boxes[at + 3] >= bottom
    )
      found.push(at >> 2);
  }
  return found;
}

export function shapesInside(shapes: Shapes, box: Box): Shapes {
  const inside = (i: number): boolean => contains(box, boxOf(shapes, i));
  return pickShapes(shapes, shapesTouching(shapes, box).filter(inside));
}

/** The shapes that cover the point, or lie within `reach` of it. */
export function shapesAt(shapes: Shapes, { x, y }: Point, reach = 0): number[] {
  const dot = rectangles(Int32Array.of(x, y, x, y));
  return shapesTouching(shapes, [x - reach, y - reach, x + reach, y + reach]).filter(
    (i) =>
      containsPoint(shapes, i, x, y) || (reach > 0 && gapSquared(shapes, i, dot, 0) <= reach ** 2),
  );
}

export function covers(layers: LayerShapes, point: Point): boolean {
  return [...layers.values()].some((shapes) => shapesAt(shapes, point).length > 0);
}

/** All the shapes connected to the one at a point, across the layers. */
export function featureAt(layers: LayerShapes, point: Point): LayerShapes {
  const all = concatShapes([...layers.values()]);
  const { regionOf } = findRegions(all);
  const region = shapesAt(all, point)
    .map((i) => regionOf[i])
    .find((r) => r >= 0);
  let first = 0;
  return mapLayers(layers, (shapes) => {
    const regions = regionOf.subarray(first, (first += shapeCount(shapes)));
    return pickShapes(
      shapes,
      [...regions.keys()].filter((i) => regions[i] === region),
    );
  });
}
