import type { Field } from '../formats/json.ts';
import { ShapesBuilder, type Shapes } from '../geometry/shapes.ts';
import { cellsBottomUp, HierarchyError } from '../layout/hierarchy.ts';
import { InstancesBuilder, type Instance } from '../layout/instances.ts';
import {
  createCell,
  layerKey,
  layerOfKey,
  type ArrayGrid,
  type Cell,
  type DesignText,
  type Layer,
  type Layout,
  type Wire,
} from '../layout/layout.ts';
import { readPattern } from './read-pattern.ts';
import { PLAIN_INSTANCE } from './write.ts';

const INT32 = [-(2 ** 31), 2 ** 31 - 1] as const;
const MAX_PIN = 15;
const MAX_LAYER = 2 ** 32 - 1;

export function readProjectLayout(layout: Field): Layout {
  if (layout.absent) throw layout.expected('a layout');
  const cellFields = layout.get('cells').list((cell) => cell);
  const indices = new Map<string, number>();
  for (const cell of cellFields) {
    const name = cell.get('name');
    if (indices.has(name.text())) throw name.expected('a name that no other cell has');
    indices.set(name.text(), indices.size);
  }
  const cells = cellFields.map((cell) => readCell(cell, indices));

  const layers = new Map<string, Layer>();
  for (const cell of cells) for (const key of cell.shapes.keys()) layers.set(key, layerOfKey(key));
  for (const layer of layout.get('layers').list(readLayer)) layers.set(layerKey(layer), layer);
  const design = layout.get('design');
  const result = {
    name: layout.get('name').or('').text(),
    nmPerUnit: layout.get('nmPerUnit').number(1e-6, 1e9),
    layers: [...layers.values()].toSorted((a, b) => a.number - b.number || a.datatype - b.datatype),
    cells,
    ...(!design.absent && { design: readDesign(design, indices) }),
  };
  try {
    cellsBottomUp(result, cells.keys());
  } catch (error) {
    throw error instanceof HierarchyError ? cellFields[error.parent].fault(error.message) : error;
  }
  return result;
}

function readLayer(entry: Field): Layer {
  const [name, colour, pin] = ['name', 'colour', 'pin'].map((key) => entry.get(key));
  if (!colour.absent && !/^#[\da-f]{6}$/i.test(colour.text()))
    throw colour.expected('a colour such as "#ff8000"');
  return {
    ...layerOfKey(readLayerKey(entry.get('layer'))),
    ...(!name.absent && { name: name.text() }),
    ...(!colour.absent && { colour: colour.text() }),
    ...(!pin.absent && { pin: pin.whole(1, MAX_PIN) }),
    ...(entry.get('added').or(false).flag() && { added: true }),
  };
}

function readDesign(design: Field, cells: ReadonlyMap<string, number>): DesignText {
  const layers = design.get('layers');
  return {
    def: design.get('def').text(),
    ...(design.get('edited').or(false).flag() && { edited: true }),
    lefs: design.get('lefs').list((lef) => lef.text()),
    cell: readCellName(design.get('cell'), (name) => cells.has(name)),
    layers: Object.fromEntries(
      layers.keys().map((key) => [readLayerKey(layers, key), layers.get(key).text()]),
    ),
  };
}

export function readLayerKey(field: Field, key = field.text()): string {
  const layer = layerOfKey(key);
  const fits = layer.number <= MAX_LAYER && layer.datatype <= MAX_LAYER;
  if (/^\d+\/\d+$/.test(key) && fits && layerKey(layer) === key) return key;
  throw field.fault(
    `expected a layer such as "1/0", but found ${JSON.stringify(key.slice(0, 40))}.`,
  );
}

export function readCellName(field: Field, has: (name: string) => boolean): string {
  if (!has(field.text())) throw field.expected('the name of a cell in the layout');
  return field.text();
}

function readCell(cell: Field, indices: ReadonlyMap<string, number>): Cell {
  const layers = cell.get('shapes');
  const instances = new InstancesBuilder();
  cell.get('instances').list((instance) => instances.add(readInstance(instance, indices)));
  return createCell(cell.get('name').text(), {
    ...(cell.get('missing').or(false).flag() && { missing: true }),
    ...(cell.get('made').or(false).flag() && { made: true }),
    ...(!cell.get('array').absent && { array: readArrayGrid(cell.get('array')) }),
    ...(!cell.get('pattern').absent && { pattern: readPattern(cell.get('pattern'), readLayerKey) }),
    ...(!cell.get('wires').absent && { wires: cell.get('wires').list(readWire) }),
    shapes: new Map(
      layers.keys().map((key) => [readLayerKey(layers, key), readShapes(layers.get(key))]),
    ),
    instances: instances.build(),
    labels: cell.get('labels').list((label) => ({
      layer: readLayerKey(label.get('layer')),
      text: label.get('text').text(),
      x: label.get('x').whole(...INT32),
      y: label.get('y').whole(...INT32),
    })),
    properties: cell.get('properties').list((property) => ({
      owner: property.get('owner').text(),
      index: property.get('index').whole(0, INT32[1]),
      attribute: property.get('attribute').whole(0, 65_535),
      value: property.get('value').text(),
    })),
  });
}

function readArrayGrid(grid: Field): ArrayGrid {
  return {
    columns: grid.get('columns').whole(1, INT32[1]),
    rows: grid.get('rows').whole(1, INT32[1]),
    pitchX: grid.get('pitchX').whole(...INT32),
    pitchY: grid.get('pitchY').whole(...INT32),
    stagger: grid
      .get('stagger')
      .or(0)
      .whole(...INT32),
  };
}

function readWire(wire: Field): Wire {
  const points = wire.get('points').list((point) => ({
    x: point.get('x').whole(...INT32),
    y: point.get('y').whole(...INT32),
  }));
  if (points.length < 2) throw wire.get('points').expected('two or more points');
  return {
    layer: readLayerKey(wire.get('layer')),
    width: wire.get('width').whole(1, INT32[1]),
    points,
  };
}

function readShapes(list: Field): Shapes {
  const builder = new ShapesBuilder();
  list.list((shape) => {
    const xy = shape.list((coordinate) => coordinate.whole(...INT32));
    if (xy.length === 4) builder.addRectangle(xy[0], xy[1], xy[2], xy[3]);
    else if (xy.length > 4 && xy.length % 2 === 0) builder.addLoop(xy);
    else throw shape.expected('4 numbers for a rectangle, or 3 or more x, y pairs');
  });
  return builder.build();
}

function readInstance(instance: Field, indices: ReadonlyMap<string, number>): Instance {
  const optional = (key: keyof typeof PLAIN_INSTANCE): Field =>
    instance.get(key).or(PLAIN_INSTANCE[key]);
  return {
    cell: indices.get(readCellName(instance.get('cell'), (name) => indices.has(name)))!,
    x: instance.get('x').number(),
    y: instance.get('y').number(),
    mirrored: optional('mirrored').flag(),
    magnification: optional('magnification').positive(),
    angle: optional('angle').number(),
    columns: optional('columns').whole(1, INT32[1]),
    rows: optional('rows').whole(1, INT32[1]),
    columnX: optional('columnX').number(),
    columnY: optional('columnY').number(),
    rowX: optional('rowX').number(),
    rowY: optional('rowY').number(),
  };
}
