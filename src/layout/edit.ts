import { NO_SHAPES, shapeCount, type Shapes } from '../geometry/shapes.ts';
import { cellIndex } from './hierarchy.ts';
import type { LayerShapes } from './layer-shapes.ts';
import { withCell, type Layout, type Property } from './layout.ts';
import { liftCopies } from './lift.ts';
import { ownShapes, placedShapes } from './own-shapes.ts';
import { locateShapes, patchShapes, type Patch } from './patch.ts';
import { wiresAmong } from './wires.ts';

export interface Edited {
  layout: Layout;
  /** The cells of which a copy had to be opened, the innermost last. */
  lifted: string[];
}

/** Moves the copies that hold any of `shapes` into the cell itself. No other cell changes. */
export function liftShapes(layout: Layout, cellName: string, shapes: LayerShapes): Edited {
  const root = cellIndex(layout, cellName);
  const lifted: string[] = [];
  for (const [layer, wanted] of shapes) {
    for (;;) {
      const own = ownShapes(layout, cellName, layer);
      if (!locateShapes(own, wanted).includes(-1)) break;
      const missing = patchShapes(wanted, { removed: own, added: NO_SHAPES });
      const places = locateShapes(placedShapes(layout, cellName, layer), missing).filter(
        (i) => i >= 0,
      );
      if (places.length === 0) break;
      const { cell, names } = liftCopies(layout, root, layer, places);
      layout = withCell(layout, root, cell);
      for (const name of names) lifted.push(name);
    }
  }
  return { layout, lifted };
}

/** Every edit of geometry: takes some shapes out of the flattened cell, and puts others in. */
export function replaceShapes(
  from: Layout,
  cellName: string,
  removed: LayerShapes,
  added: LayerShapes,
): Edited {
  const { layout, lifted } = liftShapes(from, cellName, removed);
  const root = cellIndex(layout, cellName);
  const shapes = new Map(layout.cells[root].shapes);
  let { properties } = layout.cells[root];
  for (const layer of new Set([...removed.keys(), ...added.keys()])) {
    const own = shapes.get(layer) ?? NO_SHAPES;
    const patch = {
      removed: removed.get(layer) ?? NO_SHAPES,
      added: added.get(layer) ?? NO_SHAPES,
    };
    shapes.set(layer, patchShapes(own, patch));
    if (properties.length > 0) properties = renumbered(properties, layer, own, patch);
  }
  const { wires } = layout.cells[root];
  const gone = new Set(wiresAmong(wires ?? [], removed));
  const next = withCell(layout, root, {
    ...layout.cells[root],
    shapes,
    properties,
    ...(gone.size > 0 && { wires: wires!.filter((wire) => !gone.has(wire)) }),
  });
  const changes = [...removed.values(), ...added.values()].some((list) => shapeCount(list) > 0);
  return { layout: changes ? notingEdit(next, cellName) : next, lifted };
}

/** Notes that a cell drawn from a DEF may no longer match it. */
export function notingEdit(layout: Layout, cellName: string): Layout {
  const { design } = layout;
  return design?.cell === cellName && !design.edited
    ? { ...layout, design: { ...design, edited: true } }
    : layout;
}

/** Properties name their shapes by index, and those shift when a patch closes places up. */
function renumbered(
  properties: readonly Property[],
  layer: string,
  own: Shapes,
  patch: Patch,
): Property[] {
  const places = locateShapes(own, patch.removed).filter((i) => i >= 0);
  const closed = places.toSorted().subarray(shapeCount(patch.added));
  return properties.flatMap((property) => {
    if (property.owner !== layer || closed.length === 0) return property;
    if (closed.includes(property.index)) return [];
    return { ...property, index: property.index - closed.filter((i) => i < property.index).length };
  });
}
