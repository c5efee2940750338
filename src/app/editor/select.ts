import { pointInside } from '../../geometry/inside.ts';
import type { Box, Point } from '../../geometry/shapes.ts';
import { cellIndex } from '../../layout/hierarchy.ts';
import type { Instance } from '../../layout/instances.ts';
import {
  boundsWithLabels,
  countItems,
  flatShapes,
  pickItems,
  type Items,
} from '../../layout/items.ts';
import { countOf, withAll, without, type LayerShapes } from '../../layout/layer-shapes.ts';
import type { Cell, Label } from '../../layout/layout.ts';
import { covers } from '../../layout/pick.ts';
import { writtenLabels } from '../canvas/labels.ts';
import { worldPoint } from '../model/camera.ts';
import { useDocument } from '../model/document.ts';
import { clearSelection, selected, selectedItems, useSelection } from '../model/selection.ts';
import { editableKeys, shownKeys } from './shown.ts';

export function openCell(): Cell {
  const { layout, cell } = useDocument.getState();
  return layout.cells[cellIndex(layout, cell)];
}

/** What the items put on the layers in sight. */
export function shapesOfItems(items: Items): LayerShapes {
  return flatShapes(useDocument.getState().layout, items, shownKeys());
}

/** The wires, whole instances and other shapes that some flattened shapes belong to. */
export function itemsOfShapes(shapes: LayerShapes, needs: 'some' | 'all' = 'some'): Items {
  const keys = [...new Set([...editableKeys(), ...shapes.keys()])];
  return pickItems(useDocument.getState().layout, openCell(), shapes, keys, needs);
}

export function selectItems(
  items: Items,
  near: Point | null = null,
  shapes = shapesOfItems(items),
): void {
  if (countItems(items) === 0) return clearSelection();
  const [first] = shapes.values();
  const at = first && (near && covers(shapes, near) ? near : pointInside(first, 0));
  useSelection.setState({ items, shapes, point: at ? worldPoint(at.x, at.y) : null });
}

/** Selects what the shapes belong to. They keep their order, which subtracting goes by. */
export function selectShapes(
  shapes: LayerShapes,
  near: Point | null = null,
  labels: readonly Label[] = [],
  needs: 'some' | 'all' = 'some',
): void {
  const items = { ...itemsOfShapes(shapes, needs), labels };
  const all = shapesOfItems(items);
  selectItems(
    items,
    near,
    countOf(all) === countOf(shapes) && items.instances.length === 0 ? shapes : all,
  );
}

/** Adds what a shape belongs to, or takes it out if it is selected. */
export function toggleShape(shape: LayerShapes, near: Point): void {
  const whole = shapesOfItems(itemsOfShapes(shape));
  const shapes = isSelected(shape) ? without(selected(), whole) : withAll(selected(), whole);
  selectShapes(shapes, near, selectedItems().labels);
}

export function toggleLabel(label: Label): void {
  const { items, shapes, point } = useSelection.getState();
  const others = items.labels.filter((other) => other !== label);
  selectItems(
    { ...items, labels: others.length < items.labels.length ? others : [...others, label] },
    point,
    shapes,
  );
}

export function isSelected(shapes: LayerShapes): boolean {
  return without(shapes, selected()).size === 0;
}

/** The open cell's own label whose text is at a point. */
export function labelAt({ x, y }: Point): Label | undefined {
  return writtenLabels().find(
    ({ label, halfWidth, halfHeight }) =>
      Math.abs(label.x - x) <= halfWidth &&
      Math.abs(label.y - y) <= halfHeight &&
      openCell().labels.includes(label),
  )?.label;
}

/** Something must be selected. A placed cell with nothing in sight is at its origin. */
export function selectionBox(): Box {
  return boxOfItems(selectedItems(), selected());
}

export function boxOfItems(items: Items, shapes = shapesOfItems(items)): Box {
  const { x = 0, y = 0 } = items.instances.at(0) ?? {};
  return boundsWithLabels(shapes, items.labels) ?? [x, y, x, y];
}

/** The placed cell, if one is selected and nothing else. */
export function selectedInstance(): { instance: Instance; cell: Cell } | null {
  const items = selectedItems();
  const [instance] = items.instances;
  const cell = instance && useDocument.getState().layout.cells[instance.cell];
  return cell && countItems(items) === 1 ? { instance, cell } : null;
}
