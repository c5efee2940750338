import { countErrors } from '../decompose/check/error-counts.ts';
import { decompose, DEFAULT_TIME_LIMIT } from '../decompose/decompose.ts';
import type { Decomposition } from '../decompose/decomposition.ts';
import { addsErrors, type MoveRules } from '../decompose/explain/move-checker.ts';
import { memberOf, subTarget } from '../decompose/explain/sub-target.ts';
import { edgesOf } from '../decompose/parts/part.ts';
import { countTo, distinctEdges, groupByKey } from '../geometry/groups.ts';
import {
  pickRegions,
  regionCount,
  regionShapes,
  regionsOf,
  type Regions,
} from '../geometry/regions.ts';
import { shapeCount, type Shapes } from '../geometry/shapes.ts';
import type { Control } from '../jobs/control.ts';
import { Run } from '../jobs/run.ts';
import { Factors, NEVER } from '../optimize/factors.ts';
import { RuleSet } from '../rules/rule-set.ts';
import {
  addConflictVariable,
  addPair,
  addPieces,
  CONFLICT,
  edgesByPair,
  pairKey,
} from './colouring.ts';
import { proposeMoves, type Proposal } from './spread-moves.ts';

/** One move can open the way for another, so the layout is spread again while that pays. */
const MAX_ROUNDS = 4;
const SOLVING_SHARE = 0.7;

export interface Spread {
  /** The features that changed, as they were and as they are. */
  before: Shapes;
  after: Shapes;
  moves: number;
  /** The spread layout, solved again from scratch and checked. */
  result: Decomposition;
  /** Whether the time limit or a cancel ended the search, so that more moves may pay. */
  cutShort: boolean;
}

/**
 * Chooses small wire moves and masks together, for the fewest conflicts, then stitches, then the
 * least disturbance. Yuan, "VLSI Physical Design Automation for Double Patterning and Emerging
 * Lithography" (WISDOM). Anchored and marked features stay where they are. The time
 * limit is in seconds, and covers all rounds.
 */
export async function spreadWires(
  solved: Decomposition,
  limits: MoveRules,
  options: Control & { timeLimit?: number } = {},
): Promise<Spread> {
  const { timeLimit = DEFAULT_TIME_LIMIT, signal, yieldToEventLoop } = options;
  const control = { signal, yieldToEventLoop };
  const run = new Run(control, timeLimit);
  let cutShort = false;
  const minSpacing = Math.max(limits.minSpacing, solved.rules.minSpacing ?? 0);
  let result = solved;
  let moves = 0;
  for (let round = 0; round < MAX_ROUNDS && result.report.conflicts.count > 0; round++) {
    const { report, rules, cost } = result;
    // Each step leaves time for the next, since a round that does not finish is worth nothing.
    const solving = Math.min(result.seconds, run.secondsLeft / 2);
    const proposing = new Run(control, (run.secondsLeft - solving) / 3);
    const proposals = proposeMoves(result, limits, () => proposing.over);
    cutShort ||= proposing.over;
    if (proposals.size === 0) break;
    const choosing = new Run(control, run.secondsLeft - solving);
    const chosen = await chooseMoves(result, proposals, minSpacing, choosing);
    cutShort ||= choosing.over;
    if (chosen.size === 0 || (choosing.over && run.secondsLeft < solving / 2)) break;
    const members = Array.from(countTo(report.features), (f) => memberOf(result, f, chosen.get(f)));
    // Checking the masks comes after the solver's limit.
    const seconds = SOLVING_SHARE * Math.max(0, run.secondsLeft);
    const next = await decompose(
      { ...subTarget(members, result), keepOut: solved.keepOut },
      rules,
      { ...control, timeLimit: seconds },
    );
    cutShort ||= run.over || next.seconds >= seconds;
    if (addsErrors(countErrors(report), countErrors(next.report))) break;
    if (next.report.conflicts.count > report.conflicts.count) break;
    if (next.cost >= cost || next.report.features !== report.features) break;
    [result, moves] = [next, moves + chosen.size];
  }
  return {
    before: changed(solved, result),
    after: changed(result, solved),
    moves,
    result,
    cutShort,
  };
}

