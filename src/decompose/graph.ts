import { carveRectangles } from '../geometry/carve.ts';
import {
  adjacency,
  countTo,
  distinctEdges,
  groupBy,
  relabel,
  type Groups,
} from '../geometry/groups.ts';
import { IntList } from '../geometry/int-list.ts';
import { locate } from '../geometry/locate.ts';
import { regionCount, type Regions } from '../geometry/regions.ts';
import type { Constraints } from './constraints.ts';
import type { ConflictGraph } from './decomposition.ts';
import { findNearPieces } from './near-pieces.ts';
import { cutIntoPieces, gatherPieces, setDrawnMasks, type Cuts, type Pieces } from './pieces.ts';
import type { Rules } from './rules.ts';
import { renumberClauses, withClauses } from './search/clauses.ts';
import { CutMerger } from './search/cut-merger.ts';
import { dropImpossibleForces } from './search/forced.ts';
import { Problem } from './search/problem.ts';
import { findCandidates } from './stitches/candidates.ts';
import { Neighbourhood } from './stitches/neighbourhood.ts';
import { wholeFeatureGraph } from './whole-graph.ts';

/** A conflict graph with the geometry behind it. */
export interface PlacedGraph {
  graph: ConflictGraph;
  pieces: Regions;
  /** Per stitch edge: x0, y0, x1, y1. */
  cuts: Int32Array;
  /** Per feature: the piece that each of its pieces joined when needless cuts were dropped. */
  joined: Groups;
}

interface GraphOptions {
  /** Needless cuts are dropped from these features only. */
  own?: [from: number, to: number];
  /** Once it is true, slanted polygons get no cuts. */
  isOver?: () => boolean;
  /** Whether features that repeat take their candidates and edges from their first copy. */
  reuse?: boolean;
}

export function buildConflictGraph(
  features: Regions,
  constraints: Constraints,
  rules: Rules,
  { own = [0, regionCount(features)], isOver, reuse }: GraphOptions = {},
): PlacedGraph {
  const neighbourhood = new Neighbourhood(
    rules.stitches ? carveRectangles(features, rules.minPiece, isOver) : features,
    rules,
  );
  const cuts = rules.stitches && findCandidates(neighbourhood, constraints, rules, reuse);
  if (!cuts || cuts.axes.length === 0) {
    const graph = graphOfWholeFeatures(neighbourhood, constraints.pins, rules);
    const joined = { starts: graph.pieceStarts, items: graph.featureOf };
    return { graph, pieces: features, cuts: new Int32Array(0), joined };
  }

  const pieces = cutIntoPieces(neighbourhood.features, cuts, rules);
  const { shapes, pieceOf, featureOf, sides } = pieces;
  const { near, clauses } = findNearPieces(neighbourhood, pieces, cuts, rules, reuse);
  const pins = pinPieces(pieces, constraints);
  const everyCut = withClauses(
    assembleGraph(regionCount(features), featureOf, near, sides, cuts.forced, pins),
    renumberClauses(clauses, (p) => p),
  );
  dropImpossibleForces(everyCut, rules.masks);

  // Candidates that cannot lower the cost are dropped, by joining the pieces on their two sides.
  // The papers' candidates stay as the papers have them.
  const offered = cuts.offered.flatMap((cut) => [sides[2 * cut], sides[2 * cut + 1]]);
  const joinedOf =
    (rules.candidates ?? 'minimal') === 'minimal'
      ? CutMerger.mergeAll(new Problem(everyCut, rules), ...own, offered)
      : countTo(featureOf.length);
  const graph = joinPieces(everyCut, joinedOf);
  const kept = new IntList(graph.stitchEdges.length * 2);
  for (let cut = 0; 2 * cut < sides.length; cut++) {
    if (joinedOf[sides[2 * cut]] !== joinedOf[sides[2 * cut + 1]])
      kept.append(cuts.boxes, 4 * cut, 4 * cut + 4);
  }
  return {
    graph,
    pieces: gatherPieces(shapes, relabel(pieceOf, joinedOf), graph.featureOf.length),
    cuts: kept.toArray(),
    joined: { starts: everyCut.pieceStarts, items: joinedOf },
  };
}

