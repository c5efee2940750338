import { pointInside } from '../../geometry/inside.ts';
import { findRegions, regionCount } from '../../geometry/regions.ts';
import type { Point } from '../../geometry/shapes.ts';
import { countItems, itemsOf, looseShapes, type Items } from '../../layout/items.ts';
import { covers } from '../../layout/pick.ts';
import { segmentsOf, type Polyline } from '../../layout/points.ts';
import { edgesOf, nearestOnEdge, polygonThrough } from '../../layout/reshape.ts';
import { say } from '../model/editor.ts';
import { selectedItems } from '../model/selection.ts';
import { grab, oneLayer, type Outcome } from './edit.ts';

/** A shape or a wire, as points that can be changed. */
export interface Editable extends Polyline {
  /** Of a wire; 0 for a shape. */
  width: number;
  /** Null if a shape through those points has no area. */
  through: (points: readonly Point[]) => Items | null;
}

/** Null unless the items are one shape or one wire. */
export function editableOf(items: Items = selectedItems()): Editable | null {
  if (countItems(items) !== 1) return null;
  const [wire] = items.wires;
  if (wire)
    return {
      ...wire,
      closed: false,
      through: (points) => itemsOf({ wires: [{ ...wire, points }] }),
    };
  const [layer, shape] = [...items.shapes].at(0) ?? [];
  if (!layer || !shape) return null;
  return {
    points: edgesOf(shape, 0).map(([x, y]) => ({ x, y })),
    closed: true,
    width: 0,
    through(points) {
      const polygon = polygonThrough(points);
      return regionCount(findRegions(polygon)) > 0
        ? itemsOf({ shapes: oneLayer(layer, polygon) })
        : null;
    },
  };
}

/** One shape or wire in a new form. A mark that it no longer covers moves onto it. */
export function reshaped(items: Items, says: string): Outcome {
  const shapes = looseShapes(items);
  return {
    items,
    says,
    carry: (mark) => (covers(shapes, mark) ? mark : pointInside([...shapes.values()][0], 0)),
  };
}

function setPoints(change: (points: readonly Point[]) => readonly Point[], says: string): void {
  const line = editableOf()!;
  const points = change(line.points);
  if (!line.closed && points.length < 2) return say('A wire needs two points.');
  const items = line.through(points);
  if (!items) return say('A shape needs three corners that are not in line.');
  grab(selectedItems())(reshaped(items, says));
}

export function setPoint(n: number, to: Point): void {
  setPoints((points) => points.with(n, to), 'Moved a point');
}

export function addPointAfter(n: number, { x, y }: Point): void {
  setPoints(
    (points) => points.toSpliced(n + 1, 0, { x: Math.round(x), y: Math.round(y) }),
    'Added a point',
  );
}

export function removePoint(n: number): void {
  setPoints((points) => points.toSpliced(n, 1), 'Removed a point');
}

export function setWireWidth(width: number): void {
  const held = selectedItems();
  const items = { ...held, wires: held.wires.map((wire) => ({ ...wire, width })) };
  grab(held)(
    countItems(items) === 1
      ? reshaped(items, 'Changed the width')
      : { items, says: 'Changed the widths' },
  );
}

/** The segment of the line that is nearest to a point, and where. */
export function nearestSegment(line: Polyline, to: Point): { n: number; at: Point; miss: number } {
  return segmentsOf(line)
    .map(([a, b], n) => {
      const at = nearestOnEdge([a.x, a.y, b.x, b.y], to);
      return { n, at, miss: Math.hypot(at.x - to.x, at.y - to.y) };
    })
    .reduce((best, next) => (next.miss < best.miss ? next : best));
}
