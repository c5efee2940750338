export type Runs = [from: number, to: number][];

/** The `runs` of rows that are `width` long, and then `more`. */
export function joinRows<T extends Int32Array | Uint8Array | Float64Array>(
  rows: T,
  runs: Runs,
  width: number,
  more: T,
): T {
  const length = runs.reduce((sum, [from, to]) => sum + (to - from) * width, more.length);
  const joined = new (rows.constructor as new (length: number) => T)(length);
  let at = 0;
  for (const [from, to] of runs) {
    joined.set(rows.subarray(from * width, to * width), at);
    at += (to - from) * width;
  }
  joined.set(more, at);
  return joined;
}
