import { boxesOf, fromBoxes } from '../geometry/booleans.ts';
import { BoxIndex } from '../geometry/box-index.ts';
import { gapsBetween, grown, holds, intersection, touches } from '../geometry/boxes.ts';
import type { Box, Shapes } from '../geometry/shapes.ts';
import type { MaskRules } from './mask-rules.ts';

/** A mask that is drawn a box at a time, and says beforehand whether a box would break its rules. */
export class MaskDraft {
  private readonly boxes: Box[];
  /** Holds the first `indexed` boxes. The few after them are scanned. */
  private index: BoxIndex;
  private indexed: number;

  constructor(shapes: Shapes) {
    this.boxes = boxesOf(shapes);
    this.index = new BoxIndex(shapes.boxes);
    this.indexed = this.boxes.length;
  }

  get shapes(): Shapes {
    return fromBoxes(this.boxes);
  }

  add(box: Box): void {
    const waiting = this.boxes.push(box) - this.indexed;
    if (waiting < 32 + 4 * Math.sqrt(this.indexed)) return;
    this.index = new BoxIndex(this.shapes.boxes);
    this.indexed = this.boxes.length;
  }

  near(box: Box, reach = 0): Box[] {
    const window = grown(box, reach);
    const found = this.index.near(window).map((i) => this.boxes[i]);
    for (let i = this.indexed; i < this.boxes.length; i++)
      if (touches(window, this.boxes[i])) found.push(this.boxes[i]);
    return found;
  }

  overlaps(box: Box): boolean {
    return this.near(box, -0.5).length > 0;
  }

  covers(box: Box): boolean {
    return isCovered(box, this.near(box, -0.5));
  }

  /** Whether the box would leave no gap under `space`, and no neck under `width` where it joins others. */
  fits(box: Box, { width, space }: MaskRules): boolean {
    const others = this.near(box, Math.max(1, space));
    const beside = [box, ...others.filter((other) => touches(grown(box, 1), other))];
    const isOpen = (x: number, y: number): boolean => !isCovered([x, y, x + 1, y + 1], beside);
    return others.every((other) => {
      const [dx, dy] = gapsBetween(box, other);
      const [left, bottom, right, top] = intersection(box, other);
      if (dx <= 0 && dy <= 0)
        return cornersOf([left, bottom, right, top]).every((at) => !this.isNeck(at, box, width));
      if (Math.hypot(Math.max(0, dx), Math.max(0, dy)) >= space) return true;
      // The gap counts only if it starts at the box, and not behind a shape that touches it.
      const [outX, inX] = other[0] >= box[2] ? [box[2], box[2] - 1] : [box[0] - 1, box[0]];
      const [outY, inY] = other[1] >= box[3] ? [box[3], box[3] - 1] : [box[1] - 1, box[1]];
      if (dy < 0) return isCovered([outX, bottom, outX + 1, top], beside);
      if (dx < 0) return isCovered([left, outY, right, outY + 1], beside);
      return !isOpen(outX, inY) || !isOpen(inX, outY);
    });
  }

  /** Whether, once `box` is added, a concave corner at a point has another opposite it within `width`. */
  private isNeck([x, y]: number[], box: Box, width: number): boolean {
    const near = [box, ...this.near([x, y, x, y], width + 1)];
    const isOpen = (px: number, py: number, dx: number, dy: number): boolean => {
      const [left, bottom] = [px + Math.min(0, dx), py + Math.min(0, dy)];
      return !near.some((other) => holds(other, left, bottom));
    };
    const isConcave = (px: number, py: number, dx: number, dy: number): boolean =>
      isOpen(px, py, dx, dy) && !isOpen(px, py, -dx, dy) && !isOpen(px, py, dx, -dy);
    return cornersOf([-1, -1, 1, 1]).some(
      ([dx, dy]) =>
        isConcave(x, y, dx, dy) &&
        near
          .flatMap((a, n) => near.slice(0, n).flatMap((b) => cornersOf(intersection(a, b))))
          .some(
            ([px, py]) =>
              Math.max((px - x) * dx, (py - y) * dy) <= 0 &&
              Math.hypot(px - x, py - y) < width &&
              isConcave(px, py, -dx, -dy),
          ),
    );
  }
}

function cornersOf([left, bottom, right, top]: Box): number[][] {
  return [left, right].flatMap((x) => [bottom, top].map((y) => [x, y]));
}

function isCovered(box: Box, boxes: Box[]): boolean {
  const open: [Box, number][] = [[box, 0]];
  for (const [part, from] of open) {
    if (part[0] >= part[2] || part[1] >= part[3]) continue;
    let n = from;
    while (n < boxes.length && Math.max(...gapsBetween(part, boxes[n])) >= 0) n++;
    if (n === boxes.length) return false;
    const [left, bottom, right, top] = intersection(part, boxes[n]);
    open.push(
      [[part[0], part[1], left, part[3]], n + 1],
      [[right, part[1], part[2], part[3]], n + 1],
      [[left, part[1], right, bottom], n + 1],
      [[left, top, right, part[3]], n + 1],
    );
  }
  return true;
}
