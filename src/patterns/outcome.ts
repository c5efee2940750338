import { MAX_MASKS } from '../decompose/rules.ts';
import { plural } from '../formats/plural.ts';
import type { Pattern, Values } from '../layout/pattern.ts';
import type { Defect } from '../litho/defects.ts';
import type { Split } from './masks-needed.ts';

/** What is known of one point of a sweep. */
export interface Outcome extends Partial<Omit<Split, 'masks'>> {
  values: Values;
  /** Why it cannot be drawn. */
  fault?: string;
  /** Null where it was not printed: it is too large, or no split is free of conflicts. */
  prints?: boolean | null;
  defects?: Defect['kind'][];
}

/** Such as "pitch 40, width 20": the swept values alone. */
export function nameOfPoint({ sweep = [] }: Pattern, values: Values): string {
  return sweep.map(({ key }) => `${key} ${values[key]}`).join(', ');
}

const DEFECTS: Record<Defect['kind'], string> = {
  bridge: 'bridges',
  pinch: 'pinches',
  missing: 'loses a feature',
  extra: 'prints an extra shape',
};

export function describeOutcome(outcome: Outcome): string {
  const { fault, masksNeeded, stitches = 0, errors, proven, prints, defects = [] } = outcome;
  if (masksNeeded === undefined && prints === undefined) return fault ?? 'not worked out yet';
  const masks =
    masksNeeded === null
      ? `more than ${MAX_MASKS} masks`
      : masksNeeded && plural(masksNeeded, 'mask');
  return [
    proven === false ? `${masks} (fewer may do)` : masks,
    stitches > 0 && plural(stitches, 'stitch', 'stitches'),
    errors && plural(errors, 'rule error'),
    prints && 'prints',
    prints === null && masksNeeded !== null && 'too large to print here',
    ...defects.map((kind) => DEFECTS[kind]),
  ]
    .filter(Boolean)
    .join(', ');
}
