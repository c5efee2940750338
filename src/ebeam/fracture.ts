import { traceOutlines } from '../geometry/merge.ts';
import { findRegions, isRectilinear, regionCount, regionShapes } from '../geometry/regions.ts';
import {
  outlineOf,
  pickShapes,
  shapeCount,
  ShapesBuilder,
  type Shapes,
} from '../geometry/shapes.ts';
import { mergeIntoLs } from './merge-shots.ts';
import { cutIntoLs, cutIntoRectangles, sliverLength } from './partition.ts';
import { openHoles, tidy, type Ring } from './rings.ts';

export const SHOT_METHODS = ['rectangles', 'merged', 'direct'] as const;
export type ShotMethod = (typeof SHOT_METHODS)[number];

/** Cutting a polygon takes time in the square of its corners, so larger ones are halved first. */
const MAX_SLABS = 64;

export interface Shots {
  /** Of four or six corners each. */
  shots: Shapes;
  /** Those of them that are too thin. */
  slivers: Shapes;
  sliverLength: number;
  /** Features with a slanted edge, which have no such shots and are left out. */
  slanted: number;
}

/**
 * Tiles a mask with e-beam shots, by each of the methods. They share the outlines and the rectangles.
 * A shot thinner than `sliver` database units is a sliver.
 */
export function fracture(mask: Shapes, methods: readonly ShotMethod[], sliver: number): Shots[] {
  const lists = methods.map(() => ({
    shots: new ShapesBuilder(),
    slivers: new ShapesBuilder(),
    length: 0,
  }));
  const regions = findRegions(mask);
  let slanted = 0;
  for (let r = 0; r < regionCount(regions); r++) {
    const rings = isRectilinear(regions, r) ? ringsOf(regionShapes(regions, r)) : [];
    if (rings.length === 0) slanted++;
    for (const ring of rings) {
      const cut = cutterOf(ring, sliver);
      lists.forEach((list, m) => {
        for (const shot of cut(methods[m])) {
          const thin = sliverLength(shot, sliver);
          list.shots.addPolygon(shot.flat());
          if (thin > 0) list.slivers.addPolygon(shot.flat());
          list.length += thin;
        }
      });
    }
  }
  return lists.map(({ shots, slivers, length }) => ({
    shots: shots.build(),
    slivers: slivers.build(),
    sliverLength: length,
    slanted,
  }));
}

function cutterOf(ring: Ring, sliver: number): (method: ShotMethod) => Ring[] {
  let rectangles: Ring[] | undefined;
  return (method) => {
    if (method === 'direct') return cutIntoLs(ring, sliver);
    rectangles ??= cutIntoRectangles(ring, sliver);
    return method === 'merged' ? mergeIntoLs(rectangles, sliver) : rectangles;
  };
}

function ringsOf(slabs: Shapes): Ring[] {
  const count = shapeCount(slabs);
  if (count > MAX_SLABS) {
    const order = Array.from({ length: count }, (_, i) => i);
    const spread = (axis: number): number =>
      order.reduce(
        (most, i) => Math.max(most, Math.abs(slabs.boxes[4 * i + axis] - slabs.boxes[axis])),
        0,
      );
    const axis = Number(spread(1) > spread(0));
    order.sort((i, j) => slabs.boxes[4 * i + axis] - slabs.boxes[4 * j + axis]);
    return [order.slice(0, count >> 1), order.slice(count >> 1)].flatMap((half) =>
      ringsOf(pickShapes(slabs, half)),
    );
  }
  const loops = count === 1 ? slabs : traceOutlines(slabs);
  return openHoles(
    Array.from({ length: shapeCount(loops) }, (_, i) => {
      const xy = outlineOf(loops, i);
      return tidy(Array.from({ length: xy.length >> 1 }, (__, n) => [xy[2 * n], xy[2 * n + 1]]));
    }),
  );
}
