import { boundsOfAll } from '../geometry/boxes.ts';
import { NO_SHAPES, shapeCount, type Box, type Shapes } from '../geometry/shapes.ts';
import { patchShapes, uniteShapes } from './patch.ts';

/** Shapes by layer key, in the coordinates of the cell being edited. */
export type LayerShapes = ReadonlyMap<string, Shapes>;

/** Leaves out the layers that come out empty. */
export function mapLayers(
  layers: LayerShapes,
  change: (shapes: Shapes, layer: string) => Shapes,
): LayerShapes {
  const changed = [...layers].map(([layer, shapes]) => [layer, change(shapes, layer)] as const);
  return new Map(changed.filter(([, shapes]) => shapeCount(shapes) > 0));
}

export function countOf(layers: LayerShapes): number {
  return [...layers.values()].reduce((sum, shapes) => sum + shapeCount(shapes), 0);
}

export function boundsOfLayers(layers: LayerShapes): Box | null {
  return boundsOfAll([...layers.values()]);
}

export function without(layers: LayerShapes, others: LayerShapes): LayerShapes {
  return mapLayers(layers, (shapes, layer) =>
    patchShapes(shapes, { removed: others.get(layer) ?? NO_SHAPES, added: NO_SHAPES }),
  );
}

export function withAll(a: LayerShapes, b: LayerShapes): LayerShapes {
  return mapLayers(new Map([...a, ...b]), (_, layer) =>
    uniteShapes(a.get(layer) ?? NO_SHAPES, b.get(layer) ?? NO_SHAPES),
  );
}
