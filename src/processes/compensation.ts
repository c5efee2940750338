import type { Prepared } from '../decompose/decomposition.ts';
import type { Point } from '../geometry/shapes.ts';
import type { Run } from '../jobs/run.ts';
import { Factors } from '../optimize/factors.ts';
import { LinearModel, type Terms } from '../optimize/linear-model.ts';
import { solveLinear } from '../optimize/linear.ts';
import { addPair, addPieces, CONFLICT, edgesByPair } from './colouring.ts';
import { capacitance, type Coupling, type Shifts } from './couplings.ts';

// Yang, Lu, Cho, Yuan and Pan, "A New Graph-Theoretic, Multi-Objective Layout Decomposition
// Framework for Double Patterning Lithography": the timing-driven part, on two masks.

/** A coupling of the critical net, with the resistance that charges it. */
export interface Load extends Coupling {
  /** Which of its two pieces is the net's. */
  side: number;
  resistance: number;
}

/** Resistance is in lengths of wire: the way from the driver, and as much again as the farthest for the driver itself. */
export function loadsOf(
  { graph }: Prepared,
  couplings: Coupling[],
  net: number,
  driver: Point,
): Load[] {
  const own = couplings.filter(({ pieces }) => pieces.some((p) => graph.featureOf[p] === net));
  const ways = own.map(
    ({ box }) =>
      Math.abs((box[0] + box[2]) / 2 - driver.x) + Math.abs((box[1] + box[3]) / 2 - driver.y),
  );
  const farthest = Math.max(1, ...ways);
  return own.map((each, n) => ({
    ...each,
    side: Number(graph.featureOf[each.pieces[1]] === net),
    resistance: farthest + ways[n],
  }));
}

/** The Elmore delay of the net's couplings. */
export function delayOf(loads: Load[], colouring: ArrayLike<number>, shifts: Shifts): number {
  return loads.reduce(
    (sum, load) =>
      sum +
      load.resistance *
        capacitance(load, colouring[load.pieces[0]], colouring[load.pieces[1]], shifts),
    0,
  );
}

/** Per piece of the net: to first order, how fast delay grows as mask 2 moves along x and y, with the piece on mask 1. */
export function sensitivities(loads: Load[]): Map<number, number[]> {
  const slopes = new Map<number, number[]>();
  for (const { pieces, side, axis, length, gap, resistance } of loads) {
    const own = slopes.get(pieces[side]) ?? slopes.set(pieces[side], [0, 0]).get(pieces[side])!;
    own[axis] += ((2 * side - 1) * resistance * length) / gap ** 2;
  }
  return slopes;
}

/** Signs, as 0 and 1, that make the slopes cancel best along both axes: number partitioning, by an ILP. */
export async function cancellingSigns(slopes: number[][], run: Run): Promise<number[]> {
  const model = new LinearModel();
  const scale = 1000 / Math.max(1e-12, ...slopes.flat().map(Math.abs));
  const signs = slopes.map((_, n) => model.addBinary(`x${n}`));
  for (const axis of [0, 1]) {
    const residue = model.addVariable(`r${axis}`, 1, Infinity, false);
    const total = slopes.reduce((sum, slope) => sum + scale * slope[axis], 0);
    for (const sense of [1, -1]) {
      const terms: Terms = slopes.flatMap((slope, n): Terms =>
        slope[axis] ? [[signs[n], sense * 2 * scale * slope[axis]]] : [],
      );
      model.addRow([[residue, 1], ...terms], sense * total);
    }
  }
  const { values } = await solveLinear(model, run);
  return signs.map((v) => Math.round(values?.[v] ?? 0));
}

/** A colouring in which leaving each wanted side costs `weight` stitches, but never a conflict. */
export async function compensate(
  { graph, rules }: Prepared,
  loads: Load[],
  weight: number,
  run: Run,
): Promise<Uint8Array> {
  const slopes = sensitivities(loads);
  const signs = await cancellingSigns([...slopes.values()], run);
  const wanted = new Map([...slopes.keys()].map((p, n) => [p, signs[n]]));
  const price = Math.round(
    Math.min(weight * rules.stitchWeight, 0.9 / Math.max(1, loads.length)) * CONFLICT,
  );
  const factors = new Factors();
  addPieces(
    factors,
    graph,
    2,
    Math.min(rules.stitchWeight, price / CONFLICT / weight || rules.stitchWeight),
  );
  for (const edges of edgesByPair(graph).values()) addPair(factors, edges);
  for (const { pieces, side } of loads) {
    const own = wanted.get(pieces[side])!;
    factors.add(
      [pieces[side], pieces[1 - side]],
      ([a, b]) => (a === own && b !== own ? 0 : price),
      `side ${own}`,
    );
  }
  return (await factors.solve(run)).values.slice(0, graph.pins.length);
}
