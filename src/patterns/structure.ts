import type { Segment } from '../geometry/distance.ts';
import type { Box } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';

/** A length is given in nm and drawn in whole database units. Any other parameter is a whole number. */
export interface Parameter {
  isLength: boolean;
  /** The default. Those of lengths suit wires `DEFAULT_WIDTH` wide. */
  value: number;
  least: number;
  most: number;
  /** Of a whole number: it goes from `least` in these steps. */
  step?: number;
  /** Whether neighbouring values have nothing in common, so that there are no thresholds. */
  unordered?: boolean;
  help: string;
}

export const DEFAULT_WIDTH = 32;
/** In nm. */
const MAX_LENGTH = 1_000_000;

export function length(value: number, help: string, least = Number.MIN_VALUE): Parameter {
  return { isLength: true, value, least, most: MAX_LENGTH, help };
}

export function whole(value: number, least: number, most: number, help: string): Parameter {
  return { isLength: false, value, least, most, help };
}

/** The parameters that most structures share. */
export const WIDTH = length(DEFAULT_WIDTH, 'The width of each wire.');
export const PITCH = length(64, 'From the side of one wire to the same side of the next.');
export const SEED = {
  ...whole(1, 0, 1_000_000, 'Each seed gives another pattern.'),
  unordered: true,
};

export interface Drawing<Key extends string = string> {
  boxes: Box[];
  /** For each length that can be dragged, a line that long. Its second end moves as it grows. */
  dimensions: Partial<Record<Key, Segment>>;
}

/** A family of test patterns. */
export interface Structure<Key extends string = string> {
  title: string;
  summary: string;
  /** The first is the one that is swept by default. */
  parameters: Record<Key, Parameter>;
  /** Lengths are in database units. It throws an `InputError` for values that do not fit together. */
  draw(values: Record<Key, number>): Drawing<Key>;
}

export function structure<Key extends string>(definition: Structure<Key>): Structure {
  return definition;
}

export function insist(holds: boolean, sentence: string): void {
  if (!holds) throw new InputError(sentence);
}

export function insistOnGap(pitch: number, width: number, name = 'width'): void {
  insist(pitch > width, `The pitch must be more than the ${name}.`);
}

export function boxAt(x: number, y: number, width: number, height: number): Box {
  return [x, y, x + width, y + height];
}

export function repeat(count: number, boxesOf: (n: number) => Box[]): Box[] {
  return Array.from({ length: count }, (_, n) => boxesOf(n)).flat();
}

export function alongX(x: number, y: number, size: number): Segment {
  return [x, y, x + size, y];
}

export function alongY(x: number, y: number, size: number): Segment {
  return [x, y, x, y + size];
}
