import type { Point, Shapes } from '../geometry/shapes.ts';
import { NO_INSTANCES, type Instances } from './instances.ts';
import type { Pattern } from './pattern.ts';

const DRAWING_PURPOSE = /[\s._:/([-]{1,3}(drawing|draw|drw|dg)[)\]]?$/;

export interface Layer {
  readonly number: number;
  readonly datatype: number;
  readonly name?: string;
  /** As "#rrggbb". */
  readonly colour?: string;
  /** The mask, from 1, that the file gives these shapes. Layers of one name are printed together. */
  readonly pin?: number;
  /** Added in the editor, which draws it over the masks and always lets the tools work on it. */
  readonly added?: boolean;
}

/** A text at a point. It prints nothing. */
export interface Label {
  /** A layer key; its datatype is the text type. */
  readonly layer: string;
  readonly text: string;
  readonly x: number;
  readonly y: number;
}

/** A numbered note that another tool attached to a shape, an instance or a label. */
export interface Property {
  /** "instance", "label", or the layer key of a shape. */
  readonly owner: string;
  /** The owner's place in its list. */
  readonly index: number;
  readonly attribute: number;
  readonly value: string;
}

/** How a drawn shape was made: a width along a centre line. Its outline is among its cell's shapes. */
export interface Wire {
  readonly layer: string;
  readonly width: number;
  readonly points: readonly Point[];
}

/** Copies of a cell on a grid. Every second row is moved along x by `stagger`. */
export interface ArrayGrid {
  readonly columns: number;
  readonly rows: number;
  readonly pitchX: number;
  readonly pitchY: number;
  readonly stagger: number;
}

export interface Cell {
  readonly name: string;
  /** By layer key. Paths are held as their outlines. */
  readonly shapes: ReadonlyMap<string, Shapes>;
  readonly instances: Instances;
  readonly labels: readonly Label[];
  readonly properties: readonly Property[];
  /** Placed by another cell but defined nowhere, and so empty. */
  readonly missing?: boolean;
  readonly wires?: readonly Wire[];
  /** Made in the editor, which selects a placed copy of it whole. */
  readonly made?: boolean;
  /** The grid on which its instances repeat one cell. */
  readonly array?: ArrayGrid;
  /** What it is drawn from, if it is parametric. */
  readonly pattern?: Pattern;
}

/** The DEF and LEF texts that a layout was drawn from. `parseDesign` gives their netlist and rows. */
export interface DesignText {
  readonly def: string;
  readonly lefs: readonly string[];
  /** The cell that the DEF became. */
  readonly cell: string;
  /** By layer key: the layer's name in those texts. */
  readonly layers: Readonly<Record<string, string>>;
  /** Whether shapes of that cell were edited, so that the DEF may no longer match it. */
  readonly edited?: boolean;
}

/** The document. Immutable plain data: an edit shares every cell and layer it does not touch. */
export interface Layout {
  readonly name: string;
  readonly nmPerUnit: number;
  /** The layers that cells use, some perhaps empty, in order of number and datatype. */
  readonly layers: readonly Layer[];
  readonly cells: readonly Cell[];
  readonly design?: DesignText;
}

export function layerKey(layer: Layer): string {
  return `${layer.number}/${layer.datatype}`;
}

export function layerOfKey(key: string): Layer {
  const [number, datatype] = key.split('/').map(Number);
  return { number, datatype };
}

export function createCell(name: string, contents: Partial<Omit<Cell, 'name'>> = {}): Cell {
  return {
    name,
    shapes: new Map(),
    instances: NO_INSTANCES,
    labels: [],
    properties: [],
    ...contents,
  };
}

/** Lists the layers that `cells` use. `layerNames` is by layer key. */
export function createLayout(
  name: string,
  nmPerUnit: number,
  cells: readonly Cell[],
  layerNames: Readonly<Record<string, string>> = {},
): Layout {
  const keys = new Set(cells.flatMap((cell) => [...cell.shapes.keys()]));
  const layers = [...keys]
    .map((key) =>
      key in layerNames ? { ...layerOfKey(key), name: layerNames[key] } : layerOfKey(key),
    )
    .toSorted((a, b) => a.number - b.number || a.datatype - b.datatype);
  return { name, nmPerUnit, layers, cells };
}

/** The layer and those that hold its shapes on other masks. */
export function layerFamily(layers: readonly Layer[], layer: Layer): Layer[] {
  const named = layers.filter(({ name }) => name !== undefined && name === layer.name);
  return named.some(({ pin }) => pin) ? named : [layer];
}

/** Whether the layer has that name, alone or with the purpose "drawing", as in "M1.drawing". */
export function isDrawingOf(layer: Layer, name: string): boolean {
  const own = layer.name?.toLowerCase();
  return [own, own?.replace(DRAWING_PURPOSE, '')].includes(name.toLowerCase());
}

/** The layers that "L", "L/D", a name or "name/mask" stands for. */
export function layersNamed(layers: readonly Layer[], text: string): Layer[] {
  const numbers = /^\s*(\d+)(?:\/(\d+))?\s*$/.exec(text);
  if (!numbers) {
    const wanted = text.toLowerCase();
    const exact = layers.filter(({ name, pin = 0 }) =>
      [name, `${name}/${pin}`].some((spelling) => name && spelling?.toLowerCase() === wanted),
    );
    return exact.length > 0 ? exact : layers.filter((layer) => isDrawingOf(layer, text));
  }
  return layers.filter(
    ({ number, datatype }) =>
      number === Number(numbers[1]) && datatype === Number(numbers[2] ?? datatype),
  );
}

/** Finds the properties of one shape, instance or label. */
export function propertiesOf(cell: Cell): (owner: string, index: number) => readonly Property[] {
  const byOwner = new Map<string, Property[]>();
  for (const property of cell.properties) {
    const key = `${property.owner} ${property.index}`;
    if (!byOwner.get(key)?.push(property)) byOwner.set(key, [property]);
  }
  return (owner, index) => (byOwner.size > 0 && byOwner.get(`${owner} ${index}`)) || [];
}

/** The cells that no other places, sorted by name. */
export function topCells(layout: Layout): Cell[] {
  const placed = new Uint8Array(layout.cells.length);
  for (const cell of layout.cells) for (const child of cell.instances.cells) placed[child] = 1;
  return layout.cells
    .filter((cell, i) => !placed[i] && !cell.missing)
    .toSorted((a, b) => (a.name < b.name ? -1 : 1));
}

export function withCell(layout: Layout, index: number, cell: Cell): Layout {
  return { ...layout, cells: layout.cells.with(index, cell) };
}
