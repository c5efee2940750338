import { boxPairs } from '../geometry/box-pairs.ts';
import { groupBy } from '../geometry/groups.ts';
import { IntList } from '../geometry/int-list.ts';
import { regionCount } from '../geometry/regions.ts';
import { boundsOf } from '../geometry/shapes.ts';
import { reachOf } from '../rules/reach.ts';
import type { Prepared } from './decomposition.ts';
import type { Rules } from './rules.ts';
import type { Problem } from './search/problem.ts';

/** The layout's pitch is taken to lie between these multiples of the rules' reach. */
const [MIN_PITCH, MAX_PITCH] = [1.5, 4];

/**
 * What it costs in spacing for two pieces to share a mask, where they run side by side. The pieces
 * beside `p` are `items[starts[p]]` up to `items[starts[p + 1]]`.
 */
export interface Crowding {
  starts: Int32Array;
  items: Int32Array;
  /** Per item: the length over which the two face each other, divided by the square of their gap. */
  weights: Float32Array;
}

/** Shapes further apart than this never crowd each other. */
export function maxCrowdingGap(rules: Rules): number {
  return (rules.masks - 1) * MAX_PITCH * reachOf(rules);
}

/** Each piece is judged by its longest shape, out to one pitch for each other mask. */
export function findCrowding({ pieces, graph, rules }: Prepared): Crowding {
  const count = regionCount(pieces);
  const boxes = new Int32Array(4 * count);
  const all = pieces.shapes.boxes;
  const lengthAt = (list: Int32Array, at: number): number =>
    Math.max(list[at + 2] - list[at], list[at + 3] - list[at + 1]);
  let length = 0;
  for (let p = 0; p < count; p++) {
    let longest = 4 * pieces.starts[p];
    for (let at = longest + 4; at < 4 * pieces.starts[p + 1]; at += 4)
      if (lengthAt(all, at) > lengthAt(all, longest)) longest = at;
    for (let c = 0; c < 4; c++) boxes[4 * p + c] = all[longest + c];
    length += lengthAt(all, longest);
  }
  const [left, bottom, right, top] = boundsOf(pieces.shapes) ?? [0, 0, 0, 0];
  const reach = reachOf(rules);
  const pitch = ((right - left) * (top - bottom)) / length;
  const range = (rules.masks - 1) * Math.min(MAX_PITCH * reach, Math.max(MIN_PITCH * reach, pitch));

  // Each box reaches half way, sideways only. A square has two sideways directions.
  const reaching = boxes.slice();
  for (let at = 0; at < boxes.length; at += 4) {
    for (let axis = 0; axis < 2; axis++) {
      if (boxes[at + 2 + axis] - boxes[at + axis] > boxes[at + 3 - axis] - boxes[at + 1 - axis])
        continue;
      reaching[at + axis] = Math.max(-(2 ** 31), boxes[at + axis] - range / 2);
      reaching[at + 2 + axis] = Math.min(2 ** 31 - 1, boxes[at + 2 + axis] + range / 2);
    }
  }
  const gapAlong = (p: number, q: number, axis: number): number =>
    Math.max(boxes[4 * p + axis], boxes[4 * q + axis]) -
    Math.min(boxes[4 * p + 2 + axis], boxes[4 * q + 2 + axis]);
  const weightOf = (p: number, q: number): number => {
    const [dx, dy] = [gapAlong(p, q, 0), gapAlong(p, q, 1)];
    return -Math.min(dx, dy) / Math.max(dx, dy, 1) ** 2;
  };
  const pairs = boxPairs(reaching);
  const facing = new IntList(pairs.length);
  for (let at = 0; at < pairs.length; at += 2) {
    const [p, q] = [pairs[at], pairs[at + 1]];
    if (graph.featureOf[p] !== graph.featureOf[q] && weightOf(p, q) > 0) facing.push2(p, q);
  }
  const { starts, items } = groupBy(facing.view(), count);
  const weights = new Float32Array(items.length);
  for (let at = 0; at < items.length; at++) {
    weights[at] = weightOf(facing.data[items[at]], facing.data[items[at] ^ 1]);
    items[at] = facing.data[items[at] ^ 1];
  }
  return { starts, items, weights };
}

/**
 * A colouring to start from. Pieces keep their `previous` masks and their pins. Each other feature
 * in turn takes the mask with the fewest near pieces, then the least crowding, then the next in order.
 */
export function spacedColouring(
  problem: Problem,
  crowding?: Crowding,
  previous?: Int8Array,
): Uint8Array {
  const { featureCount, pieceStarts, near, masks, graph } = problem;
  const colouring = new Int8Array(graph.pins.length);
  for (let p = 0; p < colouring.length; p++)
    colouring[p] = graph.pins[p] > 0 ? graph.pins[p] - 1 : (previous?.[p] ?? -1);
  const [clashes, crowded] = [new Int32Array(masks), new Float64Array(masks)];
  let last = -1;
  for (let f = 0; f < featureCount; f++) {
    const [first, end] = [pieceStarts[f], pieceStarts[f + 1]];
    for (let mask = 0; mask < masks; mask++) clashes[mask] = crowded[mask] = 0;
    for (let at = near.starts[first]; at < near.starts[end]; at++)
      if (colouring[near.items[at]] >= 0) clashes[colouring[near.items[at]]]++;
    for (let at = crowding?.starts[first] ?? 0; crowding && at < crowding.starts[end]; at++)
      if (colouring[crowding.items[at]] >= 0)
        crowded[colouring[crowding.items[at]]] += crowding.weights[at];
    let best = (last + 1) % masks;
    for (let step = 2; step <= masks; step++) {
      const mask = (last + step) % masks;
      if ((clashes[mask] - clashes[best] || crowded[mask] - crowded[best]) < 0) best = mask;
    }
    for (let p = first; p < end; p++) if (colouring[p] < 0) colouring[p] = best;
    last = colouring[first];
  }
  return new Uint8Array(colouring);
}
