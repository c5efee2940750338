import { MAX_MASKS } from '../decompose/rules.ts';
import { inWords } from '../formats/plural.ts';
import type { Pattern, Values } from '../layout/pattern.ts';
import { withoutDust } from '../layout/units.ts';
import type { Outcome } from './outcome.ts';
import { formatValue, parameterOf } from './parameters.ts';

type Measure = 'masksNeeded' | 'prints';

export interface Threshold {
  measure: Measure;
  key: string;
  /** The least value, to one database unit, at which the measure is `above`. */
  value: number;
  below: Outcome[Measure];
  above: Outcome[Measure];
  sentence: string;
}

/** The points that differ from point `n` in one swept parameter alone: the first, or with `axis` 1 the second. */
export function lineThrough<T extends { values: Values }>(
  { sweep = [] }: Pattern,
  points: readonly T[],
  n: number,
  axis: number,
): T[] {
  const fixed = sweep[1 - axis]?.key;
  return points.filter(({ values }) => !fixed || values[fixed] === points[n].values[fixed]);
}

/** Halves each step over which a measure changes. A change that is undone within one step is not seen. */
export async function findThresholds(
  pattern: Pattern,
  nmPerUnit: number,
  line: readonly Outcome[],
  key: string,
  outcomeAt: (values: Values, printed: boolean) => Promise<Outcome>,
): Promise<Threshold[]> {
  const { isLength, step = 1, unordered } = parameterOf(pattern, key);
  const unit = isLength ? nmPerUnit : step;
  const found: Threshold[] = [];
  const search = async (measure: Measure, low: Outcome, high: Outcome): Promise<void> => {
    const [below, above] = [low[measure], high[measure]];
    const isKnown = (known: unknown): boolean =>
      known !== undefined && (known !== null || measure !== 'prints');
    if (below === above || !isKnown(below) || !isKnown(above)) return;
    const steps = Math.round((high.values[key] - low.values[key]) / unit);
    if (steps > 1) {
      const value = withoutDust(low.values[key] + unit * Math.floor(steps / 2));
      const middle = await outcomeAt({ ...low.values, [key]: value }, measure === 'prints');
      await search(measure, low, middle);
      return search(measure, middle, high);
    }
    const value = high.values[key];
    const place = `${/^[aeio]/i.test(key) ? 'an' : 'a'} ${key} of ${formatValue(pattern, key, value)}`;
    const sentence =
      measure === 'prints'
        ? `${above ? 'Prints' : 'Fails to print'} from ${place}.`
        : describeMasks(low, high, place);
    found.push({ measure, key, value, below, above, sentence });
  };
  for (const measure of unordered ? [] : (['masksNeeded', 'prints'] as const))
    for (let n = 1; n < line.length; n++) await search(measure, line[n - 1], line[n]);
  return found;
}

function describeMasks(low: Outcome, high: Outcome, place: string): string {
  const falls = (low.masksNeeded ?? Infinity) > (high.masksNeeded ?? Infinity);
  const { masksNeeded, proven } = falls ? low : high;
  const count = masksNeeded ? inWords(masksNeeded) : `more than ${inWords(MAX_MASKS)}`;
  return `Needs ${count} masks ${falls ? 'below' : 'from'} ${place}${proven ? '' : ', though that is not proven'}.`;
}
