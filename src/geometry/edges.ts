import { BoxIndex } from './box-index.ts';
import { boxPairs } from './box-pairs.ts';
import { boxAround, intersection } from './boxes.ts';
import { gapBetweenEdges, lengthSquared, segmentsCross, turn, type Segment } from './distance.ts';
import type { EdgeTree } from './edge-tree.ts';
import { isRectangle, outlineOf, type Box, type Shapes } from './shapes.ts';

// An edge is a segment with the inside of its shape on its left, so "ahead" is to its right.

/** With more edges, a sweep finds the near pairs sooner than trying them all. */
const FEW_EDGES = 32;

/** What lies straight ahead of an edge. */
export interface Facing {
  /** The stretch that is faced, as distances along the edge from its start. */
  from: number;
  to: number;
  /** From the edge, at right angles, to the nearest point ahead. */
  gap: Segment;
}

export function edgesOfLoop(loop: ArrayLike<number>): Segment[] {
  const edges: Segment[] = [];
  for (let p = 0; p < loop.length; p += 2) {
    const q = (p + 2) % loop.length;
    edges.push([loop[p], loop[p + 1], loop[q], loop[q + 1]]);
  }
  return edges;
}

export function reversed([x0, y0, x1, y1]: Segment): Segment {
  return [x1, y1, x0, y0];
}

/** The part of a horizontal or vertical edge that `other` runs along, in the edge's direction. */
export function sharedPart(edge: Segment, other: Segment): Segment | null {
  const part = intersection(boxAround(edge), boxAround(other));
  const [width, height] = [part[2] - part[0], part[3] - part[1]];
  const straight = other[0] === other[2] || other[1] === other[3];
  if (!straight || width < 0 || height < 0 || width + height === 0) return null;
  return edge[2] + edge[3] > edge[0] + edge[1] ? [...part] : reversed([...part]);
}

/** The box round the strip that reaches `depth` ahead of an edge. A negative depth goes inwards. */
export function boxAhead(edge: Segment, depth: number): Box {
  const length = lengthOf(edge);
  const dx = depth * ((edge[3] - edge[1]) / length);
  const dy = depth * ((edge[0] - edge[2]) / length);
  return [
    Math.floor(Math.min(edge[0], edge[2]) + Math.min(dx, 0)),
    Math.floor(Math.min(edge[1], edge[3]) + Math.min(dy, 0)),
    Math.ceil(Math.max(edge[0], edge[2]) + Math.max(dx, 0)),
    Math.ceil(Math.max(edge[1], edge[3]) + Math.max(dy, 0)),
  ];
}

/** Many times quicker than `Math.hypot`. */
function lengthOf(edge: Segment): number {
  return Math.sqrt(lengthSquared(edge));
}

/** The part of `other` that is straight ahead of `edge` and nearer than `depth`, if it has a length. */
export function edgeAhead(edge: Segment, other: Segment, depth: number): Facing | null {
  const length = lengthOf(edge);
  const ux = (edge[2] - edge[0]) / length;
  const uy = (edge[3] - edge[1]) / length;
  let s0 = (other[0] - edge[0]) * ux + (other[1] - edge[1]) * uy;
  let s1 = (other[2] - edge[0]) * ux + (other[3] - edge[1]) * uy;
  let h0 = (other[0] - edge[0]) * uy - (other[1] - edge[1]) * ux;
  let h1 = (other[2] - edge[0]) * uy - (other[3] - edge[1]) * ux;
  if (Math.min(h0, h1) >= depth || Math.max(h0, h1) <= 0) return null;
  if (s0 > s1) [s0, s1, h0, h1] = [s1, s0, h1, h0];
  if (s0 === s1 || s1 <= 0 || s0 >= length) return null;
  const slope = (h1 - h0) / (s1 - s0);
  let [from, to] = [Math.max(s0, 0), Math.min(s1, length)];
  if (slope !== 0) {
    const [level, limit] = [s0 - h0 / slope, s0 + (depth - h0) / slope];
    from = Math.max(from, Math.min(level, limit));
    to = Math.min(to, Math.max(level, limit));
  }
  if (from >= to) return null;
  const s = slope === 0 ? (from + to) / 2 : slope > 0 ? from : to;
  const h = h0 + slope * (s - s0);
  const [x, y] = [edge[0] + s * ux, edge[1] + s * uy];
  return { from, to, gap: [x, y, x + h * uy, y - h * ux] };
}

/** The parts of shape `i` that are straight ahead of an edge and nearer than `depth`. */
export function shapeAhead(edge: Segment, shapes: Shapes, i: number, depth: number): Facing[] {
  const sides = isRectangle(shapes, i) && sideTowards(edge, shapes.boxes, 4 * i);
  const found: Facing[] = [];
  for (const side of sides ? [sides] : edgesOfLoop(outlineOf(shapes, i))) {
    const facing = edgeAhead(edge, side, depth);
    if (facing) found.push(facing);
  }
  return found;
}

