import type { Point } from '../geometry/shapes.ts';
import type { Addition } from './edit-items.ts';
import { InstancesBuilder, instanceAt, type Instance } from './instances.ts';
import {
  cellOfItems,
  isGenerated,
  isWhole,
  itemsOf,
  itemsOfCell,
  joinItems,
  transformItems,
  type Items,
} from './items.ts';
import { createCell, type ArrayGrid, type Cell, type Layout } from './layout.ts';
import { IDENTITY, placeCopy, translation } from './transform.ts';

// Cells and arrays that are made in the editor.

/** One upright copy of a cell. */
export function instanceOf(cell: number, { x, y }: Point): Instance {
  return instanceAt(new InstancesBuilder().add({ cell, x, y }).build(), 0);
}

/** A cell of the items, with its origin at `origin`, and one instance in their place. */
export function makeCell(layout: Layout, items: Items, name: string, origin: Point): Addition {
  const cell = cellOfItems(name, transformItems(items, translation(-origin.x, -origin.y)));
  return {
    items: itemsOf({ instances: [instanceOf(layout.cells.length, origin)] }),
    cells: [{ ...cell, made: true }],
  };
}

/** From the first copy to copy `n`, counting row by row. */
export function offsetInArray({ columns, pitchX, pitchY, stagger }: ArrayGrid, n: number): Point {
  const row = Math.floor(n / columns);
  return { x: (n % columns) * pitchX + (row % 2) * stagger, y: row * pitchY };
}

/** With a stagger, the even rows are one instance and the odd rows another. */
function arrayCell(name: string, unit: number, array: ArrayGrid): Cell {
  const { columns, rows, pitchX, pitchY, stagger } = array;
  const sets = stagger !== 0 && rows > 1 ? 2 : 1;
  const instances = new InstancesBuilder();
  for (let set = 0; set < sets; set++) {
    const place = offsetInArray(array, set * columns);
    instances.add({
      cell: unit,
      ...place,
      columns,
      rows: Math.ceil((rows - set) / sets),
      columnX: pitchX,
      rowY: sets * pitchY,
    });
  }
  return createCell(name, { instances: instances.build(), array });
}

/** The items become the first copy of an array. */
export function makeArray(layout: Layout, items: Items, grid: ArrayGrid, origin: Point): Addition {
  const first = layout.cells.length;
  const unit = cellOfItems('ARRAY_UNIT', transformItems(items, translation(-origin.x, -origin.y)));
  return {
    items: itemsOf({ instances: [instanceOf(first + 1, origin)] }),
    cells: [unit, arrayCell('ARRAY', first, grid)],
  };
}

/** What takes the place of a placed array to give it another grid. */
export function changeArray({ cells }: Layout, instance: Instance, grid: ArrayGrid): Addition {
  const { name, instances } = cells[instance.cell];
  return {
    items: itemsOf({ instances: [{ ...instance, cell: cells.length }] }),
    cells: [arrayCell(name, instances.cells[0], grid)],
  };
}

/** Replaces each instance by what it places. Cells in there that are taken whole stay placed, unless `fully`. */
export function explodeItems(layout: Layout, items: Items, fully = false): Items {
  const contents = (instance: Instance): Items[] => {
    const inside = itemsOfCell(layout.cells[instance.cell]);
    return Array.from({ length: instance.columns * instance.rows }).flatMap((_, n) => {
      const copy = transformItems(
        inside,
        placeCopy(IDENTITY, instance, n % instance.columns, Math.floor(n / instance.columns)),
      );
      const stays = ({ cell }: Instance): boolean => !fully && isWhole(layout.cells[cell]);
      return [
        { ...copy, instances: copy.instances.filter(stays) },
        ...copy.instances.filter((child) => !stays(child)).flatMap(contents),
      ];
    });
  };
  return joinItems([{ ...items, instances: [] }, ...items.instances.flatMap(contents)]);
}

/**
 * A copy for `target` of items from `source`. Each array and pattern gets a cell of its own, so that it can
 * be changed alone. With `sameDocument`, a cell that the user made is placed again and not copied.
 */
export function copyItems(
  source: Layout,
  items: Items,
  target: Layout,
  sameDocument: boolean,
): Addition {
  const cells: Cell[] = [];
  const copied = new Map<number, number>();
  const copyCell = (index: number): number => {
    const cell = source.cells[index];
    const shared = sameDocument && cell.made && !isGenerated(cell);
    const same = shared
      ? target.cells.findIndex(({ name, made }) => made && name === cell.name)
      : -1;
    if (same >= 0) return same;
    if (!copied.has(index)) {
      const instances = { ...cell.instances, cells: cell.instances.cells.map(copyCell) };
      copied.set(index, target.cells.length + cells.push({ ...cell, instances }) - 1);
    }
    return copied.get(index)!;
  };
  const instances = items.instances.map((instance) => ({
    ...instance,
    cell: copyCell(instance.cell),
  }));
  return { items: { ...items, instances }, cells };
}
