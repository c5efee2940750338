import type { Prepared } from '../decompose/decomposition.ts';
import { drawMasks } from '../decompose/masks.ts';
import { edgesOf } from '../decompose/parts/part.ts';
import { fromBoxes } from '../geometry/booleans.ts';
import { BoxIndex } from '../geometry/box-index.ts';
import { regionOfShapes } from '../geometry/regions.ts';
import { concatShapes, type Box, type Shapes } from '../geometry/shapes.ts';
import type { Run } from '../jobs/run.ts';
import { Factors, NEVER } from '../optimize/factors.ts';
import { incidence, otherEnd, type Edge } from '../optimize/network.ts';
import { reachOf } from '../rules/reach.ts';
import { addPair, addPieces, CONFLICT, edgesByPair, pairKey } from './colouring.ts';
import type { Closeness, Cut } from './cut-candidates.ts';

/** A shot costs more than any optical cut, whose cost is in hundredths of the distance. */
const SHOT = 1000;
const MAX_DETOURS = 2;
/** A mask-rule error costs less than a conflict, and more than a few stitches. */
const FAULT = CONFLICT / 2;
const MAX_ROUNDS = 4;
/** The most cuts and stitches that one fault is put down to. */
const MAX_CAUSES = 4;

export interface MergeOptions {
  /** If a cut may be written by e-beam, and so clash with none: the shots that it takes. */
  shotsOf?: (cut: Cut) => number;
  /** The places where the masks of a solution would break their rules. */
  findFaults(merged: Merged): Box[];
}

export interface Merged {
  colouring: Uint8Array;
  optical: Cut[];
  written: Cut[];
}

/**
 * Two colours, and cuts that each let one near pair share a colour. Of two optical cuts that
 * clash, one at most is chosen. The cuts and stitches at each mask-rule error are then given a
 * cost together, and the problem is solved again.
 */
export async function mergeAndCut(
  prepared: Prepared,
  cuts: Cut[],
  close: Closeness[],
  { shotsOf, findFaults }: MergeOptions,
  run: Run,
): Promise<Merged> {
  const { graph, rules } = prepared;
  const { featureOf } = graph;
  const factors = new Factors();
  addPieces(factors, graph, 2, rules.stitchWeight);
  const chosen = cuts.map(() => factors.variable(2));
  const optical = shotsOf ? cuts.map(() => factors.variable(2)) : chosen;
  const pairs = edgesByPair(graph);
  const across = incidence(graph.pins.length, edgesOf(graph.stitchEdges));
  const endsOf = (pair: number): number[] => pairs.get(pair)!.flatMap(({ u, v }) => [u, v]);
  /** When `flag` is set, these pieces and those between them print as one shape. */
  const join = (flag: number, pieces: number[]): void => {
    const [first, ...others] = spanning(pieces, featureOf, across);
    for (const p of others)
      factors.add([first, p, flag], ([a, b, set]) => (set && a !== b ? NEVER : 0), 'joined');
  };

  /** Per feature: its cuts, by the other feature. */
  const cutsTo = Array.from(graph.pieceStarts, () => new Map<number, number>());
  cuts.forEach(({ pair, length, feet }, n) => {
    const [f, g] = endsOf(pair).map((p) => featureOf[p]);
    cutsTo[f].set(g, n);
    cutsTo[g].set(f, n);
    const price = Math.min(SHOT - 1, 1 + Math.round((100 * length) / reachOf(rules)));
    const shots = Math.min(SHOT * (shotsOf?.(cuts[n]) ?? 0), NEVER / 64);
    factors.add([chosen[n]], ([cut]) => cut * price, `price ${price}`);
    if (shotsOf)
      factors.add(
        [chosen[n], optical[n]],
        ([cut, light]) => (cut && !light ? shots : 0),
        `shots ${shots}`,
      );
    join(chosen[n], [...feet, ...endsOf(pair)]);
  });

  const excusesOf = new Map<number, number[]>();
  for (const [pair, edges] of pairs) {
    const [f, g] = endsOf(pair).map((p) => featureOf[p]);
    // Two features that are each joined to a third are one shape as well.
    const thirds = [...cutsTo[f].keys()].filter((h) => cutsTo[g].has(h)).slice(0, MAX_DETOURS);
    const detours = thirds.map((h) => {
      const both = factors.variable(2);
      const two = [f, g].map((end) => cutsTo[end].get(h)!);
      for (const n of two)
        factors.add([both, chosen[n]], ([taken, cut]) => (taken > cut ? NEVER : 0), 'needs');
      if (graph.stitchEdges.length > 0)
        join(both, [...endsOf(pair), ...two.flatMap((n) => cuts[n].feet)]);
      return both;
    });
    const own = cutsTo[f].has(g) ? [chosen[cutsTo[f].get(g)!]] : [];
    excusesOf.set(pair, addPair(factors, edges, [...own, ...detours]));
  }

  // A fill can come near a piece that neither of its features does at that place.
  cuts.forEach(({ feet, near }, n) => {
    for (const q of near) {
      const keys = feet.map((p) => pairKey(graph, featureOf[p], featureOf[q]));
      if (
        keys.some((key) =>
          pairs.get(key)?.some(({ u, v }) => [u, v].includes(q) && feet.includes(u + v - q)),
        )
      )
        continue;
      const excuses = keys.map((key) => excusesOf.get(key)).find(Boolean) ?? [];
      factors.add(
        [feet[0], q, chosen[n], ...excuses],
        ([a, b, cut, ...set]) => (cut && a === b && !set.includes(1) ? CONFLICT : 0),
        `fill ${excuses.length}`,
      );
    }
  });
  for (const { u, v, bridges, touching } of close) {
    if (u === v && !bridges) factors.add([optical[u]], ([light]) => light * NEVER, 'own clash');
    else if (!bridges) factors.add([optical[u], optical[v]], ([a, b]) => a * b * NEVER, 'clash');
    // Fills that touch are one shape, and so on one mask.
    if (touching && !cuts[u].feet.some((p) => cuts[v].feet.includes(p)))
      factors.add(
        [cuts[u].feet[0], cuts[v].feet[0], chosen[u], chosen[v]],
        ([a, b, c, d]) => (c && d && a !== b ? NEVER : 0),
        'touch',
      );
  }

  const causes = new FaultCauses(prepared, cuts);
  let best: { merged: Merged; cost: number } | undefined;
  const priced = new Map<string, (values: ArrayLike<number>) => boolean>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { values, cost } = await factors.solve(run);
    const taken = (light: number): Cut[] =>
      cuts.filter((_, n) => values[chosen[n]] === 1 && values[optical[n]] === light);
    const colouring = values.slice(0, graph.pins.length);
    const merged = { colouring, optical: taken(1), written: taken(0) };
    const faults = findFaults(merged);
    const paid = [...priced.values()].filter((holds) => holds(values)).length;
    const total = cost + FAULT * (faults.length - paid);
    if (!best || total < best.cost) best = { merged, cost: total };
    const known = priced.size;
    for (const place of faults) {
      const flags = causes
        .cutsAt(place)
        .map((n) => chosen[n])
        .filter((v) => values[v] === 1);
      const stitches = causes.stitchesAt(place).filter(({ u, v }) => values[u] !== values[v]);
      const scope = [...new Set([...flags, ...stitches.flatMap(({ u, v }) => [u, v])])];
      if (scope.length === 0 || flags.length + stitches.length > MAX_CAUSES) continue;
      if (priced.has(`${scope}`)) continue;
      const holds = (valueOf: (v: number) => number): boolean =>
        flags.every((v) => valueOf(v) === 1) &&
        stitches.every(({ u, v }) => valueOf(u) !== valueOf(v));
      priced.set(`${scope}`, (all) => holds((v) => all[v]));
      factors.add(scope, (own) => (holds((v) => own[scope.indexOf(v)]) ? FAULT : 0));
    }
    if (priced.size === known || run.over) break;
  }
  return best!.merged;
}

