import { NO_SHAPES } from '../geometry/shapes.ts';
import { cellIndex } from './hierarchy.ts';
import { layerKey, withCell, type Layout } from './layout.ts';

/** Adds an empty layer to the cell, under the next free number. */
export function addLayer(layout: Layout, cellName: string): { layout: Layout; key: string } {
  const taken = new Set(layout.layers.map(({ number }) => number));
  let number = 1;
  while (taken.has(number)) number++;
  const key = layerKey({ number, datatype: 0 });
  const root = cellIndex(layout, cellName);
  const shapes = new Map(layout.cells[root].shapes).set(key, NO_SHAPES);
  const { cells } = withCell(layout, root, { ...layout.cells[root], shapes });
  const layers = [...layout.layers, { number, datatype: 0 }].toSorted(
    (a, b) => a.number - b.number,
  );
  return { layout: { ...layout, layers, cells }, key };
}

/** An empty name takes the name away. */
export function nameLayer(layout: Layout, key: string, name: string): Layout {
  const layers = layout.layers.map((layer) => {
    const { name: _, ...unnamed } = layer;
    return layerKey(layer) === key ? { ...unnamed, ...(name && { name }) } : layer;
  });
  return { ...layout, layers };
}
