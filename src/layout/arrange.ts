import { united } from '../geometry/boxes.ts';
import type { Box } from '../geometry/shapes.ts';

/** 0 for x, and 1 for y. */
export type Axis = 0 | 1;

/** How far to move each box along the axis to line up their low sides (0), middles (0.5) or high sides (1). */
export function alignShifts(boxes: readonly Box[], axis: Axis, side: number): number[] {
  const lineOf = (box: Box): number => box[axis] + side * (box[axis + 2] - box[axis]);
  const line = lineOf(boxes.reduce(united));
  return boxes.map((box) => line - lineOf(box));
}

/** How far to move each box along the axis to make the gaps equal. The first and the last stay. */
export function distributeShifts(boxes: readonly Box[], axis: Axis): number[] {
  const size = (i: number): number => boxes[i][axis + 2] - boxes[i][axis];
  const middle = (i: number): number => boxes[i][axis] + size(i) / 2;
  const order = [...boxes.keys()].toSorted((a, b) => middle(a) - middle(b));
  const [from, to] = [boxes[order[0]][axis], boxes[order.at(-1)!][axis + 2]];
  const room = order.reduce((left, i) => left - size(i), to - from);
  const shifts = boxes.map(() => 0);
  let filled = from;
  order.forEach((i, n) => {
    shifts[i] = filled + (n * room) / (order.length - 1) - boxes[i][axis];
    filled += size(i);
  });
  return shifts;
}
