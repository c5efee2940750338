import { concatShapes, NO_SHAPES, type Shapes } from '../geometry/shapes.ts';
import { flatten } from './flatten.ts';
import { cellIndex } from './hierarchy.ts';
import { withCell, type Layout } from './layout.ts';
import { diffShapes, type Patch } from './patch.ts';

/** The shapes that a cell holds itself. */
export function ownShapes(layout: Layout, cellName: string, layer: string): Shapes {
  return layout.cells[cellIndex(layout, cellName)].shapes.get(layer) ?? NO_SHAPES;
}

/** The shapes that a cell holds through its instances, flattened. */
export function placedShapes(layout: Layout, cellName: string, layer: string): Shapes {
  const root = cellIndex(layout, cellName);
  const bare = withCell(layout, root, { ...layout.cells[root], shapes: new Map() });
  return flatten(bare, cellName, [layer]);
}

/** How a layer of the flattened cell differs. It flattens only if the instances have changed. */
export function diffLayer(before: Layout, after: Layout, cellName: string, layer: string): Patch {
  const flat = (layout: Layout): Shapes =>
    concatShapes([ownShapes(layout, cellName, layer), placedShapes(layout, cellName, layer)]);
  return placeAlike(before, after, cellName)
    ? diffShapes(ownShapes(before, cellName, layer), ownShapes(after, cellName, layer))
    : diffShapes(flat(before), flat(after));
}

/** Whether the cell's instances are the very same in both, and so are the cells they place. */
export function placeAlike(a: Layout, b: Layout, cellName: string): boolean {
  return (
    a.cells.length === b.cells.length &&
    a.cells.every(
      (cell, i) =>
        cell === b.cells[i] || (cell.name === cellName && cell.instances === b.cells[i].instances),
    )
  );
}
