import { boundsOfAll } from '../geometry/boxes.ts';
import type { Box, Shapes } from '../geometry/shapes.ts';

/** The corner of a shape that is nearest the middle. */
export function centralCorner(masks: readonly Shapes[], region?: Box): number[] {
  const [left, bottom, right, top] = region ?? boundsOfAll(masks) ?? [0, 0, 0, 0];
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  let [best, least] = [[x, y], Infinity];
  for (const { boxes } of masks) {
    for (let at = 0; at < boxes.length; at += 2) {
      const gap = (boxes[at] - x) ** 2 + (boxes[at + 1] - y) ** 2;
      if (gap < least) [best, least] = [[boxes[at], boxes[at + 1]], gap];
    }
  }
  return best;
}
