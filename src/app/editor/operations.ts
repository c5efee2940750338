import type { Box, Point } from '../../geometry/shapes.ts';
import type { Items } from '../../layout/items.ts';
import { mapLayers } from '../../layout/layer-shapes.ts';
import { boxOnto, mirror, quarterTurn } from '../../layout/reshape.ts';
import { translation, type Transform } from '../../layout/transform.ts';
import { selectedItems } from '../model/selection.ts';
import { formatNumber } from '../ui/format.ts';
import { counted, grab, NOTHING, transformed } from './edit.ts';
import { openCell, selectionBox, selectShapes } from './select.ts';
import { shapesOn, shownKeys } from './shown.ts';
import { inNanometres, sizeOf } from './sizes.ts';

// What the keys and menus do to the selection.

export function saysMoved(items: Items, { x, y }: Point): string {
  const [dx, dy] = [x, y].map((units) => formatNumber(inNanometres(units)));
  return `Moved ${counted(items)} by x ${dx}, y ${dy} nm`;
}

function transformSelection(verb: string, transformOf: (box: Box) => Transform): void {
  const held = selectedItems();
  grab(held)({
    ...transformed(held, transformOf(selectionBox())),
    says: `${verb} ${counted(held)}`,
  });
}

/** By so many grid steps. */
export function nudge(columns: number, rows: number): void {
  const held = selectedItems();
  const shift = { x: columns * sizeOf('grid'), y: rows * sizeOf('grid') };
  grab(held)({ ...transformed(held, translation(shift.x, shift.y)), says: saysMoved(held, shift) });
}

export function rotate(): void {
  transformSelection('Rotated', (box) => quarterTurn(box, sizeOf('grid')));
}

export function flip(axis: 'x' | 'y'): void {
  transformSelection('Mirrored', (box) => mirror(box, axis));
}

export function placeSelectionAt(x: number, y: number): void {
  transformSelection('Placed', ([left, bottom]) => translation(x - left, y - bottom));
}

/** Its lower left corner stays, and wires keep their widths. */
export function resizeSelection(width: number, height: number): void {
  transformSelection('Resized', (box) =>
    boxOnto(box, [box[0], box[1], box[0] + width, box[1] + height]),
  );
}

export function remove(): void {
  grab(selectedItems())({ items: NOTHING, says: `Deleted ${counted(selectedItems())}` });
}

export function selectAll(): void {
  const labels = openCell().labels.filter(({ layer }) => shownKeys().includes(layer));
  selectShapes(
    mapLayers(shapesOn(), (shapes) => shapes),
    null,
    labels,
  );
}

/** The pitch at which copies of the selection stand one wire width apart. */
export function clearPitch(): Point {
  const [left, bottom, right, top] = selectionBox();
  return { x: right - left + sizeOf('wireWidth'), y: top - bottom + sizeOf('wireWidth') };
}
