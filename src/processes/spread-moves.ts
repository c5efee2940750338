import type { Decomposition } from '../decompose/decomposition.ts';
import { MoveChecker, type MoveRules } from '../decompose/explain/move-checker.ts';
import { jogsAwayFrom, movesAwayFrom, type Move } from '../decompose/explain/moves.ts';
import { piecesOfFeature } from '../decompose/parts/places.ts';
import { Problem } from '../decompose/search/problem.ts';
import { grow, intersect, subtract, unite } from '../geometry/booleans.ts';
import { membersOf } from '../geometry/groups.ts';
import { isRectilinear, regionShapes } from '../geometry/regions.ts';
import { concatShapes, shiftShapes, type Shapes } from '../geometry/shapes.ts';
import { contextOf, findNearGaps } from '../rules/near-gaps.ts';
import { RuleSet } from '../rules/rule-set.ts';

/** A legal move, with the shapes that each piece of its feature would have. */
export interface Proposal extends Move {
  pieces: Shapes[];
}

/** Each choice widens the model. */
const MAX_MOVES = 4;
const MAX_SHAPES = 64;
const MAX_NEIGHBOURS = 32;
/** Features this many edges from a conflict may move: an odd cycle can be broken anywhere. */
const HOPS = 2;

/** By feature: its shortest legal moves that each take it away from other neighbours. */
export function proposeMoves(
  solved: Decomposition,
  limits: MoveRules,
  isOver?: () => boolean,
): Map<number, Proposal[]> {
  const { features, graph, report, marks } = solved;
  const ruleSet = new RuleSet(solved.rules);
  const checker = new MoveChecker(solved, limits);
  const { neighbours } = new Problem(graph, solved.rules);
  const movable = (f: number): boolean =>
    membersOf(neighbours, f).length <= MAX_NEIGHBOURS &&
    features.starts[f + 1] - features.starts[f] <= MAX_SHAPES &&
    isRectilinear(features, f) &&
    graph.pins[graph.pieceStarts[f]] === 0 &&
    !marks?.has(f);
  let reached = [...new Set(report.conflicts.features)].filter(movable);
  for (let hop = 0; hop < HOPS; hop++)
    reached = [...new Set(reached.flatMap((f) => [f, ...membersOf(neighbours, f)]))].filter(
      movable,
    );

  const proposals = new Map<number, Proposal[]>();
  for (const f of reached) {
    if (isOver?.()) break;
    const own = regionShapes(features, f);
    const around = [...checker.othersAround(f, own, contextOf(ruleSet)).values()];
    const now = [...findNearGaps(own, around, ruleSet).keys()].map((n) => around[n]);
    const others = concatShapes(now);
    const kept = new Map<string, Proposal>();
    const moves = [
      ...movesAwayFrom(own, others, ruleSet, limits.grid),
      ...jogsAwayFrom(own, others, ruleSet, limits.grid),
    ];
    for (const move of moves
      .filter(({ length }) => length <= ruleSet.reach)
      .sort((a, b) => a.length - b.length)) {
      if (kept.size === MAX_MOVES) break;
      if (!checker.isLegal(f, move)) continue;
      const left = findNearGaps(unite(move.after), now, ruleSet);
      const freed = String([...now.keys()].filter((n) => !left.has(n)));
      if (freed && !kept.has(freed))
        kept.set(freed, { ...move, pieces: piecesAfter(solved, f, move) });
    }
    if (kept.size > 0) proposals.set(f, [...kept.values()]);
  }
  return proposals;
}

/** A piece keeps what is left of it, and takes the new metal beside it. */
function piecesAfter(
  solved: Decomposition,
  f: number,
  { before, after, move, length }: Move,
): Shapes[] {
  const added = subtract(after, before);
  return piecesOfFeature(solved, f).map((p) => {
    const own = regionShapes(solved.pieces, p);
    if (move) return shiftShapes(own, ...move);
    return unite(intersect(own, after), intersect(added, grow(own, length)));
  });
}
