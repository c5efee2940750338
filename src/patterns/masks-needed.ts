import { check } from '../decompose/check.ts';
import { countErrors, totalErrors } from '../decompose/check/error-counts.ts';
import { decompose } from '../decompose/decompose.ts';
import type { Target } from '../decompose/decomposition.ts';
import { MAX_MASKS, MIN_MASKS, type Rules } from '../decompose/rules.ts';
import { findRegions, regionOfShapes } from '../geometry/regions.ts';
import { boxOf, isRectangle, ShapesBuilder, type Shapes } from '../geometry/shapes.ts';
import type { Control } from '../jobs/control.ts';
import { findUncolourable } from '../optimize/colourable.ts';
import { RuleSet } from '../rules/rule-set.ts';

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

export async function findMasksNeeded(
  target: Target,
  given: Rules,
  control: Control,
): Promise<Split> {
  const rules = { ...given, stitchWeight: STITCH_WEIGHT, balanceWeight: 0, candidates: undefined };
  const least = target.pins?.reduce((most, mask) => Math.max(most, mask), 1) ?? 1;
  if (least === 1) {
    const report = check(target.shapes, [target.shapes], rules);
    const errors = totalErrors(countErrors(report));
    if (report.conflicts.count === 0)
      return { masksNeeded: 1, stitches: 0, errors, proven: true, masks: [target.shapes] };
  }
  const corners = cornerGraph(target.shapes, rules);
  const options = { ...control, timeLimit: SECONDS, prove: true };
  // If some number of masks cannot do, nor can fewer.
  let proven = true;
  for (let count = Math.max(MIN_MASKS, least); count <= MAX_MASKS; count++) {
    if (findUncolourable(corners.count, corners.edges, count)) {
      proven = true;
      continue;
    }
    for (const stitches of new Set([false, rules.stitches])) {
      const { report, masks, proof } = await decompose(
        target,
        { ...rules, masks: count, stitches },
        options,
      );
      const errors = totalErrors(countErrors(report));
      if (report.conflicts.count === 0)
        return { masksNeeded: count, stitches: report.stitches.count, errors, proven, masks };
      if (stitches === rules.stitches) proven = proof === 'complete';
    }
  }
  return { masksNeeded: null, stitches: 0, errors: 0, proven, masks: [] };
}

/**
 * A unit square at each corner of the features, with an edge where two of different features are near.
 * Some mask prints each square, so masks too few to colour this graph are too few with any stitches.
 */
function cornerGraph(target: Shapes, rules: Rules): { count: number; edges: number[] } {
  const features = findRegions(target);
  const [squares, owners] = [new ShapesBuilder(), [] as number[]];
  regionOfShapes(features).forEach((feature, i) => {
    if (!isRectangle(features.shapes, i)) return;
    const [left, bottom, right, top] = boxOf(features.shapes, i);
    for (const x of new Set([left, right - 1]))
      for (const y of new Set([bottom, top - 1])) {
        squares.addRectangle(x, y, x + 1, y + 1);
        owners.push(feature);
      }
  });
  const pairs = new RuleSet(rules).plainPairs(squares.build());
  const edges = pairs.filter((node, at) => owners[node] !== owners[pairs[at ^ 1]]);
  return { count: owners.length, edges: [...edges] };
}
