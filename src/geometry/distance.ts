import { EdgeTree } from './edge-tree.ts';
import { isRectangle, outlineOf, type Shapes } from './shapes.ts';

/** More than the relative error of a squared gap. */
const ROUNDING = 1e-9;

/** x0, y0, x1, y1. */
export type Segment = [number, number, number, number];

/** Whether shape `i` covers the point. Points on a polygon's edge may go either way. */
export function containsPoint(shapes: Shapes, i: number, x: number, y: number): boolean {
  const { boxes, starts, points } = shapes;
  const at = 4 * i;
  if (x < boxes[at] || y < boxes[at + 1] || x > boxes[at + 2] || y > boxes[at + 3]) return false;
  if (isRectangle(shapes, i)) return true;
  let winding = 0;
  for (let q = starts[i], p = starts[i + 1] - 2; q < starts[i + 1]; p = q, q += 2) {
    const rises = points[q + 1] > y;
    if (points[p + 1] > y === rises) continue;
    const side = turn(points[p], points[p + 1], points[q], points[q + 1], x, y);
    if (side > 0 === rises) winding += rises ? 1 : -1;
  }
  return winding !== 0;
}

/** The squared Euclidean gap between two shapes. Any gap above `limit` may be given as Infinity. */
export function gapSquared(a: Shapes, i: number, b: Shapes, j: number, limit = Infinity): number {
  if (!isRectangle(a, i) || !isRectangle(b, j)) return polygonGap(a, i, b, j, limit, 0).squared;
  const p = a.boxes;
  const q = b.boxes;
  const dx = Math.max(0, p[4 * i] - q[4 * j + 2], q[4 * j] - p[4 * i + 2]);
  const dy = Math.max(0, p[4 * i + 1] - q[4 * j + 3], q[4 * j + 1] - p[4 * i + 3]);
  return dx * dx + dy * dy;
}

/** Whether two shapes touch or are closer than `distance`. It stops at the first place where they are. */
export function isWithin(a: Shapes, i: number, b: Shapes, j: number, distance: number): boolean {
  const limit = distance * distance;
  const { squared } = polygonGap(a, i, b, j, distance, limit * (1 - ROUNDING));
  return squared === 0 || squared < limit;
}

/** A shortest segment from the first shape to the second; between facing edges, the middle one. */
export function gapSegment(a: Shapes, i: number, b: Shapes, j: number): Segment {
  if (!isRectangle(a, i) || !isRectangle(b, j)) return polygonGap(a, i, b, j, Infinity, -1).segment;
  const p = a.boxes;
  const q = b.boxes;
  const [x0, x1] = intervalGap(p[4 * i], p[4 * i + 2], q[4 * j], q[4 * j + 2]);
  const [y0, y1] = intervalGap(p[4 * i + 1], p[4 * i + 3], q[4 * j + 1], q[4 * j + 3]);
  return [x0, y0, x1, y1];
}

/** A shortest segment between two edges that do not cross; between facing edges, the middle one. */
export function gapBetweenEdges(e: Segment, f: Segment): Segment {
  if ((e[0] === e[2] || e[1] === e[3]) && (f[0] === f[2] || f[1] === f[3])) {
    const { min, max } = Math;
    const [x0, x1] = intervalGap(
      min(e[0], e[2]),
      max(e[0], e[2]),
      min(f[0], f[2]),
      max(f[0], f[2]),
    );
    const [y0, y1] = intervalGap(
      min(e[1], e[3]),
      max(e[1], e[3]),
      min(f[1], f[3]),
      max(f[1], f[3]),
    );
    return [x0, y0, x1, y1];
  }
  const best: Gap = { squared: Infinity, segment: [0, 0, 0, 0] };
  for (const at of [0, 2]) {
    approach(e[at], e[at + 1], f, false, best);
    approach(f[at], f[at + 1], e, true, best);
  }
  return best.segment;
}

export function lengthSquared(segment: Segment): number {
  return (segment[2] - segment[0]) ** 2 + (segment[3] - segment[1]) ** 2;
}

/** Whether each segment passes through the other, and does not just touch it. */
export function segmentsCross(e: Segment, f: Segment): boolean {
  return crossingOf(e, f) !== null;
}

