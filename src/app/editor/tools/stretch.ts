import { boxBetween } from '../../../geometry/boxes.ts';
import type { Segment } from '../../../geometry/distance.ts';
import { boxOf, type Point } from '../../../geometry/shapes.ts';
import { countItems, itemsOf, looseShapes, splitItems, type Items } from '../../../layout/items.ts';
import { without } from '../../../layout/layer-shapes.ts';
import { covers } from '../../../layout/pick.ts';
import { moveCorner, moveSegment, segmentsOf } from '../../../layout/points.ts';
import { edgesOf, nearestOnEdge, stretchEdge } from '../../../layout/reshape.ts';
import type { Pointer } from '../../model/pointer-input.ts';
import { selected, selectedItems } from '../../model/selection.ts';
import { grab, oneLayer } from '../edit.ts';
import { editableOf, nearestSegment, reshaped } from '../points.ts';
import { shapesOn, snapKeys } from '../shown.ts';
import { sizeOf } from '../sizes.ts';
import { snapShift } from '../snap.ts';
import type { ToolDrag } from './tool.ts';

/** A larger selection only moves. */
const MAX_STRETCHABLE = 8;

interface HeldEdge {
  /** One shape or wire. */
  item: Items;
  index: number;
  segment: Segment;
  cursor: string;
}

/** The selected shapes and wires whose edges can be dragged, each by itself. */
export function stretchable(): Items[] {
  const items = selectedItems();
  return countItems(items) > MAX_STRETCHABLE
    ? []
    : splitItems({ ...items, instances: [], labels: [] });
}

/** The edge of a selected shape under the pointer. The middle of a thin shape is left for moving it. */
export function edgeAt({ at, reach }: Pointer): HeldEdge | null {
  let [best, least]: [HeldEdge | null, number] = [null, reach];
  for (const item of stretchable()) {
    const [shape] = looseShapes(item).values();
    const [left, bottom, right, top] = boxOf(shape, 0);
    if (Math.max(right - left, top - bottom) < 2 * reach) continue;
    const edges = edgesOf(shape, 0);
    const misses = edges
      .map((edge) => nearestOnEdge(edge, at))
      .map(({ x, y }) => Math.hypot(x - at.x, y - at.y));
    const [miss, second] = misses.toSorted((a, b) => a - b);
    if (miss >= least || (3 * miss > second && covers(selected(), at))) continue;
    const index = misses.indexOf(miss);
    const segment = edges[index];
    const cursor =
      segment[0] === segment[2]
        ? 'ew-resize'
        : segment[1] === segment[3]
          ? 'ns-resize'
          : 'crosshair';
    [best, least] = [{ item, index, segment, cursor }, miss];
  }
  return best;
}

/** The side of a wire moves that leg of it, and its end moves the end point, so the width stays. */
function stretchWire(
  { item, segment: [x0, y0, x1, y1] }: HeldEdge,
  at: Point,
  shift: Point,
): Items {
  const wire = editableOf(item)!;
  const { n } = nearestSegment(wire, nearestOnEdge([x0, y0, x1, y1], at));
  const [a, b] = segmentsOf(wire)[n];
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  if (Math.abs(dx * (x1 - x0) + dy * (y1 - y0)) > Math.abs(dx * (y1 - y0) - dy * (x1 - x0)))
    return wire.through(moveSegment(wire, n, shift))!;
  const end = Math.hypot(a.x - at.x, a.y - at.y) < Math.hypot(b.x - at.x, b.y - at.y) ? n : n + 1;
  const { x, y } = wire.points[end];
  return wire.through(moveCorner(wire, end, { x: x + shift.x, y: y + shift.y }))!;
}

export function stretch(edge: HeldEdge, from: Pointer): ToolDrag {
  const { item, index, segment } = edge;
  const [[layer, shape]] = looseShapes(item);
  const others = without(shapesOn(snapKeys()), looseShapes(item));
  const [x0, y0, x1, y1] = segment;
  const box = boxBetween({ x: x0, y: y0 }, { x: x1, y: y1 });
  const put = grab(item);
  let last = { x: 0, y: 0 };
  return {
    move(pointer) {
      const pull = {
        x: y0 === y1 ? 0 : pointer.at.x - from.at.x,
        y: x0 === x1 ? 0 : pointer.at.y - from.at.y,
      };
      const shift = snapShift(box, pull, pointer, others);
      if (shift.x === last.x && shift.y === last.y) return;
      last = shift;
      const items =
        item.wires.length > 0
          ? stretchWire(edge, from.at, shift)
          : itemsOf({
              shapes: oneLayer(layer, stretchEdge(shape, 0, index, shift, sizeOf('grid'))),
            });
      put(reshaped(items, 'Stretched an edge'));
    },
    changedNothing: () => last.x === 0 && last.y === 0,
  };
}
