import { traceOutlines } from '../geometry/merge.ts';
import { pickShapes, type Box, type Shapes } from '../geometry/shapes.ts';
import { itemsIn } from '../geometry/items.ts';
import type { Fill, Scene } from './scene.ts';

/** The most corners that are merged and drawn as paths within a frame. */
const MAX_CORNERS = 12_000;

/** The merged outlines of each fill. They are true inside `area` only. */
export interface Detail {
  area: Box;
  outlines: Shapes[];
}

/** Null when the area holds too much to draw as paths. */
export function detailIn(scene: Scene, area: Box): Detail | null {
  if (expectedCorners(scene, area) > 4 * MAX_CORNERS) return null;
  const picks: number[][] = [];
  let corners = 0;
  for (const fill of scene.fills) {
    const items = itemsIn(fill, area);
    corners += cornersOf(fill, items);
    if (corners > MAX_CORNERS) return null;
    picks.push(items);
  }
  const outlines = scene.fills.map((fill, i) => traceOutlines(pickShapes(fill.shapes, picks[i])));
  return { area, outlines };
}

/** Assumes an even spread, to refuse a crowded area without searching it. */
function expectedCorners({ bounds, fills }: Scene, area: Box): number {
  if (!bounds) return 0;
  const share = (axis: number): number =>
    Math.max(0, Math.min(bounds[axis + 2], area[axis + 2]) - Math.max(bounds[axis], area[axis])) /
    Math.max(1, bounds[axis + 2] - bounds[axis]);
  return share(0) * share(1) * fills.reduce((sum, fill) => sum + fill.quads.length, 0);
}

function cornersOf({ shapes: { starts } }: Fill, items: number[]): number {
  return items.reduce((sum, i) => sum + Math.max(4, (starts[i + 1] - starts[i]) / 2), 0);
}
