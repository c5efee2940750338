import { InputError } from '../jobs/input-error.ts';
import type { Pattern, Range, Values } from '../layout/pattern.ts';
import { withoutDust } from '../layout/units.ts';
import { parameterOf, refuseValue } from './parameters.ts';

export const MAX_POINTS = 2500;

export function countIn({ from, to, step }: Range): number {
  return Math.floor(withoutDust(Math.abs(to - from) / step) + 1e-9) + 1;
}

/** Rising, whichever end `from` is. */
export function valuesIn(range: Range): number[] {
  const step = range.to < range.from ? -range.step : range.step;
  return Array.from({ length: countIn(range) }, (_, n) =>
    Number((range.from + n * step).toFixed(9)),
  ).toSorted((a, b) => a - b);
}

/** The values at each point, row by row. Without a sweep there is one point. */
export function pointsOf(pattern: Pattern): Values[] {
  refuseSweep(pattern);
  return (pattern.sweep ?? []).reduce(
    (points, range) =>
      valuesIn(range).flatMap((value) => points.map((point) => ({ ...point, [range.key]: value }))),
    [pattern.values],
  );
}

function refuseSweep(pattern: Pattern): void {
  const { sweep = [] } = pattern;
  if (sweep.length > 2)
    throw new InputError(`At most two parameters can be swept, not ${sweep.length}.`);
  if (sweep.length === 2 && sweep[0].key === sweep[1].key)
    throw new InputError(`The ${sweep[0].key} is swept twice.`);
  for (const { key, from, to, step } of sweep) {
    const parameter = parameterOf(pattern, key);
    if (!(step > 0)) throw new InputError(`The step of the ${key} must be above 0, not ${step}.`);
    for (const end of [from, to]) refuseValue(key, parameter, end);
    const { isLength, step: least = 1 } = parameter;
    if (!isLength && step % least !== 0)
      throw new InputError(`The step of the ${key} must be a multiple of ${least}, not ${step}.`);
  }
  const count = sweep.reduce((product, range) => product * countIn(range), 1);
  if (!(count <= MAX_POINTS))
    throw new InputError(
      `A sweep has at most ${MAX_POINTS.toLocaleString('en')} points, and this one has ${count.toLocaleString('en')}. Take longer steps.`,
    );
}

/** About a dozen round values, from half the present one to twice it. `unit` is the least step of a length. */
export function suggestRange(pattern: Pattern, key: string, unit: number): Range {
  const { isLength, least, most, value: usual, step: count = 1 } = parameterOf(pattern, key);
  const value = pattern.values[key];
  if (!isLength) {
    const from = Math.max(least, value - 4 * count);
    return { key, from, to: Math.min(most, from + 8 * count), step: count };
  }
  const size = value || usual;
  const decade = 10 ** Math.floor(Math.log10(size / 8));
  const round = decade * [5, 2, 1].find((digit) => digit * decade <= size / 8)!;
  const step = withoutDust(unit * Math.max(1, Math.round(round / unit)));
  const [from, to] = [size / 2, Math.min(most, 2 * size)].map((end) =>
    withoutDust(step * Math.max(1, Math.floor(end / step))),
  );
  return { key, from, to, step };
}
