import type { Mark } from '../../decompose/decomposition.ts';
import { concatShapes, type Point } from '../../geometry/shapes.ts';
import type { Addition } from '../../layout/edit-items.ts';
import { boundsWithLabels, flatShapes, transformItems, type Items } from '../../layout/items.ts';
import { layerKey, type Layout } from '../../layout/layout.ts';
import { copyItems, explodeItems } from '../../layout/made-cells.ts';
import { IDENTITY, transformPoint, translation } from '../../layout/transform.ts';
import { scaleWire } from '../../layout/wires.ts';
import { useHover, useView } from '../canvas/view.ts';
import { useDocument, type Source } from '../model/document.ts';
import { say } from '../model/editor.ts';
import { selected, selectedItems } from '../model/selection.ts';
import { counted, grab, marksOn, NOTHING, onDrawingLayer, oneLayer, transformed } from './edit.ts';
import { clearPitch } from './operations.ts';
import { shownKeys } from './shown.ts';
import { sizeOf } from './sizes.ts';

interface Clipboard {
  items: Items;
  marks: Mark[];
  /** Holds the cells that the items place. */
  layout: Layout;
  source: Source | null;
}

/** It outlives the document, so that a pattern can be carried from one layout to another. */
let clipboard: Clipboard | null = null;

export function copy(): void {
  const { layout, source } = useDocument.getState();
  const items = selectedItems();
  const cells = items.instances.length > 0 ? layout.cells : [];
  clipboard = {
    items,
    marks: marksOn(selected()),
    layout: { ...layout, cells, design: undefined },
    source,
  };
  say(`Copied ${counted(items)}.`);
}

export function canPaste(): boolean {
  return clipboard !== null;
}

/**
 * The copied items as the open document can take them. Placed cells are exploded if the database unit
 * differs, or if their layers are not shown. All then goes on the drawing layer.
 */
function fitted({ items, layout: from, source }: Clipboard, scale: number): Addition | null {
  const { layout, source: open } = useDocument.getState();
  const known =
    source === open && items.instances.length > 0 ? layout.layers.map(layerKey) : shownKeys();
  const fits = [...flatShapes(from, items).keys()].every((layer) => known.includes(layer));
  if (fits && scale === 1) return copyItems(from, items, layout, source === open);
  const loose = explodeItems(from, items, true);
  const scaled = {
    ...transformItems(loose, { ...IDENTITY, xx: scale, yy: scale }),
    wires: loose.wires.map((wire) => scaleWire(wire, scale)),
  };
  if (fits) return { items: scaled };
  const moved = onDrawingLayer((layer) => ({
    shapes: oneLayer(layer, concatShapes([...scaled.shapes.values()])),
    wires: scaled.wires.map((wire) => ({ ...wire, layer })),
    labels: scaled.labels.map((label) => ({ ...label, layer })),
  }));
  return moved && { items: moved };
}

/** Round `at`, or else the pointer or the middle of the view. */
export function paste(at: Point | null = useHover.getState().point): void {
  if (!clipboard) return;
  const { items: copied, layout: from, marks } = clipboard;
  const scale = from.nmPerUnit / useDocument.getState().layout.nmPerUnit;
  const addition = fitted(clipboard, scale);
  if (!addition) return;
  const [left, bottom, right, top] = boundsWithLabels(flatShapes(from, copied), copied.labels) ?? [
    0, 0, 0, 0,
  ];
  const { x, y } = at ?? useView.getState().camera.centre;
  const grid = sizeOf('grid');
  const [dx, dy] = [x - (scale * (left + right)) / 2, y - (scale * (bottom + top)) / 2].map(
    (length) => grid * Math.round(length / grid),
  );
  const items = transformItems(addition.items, translation(dx, dy));
  const place = (mark: Point): Point =>
    transformPoint({ ...translation(dx, dy), xx: scale, yy: scale }, mark);
  grab(NOTHING)({
    ...addition,
    items,
    copies: { marks, places: [place] },
    says: `Pasted ${counted(items)}`,
  });
}

/** Beside the longer side, as the next track would be. */
export function duplicate(): void {
  const { x, y } = clearPitch();
  const { layout } = useDocument.getState();
  const { items, carry } = transformed(
    selectedItems(),
    x > y ? translation(0, -y) : translation(x, 0),
  );
  const copies = { marks: marksOn(selected()), places: [carry] };
  grab(NOTHING)({
    ...copyItems(layout, items, layout, true),
    copies,
    says: `Duplicated ${counted(items)}`,
  });
}
