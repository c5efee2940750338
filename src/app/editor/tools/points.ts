import type { Point } from '../../../geometry/shapes.ts';
import { without } from '../../../layout/layer-shapes.ts';
import { moveCorner, segmentsOf } from '../../../layout/points.ts';
import type { Pointer } from '../../model/pointer-input.ts';
import { selected, selectedItems } from '../../model/selection.ts';
import { grab } from '../edit.ts';
import {
  addPointAfter,
  editableOf,
  nearestSegment,
  removePoint,
  reshaped,
  type Editable,
} from '../points.ts';
import { selectionBox } from '../select.ts';
import { shapesOn, snapKeys } from '../shown.ts';
import { sizeOf } from '../sizes.ts';
import { snapShift, squareAround } from '../snap.ts';
import type { ToolDrag } from './tool.ts';

/** A selection that is smaller on the screen than this many reaches only moves. */
const LEAST_SIZE = 5;

/** The selected shape or wire, if it is large enough on the screen to show its points. */
export function lineWithHandles(reach: number): Editable | null {
  const line = editableOf();
  if (!line) return null;
  const [left, bottom, right, top] = selectionBox();
  return Math.max(right - left, top - bottom) >= LEAST_SIZE * reach ? line : null;
}

/** The number of the selection's point under the pointer. The end of a thin shape is left for stretching it. */
export function pointUnder({ at, reach }: Pointer): number | null {
  const line = lineWithHandles(reach);
  if (!line) return null;
  const misses = line.points.map(({ x, y }) => Math.hypot(x - at.x, y - at.y));
  const [miss, second] = misses.toSorted((a, b) => a - b);
  return miss <= reach && (!line.closed || 3 * miss <= second) ? misses.indexOf(miss) : null;
}

/** With Shift the point moves alone, and right angles are not kept. */
export function dragPoint(n: number, from: Pointer): ToolDrag {
  const line = editableOf()!;
  const start = line.points[n];
  const others = without(shapesOn(snapKeys()), selected());
  const put = grab(selectedItems());
  let last = start;
  return {
    move(pointer) {
      const pull = { x: pointer.at.x - from.at.x, y: pointer.at.y - from.at.y };
      const shift = snapShift(squareAround(start, line.width), pull, pointer, others);
      const to = { x: start.x + shift.x, y: start.y + shift.y };
      if (to.x === last.x && to.y === last.y) return;
      const items = line.through(pointer.shift ? line.points.with(n, to) : moveCorner(line, n, to));
      if (!items) return;
      last = to;
      put(reshaped(items, 'Moved a point'));
    },
    changedNothing: () => last.x === start.x && last.y === start.y,
  };
}

/** What a double click does to the selection's points: remove the one there, or add one on an edge or a wire. */
export function pointEditAt(pointer: Pointer): { label: string; run: () => void } | null {
  const point = pointUnder(pointer);
  if (point !== null) return { label: 'Remove this point', run: () => removePoint(point) };
  const line = lineWithHandles(pointer.reach);
  if (!line) return null;
  const { n, at, miss } = nearestSegment(line, pointer.at);
  if (miss > line.width / 2 + pointer.reach) return null;
  const [a, b] = segmentsOf(line)[n];
  const grid = pointer.free ? 1 : sizeOf('grid');
  const onGrid = (axis: keyof Point): number =>
    a[axis] === b[axis] ? a[axis] : grid * Math.round(at[axis] / grid);
  const snapped = { x: onGrid('x'), y: onGrid('y') };
  const between = (axis: keyof Point): boolean =>
    (snapped[axis] - a[axis]) * (snapped[axis] - b[axis]) < 0;
  const place = (a.x === b.x && between('y')) || (a.y === b.y && between('x')) ? snapped : at;
  if ([a, b].some(({ x, y }) => x === Math.round(place.x) && y === Math.round(place.y)))
    return null;
  return { label: 'Add a point here', run: () => addPointAfter(n, place) };
}
