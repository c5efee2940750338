import type { Box } from '../geometry/shapes.ts';

export const NO_NET = -1;
export const NO_COLOUR = -1;

/** Level `l` has its metal on layer `2l`, and the cuts above it on layer `2l + 1`. */
export interface Shape {
  layer: number;
  box: Box;
  net: number;
  /** `fixed` metal and `blockage`s were there before. A route holds a coloured copy of each `pin`. */
  kind: 'fixed' | 'blockage' | 'pin' | 'wire' | 'pad' | 'cut' | 'patch';
  colour: number;
  /** The gap that it needs round it. */
  spacing: number;
  /** A route's shapes that touch, and have one colour, are one part. */
  part: number;
  /** The links of the grid that it draws. */
  links?: number[];
  /** For the shapes of an access, which are no links: its history. */
  history?: number[];
  /** For a cut: its via and where that stands. */
  via?: { name: string; x: number; y: number };
}

export function isMetal({ layer, kind }: Shape): boolean {
  return layer % 2 === 0 && kind !== 'blockage';
}

export function gapSquared(a: Box, b: Box): number {
  const dx = Math.max(0, a[0] - b[2], b[0] - a[2]);
  const dy = Math.max(0, a[1] - b[3], b[1] - a[3]);
  return dx * dx + dy * dy;
}

/** The overlap of two boxes, or along an axis on which they are apart, their gap. */
export function between(a: Box, b: Box): Box {
  const [x0, y0] = [Math.max(a[0], b[0]), Math.max(a[1], b[1])];
  const [x1, y1] = [Math.min(a[2], b[2]), Math.min(a[3], b[3])];
  return [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)];
}

export function movedTo(box: Box, x: number, y: number): Box {
  return [box[0] + x, box[1] + y, box[2] + x, box[3] + y];
}

/** A straight wire, with its square ends. */
export function wireBox(x0: number, y0: number, x1: number, y1: number, width: number): Box {
  const half = width / 2;
  return [
    Math.min(x0, x1) - half,
    Math.min(y0, y1) - half,
    Math.max(x0, x1) + half,
    Math.max(y0, y1) + half,
  ];
}

/** Whether some boxes together cover one with an area. */
export function isCovered(box: Box, boxes: readonly Box[]): boolean {
  const at = boxes.findIndex(
    (each) => each[0] < box[2] && each[2] > box[0] && each[1] < box[3] && each[3] > box[1],
  );
  if (at < 0) return false;
  const [left, bottom, right, top] = between(box, boxes[at]);
  const rests: Box[] = [
    [box[0], box[1], left, box[3]],
    [right, box[1], box[2], box[3]],
    [left, box[1], right, bottom],
    [left, top, right, box[3]],
  ];
  return rests.every(
    (rest) => rest[0] === rest[2] || rest[1] === rest[3] || isCovered(rest, boxes.slice(at + 1)),
  );
}
