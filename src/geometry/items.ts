import type { Box } from './shapes.ts';

/** Four numbers an item. */
export interface Items {
  /** Boxes as left, bottom, right, top, or segments as x0, y0, x1, y1. */
  quads: Int32Array;
  /** The box round each run of items, once they have been searched. */
  runs?: Int32Array;
}

/**
 * A scene is replaced at every move of a drag, so a tree would cost more than it saves. But items
 * come roughly in order of position, and one pass gives boxes that rule out most runs of this many.
 */
const RUN = 64;

/** The items whose bounding boxes touch `box`, in order. It stops once it has more than `most`. */
export function itemsIn(items: Items, box: Box, most = Infinity): number[] {
  const { quads } = items;
  const runs = (items.runs ??= boxRuns(quads));
  const touched: number[] = [];
  collect(runs, 0, runs.length, box, touched);
  const found: number[] = [];
  for (const run of touched) {
    collect(quads, 4 * RUN * run, Math.min(quads.length, 4 * RUN * (run + 1)), box, found);
    if (found.length > most) break;
  }
  return found;
}

function collect(quads: Int32Array, from: number, to: number, box: Box, found: number[]): void {
  const [left, bottom, right, top] = box;
  for (let at = from; at < to; at += 4) {
    if (quads[at] > right ? quads[at + 2] > right : quads[at] < left && quads[at + 2] < left)
      continue;
    if (
      quads[at + 1] > top ? quads[at + 3] > top : quads[at + 1] < bottom && quads[at + 3] < bottom
    )
      continue;
    found.push(at >> 2);
  }
}

function boxRuns(quads: Int32Array): Int32Array {
  const runs = new Int32Array(4 * Math.ceil(quads.length / (4 * RUN)));
  for (let run = 0; run < runs.length; run += 4) {
    const end = Math.min(quads.length, RUN * (run + 4));
    let left = quads[RUN * run];
    let bottom = quads[RUN * run + 1];
    let right = left;
    let top = bottom;
    for (let at = RUN * run; at < end; at += 2) {
      left = Math.min(left, quads[at]);
      right = Math.max(right, quads[at]);
      bottom = Math.min(bottom, quads[at + 1]);
      top = Math.max(top, quads[at + 1]);
    }
    runs[run] = left;
    runs[run + 1] = bottom;
    runs[run + 2] = right;
    runs[run + 3] = top;
  }
  return runs;
}
