import type { Mark } from '../../decompose/decomposition.ts';
import type { Point, Shapes } from '../../geometry/shapes.ts';
import { replaceItems, type Addition } from '../../layout/edit-items.ts';
import { liftShapes } from '../../layout/edit.ts';
import { countShapes } from '../../layout/flatten.ts';
import {
  countItems,
  flatShapes,
  itemsOf,
  looseShapes,
  transformItems,
  type Items,
} from '../../layout/items.ts';
import { mapLayers, type LayerShapes } from '../../layout/layer-shapes.ts';
import { topCells } from '../../layout/layout.ts';
import { covers } from '../../layout/pick.ts';
import { transformPoint, type Transform } from '../../layout/transform.ts';
import { useView } from '../canvas/view.ts';
import { changeDocument, useDocument } from '../model/document.ts';
import { say } from '../model/editor.ts';
import { useSelection } from '../model/selection.ts';
import { plural } from '../ui/format.ts';
import { showError } from '../ui/notices.ts';
import { withCopies, withoutLoneMembers } from './group-marks.ts';
import { selectItems, shapesOfItems } from './select.ts';
import { drawingLayer, shownKeys } from './shown.ts';
import { fixedMeasures } from './sizes.ts';

export const NOTHING: Items = itemsOf({});

/** Its items take the place of those in hand, and are then selected. */
export interface Outcome extends Addition {
  /** Where a mark on the old shapes goes, if anywhere. Without this it stays, if a new shape is under it. */
  carry?: (mark: Point) => Point | null;
  /** Marks that come with the new shapes, copied to each of some places. */
  copies?: { marks: readonly Mark[]; places: readonly ((mark: Point) => Point)[] };
  /** Such as "Moved 2 shapes". */
  says?: string;
}

/**
 * Takes hold of some items. Each call of the result replaces them afresh in the document as it is
 * now, so a drag lifts them out of their cells once and piles up no rounding.
 */
export function grab(held: Items): (outcome: Outcome) => void {
  const before = useDocument.getState();
  const { cell } = before;
  const { point } = useSelection.getState();
  const { layout: base, lifted } = liftShapes(before.layout, cell, looseShapes(held));
  const heldShapes = shapesOfItems(held);
  const isHeld = new Set<Point>(
    [...before.marks, ...before.paints].filter((mark) => covers(heldShapes, mark)),
  );
  const isTop = topCells(before.layout).some(({ name }) => name === cell);
  const note = noteOf(lifted) + (isTop ? '' : ` This changes every copy of ${cell}.`);

  return ({ carry, copies, says, ...addition }) => {
    const { layout, items } = replaceItems(base, cell, held, addition);
    const shapes = flatShapes(layout, items, shownKeys());
    const carried = <T extends Point>(marks: readonly T[]): T[] =>
      marks.flatMap((mark) => {
        if (!isHeld.has(mark)) return mark;
        const to = carry ? carry(mark) : covers(shapes, mark) && mark;
        return to ? { ...mark, ...to } : [];
      });
    const kept = withoutLoneMembers(carried(before.marks));
    const sameCounts =
      held.instances.length + items.instances.length === 0 &&
      [...shapes, ...heldShapes].every(
        ([key]) => shapes.get(key)?.starts.length === heldShapes.get(key)?.starts.length,
      );
    useView.setState({ fitting: false });
    changeDocument({
      ...fixedMeasures(),
      layout,
      counts: sameCounts ? before.counts : countShapes(layout, cell),
      marks: copies ? withCopies(kept, copies.marks, copies.places) : kept,
      paints: carried(before.paints),
      edited: true,
    });
    selectItems(items, point && carry ? carry(point) : point, shapes);
    if (says || note) say(`${says ?? 'Drew a shape'}.${note}`, true);
  };
}

export function marksOn(shapes: LayerShapes): Mark[] {
  return useDocument.getState().marks.filter((mark) => covers(shapes, mark));
}

export function transformed(
  held: Items,
  transform: Transform,
): { items: Items; carry: (mark: Point) => Point } {
  return {
    items: transformItems(held, transform),
    carry: (mark) => transformPoint(transform, mark),
  };
}

/** Null, after saying why, when there is no layer to draw on. */
export function onDrawingLayer(make: (layer: string) => Partial<Items>): Items | null {
  const layer = drawingLayer();
  if (!layer) say('Tick or add a layer to draw on.');
  return layer ? itemsOf(make(layer)) : null;
}

export function drawnShapes(shapes: Shapes): Items | null {
  return onDrawingLayer((layer) => ({ shapes: oneLayer(layer, shapes) }));
}

export function oneLayer(layer: string, shapes: Shapes): LayerShapes {
  return mapLayers(new Map([[layer, shapes]]), (same) => same);
}

export function addItems(items: Items | null): void {
  if (items) grab(NOTHING)({ items });
}

export function counted(items: Items): string {
  const count = countItems(items);
  const { instances, labels } = items;
  if (instances.length === count) return plural(count, 'placed cell');
  if (labels.length === count) return plural(count, 'label');
  return plural(count, instances.length + labels.length > 0 ? 'item' : 'shape');
}

/** An edit fails whole, for example past the range of coordinates, and says why. */
export function attempt<T>(edit: () => T): T | undefined {
  try {
    return edit();
  } catch (error) {
    showError('The edit was not made', error);
  }
}

function noteOf(lifted: readonly string[]): string {
  if (lifted.length === 0) return '';
  const names = [...new Set(lifted)];
  const listed = names.slice(-3).join(', ') + (names.length > 3 ? ' and others' : '');
  const copies =
    lifted.length === 1 ? `One copy of ${listed} was` : `${lifted.length} copies of ${listed} were`;
  return ` ${copies} lifted out; other copies are unchanged.`;
}
