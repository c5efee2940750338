import type { Shapes } from '../../geometry/shapes.ts';
import { InputError } from '../../jobs/input-error.ts';

export const MAX_CHARACTERS = 10_000;
export const MAX_REGIONS = 32;

/** A frame with blank margins round its pattern. Neighbours may overlap by the smaller of two facing blanks. */
export interface Frame {
  width: number;
  height: number;
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** Lengths are in nanometres. */
export interface Character extends Frame {
  name: string;
  /** What one copy takes without the stencil. With it, one. */
  shots: number;
  /** Its copies in each region. Regions are written at once, by a beam each. */
  repeats: number[];
  /** Of a cell: its shapes, in its layout's database units, from the frame's lower left corner. */
  pattern?: Shapes;
}

export interface Stencil {
  characters: Character[];
  width: number;
  height: number;
}

/** The lower left corner of a character's frame. */
export interface Place {
  character: Character;
  x: number;
  y: number;
}

/** Per region: its shots, with these characters on the stencil. The slowest region sets the writing time. */
export function writingTimes({ characters }: Stencil, chosen: Iterable<Character>): number[] {
  const on = new Set(chosen);
  return (characters[0]?.repeats ?? [0]).map((_, k) =>
    characters.reduce((sum, each) => sum + each.repeats[k] * (on.has(each) ? 1 : each.shots), 0),
  );
}

/** The shots that it saves. Given the regions' times, those in slower regions count for more. */
export function profitOf({ shots, repeats }: Character, times?: number[]): number {
  const slowest = times ? Math.max(1, ...times) : 1;
  return (
    (shots - 1) *
    repeats.reduce((sum, copies, k) => sum + (copies * (times?.[k] ?? 1)) / slowest, 0)
  );
}

/** The times once `on` is on the stencil and `off` has left it. */
export function timesAfter(times: number[], on: Character, off?: Character): number[] {
  const saved = (k: number, each?: Character): number =>
    each ? (each.shots - 1) * each.repeats[k] : 0;
  return times.map((time, k) => time - saved(k, on) + saved(k, off));
}

export function descending<T>(items: Iterable<T>, valueOf: (item: T) => number): T[] {
  return Array.from(items, (item) => ({ item, value: valueOf(item) }))
    .sort((a, b) => b.value - a.value)
    .map(({ item }) => item);
}

/** The round side of a square that holds about half the characters without sharing, and one at least. */
export function usualSide(characters: Character[]): number {
  const area = characters.reduce((sum, { width, height }) => sum + width * height, 0);
  const side = Math.max(
    Math.sqrt(area / 2),
    Math.min(...characters.map(({ width, height }) => Math.max(width, height))),
  );
  const step = 10 ** (Math.floor(Math.log10(side)) - 1);
  return step * Math.ceil(side / step);
}

/** Why a character is impossible, or null. */
export function faultOf({
  width,
  height,
  left,
  right,
  bottom,
  top,
  shots,
  repeats,
}: Character): string | null {
  if (![left, right, bottom, top].every((blank) => blank >= 0))
    return 'a blank cannot be negative.';
  if (!(left + right < width)) return 'the left and right blanks leave none of the width.';
  if (!(bottom + top < height)) return 'the top and bottom blanks leave none of the height.';
  if (!(Number.isInteger(shots) && shots >= 1)) return 'the shots must be a whole number from 1.';
  return repeats.every((copies) => Number.isInteger(copies) && copies >= 0)
    ? null
    : 'the repeats must be whole numbers from 0.';
}

export function refuseStencil({ characters, width, height }: Stencil): void {
  if (characters.length > MAX_CHARACTERS)
    throw new InputError(
      `A stencil is planned from at most ${MAX_CHARACTERS.toLocaleString('en')} characters.`,
    );
  if (!characters.some((each) => each.width <= width && each.height <= height))
    throw new InputError('The stencil size is smaller than every character.');
}
