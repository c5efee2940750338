import { traceOutlines } from '../geometry/merge.ts';
import {
  findRegions,
  isRectilinear,
  regionCount,
  regionShapes,
  type Regions,
} from '../geometry/regions.ts';
import {
  outlineOf,
  pickShapes,
  shapeCount,
  ShapesBuilder,
  type Shapes,
} from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { countShots } from '../processes/shots.ts';
import { refuseLength } from '../processes/table.ts';
import { mergeIntoLs } from './merge-shots.ts';
import { cutIntoLs, cutIntoRectangles, sliverLength } from './partition.ts';
import { openHoles, tidy, type Ring } from './rings.ts';
import type { ShotMethod } from './shot-methods.ts';
import { splitShot } from './split-shot.ts';

/** Cutting a polygon takes time in the square of its corners, so larger ones are halved first. */
const MAX_SLABS = 64;
/** The most shots that the largest size may add to one mask. */
const MAX_ADDED = 2_000_000;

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
 * A shot thinner than `sliver` database units is a sliver, and none is wider or taller than `maxShot`.
 */
export function fracture(
  mask: Shapes,
  methods: readonly ShotMethod[],
  sliver: number,
  maxShot = Infinity,
): Shots[] {
  const lists = methods.map(() => ({
    shots: new ShapesBuilder(),
    slivers: new ShapesBuilder(),
    length: 0,
  }));
  const regions = findRegions(mask);
  if (maxShot < Infinity) refuseSmallShots(regions, maxShot);
  let slanted = 0;
  for (let r = 0; r < regionCount(regions); r++) {
    const rings = isRectilinear(regions, r) ? ringsOf(regionShapes(regions, r)) : [];
    if (rings.length === 0) slanted++;
    for (const ring of rings) {
      const cut = cutterOf(ring, sliver);
      lists.forEach((list, m) => {
        for (const shot of cut(methods[m]).flatMap((whole) => splitShot(whole, maxShot, sliver))) {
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

function refuseSmallShots(regions: Regions, maxShot: number): void {
  refuseLength(maxShot, 'largest shot');
  const count = countShots(regions, maxShot).reduce((sum, shots) => sum + shots, 0);
  if (count - shapeCount(regions.shapes) > MAX_ADDED)
    throw new InputError(
      `With so small a largest shot, one mask takes about ${count.toLocaleString('en')} shots. At most ${MAX_ADDED.toLocaleString('en')} can be added by dividing shapes.`,
    );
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
