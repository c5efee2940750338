// TRIAD's stitch generation, one interval at a time, so that a search and a finished path share it.

/** An interval of a wire under one set of shadows, with all that came before it. */
export interface Interval {
  tokens: readonly number[];
  /** The tokens passed since the last stitch or via. */
  passed: readonly number[];
  /** The interval before, back to that stitch or via. */
  previous?: Interval;
  /** The caller's name for where it starts. */
  at: number;
  /** Where a stitch was needed to get this far. */
  stitchAt?: number;
  /** No stitch helps here. */
  unsolvable?: boolean;
}

type Differ = (a: number, b: number) => boolean;

/** Three tokens that all differ leave no colour for a wire that is near each. */
function triangleOf(
  fresh: readonly number[],
  all: readonly number[],
  differ: Differ,
): number[] | undefined {
  if (all.length < 3) return undefined;
  for (const a of fresh) {
    const beside = all.filter((b) => differ(a, b));
    for (let i = 1; i < beside.length; i++)
      for (let j = 0; j < i; j++)
        if (differ(beside[i], beside[j])) return [a, beside[i], beside[j]];
  }
  return undefined;
}

/** Returns `last` itself if the shadows are the same. */
export function advance(
  last: Interval | undefined,
  tokens: readonly number[],
  at: number,
  differ: Differ,
): Interval {
  if (
    last &&
    last.tokens.length === tokens.length &&
    tokens.every((token) => last.tokens.includes(token))
  )
    return last;
  const fresh = last ? tokens.filter((token) => !last.passed.includes(token)) : tokens;
  if (last && fresh.length === 0) return { tokens, passed: last.passed, previous: last, at };
  const passed = last ? [...last.passed, ...fresh] : tokens;
  const triangle = triangleOf(fresh, passed, differ);
  if (!triangle) return { tokens, passed, previous: last, at };

  // The latest interval under at most one corner takes the stitch, and what follows is a new piece.
  const since = new Set(tokens);
  const corners = (under: readonly number[]): number =>
    under.filter((token) => triangle.includes(token)).length;
  for (let back = last; back; back = back.previous) {
    for (const token of back.tokens) since.add(token);
    if (corners(back.tokens) > 1) continue;
    const after = [...since];
    if (triangleOf(after, after, differ)) break;
    return { tokens, passed: after, at, stitchAt: back.at };
  }
  return { tokens, passed: [], at, unsolvable: true };
}
