import type { Box } from '../../geometry/shapes.ts';
import { cutOut } from '../../layout/cut.ts';
import { itemsOf, withWires } from '../../layout/items.ts';
import { mapLayers, type LayerShapes } from '../../layout/layer-shapes.ts';
import { featureAt } from '../../layout/pick.ts';
import { translation } from '../../layout/transform.ts';
import { say } from '../model/editor.ts';
import { clearSelection } from '../model/selection.ts';
import { counted, grab, transformed } from './edit.ts';
import { openCell } from './select.ts';
import { shapesOn, tickedKeys } from './shown.ts';

type At = readonly [x: number, y: number];

function feature([x, y]: At): LayerShapes {
  return featureAt(shapesOn(tickedKeys()), { x, y });
}

export function moveFeature(at: At, dx: number, dy: number): void {
  const shapes = feature(at);
  if (shapes.size === 0) return;
  const held = withWires(shapes, openCell().wires);
  grab(held)({ ...transformed(held, translation(dx, dy)), says: 'Moved the feature' });
  clearSelection();
}

export function trimFeature(at: At, box: Box): void {
  cutShapes(feature(at), box);
}

/** Takes a box's area out of those of the shapes that it overlaps. */
export function cutShapes(from: LayerShapes, box: Box): void {
  const patches = new Map([...from].map(([layer, shapes]) => [layer, cutOut(shapes, box)]));
  const held = itemsOf({ shapes: mapLayers(from, (_, layer) => patches.get(layer)!.removed) });
  if (held.shapes.size === 0) return say('There is nothing to cut there.');
  const shapes = mapLayers(from, (_, layer) => patches.get(layer)!.added);
  grab(held)({ items: itemsOf({ shapes }), says: `Cut ${counted(held)}` });
  clearSelection();
}
