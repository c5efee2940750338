import { distinctEdges, groupBy, type Groups } from '../geometry/groups.ts';
import { IntList } from '../geometry/int-list.ts';
import { pickRegions, type Regions } from '../geometry/regions.ts';
import { mostlyRepeat } from '../geometry/repeats.ts';
import { concatShapes, shapeCount } from '../geometry/shapes.ts';
import { Surroundings } from '../geometry/surroundings.ts';
import type { Run } from '../jobs/run.ts';
import type { Task } from '../jobs/task.ts';
import { reachOf } from '../rules/reach.ts';
import { splitIntoBands } from './bands.ts';
import type { ConflictGraph } from './decomposition.ts';
import { buildConflictGraph, type PlacedGraph } from './graph.ts';
import { pickConstraints, type Constraints } from './constraints.ts';
import type { Rules } from './rules.ts';
import { renumberClauses, withClauses } from './search/clauses.ts';

/** On a smaller layer, compiling the code that reuses copies takes longer than it saves. */
const BANDS_FOR_REUSE = 6;

/** A band with its neighbours, and with theirs, which decide where the neighbours are cut. */
interface Excerpt {
  features: Regions;
  /** Per feature here: its number in the whole. */
  numbers: Int32Array;
  /** The band's own features. */
  own: [from: number, to: number];
  constraints: Constraints;
  rules: Rules;
  reuse: boolean;
}

/** Pieces are numbered from 0 within the band, and features as in the whole. */
interface BandGraph extends Omit<PlacedGraph, 'graph' | 'joined'> {
  graph: Omit<PlacedGraph['graph'], 'pieceStarts'>;
  /** Per feature of the band: the piece that each of its pieces joined when cuts were dropped. */
  joined: Groups;
  /** Triples: a piece, a feature of a later band, and which of its pieces before any were joined. */
  crossings: Int32Array;
  /** Whether a clause joins the band to another, which crossings cannot hold. */
  tied: boolean;
}

export const GRAPH_BAND: Task<Excerpt, BandGraph> = { name: 'graph', run: buildBand };

/** `buildConflictGraph`, band by band. */
export async function buildGraphInBands(
  features: Regions,
  constraints: Constraints,
  rules: Rules,
  run: Run,
): Promise<Omit<PlacedGraph, 'joined'>> {
  const bands = splitIntoBands(features, run.grain);
  // Stitches that are already chosen must stay possible, however late it is.
  const chosen = constraints.marks.size > 0 || constraints.drawn?.size || constraints.offers?.size;
  if (bands.length === 1)
    return buildConflictGraph(features, constraints, rules, { isOver: () => !chosen && run.over });
  const surroundings = new Surroundings(features, reachOf(rules));
  const reuse = bands.length >= BANDS_FOR_REUSE && mostlyRepeat(features);
  const built: BandGraph[] = [];
  let done = 0;
  await run.share(GRAPH_BAND, {
    count: bands.length,
    inputOf(n) {
      const neighbours = surroundings.around(bands[n]);
      const numbers = rules.stitches ? surroundings.around(neighbours) : neighbours;
      const from = numbers.indexOf(bands[n][0]);
      const some = pickRegions(features, numbers);
      return {
        features: some,
        numbers,
        own: [from, from + bands[n].length],
        constraints: pickConstraints(constraints, numbers, some.shapes, rules),
        rules,
        reuse,
      };
    },
    take(band, n) {
      built[n] = band;
      run.report('Building the graph', 0.1 + (0.2 * ++done) / bands.length);
    },
  });
  return built.some(({ tied }) => tied)
    ? buildConflictGraph(features, constraints, rules)
    : joinBands(built, bands);
}

