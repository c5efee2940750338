import { unitedArea } from './any-angle.ts';
import { CachedSweep } from './cached-sweep.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { IntList } from './int-list.ts';
import { shapePairs } from './shape-pairs.ts';
import {
  concatShapes,
  isRectangle,
  pickShapes,
  shapeCount,
  ShapesBuilder,
  type Shapes,
} from './shapes.ts';
import { areaOfBoxes } from './slabs.ts';
import { groupBy, ownersOf } from './groups.ts';
import { sortedOrder } from './sort.ts';

/** Shapes in groups: region `r` owns shapes `starts[r]` up to `starts[r + 1]`. */
export interface Regions {
  shapes: Shapes;
  starts: Int32Array;
}

export function regionCount(regions: Regions): number {
  return regions.starts.length - 1;
}

export function regionShapes({ shapes, starts }: Regions, r: number): Shapes {
  return new ShapesBuilder().addRange(shapes, starts[r], starts[r + 1]).build();
}

/** Each list of shapes as one region, as it is. */
export function regionsOf(lists: Shapes[]): Regions {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((shapes, r) => (starts[r + 1] = starts[r] + shapeCount(shapes)));
  return { shapes: concatShapes(lists), starts };
}

export function pickRegions({ shapes, starts }: Regions, chosen: Int32Array): Regions {
  const picked = new Int32Array(chosen.length + 1);
  for (let n = 0; n < chosen.length; n++)
    picked[n + 1] = picked[n] + starts[chosen[n] + 1] - starts[chosen[n]];
  const indices = new Int32Array(picked[chosen.length]);
  for (let n = 0, at = 0; n < chosen.length; n++)
    for (let i = starts[chosen[n]]; at < picked[n + 1]; i++) indices[at++] = i;
  return { shapes: pickShapes(shapes, indices), starts: picked };
}

export function regionOfShapes(regions: Regions): Int32Array {
  return ownersOf(regions.starts);
}

export function isRectilinear({ shapes, starts }: Regions, r: number): boolean {
  return shapes.starts[starts[r]] === shapes.starts[starts[r + 1]];
}

/** For regions whose rectangles are disjoint, as `findRegions` makes them. */
export function regionAreas(regions: Regions): Float64Array {
  const { shapes, starts } = regions;
  const areas = new Float64Array(regionCount(regions));
  for (let r = 0; r < areas.length; r++) {
    areas[r] = isRectilinear(regions, r)
      ? areaOfBoxes(shapes.boxes, starts[r], starts[r + 1])
      : unitedArea(regionShapes(regions, r));
  }
  return areas;
}

/**
 * The connected regions, from the bottom up and then left to right, whatever the order of the
 * shapes. Touching at a corner connects.
 *
 * A region holds its rectilinear area as slabs, then its slanted polygons as they came, so that no
 * rounding ever changes them. `regionOf` is per input shape, and -1 for one without area.
 */
export function findRegions(shapes: Shapes): Regions & { regionOf: Int32Array } {
  const sweep = new CachedSweep();
  const { parts, sourceOf } = splitIntoParts(shapes, sweep);
  const sets = new DisjointSets(sourceOf.length);
  const touching = shapePairs(parts);
  for (let at = 0; at < touching.length; at += 2) sets.unite(touching[at], touching[at + 1]);
  const { count, setOf } = sets.label();
  renumberByPosition(setOf, count, parts.boxes);

  const regionOf = new Int32Array(shapeCount(shapes)).fill(-1);
  for (let part = 0; part < sourceOf.length; part++) regionOf[sourceOf[part]] = setOf[part];

  const members = groupBy(setOf, count);
  const builder = new ShapesBuilder(sourceOf.length);
  const starts = new Int32Array(count + 1);
  for (let r = 0; r < count; r++) {
    addUnited(parts, members.items, members.starts[r], members.starts[r + 1], sweep, builder);
    starts[r + 1] = builder.count;
  }
  return { shapes: builder.build(), starts, regionOf };
}

function renumberByPosition(setOf: Int32Array, count: number, boxes: Int32Array): void {
  const lefts = new Int32Array(count);
  const bottoms = new Int32Array(count).fill(2 ** 31 - 1);
  for (let part = 0; part < setOf.length; part++) {
    const r = setOf[part];
    const bottom = boxes[4 * part + 1];
    if (bottom > bottoms[r] || (bottom === bottoms[r] && boxes[4 * part] > lefts[r])) continue;
    bottoms[r] = bottom;
    lefts[r] = boxes[4 * part];
  }
  const byLeft = sortedOrder(lefts, count);
  for (let n = 0; n < count; n++) lefts[n] = bottoms[byLeft[n]];
  const byBottom = sortedOrder(lefts, count);
  const rank = new Int32Array(count);
  for (let n = 0; n < count; n++) rank[byLeft[byBottom[n]]] = n;
  for (let part = 0; part < setOf.length; part++) setOf[part] = rank[setOf[part]];
}

function addUnited(
  parts: Shapes,
  members: Int32Array,
  from: number,
  to: number,
  sweep: CachedSweep,
  builder: ShapesBuilder,
): void {
  if (to - from === 1) {
    builder.addShape(parts, members[from]);
    return;
  }
  for (let at = from; at < to; at++) {
    if (isRectangle(parts, members[at]))
      sweep.add(parts.boxes, 4 * members[at], 4 * members[at] + 4);
  }
  sweep.sweep('boxes', builder);
  for (let at = from; at < to; at++) {
    if (!isRectangle(parts, members[at])) builder.addShape(parts, members[at]);
  }
}

/** Turns rectilinear polygons into rectangles, and drops shapes without area. */
function splitIntoParts(
  shapes: Shapes,
  sweep: CachedSweep,
): { parts: Shapes; sourceOf: Int32Array } {
  const { boxes, starts, points } = shapes;
  const count = shapeCount(shapes);
  const builder = new ShapesBuilder(count);
  const sourceOf = new IntList(count);
  for (let i = 0; i < count; i++) {
    if (boxes[4 * i] === boxes[4 * i + 2] || boxes[4 * i + 1] === boxes[4 * i + 3]) continue;
    if (isRectangle(shapes, i)) builder.addShape(shapes, i);
    else if (hasSlantedEdge(points, starts[i], starts[i + 1])) {
      if (!isFlat(points, starts[i], starts[i + 1])) builder.addShape(shapes, i);
    } else {
      sweep.add(points, starts[i], starts[i + 1]);
      sweep.sweep('outline', builder);
    }
    while (sourceOf.length < builder.count) sourceOf.push(i);
  }
  return { parts: builder.build(), sourceOf: sourceOf.view() };
}

function hasSlantedEdge(points: Int32Array, from: number, to: number): boolean {
  for (let q = from, p = to - 2; q < to; p = q, q += 2) {
    if (points[p] !== points[q] && points[p + 1] !== points[q + 1]) return true;
  }
  return false;
}

/** Whether all the points lie on one line. */
function isFlat(points: Int32Array, from: number, to: number): boolean {
  let dx = 0;
  let dy = 0;
  for (let at = from + 2; at < to; at += 2) {
    const x = points[at] - points[from];
    const y = points[at + 1] - points[from + 1];
    if (dx * y !== dy * x) return false;
    if (x !== 0 || y !== 0) [dx, dy] = [x, y];
  }
  return true;
}
