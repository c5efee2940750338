import { adjacency } from '../geometry/groups.ts';

/** The search gives up after this many assignments. */
const MAX_STEPS = 5000;

/**
 * Some nodes that have no proper colouring; null if the whole graph has one; undefined if that is not
 * settled soon. `edges` holds pairs of nodes below `count`, each pair once. The search starts
 * from the lowest nodes.
 */
export function findUncolourable(
  count: number,
  edges: readonly number[],
  colours: number,
): number[] | null | undefined {
  const { starts, items } = adjacency(Int32Array.from(edges), count);

  // A node with fewer neighbours than colours can always be coloured last.
  const degrees: number[] = [];
  const removed: number[] = [];
  for (let node = 0; node < count; node++)
    if ((degrees[node] = starts[node + 1] - starts[node]) < colours) removed.push(node);
  for (const node of removed)
    for (let at = starts[node]; at < starts[node + 1]; at++)
      if (degrees[items[at]]-- === colours) removed.push(items[at]);

  const taken = new Uint16Array(count * colours);
  const saturation = new Uint8Array(count);
  const mark = (node: number, colour: number, change: number): void => {
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const other = items[at];
      const before = taken[other * colours + colour];
      taken[other * colours + colour] += change;
      if (before === 0 || before + change === 0) saturation[other] += change;
    }
  };
  const urgency = (node: number): number => saturation[node] * count - node;
  let steps = 0;
  let open: number[] = [];
  const tried = new Set<number>();
  const colourOf = new Int8Array(count).fill(-1);
  const depthOf = new Int32Array(count);
  const firstWith = (node: number, colour: number): number => {
    let depth = count;
    for (let at = starts[node]; at < starts[node + 1]; at++)
      if (colourOf[items[at]] === colour) depth = Math.min(depth, depthOf[items[at]]);
    return depth;
  };
  /** On failure it gives the depths of the choices to blame, so that the search can jump back past the rest. */
  const extend = (depth: number, used: number): Set<number> | null => {
    if (depth === open.length || ++steps > MAX_STEPS) return null;
    let best = depth;
    for (let at = depth + 1; at < open.length; at++)
      if (urgency(open[at]) > urgency(open[best])) best = at;
    [open[depth], open[best]] = [open[best], open[depth]];
    const node = open[depth];
    tried.add(node);
    depthOf[node] = depth;
    const blamed = new Set<number>();
    for (let colour = 0; colour < Math.min(colours, used + 1); colour++) {
      if (taken[node * colours + colour]) {
        blamed.add(firstWith(node, colour));
        continue;
      }
      mark(node, colour, 1);
      colourOf[node] = colour;
      const below = extend(depth + 1, Math.max(used, colour + 1));
      if (!below) return null;
      mark(node, colour, -1);
      colourOf[node] = -1;
      if (!below.delete(depth)) return below;
      for (const earlier of below) blamed.add(earlier);
    }
    return blamed;
  };

  const reached = degrees.map((degree) => degree < colours);
  let settled = true;
  for (let first = 0; first < count; first++) {
    if (reached[first]) continue;
    [open, steps, reached[first]] = [[first], 0, true];
    for (const node of open)
      for (let at = starts[node]; at < starts[node + 1]; at++)
        if (!reached[items[at]]) {
          reached[items[at]] = true;
          open.push(items[at]);
        }
    tried.clear();
    if (extend(0, 0)) return [...tried];
    settled &&= steps <= MAX_STEPS;
  }
  return settled ? null : undefined;
}
