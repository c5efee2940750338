import { concatShapes, type Box, type Shapes } from '../../geometry/shapes.ts';
import { alignShifts, distributeShifts, type Axis } from '../../layout/arrange.ts';
import { growShapes, uniteAll } from '../../layout/combine.ts';
import { countItems, joinItems, looseShapes, splitItems, type Items } from '../../layout/items.ts';
import { mapLayers } from '../../layout/layer-shapes.ts';
import { covers } from '../../layout/pick.ts';
import { translation } from '../../layout/transform.ts';
import { say } from '../model/editor.ts';
import { selected, selectedItems } from '../model/selection.ts';
import { formatNumber } from '../ui/format.ts';
import { counted, grab, oneLayer, transformed } from './edit.ts';
import { boxOfItems, shapesOfItems } from './select.ts';
import { inNanometres } from './sizes.ts';

// Lining up the selection, and booleans on it.

/** These run on the page's thread. */
const MAX_ITEMS = 2000;

function isFew(items: Items): boolean {
  if (countItems(items) > MAX_ITEMS) say(`Select at most ${formatNumber(MAX_ITEMS)} shapes.`);
  return countItems(items) <= MAX_ITEMS;
}

function arrange(verb: string, axis: Axis, shiftsOf: (boxes: Box[]) => number[]): void {
  const held = selectedItems();
  if (!isFew(held)) return;
  const each = splitItems(held);
  const shapes = each.map(shapesOfItems);
  const shifts = shiftsOf(each.map((item, i) => boxOfItems(item, shapes[i])));
  const moved = each.map((item, i) => {
    const shift = Math.round(shifts[i]);
    return transformed(item, axis === 0 ? translation(shift, 0) : translation(0, shift));
  });
  const rounding = shifts.every(Number.isInteger) ? '' : `, rounded to ${inNanometres(1)} nm`;
  grab(held)({
    items: joinItems(moved.map(({ items }) => items)),
    carry: (mark) => moved[shapes.findIndex((own) => covers(own, mark))]?.carry(mark) ?? mark,
    says: `${verb} ${counted(held)}${rounding}`,
  });
}

export function align(axis: Axis, side: number): void {
  arrange('Aligned', axis, (boxes) => alignShifts(boxes, axis, side));
}

export function distribute(axis: Axis): void {
  arrange('Distributed', axis, (boxes) => distributeShifts(boxes, axis));
}

/** Replaces the selected shapes and wires, unless nothing would be left of them. */
function reshape(says: string, change: (held: Items) => Pick<Items, 'shapes' | 'wires'>): void {
  const held = selectedItems();
  if (held.instances.length > 0) return say('Explode the placed cells first, or leave them out.');
  if (!isFew(held)) return;
  const items = { ...held, ...change(held) };
  if (looseShapes(items).size === 0) return say('Nothing would be left, so nothing was changed.');
  grab(held)({ items, says });
}

/** Each layer by itself. */
export function unite(): void {
  reshape('United the shapes', () => ({ shapes: mapLayers(selected(), uniteAll), wires: [] }));
}

/** Across layers. The result goes on the layer of the shape that was selected first. */
export function combine(says: string, operation: (shapes: Shapes) => Shapes): void {
  const [layer] = selected().keys();
  reshape(says, () => ({
    shapes: oneLayer(layer, operation(concatShapes([...selected().values()]))),
    wires: [],
  }));
}

/** By so many database units on every side. A wire stays a wire. */
export function grow(by: number): void {
  reshape(
    `Moved every edge ${by > 0 ? 'out' : 'in'} by ${inNanometres(Math.abs(by))} nm`,
    ({ shapes, wires }) => ({
      shapes: mapLayers(shapes, (list) => growShapes(list, by)),
      wires: wires
        .map((wire) => ({ ...wire, width: wire.width + 2 * by }))
        .filter(({ width }) => width > 0),
    }),
  );
}
