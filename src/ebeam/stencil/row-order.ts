import { DisjointSets } from '../../geometry/disjoint-sets.ts';
import type { Frame } from './stencil.ts';

export type Span = Pick<Frame, 'width' | 'left' | 'right'>;

/** Where each starts, and last of all where the row ends. */
export function offsetsOf(row: readonly Span[]): number[] {
  const offsets = [0];
  row.forEach(({ width, right }, n) =>
    offsets.push(offsets[n] + width - Math.min(right, row[n + 1]?.left ?? 0)),
  );
  return offsets;
}

export function lengthOf(row: readonly Span[]): number {
  return offsetsOf(row)[row.length];
}

/**
 * The shortest order of a row. Gilmore and Gomory, "Sequencing a One State-Variable Machine": match
 * right blanks with left ones by rank, then join the cycles that this makes at the least loss.
 */
export function shortestOrder<T extends Span>(row: readonly T[]): T[] {
  // The stencil's edge, which shares nothing, closes the row into a tour.
  const edge = { width: 0, left: 0, right: 0 };
  const spans: Span[] = [edge, ...row].sort((a, b) => a.right - b.right);
  const next = [...spans.keys()].sort((a, b) => spans[a].left - spans[b].left);
  const lefts = next.map((n) => spans[n].left);
  const cycles = new DisjointSets(spans.length);
  next.forEach((to, n) => cycles.unite(n, to));
  const losses = row.map(
    (_, n) => Math.min(spans[n + 1].right, lefts[n + 1]) - Math.max(spans[n].right, lefts[n]),
  );
  const joins = [...row.keys()]
    .sort((a, b) => losses[a] - losses[b])
    .filter((n) => {
      const apart = cycles.find(n) !== cycles.find(n + 1);
      cycles.unite(n, n + 1);
      return apart;
    });
  const turn = (n: number): number => (lefts[n] >= spans[n].right ? -n - 1 : n);
  for (const n of joins.sort((a, b) => turn(a) - turn(b)))
    [next[n], next[n + 1]] = [next[n + 1], next[n]];
  const order: T[] = [];
  for (let n = next[spans.indexOf(edge)]; spans[n] !== edge; n = next[n]) order.push(spans[n] as T);
  return order;
}
