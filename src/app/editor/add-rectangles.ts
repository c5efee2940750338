import type { Mark } from '../../decompose/decomposition.ts';
import { pointInside } from '../../geometry/inside.ts';
import { concatShapes, NO_SHAPES, shapeCount, type Shapes } from '../../geometry/shapes.ts';
import { addLayer, nameLayer } from '../../layout/edit-layers.ts';
import { transformShapes } from '../../layout/flatten.ts';
import { itemsOf } from '../../layout/items.ts';
import { layerKey, layersNamed, type Layer, type Layout } from '../../layout/layout.ts';
import { IDENTITY } from '../../layout/transform.ts';
import { withoutDust } from '../../layout/units.ts';
import { beginDrag, changeDocument, endDrag, rewindDrag, useDocument } from '../model/document.ts';
import { formatNumber } from '../ui/format.ts';
import { counted, grab, NOTHING } from './edit.ts';
import { MAX_MARKED_AT_ONCE } from './marks.ts';
import { drawingLayer, shownKeys } from './shown.ts';

/** The document's layer for a layer of the list, found by name or number, or else added. It is then in sight. */
function layerFor({ name, number, datatype, pin }: Layer): string {
  const { layout: before, cell, outlinedLayers } = useDocument.getState();
  // The reader calls layer 5 "L5" once it has masks, and puts each mask on a datatype.
  const isNamed = name !== undefined && name !== `L${number}`;
  const numbered = isNamed ? undefined : layerKey({ number, datatype: pin ? 0 : datatype });
  const [known] = layersNamed(before.layers, numbered ?? name!);
  const { layout, key } = known
    ? { layout: before, key: layerKey(known) }
    : addLayer(before, cell, numbered);
  if (!shownKeys().includes(key))
    changeDocument({
      layout: isNamed && !known ? nameLayer(layout, key, name) : layout,
      outlinedLayers: [...outlinedLayers, key],
    });
  return key;
}

/**
 * Adds a list that was read as a layout, as one undo step. Unless it `namesLayers`, all goes on the
 * drawing layer. A rectangle with a mask is anchored to it.
 */
export function addRectangles(list: Layout, namesLayers: boolean): void {
  const { nmPerUnit } = useDocument.getState().layout;
  const scale = list.nmPerUnit / nmPerUnit;
  const shapes = new Map<string, Shapes>();
  const marks: Mark[] = [];
  let exact = true;
  beginDrag();
  try {
    for (const layer of list.layers) {
      const read = list.cells[0].shapes.get(layerKey(layer))!;
      const scaled = transformShapes(read, { ...IDENTITY, xx: scale, yy: scale });
      exact &&= read.boxes.every((side, i) => withoutDust(side * scale) === scaled.boxes[i]);
      const key = (!namesLayers && drawingLayer()) || layerFor(layer);
      shapes.set(key, concatShapes([shapes.get(key) ?? NO_SHAPES, scaled]));
      for (let i = 0; layer.pin && i < shapeCount(scaled); i++)
        marks.push({ kind: 'pin', ...pointInside(scaled, i), mask: layer.pin });
    }
    if (marks.length > MAX_MARKED_AT_ONCE)
      throw new Error(
        `At most ${MAX_MARKED_AT_ONCE} rectangles with a mask can be added. Open the list instead.`,
      );
    const items = itemsOf({ shapes });
    const rounding = exact ? '' : `, rounded to ${formatNumber(nmPerUnit)} nm`;
    grab(NOTHING)({
      items,
      copies: { marks, places: [(point) => point] },
      says: `Added ${counted(items)}${rounding}`,
    });
  } catch (error) {
    rewindDrag();
    throw error;
  } finally {
    endDrag();
  }
}
