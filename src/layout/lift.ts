import { concatShapes, NO_SHAPES, shapeCount, type Shapes } from '../geometry/shapes.ts';
import { transformShapes } from './flatten.ts';
import { cellsBottomUp } from './hierarchy.ts';
import { copiesAt, instanceAt, InstancesBuilder, type Instance } from './instances.ts';
import { transformInstance } from './items.ts';
import type { Cell, Layout } from './layout.ts';
import { IDENTITY, placeCopy, transformPoint, type Transform } from './transform.ts';
import { transformWire } from './wires.ts';

export interface Lifted {
  cell: Cell;
  /** The cells of which a copy was opened. */
  names: string[];
}

/**
 * Replaces the copies that hold some shapes by their contents, one level down. The flattened
 * layout stays the same. `places` count through the flattened layer, after the cell's own shapes.
 */
export function liftCopies(
  layout: Layout,
  root: number,
  layer: string,
  places: Int32Array,
): Lifted {
  const cell = layout.cells[root];
  const sizes = flatSizes(layout, root, layer);
  const sorted = places.toSorted();
  const kept = new InstancesBuilder();
  const newIndex: number[] = [];
  const opened: { instance: Instance; transform: Transform }[] = [];
  for (let i = 0, first = 0, at = 0; i < cell.instances.cells.length; i++) {
    const instance = instanceAt(cell.instances, i);
    const size = sizes[instance.cell];
    const end = first + size * copiesAt(cell.instances, i);
    const copies = new Set<number>();
    for (; sorted[at] < end; at++) copies.add(Math.floor((sorted[at] - first) / size));
    first = end;
    const count = kept.count;
    addAllBut(kept, instance, copies);
    newIndex.push(kept.count > count ? count : -1);
    for (const copy of copies) {
      const [column, row] = [copy % instance.columns, Math.floor(copy / instance.columns)];
      opened.push({ instance, transform: placeCopy(IDENTITY, instance, column, row) });
    }
  }

  const lists = new Map<string, Shapes[]>();
  const labels = [...cell.labels];
  const wires = [...(cell.wires ?? [])];
  for (const { instance, transform } of opened) {
    const child = layout.cells[instance.cell];
    for (const [key, shapes] of child.shapes) {
      if (!lists.has(key)) lists.set(key, [cell.shapes.get(key) ?? NO_SHAPES]);
      lists.get(key)!.push(transformShapes(shapes, transform));
    }
    for (const wire of child.wires ?? []) wires.push(transformWire(wire, transform));
    for (const label of child.labels)
      labels.push({ ...label, ...transformPoint(transform, label) });
    for (let i = 0; i < child.instances.cells.length; i++) {
      kept.add(transformInstance(instanceAt(child.instances, i), transform));
    }
  }
  const shapes = new Map(cell.shapes);
  for (const [key, list] of lists) shapes.set(key, concatShapes(list));
  const properties = cell.properties
    .map((each) => (each.owner === 'instance' ? { ...each, index: newIndex[each.index] } : each))
    .filter(({ index }) => index >= 0);
  return {
    cell: {
      ...cell,
      shapes,
      labels,
      properties,
      instances: kept.build(),
      ...(wires.length > 0 && { wires }),
    },
    names: opened.map(({ instance }) => layout.cells[instance.cell].name),
  };
}

/** Per cell: its shapes on the layer, once flattened. */
function flatSizes(layout: Layout, root: number, layer: string): Float64Array {
  const sizes = new Float64Array(layout.cells.length);
  for (const at of cellsBottomUp(layout, [root])) {
    const { shapes, instances } = layout.cells[at];
    sizes[at] = shapeCount(shapes.get(layer) ?? NO_SHAPES);
    instances.cells.forEach((child, i) => (sizes[at] += sizes[child] * copiesAt(instances, i)));
  }
  return sizes;
}

/** Adds an array without some copies, which count row by row and rise, as a few smaller arrays. */
function addAllBut(out: InstancesBuilder, array: Instance, copies: Iterable<number>): void {
  let from = 0;
  for (const to of [...copies, array.columns * array.rows]) {
    while (from < to) {
      const [column, row] = [from % array.columns, Math.floor(from / array.columns)];
      const columns = Math.min(array.columns - column, to - from);
      const rows = columns === array.columns ? Math.floor((to - from) / columns) : 1;
      const { x, y } = placeCopy(IDENTITY, array, column, row);
      out.add({ ...array, x, y, columns, rows });
      from += columns * rows;
    }
    from = to + 1;
  }
}