function graphOfWholeFeatures(
  neighbourhood: Neighbourhood,
  pins: Uint8Array,
  rules: Rules,
): ConflictGraph {
  const { features, featureOf: pieceOf } = neighbourhood;
  const none = new Int32Array(0);
  const pieces = { shapes: features.shapes, pieceOf, featureOf: countTo(pins.length), sides: none };
  const cuts: Cuts = {
    starts: new Int32Array(pins.length + 1),
    boxes: none,
    axes: none,
    forced: new Uint8Array(0),
  };
  const { near, clauses } = findNearPieces(neighbourhood, pieces, cuts, rules);
  return withClauses(
    wholeFeatureGraph(pins.length, near, pins),
    renumberClauses(clauses, (p) => p),
  );
}

/** Sorts pairs of `near` pieces, which may repeat, into edges. A cut with one piece on both `sides` is dropped. */
export function assembleGraph(
  featureCount: number,
  featureOf: Int32Array,
  near: Int32Array,
  sides: Int32Array,
  forced: Uint8Array,
  pins: Uint8Array,
): ConflictGraph {
  const stitchEdges = new IntList(sides.length);
  const keptForced = new Uint8Array(forced.length);
  for (let at = 0; at < sides.length; at += 2) {
    if (sides[at] === sides[at + 1]) continue;
    keptForced[stitchEdges.length >> 1] = forced[at >> 1];
    stitchEdges.push2(sides[at], sides[at + 1]);
  }
  const across = adjacency(stitchEdges.view(), featureOf.length);
  const edges = distinctEdges(near, featureOf.length);
  const conflictEdges = new IntList(edges.length);
  const selfEdges = new IntList();
  for (let at = 0; at < edges.length; at += 2) {
    const p = edges[at];
    const q = edges[at + 1];
    if (featureOf[p] !== featureOf[q]) conflictEdges.push2(p, q);
    else if (!isListed(across, p, q)) selfEdges.push2(p, q);
  }
  return {
    pieceStarts: groupBy(featureOf, featureCount).starts,
    featureOf,
    conflictEdges: conflictEdges.toArray(),
    selfEdges: selfEdges.toArray(),
    stitchEdges: stitchEdges.toArray(),
    forced: keptForced.slice(0, stitchEdges.length >> 1),
    pins,
  };
}

function isListed({ starts, items }: Groups, group: number, item: number): boolean {
  for (let at = starts[group]; at < starts[group + 1]; at++) if (items[at] === item) return true;
  return false;
}

/** A pinned feature has only forced cuts, and a pin mark holds for just the piece it lies on. */
export function pinPieces(pieces: Pieces, constraints: Constraints): Uint8Array {
  const { shapes, pieceOf, featureOf } = pieces;
  const pins = new Uint8Array(featureOf.length);
  for (let p = 0; p < pins.length; p++) {
    const f = featureOf[p];
    if (constraints.pins[f] !== 0 && !constraints.marks.get(f)?.some(({ kind }) => kind === 'pin'))
      pins[p] = constraints.pins[f];
  }
  const marks = [...constraints.marks.values()].flat().filter((mark) => mark.kind === 'pin');
  locate(shapes, marks).forEach((shape, n) => (pins[pieceOf[shape]] = marks[n].mask));
  setDrawnMasks(pins, pieces, constraints.drawn, 1);
  return pins;
}

function joinPieces(graph: ConflictGraph, joinedOf: Int32Array): ConflictGraph {
  const featureOf = new IntList(joinedOf.length);
  const pins = new Uint8Array(joinedOf.length);
  for (let p = 0; p < joinedOf.length; p++) {
    if (joinedOf[p] === featureOf.length) featureOf.push(graph.featureOf[p]);
    pins[joinedOf[p]] ||= graph.pins[p];
  }
  const near = new Int32Array(graph.conflictEdges.length + graph.selfEdges.length);
  near.set(graph.conflictEdges);
  near.set(graph.selfEdges, graph.conflictEdges.length);
  const joined = assembleGraph(
    graph.pieceStarts.length - 1,
    featureOf.toArray(),
    relabel(near, joinedOf),
    relabel(graph.stitchEdges, joinedOf),
    graph.forced,
    pins.slice(0, featureOf.length),
  );
  return withClauses(
    joined,
    renumberClauses(graph.clauses, (p) => joinedOf[p]),
  );
}