/** The move, if any, that each feature makes in the best colouring. None, if time ends before the model is built. */
export async function chooseMoves(
  solved: Decomposition,
  proposals: Map<number, Proposal[]>,
  minSpacing: number,
  run: Run,
): Promise<Map<number, Proposal>> {
  const { graph, rules } = solved;
  const ruleSet = new RuleSet(rules);
  const factors = new Factors();
  addPieces(factors, graph, rules.masks, rules.stitchWeight);
  const choiceOf = new Map<number, number>();
  for (const [f, own] of proposals) {
    choiceOf.set(f, factors.variable(own.length + 1));
    factors.add([choiceOf.get(f)!], ([choice]) =>
      choice === 0 ? 0 : 1 + Math.round((50 * own[choice - 1].length) / ruleSet.reach),
    );
  }
  const choices = (f: number): number[] => (choiceOf.has(f) ? [choiceOf.get(f)!] : []);
  const fixed = edgesByPair(graph);
  for (const { features, near } of nearVariants(solved, proposals, ruleSet)) {
    if (run.over) return new Map();
    fixed.delete(pairKey(graph, features[0], features[1]));
    const scope = features.flatMap(choices);
    const variant = (values: number[]): string =>
      String(choices(features[0]).length === 0 ? [0, values[0]] : [values[0], values[1] ?? 0]);
    const excuse = near.size > 1 ? [addConflictVariable(factors)] : [];
    for (const [ends, variants] of near) {
      factors.add([...ends.split(' ').map(Number), ...scope, ...excuse], ([a, b, ...rest]) =>
        a === b && variants.has(variant(rest.slice(0, scope.length))) && !rest[scope.length]
          ? CONFLICT
          : 0,
      );
    }
  }
  if (run.over) return new Map();
  // A move is legal beside features that stay, so only two together can break the spacing.
  const spacing = new RuleSet({ distance: Math.max(1, minSpacing) });
  for (const { features, near } of nearVariants(solved, proposals, spacing)) {
    const crowded = new Set([...near.values()].flatMap((variants) => [...variants]));
    if (features.every((f) => proposals.has(f))) {
      factors.add(features.flatMap(choices), (values) =>
        !values.includes(0) && crowded.has(String(values)) ? NEVER : 0,
      );
    }
  }
  for (const edges of fixed.values()) {
    if (run.over) return new Map();
    addPair(factors, edges);
  }
  const { values } = await factors.solve(run);
  return new Map(
    [...proposals].flatMap(([f, own]) =>
      values[choiceOf.get(f)!] > 0 ? [[f, own[values[choiceOf.get(f)!] - 1]]] : [],
    ),
  );
}

/** Two features, of which one or both may move. */
interface VariantPair {
  features: number[];
  /** By a piece of each: the pairs of choices at which those pieces are near. Choice 0 is to stay. */
  near: Map<string, Set<string>>;
}

function nearVariants(
  { graph, pieces }: Decomposition,
  proposals: Map<number, Proposal[]>,
  ruleSet: RuleSet,
): Iterable<VariantPair> {
  const variants = Array.from(graph.featureOf, (_, piece) => ({
    piece,
    choice: 0,
    shapes: regionShapes(pieces, piece),
  }));
  for (const [f, own] of proposals) {
    own.forEach((proposal, n) =>
      proposal.pieces.forEach((shapes, place) => {
        if (shapeCount(shapes) > 0)
          variants.push({ piece: graph.pieceStarts[f] + place, choice: n + 1, shapes });
      }),
    );
  }
  const found = ruleSet.nearPairs(regionsOf(variants.map(({ shapes }) => shapes)));
  const pairs = new Map<number, VariantPair>();
  for (const { u, v } of edgesOf(distinctEdges(found, variants.length))) {
    const [a, b] = [variants[u], variants[v]].sort((x, y) => x.piece - y.piece);
    const features = [graph.featureOf[a.piece], graph.featureOf[b.piece]];
    if (features[0] === features[1] || !features.some((f) => proposals.has(f))) continue;
    const key = pairKey(graph, features[0], features[1]);
    if (!pairs.has(key)) pairs.set(key, { features, near: new Map() });
    const { near } = pairs.get(key)!;
    const ends = `${a.piece} ${b.piece}`;
    near.set(ends, (near.get(ends) ?? new Set<string>()).add(String([a.choice, b.choice])));
  }
  return pairs.values();
}

/** The features of one layout that the other does not have exactly. */
function changed({ features }: Decomposition, other: Decomposition): Shapes {
  const boxesOf = ({ shapes, starts }: Regions, f: number): Int32Array =>
    shapes.boxes.subarray(4 * starts[f], 4 * starts[f + 1]);
  const cornerOf = ({ shapes, starts }: Regions, f: number): number =>
    shapes.boxes[4 * starts[f]] * 2 ** 21 + shapes.boxes[4 * starts[f] + 1];
  const known = groupByKey(countTo(regionCount(other.features)), (g) =>
    cornerOf(other.features, g),
  );
  const isNew = (f: number): boolean => {
    const own = boxesOf(features, f);
    return !known.get(cornerOf(features, f))?.some((g) => {
      const boxes = boxesOf(other.features, g);
      return boxes.length === own.length && boxes.every((edge, at) => edge === own[at]);
    });
  };
  return pickRegions(features, countTo(regionCount(features)).filter(isNew)).shapes;
}
