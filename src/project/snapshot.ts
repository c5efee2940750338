import type { Shapes } from '../geometry/shapes.ts';
import type { Instances } from '../layout/instances.ts';
import type { Cell, Layout } from '../layout/layout.ts';
import type { Project, ProjectHead } from './project.ts';

// Browsers keep these structures, the `Layout` of the base included. Changing any of them takes a
// new version and a migration.

/** It is also the version of the project format that `head` has. */
export const SNAPSHOT_VERSION = 2;
/** Arrays are compared, and stored again, in blocks of this many numbers. */
const BLOCK = 256;

/** An array as the blocks in which it differs from another, end to end. */
interface Patch {
  length: number;
  blocks: number[];
  values: Int32Array | Float64Array;
}

/** A cell as it differs from cell `from` of the base; -1 for a new one. */
interface CellChange extends Partial<Omit<Cell, 'shapes' | 'instances'>> {
  name: string;
  from: number;
  shapes: [layer: string, patches: Patch[] | null][];
  instances: Patch[] | null;
}

/** A project as it differs from a base layout that is stored once, so that an edit stores little. */
export interface Snapshot {
  version: number;
  head: ProjectHead;
  /** A number stands for that cell of the base, unchanged. */
  layout: Omit<Layout, 'cells'> & { cells: (number | CellChange)[] };
  /** The layout has the base's DEF and LEF texts, which are large. */
  sameDesign?: true;
  designEdited?: boolean;
  colouring?: Project['colouring'];
}

/** The workspaces' results change seldom, and are stored apart. */
export function takeSnapshot(
  { layout, colouring, results: _, ...head }: Project,
  base: Layout,
): Snapshot {
  const indices = new Map(base.cells.map(({ name }, i) => [name, i]));
  const cells = layout.cells.map((cell) => {
    const from = indices.get(cell.name) ?? -1;
    return cell === base.cells[from] ? from : changeOf(cell, base.cells[from], from);
  });
  const { design, ...rest } = layout;
  if (design && design.def === base.design?.def && design.lefs === base.design.lefs)
    return {
      version: SNAPSHOT_VERSION,
      head,
      colouring,
      layout: { ...rest, cells },
      sameDesign: true,
      designEdited: design.edited,
    };
  return { version: SNAPSHOT_VERSION, head, colouring, layout: { ...layout, cells } };
}

export function restoreLayout(snapshot: Snapshot, base: Layout): Layout {
  const cells = snapshot.layout.cells.map((cell) =>
    typeof cell === 'number' ? base.cells[cell] : changed(base.cells[cell.from], cell),
  );
  return {
    ...snapshot.layout,
    cells,
    ...(snapshot.sameDesign && { design: { ...base.design!, edited: snapshot.designEdited } }),
  };
}

function changeOf(cell: Cell, old: Cell | undefined, from: number): CellChange {
  const { labels, properties, instances, ...rest } = cell;
  return {
    ...rest,
    from,
    ...(labels !== old?.labels && { labels }),
    ...(properties !== old?.properties && { properties }),
    shapes: [...cell.shapes].map(([key, shapes]) => {
      const before = old?.shapes.get(key);
      if (shapes === before) return [key, null];
      const parts = ['boxes', 'starts', 'points'] as const;
      return [key, parts.map((part) => patchOf(shapes[part], before?.[part]))];
    }),
    instances:
      instances === old?.instances
        ? null
        : (['cells', 'placements'] as const).map((part) =>
            patchOf(instances[part], old?.instances[part]),
          ),
  };
}

function changed(old: Cell | undefined, { from: _, ...change }: CellChange): Cell {
  const shapesOf = (before: Shapes | undefined, [boxes, starts, points]: Patch[]): Shapes => ({
    boxes: patched(Int32Array, before?.boxes, boxes),
    starts: patched(Int32Array, before?.starts, starts),
    points: patched(Int32Array, before?.points, points),
  });
  const instancesOf = ([cells, placements]: Patch[]): Instances => ({
    cells: patched(Int32Array, old?.instances.cells, cells),
    placements: patched(Float64Array, old?.instances.placements, placements),
  });
  return {
    ...change,
    labels: change.labels ?? old!.labels,
    properties: change.properties ?? old!.properties,
    instances: change.instances ? instancesOf(change.instances) : old!.instances,
    shapes: new Map(
      change.shapes.map(([key, patches]) => {
        const before = old?.shapes.get(key);
        return [key, patches ? shapesOf(before, patches) : before!];
      }),
    ),
  };
}

function patchOf(now: Patch['values'], before: ArrayLike<number> = []): Patch {
  const blocks: number[] = [];
  for (let start = 0; start < now.length; start += BLOCK) {
    const end = Math.min(now.length, start + BLOCK);
    let at = start;
    if (end <= before.length) while (at < end && now[at] === before[at]) at++;
    if (at < end) blocks.push(start);
  }
  const size = Math.min(now.length, blocks.length * BLOCK);
  const values = now instanceof Int32Array ? new Int32Array(size) : new Float64Array(size);
  blocks.forEach((start, i) => values.set(now.subarray(start, start + BLOCK), i * BLOCK));
  return { length: now.length, blocks, values };
}

function patched<T extends Patch['values']>(
  Kind: new (length: number) => T,
  before: Patch['values'] | undefined,
  { length, blocks, values }: Patch,
): T {
  const now = new Kind(length);
  if (before) now.set(before.subarray(0, length));
  blocks.forEach((start, i) => {
    now.set(values.subarray(i * BLOCK, i * BLOCK + Math.min(BLOCK, length - start)), start);
  });
  return now;
}
