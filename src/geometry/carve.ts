import type { Paths64, Point64 } from 'clipper2-ts';
import { areaOfPaths, clip, pathOf, pathOfBox } from './clip.ts';
import { IntList } from './int-list.ts';
import { isRectilinear, regionCount, type Regions } from './regions.ts';
import { isRectangle, outlineOf, ShapesBuilder, type Box } from './shapes.ts';
import { SlabSweep } from './slabs.ts';

/** With more, testing each edge against them all costs more than it saves. */
const FEW_RANGES = 64;
const CURVE_VERTICES = 64;

/**
 * The same regions, with the straight stretches of their slanted polygons moved into their slabs.
 * No corner moves: every new corner lies on a horizontal or a vertical edge.
 *
 * A lone curve with no straight side of `minLength` stays as it is, and so does every region once
 * `stop` says so.
 */
export function carveRectangles(regions: Regions, minLength = 0, stop?: () => boolean): Regions {
  const { shapes } = regions;
  if (shapes.points.length === 0) return regions;
  const builder = new ShapesBuilder();
  const starts = new Int32Array(regions.starts.length);
  const sweep = new SlabSweep();
  const slabs = new IntList();
  for (let r = 0; r < regionCount(regions); r++) {
    const [from, to] = [regions.starts[r], regions.starts[r + 1]];
    const whole =
      isRectilinear(regions, r) ||
      (to - from === 1 && isCurve(outlineOf(shapes, from), minLength)) ||
      stop?.();
    if (whole) builder.addRange(shapes, from, to);
    else {
      const polygons: ArrayLike<number>[] = [];
      for (let i = from; i < to; i++) {
        if (isRectangle(shapes, i)) sweep.addBoxes(shapes.boxes, i, i + 1);
        else polygons.push(...carvePolygon(outlineOf(shapes, i), sweep));
      }
      slabs.length = 0;
      sweep.sweep(slabs);
      builder.addBoxes(slabs.data, slabs.length);
      for (const polygon of polygons) builder.addLoop(polygon);
    }
    starts[r + 1] = builder.count;
  }
  return { shapes: builder.build(), starts };
}

/** Whether an outline has many vertices, and no horizontal or vertical side as long as this. */
function isCurve(xy: Int32Array, length: number): boolean {
  if (xy.length < 2 * CURVE_VERTICES) return false;
  for (let axis = 0; axis < 2; axis++) {
    for (let at = 2, start = 0; at < 2 * xy.length; at += 2) {
      const here = at % xy.length;
      if (xy[here + 1 - axis] !== xy[start + 1 - axis]) start = here;
      else if (Math.abs(xy[here + axis] - xy[start + axis]) >= length) return false;
    }
  }
  return length > 0;
}

/** Adds the rectangles to the sweep and returns the rest; or all of it, if that would not be exact. */
function carvePolygon(outline: Int32Array, sweep: SlabSweep): ArrayLike<number>[] {
  const path = pathOf(outline);
  const boxes: Box[] = [];
  let rest = [path];
  for (const axis of ['x', 'y'] as const) {
    const found = rectanglesIn(rest, axis);
    if (found.length > 0) rest = clip('Difference', rest, found.map(pathOfBox));
    boxes.push(...found);
  }
  if (boxes.length === 0) return [outline];
  const exact =
    areaOfPaths(rest) + areaOfPaths(boxes.map(pathOfBox)) === Math.abs(areaOfPaths([path]));
  if (!exact || rest.some((each) => areaOfPaths([each]) < 0)) return [outline];
  for (const box of boxes) sweep.addBox(...box);
  return rest.map((each) => each.flatMap(({ x, y }) => [x, y]));
}

/** Between each two corners along an axis: the parts bounded on both sides by edges along it. */
function rectanglesIn(paths: Paths64, along: 'x' | 'y'): Box[] {
  const across = along === 'x' ? 'y' : 'x';
  const flat = edgesWhere(paths, along, (a, b) => a[across] === b[across]);
  const shared = sharedRanges(flat.map(([a, b]) => [a[along], b[along]]));
  if (shared.length === 0) return [];
  // On a curve nearly every edge lies outside those ranges, and so can bound no rectangle.
  const edges = edgesWhere(
    paths,
    along,
    (a, b) => shared.length > FEW_RANGES || overlapsAny(shared, a[along], b[along]),
  );
  edges.sort(([a], [b]) => a[along] - b[along]);
  const stops = [...new Set(edges.flat().map((point) => point[along]))].toSorted((a, b) => a - b);
  const boxes: Box[] = [];
  let open: typeof edges = [];
  for (let n = 1, next = 0; n < stops.length; n++) {
    const [from, to] = [stops[n - 1], stops[n]];
    open = open.filter(([, b]) => b[along] > from);
    while (next < edges.length && edges[next][0][along] === from) open.push(edges[next++]);
    if (shared.length <= FEW_RANGES && !overlapsAny(shared, from, to)) continue;
    const crossings = open
      .map(([a, b]) => {
        const slope = (b[across] - a[across]) / (b[along] - a[along]);
        return { at: a[across] + slope * ((from + to) / 2 - a[along]), slope };
      })
      .toSorted((a, b) => a.at - b.at);
    for (let c = 0; c + 1 < crossings.length; c += 2) {
      const [low, high] = [crossings[c], crossings[c + 1]];
      if (low.slope !== 0 || high.slope !== 0 || low.at === high.at) continue;
      boxes.push(along === 'x' ? [from, low.at, to, high.at] : [low.at, from, high.at, to]);
    }
  }
  return boxes;
}

/** The edges that have a length along an axis and pass a test, each with its lower end first. */
function edgesWhere(
  paths: Paths64,
  along: 'x' | 'y',
  test: (low: Point64, high: Point64) => boolean,
): Point64[][] {
  const edges: Point64[][] = [];
  for (const path of paths) {
    for (let n = 0, a = path[path.length - 1]; n < path.length; a = path[n++]) {
      const b = path[n];
      if (a[along] < b[along] && test(a, b)) edges.push([a, b]);
      else if (b[along] < a[along] && test(b, a)) edges.push([b, a]);
    }
  }
  return edges;
}

/** Ranges that together cover all that two or more of these share. */
function sharedRanges(ranges: number[][]): number[][] {
  const shared: number[][] = [];
  let reached = -Infinity;
  for (const [from, to] of ranges.toSorted((a, b) => a[0] - b[0])) {
    if (from < reached) shared.push([from, Math.min(to, reached)]);
    reached = Math.max(reached, to);
  }
  return shared;
}

function overlapsAny(ranges: number[][], from: number, to: number): boolean {
  for (let n = 0; n < ranges.length; n++) if (from < ranges[n][1] && to > ranges[n][0]) return true;
  return false;
}
