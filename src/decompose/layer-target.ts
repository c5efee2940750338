import { concatShapes, shapeCount, type Shapes } from '../geometry/shapes.ts';
import type { Target } from './decomposition.ts';

/** The layers' shapes in order, each with its layer's pin: a mask from 1, or 0 for none. */
export function targetOfLayers(layers: readonly { shapes: Shapes; pin: number }[]): Target {
  const shapes =
    layers.length === 1 ? layers[0].shapes : concatShapes(layers.map((each) => each.shapes));
  if (layers.every(({ pin }) => pin === 0)) return { shapes };
  const pins = new Uint8Array(shapeCount(shapes));
  let from = 0;
  for (const layer of layers) pins.fill(layer.pin, from, (from += shapeCount(layer.shapes)));
  return { shapes, pins };
}
