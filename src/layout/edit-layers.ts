import { NO_SHAPES } from '../geometry/shapes.ts';
import { cellIndex } from './hierarchy.ts';
import { layerKey, layerOfKey, withCell, type Layer, type Layout } from './layout.ts';

function freeKey(layout: Layout): string {
  const taken = new Set(layout.layers.map(({ number }) => number));
  let number = 1;
  while (taken.has(number)) number++;
  return layerKey({ number, datatype: 0 });
}

export function inOrder(layers: readonly Layer[]): Layer[] {
  return layers.toSorted((a, b) => a.number - b.number || a.datatype - b.datatype);
}

/** Adds an empty layer to the cell, by default under the next free number. */
export function addLayer(
  layout: Layout,
  cellName: string,
  key = freeKey(layout),
): { layout: Layout; key: string } {
  const root = cellIndex(layout, cellName);
  const shapes = new Map(layout.cells[root].shapes).set(key, NO_SHAPES);
  const { cells } = withCell(layout, root, { ...layout.cells[root], shapes });
  const layers = inOrder([...layout.layers, { ...layerOfKey(key), added: true }]);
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
