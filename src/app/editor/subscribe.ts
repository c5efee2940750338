import type { Items } from '../../layout/items.ts';
import { addDrawing, withLayout, withMasks } from '../canvas/drawings.ts';
import { subscribeToEdits, useDocument } from '../model/document.ts';
import { useEditor } from '../model/editor.ts';
import { forgetFlats } from '../model/flat.ts';
import {
  clearSelection,
  hasSelection,
  selected,
  selectedItems,
  selections,
  useSelection,
} from '../model/selection.ts';
import { drawAddedLayers } from './draw-added-layers.ts';
import { drawBackdrop } from './draw-backdrop.ts';
import { drawHandles } from './draw-handles.ts';
import { drawMarks } from './draw-marks.ts';
import { drawHand } from './draw-selection.ts';
import { drawSketch } from './draw-sketch.ts';
import { chooseTool } from './input.ts';
import { drawDimensions } from './patterns/dimensions.ts';
import { selectItems } from './select.ts';
import { shownKeys } from './shown.ts';
import { NO_SKETCH, useSketch } from './sketch.ts';

/** Keeps the selection and the tool true to the document, and draws the editor on the canvas. */
export function subscribeEditor(): void {
  subscribeToEdits((now, before) => {
    const opened = now.source !== before.source;
    selections.set(before.layout, {
      cell: before.cell,
      items: selectedItems(),
      shapes: selected(),
    });
    if (opened || now.cell !== before.cell) {
      forgetFlats();
      useSketch.setState(NO_SKETCH);
    }
    if (opened && useEditor.getState().tool !== 'hand') chooseTool('select');
    if (
      now.mode !== before.mode &&
      (now.mode === 'manual' || useEditor.getState().tool === 'brush')
    ) {
      chooseTool(now.mode === 'manual' ? 'brush' : 'select');
    }
    if (useEditor.getState().message) useEditor.setState({ message: null });

    const kept = opened ? undefined : selections.get(now.layout);
    if (kept?.cell !== now.cell) return hasSelection() ? clearSelection() : undefined;
    const [keys, were] = [shownKeys(now), shownKeys(before)];
    if (keys.join() !== were.join()) selectItems(onLayers(kept.items, keys));
    else if (kept.items !== selectedItems()) selectItems(kept.items, null, kept.shapes);
  });

  useSelection.subscribe(() => {
    const { dialog } = useEditor.getState();
    if (dialog && dialog !== 'exact') useEditor.setState({ dialog: null });
  });

  const backdropChanges = {
    subscribe: (listener: () => void) =>
      useDocument.subscribe((now, before) => {
        if (now.sizes !== before.sizes) listener();
      }),
  };
  addDrawing(withLayout(drawBackdrop), [backdropChanges], 'still');
  addDrawing(withMasks(drawAddedLayers), [], 'still');
  addDrawing(withLayout(drawHand), [useSelection, useSketch, useDocument, useEditor]);
  addDrawing(withLayout(drawHandles));
  addDrawing(withLayout(drawSketch));
  addDrawing(withLayout(drawDimensions), [useSelection], 'top');
  addDrawing(withMasks(drawMarks), [], 'top');
}

function onLayers(items: Items, keys: readonly string[]): Items {
  return {
    ...items,
    shapes: new Map([...items.shapes].filter(([layer]) => keys.includes(layer))),
    wires: items.wires.filter(({ layer }) => keys.includes(layer)),
    labels: items.labels.filter(({ layer }) => keys.includes(layer)),
  };
}