/** `shapeAhead` for an outline with many edges. `window` is the edge's `boxAhead`. */
export function outlineAhead(edge: Segment, tree: EdgeTree, window: Box, depth: number): Facing[] {
  const { xy } = tree;
  const found: Facing[] = [];
  tree.eachEdgeIn(window, (e) => {
    const from = (e === 0 ? xy.length : e) - 2;
    const facing = edgeAhead(edge, [xy[from], xy[from + 1], xy[e], xy[e + 1]], depth);
    if (facing) found.push(facing);
  });
  return found;
}

/** The one side of a box that can face a horizontal or vertical edge. */
function sideTowards(edge: Segment, boxes: Int32Array, at: number): Segment | null {
  if (edge[0] === edge[2]) {
    const x = boxes[edge[3] > edge[1] ? at : at + 2];
    return [x, boxes[at + 1], x, boxes[at + 3]];
  }
  if (edge[1] !== edge[3]) return null;
  const y = boxes[edge[2] > edge[0] ? at + 3 : at + 1];
  return [boxes[at], y, boxes[at + 2], y];
}

/** Whether two edges point more against each other than with each other. */
export function areOpposed(e: Segment, f: Segment): boolean {
  return (e[2] - e[0]) * (f[2] - f[0]) + (e[3] - e[1]) * (f[3] - f[1]) < 0;
}

/**
 * The opposed edges of one shape that see each other across less than `limit`. Given its edges as
 * they are, those are its notches; given them reversed, its narrow places.
 */
export function narrowGaps(
  edges: Segment[],
  limit: number,
): { edges: [Segment, Segment]; gap: Segment }[] {
  const boxes = edges.length > FEW_EDGES && boxesOfEdges(edges);
  let index: BoxIndex | undefined;
  const found: { edges: [Segment, Segment]; gap: Segment }[] = [];
  const consider = (e: Segment, f: Segment): void => {
    if (!areOpposed(e, f) || !reachesAhead(e, f) || !reachesAhead(f, e)) return;
    const gap = gapBetweenEdges(e, f);
    if (lengthSquared(gap) >= limit * limit) return;
    if (boxes) index ??= new BoxIndex(boxes);
    const others = index ? index.near(boxAround(gap)).map((n) => edges[n]) : edges;
    if (isOpen(gap, e, f, others)) found.push({ edges: [e, f], gap });
  };
  if (boxes) {
    const pairs = boxPairs(boxes, limit);
    for (let at = 0; at < pairs.length; at += 2) consider(edges[pairs[at]], edges[pairs[at + 1]]);
  } else {
    for (let a = 0; a < edges.length; a++)
      for (let b = a + 1; b < edges.length; b++) consider(edges[a], edges[b]);
  }
  return found;
}

export function boxesOfEdges(edges: Segment[]): Int32Array {
  const boxes = new Int32Array(4 * edges.length);
  for (let n = 0; n < edges.length; n++) {
    for (let axis = 0; axis < 2; axis++) {
      boxes[4 * n + axis] = Math.min(edges[n][axis], edges[n][axis + 2]);
      boxes[4 * n + axis + 2] = Math.max(edges[n][axis], edges[n][axis + 2]);
    }
  }
  return boxes;
}

function sideOf(edge: Segment, x: number, y: number): number {
  return turn(edge[0], edge[1], edge[2], edge[3], x, y);
}

function reachesAhead(edge: Segment, other: Segment): boolean {
  return sideOf(edge, other[0], other[1]) < 0 || sideOf(edge, other[2], other[3]) < 0;
}

/** Whether a gap from edge `e` to edge `f` stays out of their shape. */
function isOpen(gap: Segment, e: Segment, f: Segment, others: Segment[]): boolean {
  if (lengthSquared(gap) === 0) return true;
  const back = reversed(gap);
  if (sideOf(e, gap[2], gap[3]) > 0 || sideOf(f, gap[0], gap[1]) > 0) return false;
  return others.every(
    (other) =>
      other === e ||
      other === f ||
      !(segmentsCross(gap, other) || shields(other, e, gap) || shields(other, f, back)),
  );
}

function startsAt(gap: Segment, edge: Segment, at: number): boolean {
  return edge[at] === gap[0] && edge[at + 1] === gap[1];
}

/** Whether a gap starts in a concave corner of two edges, and leaves it behind the `other` one. */
function shields(other: Segment, edge: Segment, gap: Segment): boolean {
  const far = startsAt(gap, edge, 2) ? 2 : 0;
  return (
    startsAt(gap, edge, far) &&
    startsAt(gap, other, 2 - far) &&
    sideOf(edge, other[far], other[far + 1]) < 0 &&
    sideOf(other, gap[2], gap[3]) > 0
  );
}
