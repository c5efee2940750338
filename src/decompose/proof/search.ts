import { carveRectangles } from '../../geometry/carve.ts';
import type { Regions } from '../../geometry/regions.ts';
import type { Run } from '../../jobs/run.ts';
import type { Limits } from '../../optimize/elimination.ts';
import { checkFeatures, type CheckReport } from '../check.ts';
import { listFindings } from '../check/findings.ts';
import type { Constraints } from '../constraints.ts';
import { setDrawnMasks } from '../pieces.ts';
import { wholeCosts, type Rules } from '../rules.ts';
import { featuresOf, isBroken } from '../search/clauses.ts';
import { PartSolver } from '../search/part-solver.ts';
import { Problem } from '../search/problem.ts';
import { Relaxation } from '../search/relaxation.ts';
import { placeInValleys } from '../stitches/candidates.ts';
import { Neighbourhood } from '../stitches/neighbourhood.ts';
import { across } from '../stitches/stretches.ts';
import { buildRangeGraph, type RangeGraph } from './range-graph.ts';
import { halve, StitchRanges } from './ranges.ts';
import { colouringOf, drawSplits, type Split } from './split.ts';

/** Building and checking one piece takes about as long as this many table entries. */
const WORK_PER_PIECE = 2000;

/** Some features, and the best splits known for them. */
export interface Scope {
  features: Regions;
  constraints: Constraints;
  rules: Rules;
  splits: Split[];
}

/** The work that searches may still do, in table entries: a clock that runs the same each time. */
export interface Budget {
  work: number;
  limits: Limits;
}

export interface SearchResult {
  /** Splits that cost less than those given, by the checker. */
  better?: Split[];
  /** Of the best splits, in the whole numbers of `wholeCosts`. */
  cost: number;
  /** Whether no legal stitches can lower the cost any further. */
  proven: boolean;
}

/**
 * Seeks the least cost over every legal stitch position. It solves the range graph for a lower bound,
 * draws that answer, lets the checker find the conflicts that the graph lacked, divides the ranges
 * there and solves again, until the bound meets the best split known.
 */
export async function searchEveryStitch(
  scope: Scope,
  cost: number,
  budget: Budget,
  run: Run,
): Promise<SearchResult> {
  const { constraints, rules } = scope;
  const neighbourhood = new Neighbourhood(carveRectangles(scope.features, rules.minPiece), rules);
  const ranges = new StitchRanges(neighbourhood, constraints, rules);
  const prices = wholeCosts(rules);
  const recount = (splits: Split[]): CheckReport =>
    checkFeatures(
      scope.features,
      drawSplits(neighbourhood.features, splits, rules, constraints.drawn),
      rules,
    );
  const priceOf = ({ conflicts, stitches }: CheckReport): number =>
    conflicts.count * prices.conflict + stitches.count * prices.stitch;
  let given: CheckReport | undefined;
  let best = scope.splits;
  let least = cost;
  const result = (proven: boolean): SearchResult => ({
    better: best === scope.splits ? undefined : best,
    cost: least,
    proven,
  });

  while (budget.work > 0 && !run.over) {
    if (run.due) await run.pause();
    const relaxed = buildRangeGraph(neighbourhood, ranges, constraints, rules);
    const { graph, pieces, cuts } = relaxed;
    const start = { featureOf: pieces.featureOf, stitchEdges: pieces.sides };
    const colouring = colouringOf((f) => best[f], start, cuts.boxes);
    setDrawnMasks(colouring, pieces, cuts.drawn, 0);
    const parts = new PartSolver(new Problem(graph, rules));
    const bound = await solveExactly(parts, colouring, least, budget.limits, run);
    budget.work -= parts.effort + WORK_PER_PIECE * colouring.length;
    if (bound === null || bound >= least) return result(bound !== null);

    const splits = placeStitches(ranges, relaxed, colouring);
    if (splits === 'divided') continue;
    if (!splits) break;
    const report = recount(splits);
    const errors = report.maskRuleErrors.count;
    const legal = errors === 0 || errors <= (given ??= recount(scope.splits)).maskRuleErrors.count;
    if (legal && priceOf(report) < least) [best, least] = [splits, priceOf(report)];
    if (bound >= least) return result(true);
    if (!divideRanges(ranges, report, splits, conflictsOf(parts, colouring))) break;
  }
  return result(false);
}

