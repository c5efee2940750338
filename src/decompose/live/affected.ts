import { boxPairs } from '../../geometry/box-pairs.ts';
import { regionOfShapes } from '../../geometry/regions.ts';
import type { Box } from '../../geometry/shapes.ts';
import { reachOf } from '../../rules/reach.ts';
import type { Prepared } from '../decomposition.ts';

/** With more boxes, one sweep is quicker than scanning the layout for each. */
const FEW_BOXES = 12;

/** Sets the flag of each feature whose box is within the rules' reach of one of `boxes`. */
export function flagNear({ features, rules }: Prepared, boxes: Box[], flags: Uint8Array): void {
  const own = features.shapes.boxes;
  const reach = Math.ceil(Math.max(reachOf(rules), rules.minSpacing ?? 0));
  if (boxes.length > FEW_BOXES) {
    const featureOf = regionOfShapes(features);
    const all = new Int32Array(own.length + 4 * boxes.length);
    all.set(own);
    all.set(boxes.flat(), own.length);
    const pairs = boxPairs(all, reach);
    for (let at = 0; at < pairs.length; at++) {
      if (pairs[at] < featureOf.length && pairs[at ^ 1] >= featureOf.length)
        flags[featureOf[pairs[at]]] = 1;
    }
    return;
  }
  for (const [left, bottom, right, top] of boxes) {
    for (let at = 0; at < own.length; at += 4) {
      if (own[at + 1] - top >= reach || bottom - own[at + 3] >= reach) continue;
      if (own[at] - right < reach && left - own[at + 2] < reach)
        flags[ownerOf(features.starts, at >> 2)] = 1;
    }
  }
}

/** Extends the flags to whole components, each labelled by its first feature. */
export function flagComponents(labels: Int32Array, flags: Uint8Array): void {
  for (let f = flags.indexOf(1); f >= 0; f = flags.indexOf(1, f + 1)) flags[labels[f]] = 1;
  for (let f = 0; f < flags.length; f++) flags[f] = flags[labels[f]];
}

/** The feature that owns a shape. */
export function ownerOf(starts: Int32Array, shape: number): number {
  let low = 0;
  for (let high = starts.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= shape) low = middle;
    else high = middle;
  }
  return low;
}
