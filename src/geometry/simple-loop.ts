import { turn } from './distance.ts';
import { EdgeTree } from './edge-tree.ts';

/**
 * An outline that neither crosses nor touches itself is its own union. Gives it anticlockwise and
 * without vertices that do not turn, or null for any other outline.
 */
export function simpleLoop(outline: Int32Array): Int32Array | null {
  const xy = withoutStraightVertices(outline);
  if (!xy || xy.length < 6) return null;
  const tree = new EdgeTree(xy);
  let simple = true;
  tree.eachPair(tree, 0, (e, f) => {
    const apart = Math.abs(e - f);
    if (apart === 2 || apart === xy.length - 2) return 0;
    simple = !(straddles(xy, e, f) && straddles(xy, f, e));
    return simple ? 0 : -1;
  });
  if (!simple) return null;
  if (signedArea(xy) > 0) return xy;
  const turned = new Int32Array(xy.length);
  for (let at = 0; at < xy.length; at++) turned[at] = xy[(xy.length - 1 - at) ^ 1];
  return turned;
}

/** Positive for an anticlockwise outline. */
export function signedArea(xy: Int32Array): number {
  let twice = 0;
  for (let at = 4; at < xy.length; at += 2)
    twice += turn(xy[0], xy[1], xy[at - 2], xy[at - 1], xy[at], xy[at + 1]);
  return twice / 2;
}

/** Null if the outline doubles back on itself. */
function withoutStraightVertices(xy: Int32Array): Int32Array | null {
  const kept = new Int32Array(xy.length);
  let length = 0;
  let p = xy.length - 2;
  while (p > 0 && xy[p] === xy[0] && xy[p + 1] === xy[1]) p -= 2;
  for (let q = 0, end = p; q <= end; q += 2) {
    const r = q === end ? 0 : q + 2;
    if (xy[q] === xy[r] && xy[q + 1] === xy[r + 1]) continue;
    if (turn(xy[p], xy[p + 1], xy[q], xy[q + 1], xy[r], xy[r + 1]) !== 0) {
      kept[length++] = xy[q];
      kept[length++] = xy[q + 1];
    } else if (
      (xy[q] - xy[p]) * (xy[r] - xy[q]) + (xy[q + 1] - xy[p + 1]) * (xy[r + 1] - xy[q + 1]) <
      0
    )
      return null;
    p = q;
  }
  return kept.subarray(0, length);
}

/** Whether the edge that ends at `f` meets the line through the edge that ends at `e`. */
function straddles(xy: Int32Array, e: number, f: number): boolean {
  const d = (e === 0 ? xy.length : e) - 2;
  const g = (f === 0 ? xy.length : f) - 2;
  const before = turn(xy[d], xy[d + 1], xy[e], xy[e + 1], xy[g], xy[g + 1]);
  return before * turn(xy[d], xy[d + 1], xy[e], xy[e + 1], xy[f], xy[f + 1]) <= 0;
}