function buildBand({ features, numbers, own, constraints, rules, reuse }: Excerpt): BandGraph {
  const { graph, pieces, cuts, joined } = buildConflictGraph(features, constraints, rules, {
    own,
    reuse,
  });
  const { pieceStarts, featureOf, conflictEdges, stitchEdges } = graph;
  const [first, end] = own.map((f) => pieceStarts[f]);
  const isOwn = (p: number): boolean => p >= first && p < end;
  const crossings = new IntList();
  for (let at = 0; at < conflictEdges.length; at += 2) {
    const p = conflictEdges[at];
    const q = conflictEdges[at + 1];
    if (p < first || p >= end || q < end) continue;
    crossings.push(p - first);
    crossings.push2(numbers[featureOf[q]], q - pieceStarts[featureOf[q]]);
  }
  const within = (edges: Int32Array): Int32Array => {
    const kept = new IntList(edges.length);
    for (let at = 0; at < edges.length; at += 2) {
      if (edges[at] >= first && edges[at + 1] < end)
        kept.push2(edges[at] - first, edges[at + 1] - first);
    }
    return kept.toArray();
  };
  const [firstCut, endCut] = [first, end].map((piece) => {
    const at = stitchEdges.findIndex((p) => p >= piece);
    return (at < 0 ? stitchEdges.length : at) >> 1;
  });
  const [from, to] = own.map((f) => joined.starts[f]);
  const ownPieces = Int32Array.from({ length: end - first }, (_, n) => first + n);
  return {
    graph: {
      featureOf: shifted(featureOf.subarray(first, end), numbers[own[0]] - own[0]),
      conflictEdges: within(conflictEdges),
      selfEdges: within(graph.selfEdges),
      stitchEdges: shifted(stitchEdges.subarray(2 * firstCut, 2 * endCut), -first),
      forced: graph.forced.slice(firstCut, endCut),
      pins: graph.pins.slice(first, end),
      clauses: renumberClauses(graph.clauses, (p) => (isOwn(p) ? p - first : -1)),
    },
    pieces: pickRegions(pieces, ownPieces),
    cuts: cuts.slice(4 * firstCut, 4 * endCut),
    joined: {
      starts: shifted(joined.starts.subarray(own[0], own[1] + 1), -from),
      items: shifted(joined.items.subarray(from, to), -first),
    },
    crossings: crossings.toArray(),
    tied: (graph.clauses ?? []).some(({ same }) => same.some(isOwn) && !same.every(isOwn)),
  };
}

function joinBands(built: BandGraph[], bands: Int32Array[]): Omit<PlacedGraph, 'joined'> {
  const firstPiece = runningTotals(built.map(({ graph }) => graph.featureOf.length));
  const firstShape = runningTotals(built.map(({ pieces }) => shapeCount(pieces.shapes)));
  const edgesOut = ({ crossings }: BandGraph, n: number): Int32Array => {
    const edges = new IntList(crossings.length);
    for (let at = 0; at < crossings.length; at += 3) {
      const f = crossings[at + 1];
      let band = n + 1;
      while (band + 1 < bands.length && bands[band + 1][0] <= f) band++;
      const { starts, items } = built[band].joined;
      const q = items[starts[f - bands[band][0]] + crossings[at + 2]];
      edges.push2(crossings[at], firstPiece[band] + q - firstPiece[n]);
    }
    const reach = edges.view().reduce((most, p) => Math.max(most, p + 1), 0);
    return distinctEdges(edges.view(), reach);
  };
  /** Each band's lists, end to end, with its offset added. */
  const gather = (
    listsOf: (band: BandGraph, n: number) => ArrayLike<number>[],
    offsets?: number[],
  ): Int32Array => {
    const lists = built.map(listsOf);
    const all = new Int32Array(lists.flat().reduce((sum, list) => sum + list.length, 0));
    let at = 0;
    lists.forEach((own, n) => {
      const offset = offsets?.[n] ?? 0;
      for (const list of own) {
        all.set(list, at);
        for (const end = at + list.length; at < end; at++) all[at] += offset;
      }
    });
    return all;
  };
  const featureOf = gather(({ graph }) => [graph.featureOf]);
  const clauses = built.flatMap(({ graph }, n) =>
    renumberClauses(graph.clauses, (p) => p + firstPiece[n]),
  );
  return {
    graph: withClauses<ConflictGraph>(
      {
        pieceStarts: groupBy(featureOf, bands.at(-1)!.at(-1)! + 1).starts,
        featureOf,
        conflictEdges: gather(
          (band, n) => [band.graph.conflictEdges, edgesOut(band, n)],
          firstPiece,
        ),
        selfEdges: gather(({ graph }) => [graph.selfEdges], firstPiece),
        stitchEdges: gather(({ graph }) => [graph.stitchEdges], firstPiece),
        forced: new Uint8Array(gather(({ graph }) => [graph.forced])),
        pins: new Uint8Array(gather(({ graph }) => [graph.pins])),
      },
      clauses,
    ),
    pieces: {
      shapes: concatShapes(built.map(({ pieces }) => pieces.shapes)),
      starts: gather(({ pieces }, n) => [pieces.starts.subarray(n === 0 ? 0 : 1)], firstShape),
    },
    cuts: gather(({ cuts }) => [cuts]),
  };
}

function runningTotals(counts: number[]): number[] {
  let total = 0;
  return counts.map((count) => (total += count) - count);
}

function shifted(values: Int32Array, by: number): Int32Array {
  const result = new Int32Array(values.length);
  for (let at = 0; at < values.length; at++) result[at] = values[at] + by;
  return result;
}