/** The optimum of a graph, or a bound of at least `enough`; null if it is too wide for the limits. */
async function solveExactly(
  parts: PartSolver,
  colouring: Uint8Array,
  enough: number,
  limits: Limits,
  run: Run,
): Promise<number | null> {
  const relaxation = new Relaxation(parts, run.grain);
  for (;;) {
    const round = await relaxation.solve(colouring, limits, run);
    if (round.bound >= enough) return round.bound;
    if (round.open.length > 0) return null;
    if (round.defects.length === 0) return round.bound;
  }
}

/**
 * A stitch within each range whose sides differ. If some leave no room for min piece, their ranges
 * are divided instead, or null says that none could be.
 */
function placeStitches(
  ranges: StitchRanges,
  { graph, pieces: { sides } }: RangeGraph,
  colouring: Uint8Array,
): Split[] | 'divided' | null {
  let crowded = false;
  let divided = false;
  const splits = ranges.stretches.map((own, f) => ({
    mask: colouring[graph.pieceStarts[f]],
    stitches: own.flatMap((stretch) => {
      const stitched = stretch.ranges
        .map((range, n) => {
          const at = 2 * (stretch.firstCut + n);
          const masks: [number, number] = [colouring[sides[at]], colouring[sides[at + 1]]];
          return { range, masks };
        })
        .filter(({ masks }) => masks[0] !== masks[1]);
      const chosen = stitched.map(({ range }) => range);
      const positions = placeInValleys(stretch, chosen);
      if (positions.length < stitched.length) {
        crowded = true;
        divided = halve(stretch, chosen) || divided;
      }
      return positions.map((x, n) => ({ cut: across(stretch, x), masks: stitched[n].masks }));
    }),
  }));
  return !crowded ? splits : divided ? 'divided' : null;
}

/** The pairs of features that conflict in the graph, each as "lower higher". */
function conflictsOf({ problem, counter }: PartSolver, colouring: Uint8Array): Set<string> {
  const { conflictEdges, featureOf, clauses = [] } = problem.graph;
  const pairs = new Set<string>();
  for (let at = 0; at < conflictEdges.length; at += 2) {
    const [p, q] = [conflictEdges[at], conflictEdges[at + 1]];
    if (colouring[p] === colouring[q]) pairs.add(`${featureOf[p]} ${featureOf[q]}`);
  }
  for (const clause of clauses)
    if (isBroken(clause, colouring)) pairs.add(featuresOf(clause, featureOf).join(' '));
  for (let f = 0; f < problem.featureCount; f++)
    if (counter.selfConflict(f, colouring)) pairs.add(`${f} ${f}`);
  return pairs;
}

/** Divides the ranges at each finding that the graph did not foresee. Returns whether any could be. */
function divideRanges(
  ranges: StitchRanges,
  report: CheckReport,
  splits: Split[],
  foreseen: Set<string>,
): boolean {
  let divided = false;
  for (const { features, gap } of listFindings(report.conflicts)) {
    if (foreseen.has(features.join(' '))) continue;
    divided = ranges.halveWideRuns(features) || divided;
    const sampled = features.map((f, end) =>
      ranges.sampleAt(f, gap[2 * end], gap[2 * end + 1], splits[f]),
    );
    const halved = sampled.includes(true)
      ? []
      : features.map((f) => ranges.halveStitched(f, splits[f]));
    divided ||= [...sampled, ...halved].includes(true);
  }
  for (const f of new Set(report.maskRuleErrors.features))
    divided = ranges.halveStitched(f, splits[f]) || divided;
  return divided;
}
