import { ROW_LENGTH, type StoredColouring } from '../decompose/live/stored-colouring.ts';
import { boxOf, isRectangle, outlineOf, shapeCount, type Shapes } from '../geometry/shapes.ts';
import { hashOf } from '../jobs/hash.ts';
import { instanceAt, type Instance } from '../layout/instances.ts';
import { layerKey, type Cell, type Layout } from '../layout/layout.ts';
import { encodeBinary } from './binary-json.ts';
import { FORMAT_NAME, FORMAT_VERSION, type Project } from './project.ts';

/** What an instance leaves unsaid. */
export const PLAIN_INSTANCE = {
  mirrored: false,
  magnification: 1,
  angle: 0,
  columns: 1,
  rows: 1,
  columnX: 0,
  columnY: 0,
  rowX: 0,
  rowY: 0,
} as const satisfies Partial<Instance>;

type Members = Record<string, Iterable<string>>;

/**
 * JSON with a shape or an instance to a line, so that it reads well and compares well. Null
 * means that it grew past `limit` bytes.
 */
export function writeProject(project: Project, limit: number): Uint8Array<ArrayBuffer> | null {
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  let size = 0;
  let pending = '';
  const flush = (): void => {
    chunks.push(encoder.encode(pending));
    size += chunks.at(-1)!.length;
    pending = '';
  };
  for (const piece of projectText(project)) {
    pending += piece;
    if (pending.length > 1 << 16) flush();
    if (size > limit) return null;
  }
  flush();
  if (size > limit) return null;
  const bytes = new Uint8Array(size);
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

function* projectText({ layout, colouring, results = {}, ...head }: Project): Generator<string> {
  const members: Members = { format: json(FORMAT_NAME), version: json(FORMAT_VERSION) };
  for (const [key, value] of Object.entries(head)) {
    if (value !== undefined) members[key] = Array.isArray(value) ? rows(1, value) : json(value);
  }
  members.layout = layoutText(layout);
  if (colouring) members.colouring = colouringText(colouring);
  const saved = Object.entries(results).map(([name, result]) => [
    name,
    json({ checksum: hashOf(result), ...result }),
  ]);
  if (saved.length > 0) members.results = object(1, Object.fromEntries(saved));
  yield* object(0, members);
  yield '\n';
}

function colouringText(colouring: StoredColouring): Iterable<string> {
  const { masks, cost, lowerBound, proof, leftOut, rules, checksum, features, stitches } =
    colouring;
  const rest = { masks, cost, lowerBound, proof, leftOut, rules, checksum };
  const table = (numbers: Int32Array, length: number): Iterable<string> =>
    block(2, '[]', numbers.length / length, (i) => [
      `[${numbers.subarray(length * i, length * (i + 1)).join(',')}]`,
    ]);
  return object(1, {
    ...Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, json(value)])),
    features: table(features, ROW_LENGTH.features),
    stitches: table(stitches, ROW_LENGTH.stitches),
  });
}

function layoutText(layout: Layout): Iterable<string> {
  const { name, nmPerUnit, layers, cells, design } = layout;
  return object(1, {
    name: json(name),
    nmPerUnit: json(nmPerUnit),
    layers: rows(
      2,
      layers.map((layer) => ({
        layer: layerKey(layer),
        name: layer.name,
        colour: layer.colour,
        pin: layer.pin,
        added: layer.added,
      })),
    ),
    cells: block(2, '[]', cells.length, (i) => cellText(cells[i], layout)),
    ...(design && {
      design: object(2, {
        cell: json(design.cell),
        layers: json(design.layers),
        lefs: rows(3, design.lefs),
        def: json(design.def),
        ...(design.edited && { edited: json(true) }),
      }),
    }),
  });
}

function cellText(cell: Cell, { cells }: Layout): Iterable<string> {
  const { name, missing, shapes, instances, labels, properties } = cell;
  const members: Members = { name: json(name) };
  if (missing) members.missing = json(true);
  if (cell.made) members.made = json(true);
  if (cell.pattern) members.pattern = json(cell.pattern);
  if (cell.array) members.array = json(cell.array);
  if (shapes.size > 0) {
    const lists = [...shapes].map(([key, list]) => [
      key,
      block(5, '[]', shapeCount(list), (i) => [shapeText(list, i)]),
    ]);
    members.shapes = object(4, Object.fromEntries(lists));
  }
  if (instances.cells.length > 0) {
    members.instances = block(4, '[]', instances.cells.length, (i) => {
      const instance = instanceAt(instances, i);
      const said = Object.entries({ ...instance, cell: cells[instance.cell].name }).filter(
        ([key, value]) => value !== PLAIN_INSTANCE[key as keyof typeof PLAIN_INSTANCE],
      );
      return json(Object.fromEntries(said));
    });
  }
  if (cell.wires?.length) members.wires = rows(4, cell.wires);
  if (labels.length > 0) members.labels = rows(4, labels);
  if (properties.length > 0) members.properties = rows(4, properties);
  return object(3, members);
}

function shapeText(shapes: Shapes, i: number): string {
  if (isRectangle(shapes, i)) return `[${boxOf(shapes, i).join(',')}]`;
  const xy = outlineOf(shapes, i);
  // Four numbers mean a rectangle, so an outline of under three points repeats its last.
  const padding = `,${xy.at(-2)},${xy.at(-1)}`.repeat(Math.max(0, 3 - xy.length / 2));
  return `[${xy.join(',')}${padding}]`;
}

function json(value: unknown): string[] {
  return [JSON.stringify(value, encodeBinary)];
}

function rows(depth: number, values: readonly unknown[]): Iterable<string> {
  return block(depth, '[]', values.length, (i) => json(values[i]));
}

function object(depth: number, members: Members): Iterable<string> {
  const keys = Object.keys(members);
  return block(depth, '{}', keys.length, function* (i) {
    yield `${JSON.stringify(keys[i])}: `;
    yield* members[keys[i]];
  });
}

function* block(
  depth: number,
  [open, close]: string,
  count: number,
  item: (i: number) => Iterable<string>,
): Generator<string> {
  const indent = `\n${' '.repeat(depth)}`;
  yield open;
  for (let i = 0; i < count; i++) {
    yield `${i > 0 ? ',' : ''}${indent} `;
    yield* item(i);
  }
  yield count > 0 ? indent + close : close;
}
