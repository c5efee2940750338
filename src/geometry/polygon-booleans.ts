import type { Paths64 } from 'clipper2-ts';
import { areaOfPaths, boundsOfPath, clip, pathOf, pathOfBox } from './clip.ts';
import { united } from './boxes.ts';
import { outlineOf, shapeCount, ShapesBuilder, type Box, type Shapes } from './shapes.ts';

// Booleans at any angle, for the editor. Crossings of slanted edges round to the database unit.

/** The union, as outlines and holes. Each shape is filled by itself first, since they may wind either way. */
export function areaPaths(shapes: Shapes): Paths64 {
  const each = Array.from({ length: shapeCount(shapes) }, (_, i) =>
    clip('Union', [pathOf(outlineOf(shapes, i))]),
  );
  return clip('Union', each.flat());
}

export function shapesOfPaths(paths: Paths64): Shapes {
  const out = new ShapesBuilder();
  if (paths.length > 0) addWithoutHoles(out, paths, paths.map(boundsOfPath).reduce(united));
  return out.build();
}

/** A shape has no holes, so an area with one is split along the hole's left side. `box` holds the area. */
export function addWithoutHoles(out: ShapesBuilder, paths: Paths64, box: Box): void {
  const hole = paths.find((path) => areaOfPaths([path]) < 0);
  if (!hole) {
    for (const path of paths) out.addPolygon(path.flatMap((point) => [point.x, point.y]));
    return;
  }
  // Clipper may leave a hole that lies against the outline. Its other sides, and its middle, then serve.
  const [left, bottom, right, top] = boundsOfPath(hole);
  const lines = [
    [0, left],
    [0, right],
    [1, bottom],
    [1, top],
    [0, (left + right) >> 1],
    [1, (bottom + top) >> 1],
  ];
  const [axis, at] = lines.find(([along, to]) => to > box[along] && to < box[along + 2]) ?? [];
  if (axis === undefined) return;
  for (const side of [axis + 2, axis]) {
    const half = box.with(side, at) as readonly number[] as Box;
    addWithoutHoles(out, clip('Intersection', paths, [pathOfBox(half)]), half);
  }
}
