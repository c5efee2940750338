import type { Paths64 } from 'clipper2-ts';
import { areaOfPaths, boundsOfPath, clip, pathOf, pathOfBox } from '../geometry/clip.ts';
import { boxOf, outlineOf, ShapesBuilder, type Box, type Shapes } from '../geometry/shapes.ts';
import type { Patch } from './patch.ts';
import { shapesTouching } from './pick.ts';

/** Takes a box's area out of the shapes. Crossings of slanted edges round to the database unit. */
export function cutOut(shapes: Shapes, box: Box): Patch {
  const [removed, added] = [new ShapesBuilder(), new ShapesBuilder()];
  for (const i of shapesTouching(shapes, box)) {
    const subject = [pathOf(outlineOf(shapes, i))];
    if (clip('Intersection', subject, [pathOfBox(box)]).length === 0) continue;
    removed.addShape(shapes, i);
    addWithoutHoles(added, clip('Difference', subject, [pathOfBox(box)]), boxOf(shapes, i));
  }
  return { removed: removed.build(), added: added.build() };
}

/** A shape has no holes, so an area with one is split along the hole's left side. */
function addWithoutHoles(
  out: ShapesBuilder,
  paths: Paths64,
  [left, bottom, right, top]: Box,
): void {
  const splits = paths
    .filter((path) => areaOfPaths([path]) < 0)
    .map((hole) => boundsOfPath(hole)[0]);
  const x = splits.find((split) => split > left && split < right);
  if (x === undefined) {
    for (const path of paths) out.addPolygon(path.flatMap((point) => [point.x, point.y]));
    return;
  }
  for (const half of [
    [left, bottom, x, top],
    [x, bottom, right, top],
  ] as const) {
    addWithoutHoles(out, clip('Intersection', paths, [pathOfBox(half)]), half);
  }
}
