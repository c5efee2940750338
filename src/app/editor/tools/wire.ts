import { Route } from 'lucide-react';
import type { Point } from '../../../geometry/shapes.ts';
import type { Items } from '../../../layout/items.ts';
import { elbow, wireThrough } from '../../../layout/reshape.ts';
import type { Pointer } from '../../model/pointer-input.ts';
import { addItems, onDrawingLayer } from '../edit.ts';
import { shapesOn, snapKeys } from '../shown.ts';
import { sizeOf } from '../sizes.ts';
import { clearSketch, useSketch } from '../sketch.ts';
import { snapShift, squareAround } from '../snap.ts';
import { drawLive } from './draw-live.ts';
import type { Tool } from './tool.ts';

/** The centre of a square that snaps by its sides. */
export function snapSquare(pointer: Pointer, side: number, others = shapesOn(snapKeys())): Point {
  return snapShift(squareAround({ x: 0, y: 0 }, side), pointer.at, pointer, others);
}

/** A jog narrower than the wire is a slip of the hand, and is straightened while snapping is on. */
function extended(
  points: readonly Point[],
  pointer: Pointer,
  others = shapesOn(snapKeys()),
): Point[] {
  const width = sizeOf('wireWidth');
  const { x, y } = snapSquare(pointer, width, others);
  const last = points.at(-1);
  if (!last) return [{ x, y }];
  const slip = pointer.free ? 0 : width;
  const to = {
    x: Math.abs(x - last.x) < slip ? last.x : x,
    y: Math.abs(y - last.y) < slip ? last.y : y,
  };
  return to.x === last.x && to.y === last.y ? [...points] : [...points, ...elbow(last, to)];
}

function wireOf(points: readonly Point[]): Items | null {
  if (points.length < 2) return null;
  return onDrawingLayer((layer) => ({ wires: [{ layer, width: sizeOf('wireWidth'), points }] }));
}

function hover(pointer: Pointer): string {
  const points = extended(useSketch.getState().points, pointer);
  useSketch.setState({ shape: wireThrough(points, sizeOf('wireWidth')) });
  return 'crosshair';
}

function tap(pointer: Pointer): void {
  const before = useSketch.getState().points;
  const points = extended(before, pointer);
  if (points.length === before.length) return finish();
  useSketch.setState({ points });
  hover(pointer);
}

function finish(): void {
  const { points } = useSketch.getState();
  addItems(wireOf(points));
  clearSketch();
}

export const wireTool: Tool = {
  label: 'Wire',
  icon: Route,
  key: 'W',
  hint: 'Drag a wire, or click each bend and end with a double click or Enter.',
  hover,
  tap,
  doubleTap: finish,
  finish,
  drag(from) {
    if (useSketch.getState().points.length > 0) return { move: hover, end: tap, keepsSketch: true };
    const others = shapesOn(snapKeys());
    const start = extended([], from, others);
    return drawLive((pointer) => wireOf(extended(start, pointer, others)));
  },
};
