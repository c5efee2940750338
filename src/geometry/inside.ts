import { containsPoint } from './distance.ts';
import { isRectangle, outlineOf, type Point, type Shapes } from './shapes.ts';

/** The middle of the widest run along the middle of the shape's tallest band. */
export function pointInside(shapes: Shapes, i: number): Point {
  const xy = outlineOf(shapes, i);
  if (isRectangle(shapes, i))
    return { x: Math.floor((xy[0] + xy[4]) / 2), y: Math.floor((xy[1] + xy[5]) / 2) };
  const y = middleOfWidest(
    [...xy].filter((_, at) => at % 2 === 1),
    () => true,
  );
  return { x: Math.floor(middleAcross(shapes, i, y)), y: Math.floor(y) };
}

/** The middle of the longest stretch of a shape at height `y`, where no corner may lie. */
export function middleAcross(shapes: Shapes, i: number, y: number): number {
  const xy = outlineOf(shapes, i);
  const crossings: number[] = [];
  for (let q = 0, p = xy.length - 2; q < xy.length; p = q, q += 2) {
    if (xy[p + 1] < y === xy[q + 1] < y) continue;
    crossings.push(xy[p] + ((xy[q] - xy[p]) * (y - xy[p + 1])) / (xy[q + 1] - xy[p + 1]));
  }
  return middleOfWidest(crossings, (middle) => containsPoint(shapes, i, middle, y));
}

function middleOfWidest(stops: number[], allowed: (middle: number) => boolean): number {
  stops.sort((a, b) => a - b);
  let [best, widest] = [stops[0] ?? 0, 0];
  for (let n = 1; n < stops.length; n++) {
    const [middle, width] = [(stops[n] + stops[n - 1]) / 2, stops[n] - stops[n - 1]];
    if (width > widest && allowed(middle)) [best, widest] = [middle, width];
  }
  return best;
}
