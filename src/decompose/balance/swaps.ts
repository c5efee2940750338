import { DisjointSets } from '../../geometry/disjoint-sets.ts';
import { groupBy, type Groups } from '../../geometry/groups.ts';
import { IntList } from '../../geometry/int-list.ts';
import { sortedOrder } from '../../geometry/sort.ts';
import type { ConflictGraph } from '../decomposition.ts';
import { piecesOf } from '../search/clauses.ts';
import type { Crowding } from '../spacing.ts';
import type { MaskAreas } from './mask-areas.ts';

/** Sums of crowding that differ by less than this share count as equal. */
const SAME_CROWDING = 1e-4;

/**
 * Evens out masks `a` and `b` by exchanging them along Kempe chains: the connected groups of pieces
 * on those two. Pieces that shared a mask across an edge still do, so the cost cannot change.
 *
 * It lowers the sum over windows of the squared difference between the masks, plus `weight` times
 * what their overall difference would add if it were spread evenly. Each weight is one pass.
 * A swap that changes the `crowding` is made or not by that alone.
 */
export function swapChains(
  graph: ConflictGraph,
  maskAreas: MaskAreas,
  a: number,
  b: number,
  weights: number[],
  crowding?: Crowding,
): void {
  const { colouring, starts, windows, shares, totals, inWindow, windowCount } = maskAreas;
  const { chains, chainOf, order } = findChains(graph, maskAreas, a, b);
  const lead = new Float64Array(windowCount);
  const met = new IntList();
  for (const weight of weights) {
    for (let n = 0; n < order.length; n++) {
      const from = chains.starts[order[n]];
      const to = chains.starts[order[n] + 1];
      const relief = crowding
        ? reliefOf(chains.items, from, to, chainOf, colouring, a + b, crowding)
        : 0;
      if (relief < 0) continue;
      let overall = 0;
      met.length = 0;
      for (let member = from; member < to; member++) {
        const p = chains.items[member];
        const sign = colouring[p] === a ? 1 : -1;
        overall += sign * maskAreas.areas[p];
        for (let at = starts[p]; at < starts[p + 1]; at++) {
          if (lead[windows[at]] === 0) met.push(windows[at]);
          lead[windows[at]] += sign * shares[at];
        }
      }
      let gain = (weight * overall * (totals[a] - totals[b] - overall)) / windowCount;
      for (let m = 0; m < met.length; m++) {
        const window = met.data[m];
        gain += lead[window] * (inWindow[a][window] - inWindow[b][window] - lead[window]);
        lead[window] = 0;
      }
      if (gain <= 0 && relief === 0) continue;
      for (let member = from; member < to; member++)
        maskAreas.move(chains.items[member], a + b - colouring[chains.items[member]]);
    }
  }
}

/** By how much swapping the chain `members[from..to)` lowers the crowding. `sum` is that of the two masks. */
function reliefOf(
  members: Int32Array,
  from: number,
  to: number,
  chainOf: Int32Array,
  colouring: Uint8Array,
  sum: number,
  { starts, items, weights }: Crowding,
): number {
  let before = 0;
  let after = 0;
  for (let member = from; member < to; member++) {
    const p = members[member];
    for (let at = starts[p]; at < starts[p + 1]; at++) {
      if (chainOf[items[at]] === chainOf[p]) continue;
      if (colouring[items[at]] === colouring[p]) before += weights[at];
      else if (colouring[items[at]] === sum - colouring[p]) after += weights[at];
    }
  }
  return Math.abs(before - after) > SAME_CROWDING * (before + after) ? before - after : 0;
}

/** The chains, and those without a pin in order of how much area they would move, most first. */
function findChains(
  graph: ConflictGraph,
  { colouring, areas }: MaskAreas,
  a: number,
  b: number,
): { chains: Groups; chainOf: Int32Array; order: Int32Array } {
  const both = (1 << a) | (1 << b);
  const sets = new DisjointSets(colouring.length);
  for (const edges of [graph.stitchEdges, graph.conflictEdges, graph.selfEdges]) {
    for (let at = 0; at < edges.length; at += 2) {
      if ((both >> colouring[edges[at]]) & (both >> colouring[edges[at + 1]]) & 1)
        sets.unite(edges[at], edges[at + 1]);
    }
  }
  for (const clause of graph.clauses ?? []) {
    const pieces = piecesOf(clause).filter((p) => (both >> colouring[p]) & 1);
    for (const p of pieces) sets.unite(pieces[0], p);
  }
  const chainOf = new Int32Array(colouring.length);
  const leads = new Float64Array(colouring.length);
  let count = 0;
  for (let p = 0; p < colouring.length; p++) {
    if (((both >> colouring[p]) & 1) === 0) {
      chainOf[p] = -1;
      continue;
    }
    const root = sets.find(p);
    chainOf[p] = root === p ? count++ : chainOf[root];
    leads[chainOf[p]] += graph.pins[p] !== 0 ? NaN : colouring[p] === a ? areas[p] : -areas[p];
  }
  const ranks = new Int32Array(count);
  for (let chain = 0; chain < count; chain++)
    ranks[chain] = -8 * Math.log2(1 + Math.abs(leads[chain]));
  const order = sortedOrder(ranks, count);
  let free = 0;
  for (let n = 0; n < count; n++) if (!Number.isNaN(leads[order[n]])) order[free++] = order[n];
  return { chains: groupBy(chainOf, count), chainOf, order: order.subarray(0, free) };
}
