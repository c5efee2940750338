import type { Paths64 } from 'clipper2-ts';
import { areaOfPaths, clip, pathOf } from './clip.ts';
import { groupByKey } from './groups.ts';
import { boxOf, outlineOf, shapeCount, ShapesBuilder, type Shapes } from './shapes.ts';
import { signedArea, simpleLoop } from './simple-loop.ts';

// Booleans on shapes with slanted edges. Crossings are rounded to the database unit.

/** From this many vertices on, it pays to find out whether a lone outline needs Clipper at all. */
const MANY_VERTICES = 32;

export function unitedArea(shapes: Shapes): number {
  const loop = loneLoop(shapes);
  return loop ? signedArea(loop) : areaOfPaths(unite(shapes));
}

/** The boundary loops of the union: outlines anticlockwise, holes clockwise. */
export function unitedOutlines(shapes: Shapes): Shapes {
  const builder = new ShapesBuilder();
  const loop = loneLoop(shapes);
  if (loop) return builder.addLoop(loop).build();
  for (const path of unite(shapes)) builder.addLoop(path.flatMap(({ x, y }) => [x, y]));
  return builder.build();
}

/** The area of `shapes` that `cover` leaves bare. */
export function uncoveredArea(shapes: Shapes, cover: Shapes): number {
  // Shapes repeated in the cover are dropped first, so that rounding cannot leave slivers of them.
  const byBox = groupByKey(indices(cover), (i) => String(boxOf(cover, i)));
  const isRepeated = (i: number): boolean =>
    (byBox.get(String(boxOf(shapes, i))) ?? []).some((j) =>
      areEqual(outlineOf(shapes, i), outlineOf(cover, j)),
    );
  const rest = indices(shapes).filter((i) => !isRepeated(i));
  if (rest.length === 0) return 0;
  return areaOfPaths(clip('Difference', toPaths(shapes, rest), toPaths(cover)));
}

function areEqual(a: Int32Array, b: Int32Array): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at === a.length && at === b.length;
}

function loneLoop(shapes: Shapes): Int32Array | null {
  const outline = shapeCount(shapes) === 1 && outlineOf(shapes, 0);
  return outline && outline.length >= 2 * MANY_VERTICES ? simpleLoop(outline) : null;
}

function unite(shapes: Shapes): Paths64 {
  return clip('Union', toPaths(shapes));
}

/** Each shape is normalised alone, or two that wind opposite ways would cancel. */
function toPaths(shapes: Shapes, chosen = indices(shapes)): Paths64 {
  return chosen.flatMap((i) => clip('Union', [pathOf(outlineOf(shapes, i))]));
}

function indices(shapes: Shapes): number[] {
  return Array.from({ length: shapeCount(shapes) }, (_, i) => i);
}
