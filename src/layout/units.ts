import { InputError } from '../jobs/input-error.ts';

export const MAX_COORDINATE = 2 ** 31 - 1;

/** Drops the last digits of a product or quotient, where binary fractions leave their dust. */
export function withoutDust(value: number): number {
  return Number(value.toPrecision(14));
}

export function toUnits(nm: number, nmPerUnit: number): number {
  return withoutDust(nm / nmPerUnit);
}

export function toNanometres(units: number, nmPerUnit: number): number {
  return withoutDust(units * nmPerUnit);
}

export function toSquareNanometres(squareUnits: number, nmPerUnit: number): number {
  return nmPerUnit === 1 ? squareUnits : withoutDust(squareUnits * nmPerUnit * nmPerUnit);
}

/** The nearest coordinate. Halves go away from zero, so that mirror images stay mirror images. */
export function toCoordinate(value: number): number {
  const rounded = Math.trunc(value < 0 ? value - 0.5 : value + 0.5);
  if (rounded >= -MAX_COORDINATE - 1 && rounded <= MAX_COORDINATE) return rounded | 0;
  throw new InputError(
    `a coordinate of ${rounded} is past the 32-bit limit of ±${MAX_COORDINATE} database units`,
  );
}
