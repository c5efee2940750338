import { notingEdit, replaceShapes } from './edit.ts';
import { cellIndex } from './hierarchy.ts';
import { instanceAt, InstancesBuilder, type Instance } from './instances.ts';
import { isGenerated, looseShapes, type Items } from './items.ts';
import { withCell, type Cell, type Layout, type Property } from './layout.ts';

/** Items, and the new cells that they place. Those are numbered on from the layout's last. */
export interface Addition {
  items: Items;
  cells?: readonly Cell[];
}

/**
 * Takes items out of a cell and puts others in. An array or a pattern that is no longer placed goes,
 * and a new cell whose name is taken gets another. Returns the added items as they then are.
 */
export function replaceItems(
  from: Layout,
  cellName: string,
  removed: Items,
  { items, cells = [] }: Addition,
): { layout: Layout; items: Items } {
  let { layout } = replaceShapes(from, cellName, looseShapes(removed), looseShapes(items));
  const root = cellIndex(layout, cellName);
  let cell = layout.cells[root];
  if (items.wires.length > 0) cell = { ...cell, wires: [...(cell.wires ?? []), ...items.wires] };
  if (removed.labels.length + items.labels.length > 0) cell = replaceLabels(cell, removed, items);
  if (removed.instances.length + items.instances.length === 0)
    return { layout: withCell(layout, root, cell), items };

  layout = notingEdit(withCell(layout, root, replaceInstances(cell, removed, items)), cellName);
  const all = [...layout.cells, ...cells];
  const unused = unusedCells(all, removed.instances);
  const names = new Set(layout.cells.filter((_, i) => !unused.has(i)).map(({ name }) => name));
  for (let i = layout.cells.length; i < all.length; i++) {
    all[i] = { ...all[i], name: freeName(all[i].name, names) };
    names.add(all[i].name);
  }
  let count = 0;
  const indices = all.map((_, i) => (unused.has(i) ? -1 : count++));
  const renumbered = (each: Cell): Cell =>
    each.instances.cells.every((child) => indices[child] === child)
      ? each
      : {
          ...each,
          instances: {
            ...each.instances,
            cells: each.instances.cells.map((child) => indices[child]),
          },
        };
  return {
    layout: { ...layout, cells: all.filter((_, i) => !unused.has(i)).map(renumbered) },
    items: {
      ...items,
      instances: items.instances.map((each) => ({ ...each, cell: indices[each.cell] })),
    },
  };
}

/** The name itself, or else with the first free number after it. */
export function freeName(name: string, taken: ReadonlySet<string>): string {
  const stem = name.replace(/_\d+$/, '');
  for (let n = 2; taken.has(name); n++) name = `${stem}_${n}`;
  return name;
}

/** The arrays and patterns of `removed` that nothing places, and the cells that only they needed. */
function unusedCells(cells: readonly Cell[], removed: readonly Instance[]): Set<number> {
  const uses = new Int32Array(cells.length);
  for (const { instances } of cells) for (const child of instances.cells) uses[child]++;
  const unused = new Set(
    removed.map(({ cell }) => cell).filter((i) => uses[i] === 0 && isGenerated(cells[i])),
  );
  for (const i of unused)
    for (const child of cells[i].instances.cells)
      if (--uses[child] === 0 && (!cells[child].made || isGenerated(cells[child])))
        unused.add(child);
  return unused;
}

function replaceLabels(cell: Cell, removed: Items, added: Items): Cell {
  const gone = new Set(removed.labels);
  const kept = [...cell.labels.keys()].filter((i) => !gone.has(cell.labels[i]));
  const labels = [...kept.map((i) => cell.labels[i]), ...added.labels];
  return { ...cell, labels, properties: keptProperties(cell, 'label', kept) };
}

function replaceInstances(cell: Cell, removed: Items, added: Items): Cell {
  const keyOf = (instance: Instance): string => Object.entries(instance).toSorted().join();
  const gone = removed.instances.map(keyOf);
  const children = new Set(removed.instances.map((instance) => instance.cell));
  const builder = new InstancesBuilder();
  const kept: number[] = [];
  for (const i of cell.instances.cells.keys()) {
    const instance = instanceAt(cell.instances, i);
    const at = children.has(instance.cell) ? gone.indexOf(keyOf(instance)) : -1;
    if (at >= 0) gone.splice(at, 1);
    else {
      builder.add(instance);
      kept.push(i);
    }
  }
  for (const instance of added.instances) builder.add(instance);
  return {
    ...cell,
    instances: builder.build(),
    properties: keptProperties(cell, 'instance', kept),
  };
}

/** `kept` lists the old places of the owners that stay. */
function keptProperties({ properties }: Cell, owner: string, kept: number[]): readonly Property[] {
  if (!properties.some((each) => each.owner === owner)) return properties;
  const places = new Map(kept.map((old, now) => [old, now]));
  return properties
    .map((each) => (each.owner === owner ? { ...each, index: places.get(each.index) ?? -1 } : each))
    .filter(({ index }) => index >= 0);
}
