import { boxArea } from '../../geometry/boxes.ts';
import { boxOf, pickShapes, type Point } from '../../geometry/shapes.ts';
import type { LayerShapes } from '../../layout/layer-shapes.ts';
import { layerKey } from '../../layout/layout.ts';
import { shapesAt } from '../../layout/pick.ts';
import { useDisplay } from '../model/display.ts';
import { useDocument, type Document } from '../model/document.ts';
import { useEditor } from '../model/editor.ts';
import { flatLayer } from '../model/flat.ts';
import { selected } from '../model/selection.ts';

const MAX_SNAPPED_SHAPES = 200_000;

export function tickedKeys({ layers }: Document = useDocument.getState()): string[] {
  return layers.map(({ key }) => key);
}

export function shownKeys(document: Document = useDocument.getState()): string[] {
  return [...new Set([...tickedKeys(document), ...document.outlinedLayers])];
}

/** New shapes go on the layer picked for that, if it is shown. */
export function drawingLayer(): string | undefined {
  const keys = shownKeys();
  return keys.find((key) => key === useEditor.getState().layer) ?? keys[0];
}

/** The layers in sight that were added here, and are not ticked. */
export function addedKeys(): string[] {
  if (useDisplay.getState().masksOnly) return [];
  const { layout, outlinedLayers } = useDocument.getState();
  const keys = layout.layers.filter(({ added }) => added).map(layerKey);
  return keys.filter((key) => outlinedLayers.includes(key) && !tickedKeys().includes(key));
}

/** The layers that the tools work on: the ticked and added ones, the one being drawn on, and those of the selection. */
export function editableKeys(): string[] {
  return [
    ...new Set(
      [...tickedKeys(), ...addedKeys(), drawingLayer() ?? [], ...selected().keys()].flat(),
    ),
  ];
}

/** What the tools snap to: every layer in sight, unless those are too large to flatten at each move of the pointer. */
export function snapKeys(): string[] {
  const { counts } = useDocument.getState();
  const total = shownKeys().reduce((sum, key) => sum + (counts.get(key) ?? 0), 0);
  return total <= MAX_SNAPPED_SHAPES && !useDisplay.getState().masksOnly
    ? shownKeys()
    : editableKeys();
}

/** The flattened shapes of the open cell. */
export function shapesOn(keys: readonly string[] = editableKeys()): LayerShapes {
  return new Map(keys.map((key) => [key, flatLayer(useDocument.getState(), key)]));
}

/** The smallest shape at a point, or else within reach of it, so that none can hide another. */
export function shapeAt(point: Point, reach = 0, layers = shapesOn()): LayerShapes | null {
  let best: LayerShapes | null = null;
  let least = Infinity;
  for (const [layer, shapes] of layers) {
    for (const i of shapesAt(shapes, point, reach)) {
      const area = boxArea(boxOf(shapes, i));
      if (area > 0 && area <= least)
        [best, least] = [new Map([[layer, pickShapes(shapes, [i])]]), area];
    }
  }
  return (best && reach > 0 && shapeAt(point, 0, layers)) || best;
}
