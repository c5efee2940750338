import { boxPairs } from './box-pairs.ts';
import { isWithin } from './distance.ts';
import { isRectangle, type Shapes } from './shapes.ts';

/** Every pair of shapes that touch or, given a distance, are near. */
export function shapePairs(shapes: Shapes, distance = 0): Int32Array {
  const pairs = boxPairs(shapes.boxes, distance);
  if (shapes.points.length === 0) return pairs;
  let kept = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    const i = pairs[at];
    const j = pairs[at + 1];
    const exact = isRectangle(shapes, i) && isRectangle(shapes, j);
    if (!exact && !isWithin(shapes, i, shapes, j, distance)) continue;
    pairs[kept++] = i;
    pairs[kept++] = j;
  }
  return pairs.subarray(0, kept);
}
