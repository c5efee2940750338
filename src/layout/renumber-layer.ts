import { inOrder } from './edit-layers.ts';
import { layerKey, layerOfKey, type Cell, type Layout } from './layout.ts';
import type { Pattern } from './pattern.ts';

/** GDSII holds a layer or a datatype in 16 bits. */
const MAX_NUMBER = 65_535;

/** The key that "L" or "L/D" stands for, or null. */
export function readLayerNumber(text: string): string | null {
  const [, number, datatype = '0'] = /^\s*(\d+)\s*(?:[/:]\s*(\d+)\s*)?$/.exec(text) ?? [];
  const layer = { number: Number(number), datatype: Number(datatype) };
  return layer.number <= MAX_NUMBER && layer.datatype <= MAX_NUMBER ? layerKey(layer) : null;
}

/** Moves all that is on a layer, in every cell, to a key that no layer has. */
export function renumberLayer(layout: Layout, from: string, to: string): Layout {
  const keyOf = (key: string): string => (key === from ? to : key);
  const moved = <T extends { layer: string }>(each: T): T => ({
    ...each,
    layer: keyOf(each.layer),
  });
  const patternOf = ({ drawn, ...rest }: Pattern): Pattern => {
    if (!drawn) return moved(rest);
    const outlines = Object.entries(drawn.outlines).map(([key, list]) => [keyOf(key), list]);
    return { ...moved(rest), drawn: { ...drawn, outlines: Object.fromEntries(outlines) } };
  };
  const renumbered = (cell: Cell): Cell => ({
    ...cell,
    shapes: new Map([...cell.shapes].map(([key, shapes]) => [keyOf(key), shapes])),
    labels: cell.labels.map(moved),
    properties: cell.properties.map((each) => ({ ...each, owner: keyOf(each.owner) })),
    ...(cell.pattern && { pattern: patternOf(cell.pattern) }),
    ...(cell.wires && { wires: cell.wires.map(moved) }),
  });
  const uses = ({ shapes, labels, pattern }: Cell): boolean =>
    pattern !== undefined || shapes.has(from) || labels.some(({ layer }) => layer === from);
  return {
    ...layout,
    layers: inOrder(
      layout.layers.map((layer) => ({ ...layer, ...layerOfKey(keyOf(layerKey(layer))) })),
    ),
    cells: layout.cells.map((cell) => (uses(cell) ? renumbered(cell) : cell)),
  };
}
