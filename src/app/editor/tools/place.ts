import { Stamp } from 'lucide-react';
import { concatShapes } from '../../../geometry/shapes.ts';
import { cellIndex } from '../../../layout/hierarchy.ts';
import { itemsOf, type Items } from '../../../layout/items.ts';
import { countOf } from '../../../layout/layer-shapes.ts';
import { instanceOf } from '../../../layout/made-cells.ts';
import { useDocument } from '../../model/document.ts';
import { useEditor } from '../../model/editor.ts';
import type { Pointer } from '../../model/pointer-input.ts';
import { placeableCells } from '../cells.ts';
import { addItems } from '../edit.ts';
import { shapesOfItems } from '../select.ts';
import { clearSketch, MAX_SKETCHED, useSketch } from '../sketch.ts';
import { snapPoint } from '../snap.ts';
import type { Tool } from './tool.ts';

/** The cell picked for placing, if it can be placed here, or else the newest that can. */
export function cellToPlace(): string | undefined {
  const names = placeableCells();
  return names.find((name) => name === useEditor.getState().placing) ?? names.at(-1);
}

function placedAt(pointer: Pointer): Items | null {
  const name = cellToPlace();
  if (name === undefined) return null;
  return itemsOf({
    instances: [instanceOf(cellIndex(useDocument.getState().layout, name), snapPoint(pointer))],
  });
}

export const placeTool: Tool = {
  label: 'Place a cell',
  icon: Stamp,
  key: 'Shift+I',
  hint: 'Click to place the lower left corner of the cell.',
  hover(pointer) {
    const items = placedAt(pointer);
    const shapes = items && shapesOfItems(items);
    const shape =
      shapes && countOf(shapes) <= MAX_SKETCHED ? concatShapes([...shapes.values()]) : null;
    useSketch.setState({ shape, aim: snapPoint(pointer) });
    return 'crosshair';
  },
  tap(pointer) {
    addItems(placedAt(pointer));
    clearSketch();
  },
};
