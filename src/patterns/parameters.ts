import { InputError } from '../jobs/input-error.ts';
import type { Pattern } from '../layout/pattern.ts';
import { withoutDust } from '../layout/units.ts';
import { length, type Parameter, type Structure } from './structure.ts';
import { STRUCTURES } from './table.ts';

export function structureOf(name: string): Structure {
  const found = STRUCTURES.get(name);
  if (found) return found;
  throw new InputError(
    `There is no pattern "${name}". The patterns are: ${[...STRUCTURES.keys()].join(', ')}.`,
  );
}

export function titleOf({ name, drawn }: Pattern): string {
  return drawn ? 'Drawn pattern' : structureOf(name).title;
}

export function parametersOf({ name, drawn, values }: Pattern): Record<string, Parameter> {
  if (!drawn) return structureOf(name).parameters;
  return Object.fromEntries(
    drawn.dimensions.map(({ key }) => [key, length(values[key], 'A dimension that you drew.')]),
  );
}

export function parameterOf(pattern: Pattern, key: string): Parameter {
  const parameters = parametersOf(pattern);
  if (Object.hasOwn(parameters, key)) return parameters[key];
  throw new InputError(
    `${titleOf(pattern)} has no parameter "${key}". It has: ${Object.keys(parameters).join(', ')}.`,
  );
}

/** A structure with its default values. `adjust` may change each length. */
export function createPattern(name: string, layer: string, adjust = (nm: number) => nm): Pattern {
  const values = Object.entries(structureOf(name).parameters).map(([key, { isLength, value }]) => [
    key,
    isLength ? withoutDust(adjust(value)) : value,
  ]);
  return { name, layer, values: Object.fromEntries(values) };
}

export function refuseValue(key: string, parameter: Parameter, value: number): void {
  const { isLength, least, most, step = 1 } = parameter;
  if (value >= least && value <= most && (isLength || (value - least) % step === 0)) return;
  const wanted = isLength
    ? `${least > 0 ? 'above 0' : '0 or more'} and at most 1 mm`
    : `${step === 2 ? 'an odd' : 'a whole'} number from ${least} to ${most}`;
  throw new InputError(`The ${key} must be ${wanted}, not ${value}.`);
}

/** Such as "45 nm" or "7". */
export function formatValue(pattern: Pattern, key: string, value: number): string {
  return parameterOf(pattern, key).isLength ? `${value} nm` : String(value);
}
