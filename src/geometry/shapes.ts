import { IntList } from './int-list.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Left, bottom, right, top. */
export type Box = readonly [number, number, number, number];

/**
 * A list of rectangles and polygons in database units, y up. Shapes may overlap.
 *
 * Shape `i` has the bounding box `boxes[4i .. 4i+3]` and the outline
 * `points[starts[i] .. starts[i+1])` as x, y pairs, in either direction, first point not repeated,
 * filled by the non-zero rule. A shape with no outline is its box.
 */
export interface Shapes {
  readonly boxes: Int32Array;
  readonly starts: Int32Array;
  readonly points: Int32Array;
}

export function shapeCount(shapes: Shapes): number {
  return shapes.boxes.length >> 2;
}

export function isRectangle(shapes: Shapes, i: number): boolean {
  return shapes.starts[i] === shapes.starts[i + 1];
}

export function boxOf(shapes: Shapes, i: number): Box {
  const { boxes } = shapes;
  return [boxes[4 * i], boxes[4 * i + 1], boxes[4 * i + 2], boxes[4 * i + 3]];
}

/** The x, y pairs round a shape, rectangles included. */
export function outlineOf(shapes: Shapes, i: number): Int32Array {
  if (!isRectangle(shapes, i))
    return shapes.points.subarray(shapes.starts[i], shapes.starts[i + 1]);
  const [left, bottom, right, top] = boxOf(shapes, i);
  return Int32Array.of(left, bottom, right, bottom, right, top, left, top);
}

/** The box round shapes `from` to `to`, or null when there are none. */
export function boundsOf(shapes: Shapes, from = 0, to = shapeCount(shapes)): Box | null {
  if (from >= to) return null;
  const { boxes } = shapes;
  let [left, bottom, right, top] = boxOf(shapes, from);
  for (let at = 4 * from; at < 4 * to; at += 4) {
    if (boxes[at] < left) left = boxes[at];
    if (boxes[at + 1] < bottom) bottom = boxes[at + 1];
    if (boxes[at + 2] > right) right = boxes[at + 2];
    if (boxes[at + 3] > top) top = boxes[at + 3];
  }
  return [left, bottom, right, top];
}

/** Wraps left, bottom, right, top quadruples without copying them. */
export function rectangles(boxes: Int32Array): Shapes {
  return { boxes, starts: new Int32Array((boxes.length >> 2) + 1), points: new Int32Array(0) };
}

export const NO_SHAPES: Shapes = rectangles(new Int32Array(0));

export function concatShapes(lists: readonly Shapes[]): Shapes {
  const builder = new ShapesBuilder(lists.reduce((count, shapes) => count + shapeCount(shapes), 0));
  for (const shapes of lists) builder.addRange(shapes, 0, shapeCount(shapes));
  return builder.build();
}

export function pickShapes(shapes: Shapes, chosen: Iterable<number>): Shapes {
  const indices = chosen instanceof Int32Array ? chosen : Int32Array.from(chosen);
  if (shapes.points.length > 0) {
    const builder = new ShapesBuilder(indices.length);
    for (let n = 0; n < indices.length; n++) builder.addShape(shapes, indices[n]);
    return builder.build();
  }
  const from = shapes.boxes;
  const boxes = new Int32Array(4 * indices.length);
  for (let at = 0; at < boxes.length; at += 4) {
    const i = 4 * indices[at >> 2];
    boxes[at] = from[i];
    boxes[at + 1] = from[i + 1];
    boxes[at + 2] = from[i + 2];
    boxes[at + 3] = from[i + 3];
  }
  return rectangles(boxes);
}

export function shiftShapes({ boxes, starts, points }: Shapes, dx: number, dy: number): Shapes {
  const shift = (value: number, at: number): number => value + (at % 2 === 0 ? dx : dy);
  return { boxes: boxes.map(shift), starts, points: points.map(shift) };
}

/** Collects shapes. Those without area are kept, and ignored by everything that measures. */
export class ShapesBuilder {
  private readonly boxes: IntList;
  private readonly starts: IntList;
  private readonly points: IntList;

  constructor(expectedCount = 16, expectedCoordinates = 0) {
    this.points = new IntList(expectedCoordinates);
    this.boxes = new IntList(4 * expectedCount);
    this.starts = new IntList(expectedCount + 1);
    this.starts.push(0);
  }

  get count(): number {
    return this.boxes.length >> 2;
  }

  /** Takes any two opposite corners. */
  addRectangle(x0: number, y0: number, x1: number, y1: number): this {
    this.boxes.push4(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
    this.starts.push(this.points.length);
    return this;
  }

  /** Takes the first `length` numbers as left, bottom, right, top quadruples. */
  addBoxes(boxes: Int32Array, length = boxes.length): this {
    for (let at = 0; at < length; at += 4) {
      this.boxes.push4(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
      this.starts.push(this.points.length);
    }
    return this;
  }

  /** Takes the first `length` numbers as x, y pairs, closed or not. Rectangles are recognised. */
  addPolygon(xy: ArrayLike<number>, length = xy.length): this {
    if (length > 2 && xy[0] === xy[length - 2] && xy[1] === xy[length - 1]) length -= 2;
    if (length === 8 && outlinesRectangle(xy)) return this.addRectangle(xy[0], xy[1], xy[4], xy[5]);
    return this.addLoop(xy, length);
  }

  /** Keeps the points as given, even round a rectangle, so that their direction is kept. */
  addLoop(xy: ArrayLike<number>, length = xy.length): this {
    let left = xy[0];
    let bottom = xy[1];
    let right = left;
    let top = bottom;
    for (let at = 2; at < length; at += 2) {
      left = Math.min(left, xy[at]);
      right = Math.max(right, xy[at]);
      bottom = Math.min(bottom, xy[at + 1]);
      top = Math.max(top, xy[at + 1]);
    }
    this.boxes.push4(left, bottom, right, top);
    this.points.append(xy, 0, length);
    this.starts.push(this.points.length);
    return this;
  }

  addShape(shapes: Shapes, i: number): this {
    if (!isRectangle(shapes, i)) return this.addRange(shapes, i, i + 1);
    const { boxes } = shapes;
    this.boxes.push4(boxes[4 * i], boxes[4 * i + 1], boxes[4 * i + 2], boxes[4 * i + 3]);
    this.starts.push(this.points.length);
    return this;
  }

  addRange({ boxes, starts, points }: Shapes, from: number, to: number): this {
    const shift = this.points.length - starts[from];
    this.boxes.append(boxes, 4 * from, 4 * to);
    this.points.append(points, starts[from], starts[to]);
    if (shift === 0) this.starts.append(starts, from + 1, to + 1);
    else for (let i = from; i < to; i++) this.starts.push(starts[i + 1] + shift);
    return this;
  }

  build(): Shapes {
    return {
      boxes: this.boxes.settle(),
      starts: this.starts.settle(),
      points: this.points.settle(),
    };
  }
}

function outlinesRectangle(xy: ArrayLike<number>): boolean {
  return (
    (xy[0] === xy[2] && xy[3] === xy[5] && xy[4] === xy[6] && xy[7] === xy[1]) ||
    (xy[1] === xy[3] && xy[2] === xy[4] && xy[5] === xy[7] && xy[6] === xy[0])
  );
}
