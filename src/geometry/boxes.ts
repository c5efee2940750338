import { boundsOf, type Box, type Point, type Shapes } from './shapes.ts';

export function boxArea([left, bottom, right, top]: Box): number {
  return (right - left) * (top - bottom);
}

/** Of x, y pairs. */
export function boxAround(xy: ArrayLike<number>): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < xy.length; at += 2) {
    left = Math.min(left, xy[at]);
    right = Math.max(right, xy[at]);
    bottom = Math.min(bottom, xy[at + 1]);
    top = Math.max(top, xy[at + 1]);
  }
  return [left, bottom, right, top];
}

export function boxBetween(a: Point, b: Point): Box {
  return [Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y)];
}

export function boundsOfAll(lists: readonly Shapes[]): Box | null {
  const boxes = lists.map((shapes) => boundsOf(shapes)).filter((box) => box !== null);
  return boxes.length > 0 ? boxes.reduce(united) : null;
}

export function united(a: Box, b: Box): Box {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

/** Inside out along an axis on which they lie apart. */
export function intersection(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

export function grown([left, bottom, right, top]: Box, by: number): Box {
  return [left - by, bottom - by, right + by, top + by];
}

export function scaled([left, bottom, right, top]: Box, by: number): Box {
  return [left * by, bottom * by, right * by, top * by];
}

/** The right and top edges are outside, so boxes that abut share no point. */
export function holds([left, bottom, right, top]: Box, x: number, y: number): boolean {
  return x >= left && x < right && y >= bottom && y < top;
}

export function contains(outer: Box, inner: Box): boolean {
  return (
    outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3]
  );
}

/** A shared edge or corner counts. */
export function touches(a: Box, b: Box): boolean {
  return a[0] <= b[2] && a[2] >= b[0] && a[1] <= b[3] && a[3] >= b[1];
}

/** Along x and y; negative where they overlap. */
export function gapsBetween(a: Box, b: Box): [x: number, y: number] {
  const [left, bottom, right, top] = intersection(a, b);
  return [left - right, bottom - top];
}

/** The space between two boxes that face each other along `axis`, or null if they only pass at a corner. */
export function facing(a: Box, b: Box): { gap: Box; axis: number } | null {
  const [left, bottom, right, top] = intersection(a, b);
  if (left > right && bottom < top) return { gap: [right, bottom, left, top], axis: 0 };
  if (bottom > top && left < right) return { gap: [left, top, right, bottom], axis: 1 };
  return null;
}
