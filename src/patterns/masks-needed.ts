import { check } from '../decompose/check.ts';
import { countErrors, totalErrors } from '../decompose/check/error-counts.ts';
import { decompose } from '../decompose/decompose.ts';
import type { Target } from '../decompose/decomposition.ts';
import { MAX_MASKS, MIN_MASKS, type Rules } from '../decompose/rules.ts';
import type { Shapes } from '../geometry/shapes.ts';
import type { Control } from '../jobs/control.ts';

export interface Split {
  /** The fewest litho-etch masks that leave no conflict; null if even `MAX_MASKS` leave some. */
  masksNeeded: number | null;
  stitches: number;
  /** Spacing errors and the like, which keep those masks from being clean. */
  errors: number;
  /** Whether it is proven that fewer masks leave a conflict, wherever they are stitched. */
  proven: boolean;
  masks: Shapes[];
}

/** So small that no number of stitches is worth a conflict. */
const STITCH_WEIGHT = 0.001;
/** For each number of masks. */
const SECONDS = 2;

export async function findMasksNeeded(target: Target, given: Rules, control: Control): Promise<Split> {
  const rules = { ...given, stitchWeight: STITCH_WEIGHT, balanceWeight: 0, candidates: undefined };
  const least = target.pins?.reduce((most, mask) => Math.max(most, mask), 1) ?? 1;
  if (least === 1) {
    const report = check(target.shapes, [target.shapes], rules);
    const errors = totalErrors(countErrors(report));
    if (report.conflicts.count === 0)
      return { masksNeeded: 1, stitches: 0, errors, proven: true, masks: [target.shapes] };
  }
  let proven = true;
  for (let count = Math.max(MIN_MASKS, least); ; count++) {
    const options = { ...control, timeLimit: SECONDS, prove: true };
    const { report, masks, proof } = await decompose(target, { ...rules, masks: count }, options);
    const isEnough = report.conflicts.count === 0;
    // If this many masks cannot do, nor can fewer.
    if (!isEnough) proven = proof === 'complete';
    if (!isEnough && count < MAX_MASKS) continue;
    const [stitches, errors] = [report.stitches.count, totalErrors(countErrors(report))];
    return { masksNeeded: isEnough ? count : null, stitches, errors, proven, masks };
  }
}