/** Finds the cuts and stitches that a place on a mask may be due to. */
class FaultCauses {
  private readonly cuts: BoxIndex;
  private readonly cutOf: number[];
  private readonly pieces: BoxIndex;
  private readonly pieceOf: Int32Array;
  private readonly across: Edge[][];

  constructor({ pieces, graph }: Prepared, cuts: Cut[]) {
    this.cuts = new BoxIndex(drawCuts(cuts).boxes);
    this.cutOf = cuts.flatMap(({ boxes }, n) => boxes.map(() => n));
    this.pieces = new BoxIndex(pieces.shapes.boxes);
    this.pieceOf = regionOfShapes(pieces);
    this.across = incidence(graph.pins.length, edgesOf(graph.stitchEdges));
  }

  cutsAt(place: Box): number[] {
    return [...new Set(this.cuts.near(place).map((i) => this.cutOf[i]))];
  }

  stitchesAt(place: Box): Edge[] {
    const near = new Set(this.pieces.near(place).map((i) => this.pieceOf[i]));
    const edges = new Set([...near].flatMap((p) => this.across[p]));
    return [...edges].filter(({ u, v }) => near.has(u) && near.has(v));
  }
}

/** The pieces, and those on the way between any two of one feature. */
function spanning(pieces: number[], featureOf: Int32Array, across: Edge[][]): number[] {
  const all = new Set(pieces);
  for (const root of pieces.filter(
    (p, n) => pieces.findIndex((q) => featureOf[q] === featureOf[p]) === n,
  )) {
    const from = new Map([[root, root]]);
    for (const p of from.keys())
      for (const cut of across[p]) if (!from.has(otherEnd(cut, p))) from.set(otherEnd(cut, p), p);
    for (let p of pieces) for (; from.has(p) && p !== root; p = from.get(p)!) all.add(p);
  }
  return [...all];
}

/** The two colours, each with the fills that join its features. */
export function drawMerged(
  { pieces }: Prepared,
  { colouring, optical, written }: Merged,
): Shapes[] {
  return drawMasks(pieces, colouring, 2).map((own, colour) =>
    concatShapes([
      own,
      drawCuts([...optical, ...written].filter(({ feet }) => colouring[feet[0]] === colour)),
    ]),
  );
}

export function drawCuts(cuts: Cut[]): Shapes {
  return fromBoxes(cuts.flatMap(({ boxes }) => boxes));
}