function intervalGap(
  low: number,
  high: number,
  otherLow: number,
  otherHigh: number,
): [number, number] {
  if (high < otherLow) return [high, otherLow];
  if (otherHigh < low) return [low, otherHigh];
  const middle = (Math.max(low, otherLow) + Math.min(high, otherHigh)) / 2;
  return [middle, middle];
}

interface Gap {
  squared: number;
  segment: Segment;
}

/** Any squared gap up to `enough` ends the search. Of equal gaps, the first along the outlines wins. */
function polygonGap(
  a: Shapes,
  i: number,
  b: Shapes,
  j: number,
  limit: number,
  enough: number,
): Gap {
  const first = outlineOf(a, i);
  const second = outlineOf(b, j);
  if (containsPoint(b, j, first[0], first[1])) return contactAt(first[0], first[1]);
  if (containsPoint(a, i, second[0], second[1])) return contactAt(second[0], second[1]);
  const best: Gap = { squared: Infinity, segment: [0, 0, 0, 0] };
  const here: Gap = { squared: Infinity, segment: best.segment };
  const edge: Segment = [0, 0, 0, 0];
  const other: Segment = [0, 0, 0, 0];
  let bestPlace = Infinity;
  new EdgeTree(first).eachPair(new EdgeTree(second), limit * limit, (e, f) => {
    readEdge(first, e, edge);
    readEdge(second, f, other);
    here.squared = best.squared * (1 + ROUNDING) + ROUNDING;
    const crossing = crossingOf(edge, other);
    if (!crossing) {
      approach(edge[0], edge[1], other, false, here);
      approach(other[0], other[1], edge, true, here);
    }
    const { squared, segment } = crossing ?? here;
    const place = e * second.length + f;
    if (squared < best.squared || (squared === best.squared && place < bestPlace)) {
      best.squared = squared;
      best.segment = segment;
      bestPlace = place;
    }
    return best.squared <= enough ? -1 : Math.min(limit * limit, best.squared * (1 + ROUNDING));
  });
  return best;
}

/** Writes the edge that ends at `xy[end]` into `edge`. */
function readEdge(xy: Int32Array, end: number, edge: Segment): void {
  const start = (end === 0 ? xy.length : end) - 2;
  edge[0] = xy[start];
  edge[1] = xy[start + 1];
  edge[2] = xy[end];
  edge[3] = xy[end + 1];
}

function contactAt(x: number, y: number): Gap {
  return { squared: 0, segment: [x, y, x, y] };
}

/** Twice the signed area of a triangle: positive when it turns left. */
export function turn(ax: number, ay: number, bx: number, by: number, x: number, y: number): number {
  return (bx - ax) * (y - ay) - (by - ay) * (x - ax);
}

function crossingOf(e: Segment, f: Segment): Gap | null {
  const before = turn(f[0], f[1], f[2], f[3], e[0], e[1]);
  const after = turn(f[0], f[1], f[2], f[3], e[2], e[3]);
  if (before * after >= 0) return null;
  if (turn(e[0], e[1], e[2], e[3], f[0], f[1]) * turn(e[0], e[1], e[2], e[3], f[2], f[3]) >= 0)
    return null;
  const t = before / (before - after);
  return contactAt(e[0] + t * (e[2] - e[0]), e[1] + t * (e[3] - e[1]));
}

/** Lowers `best` to the gap from a vertex to an edge. A vertex on the edge gives exactly 0. */
function approach(x: number, y: number, edge: Segment, reversed: boolean, best: Gap): void {
  const dx = edge[2] - edge[0];
  const dy = edge[3] - edge[1];
  const length = dx * dx + dy * dy;
  const t =
    length === 0 ? 0 : Math.min(1, Math.max(0, ((x - edge[0]) * dx + (y - edge[1]) * dy) / length));
  const footX = edge[0] + t * dx;
  const footY = edge[1] + t * dy;
  let squared = (footX - x) ** 2 + (footY - y) ** 2;
  if (t > 0 && t < 1) {
    // The foot is rounded; these forms are exact wherever the gap is a whole number.
    if (dx === 0) squared = (edge[0] - x) ** 2;
    else if (dy === 0) squared = (edge[1] - y) ** 2;
    else squared = turn(edge[0], edge[1], edge[2], edge[3], x, y) ** 2 / length;
  }
  if (squared >= best.squared) return;
  best.squared = squared;
  best.segment = reversed ? [footX, footY, x, y] : [x, y, footX, footY];
}
