import { InvalidArgumentError } from 'commander';
import { SIMPLIFICATIONS, type Simplification } from '../decompose/parts/simplifications.ts';
import { boxAround } from '../geometry/boxes.ts';
import type { Box } from '../geometry/shapes.ts';

export interface Pin {
  layer: string;
  mask: number;
}

/** A value, or the first and last values of a range and its step. */
export interface Setting {
  key: string;
  numbers: number[];
}

/** NaN for all but plain decimals: `Number` would also take "", "0x10" and "Infinity". */
function decimal(text: string): number {
  return /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(text.trim()) ? Number(text) : NaN;
}

function signedDecimal(text: string): number {
  return /^\s*-/.test(text) ? -decimal(text.replace('-', '')) : decimal(text);
}

export function signed(text: string): number {
  if (!Number.isNaN(signedDecimal(text))) return signedDecimal(text);
  throw new InvalidArgumentError('Expected a number, without a unit.');
}

export function pair(text: string): [number, number] {
  const values = text.split(',').map(signedDecimal);
  if (values.length === 2 && !values.some(Number.isNaN)) return [values[0], values[1]];
  throw new InvalidArgumentError('Expected x and y in nm, such as 10,-5.');
}

export function aboveZero(text: string): number {
  if (decimal(text) > 0) return decimal(text);
  throw new InvalidArgumentError('Expected a number above 0, without a unit.');
}

export function zeroOrMore(text: string): number {
  if (decimal(text) >= 0) return decimal(text);
  throw new InvalidArgumentError('Expected a number, 0 or more, without a unit.');
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = decimal(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

export function pin(text: string): Pin {
  const match = /^(.+)=(\d+)$/.exec(text);
  if (match) return { layer: match[1], mask: Number(match[2]) };
  throw new InvalidArgumentError('Expected LAYER=MASK, such as 201/0=1.');
}

export function setting(text: string): Setting {
  const [, key, value = ''] = /^\s*(\w+)\s*=(.*)$/.exec(text) ?? [];
  const numbers = value.split(':').map(signedDecimal);
  if ([1, 3].includes(numbers.length) && !numbers.some(Number.isNaN)) return { key, numbers };
  throw new InvalidArgumentError('Expected KEY=VALUE or KEY=FROM:TO:STEP, such as pitch=40:80:5.');
}

export function region(text: string): Box {
  const values = text.split(',').map(signedDecimal);
  if (values.length !== 4 || values.some(Number.isNaN))
    throw new InvalidArgumentError('Expected two corners in nm, such as 0,0,5000,5000.');
  return boxAround(values);
}

/** For an option that repeats. */
export function appended<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

export function simplifications(text: string): Simplification[] {
  return (text === 'none' ? [] : text.split(',')).map((word) => {
    const known = SIMPLIFICATIONS.find(({ name }) => name === word.trim());
    if (known) return known.name;
    throw new InvalidArgumentError(
      `Expected none, or a list from: ${SIMPLIFICATIONS.map(({ name }) => name).join(', ')}.`,
    );
  });
}
