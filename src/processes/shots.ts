// How many rectangular e-beam shots a shape takes. `maxShot` is the longest side of a shot.
import { IntList } from '../geometry/int-list.ts';
import { isRectilinear, regionCount, type Regions } from '../geometry/regions.ts';
import type { Box } from '../geometry/shapes.ts';
import { SlabSweep } from '../geometry/slabs.ts';

/** Along x and y. */
export function shotsAlong(box: Box, maxShot: number): number[] {
  return [0, 1].map((axis) =>
    Math.max(1, Math.ceil((box[axis + 2] - box[axis]) / Math.floor(maxShot))),
  );
}

export function shotsOfBox(box: Box, maxShot: number): number {
  const [columns, rows] = shotsAlong(box, maxShot);
  return columns * rows;
}

/** Per region: its slabs, cut upright or level, whichever take fewer shots. A slanted shape counts by its length. */
export function countShots(regions: Regions, maxShot = Infinity): number[] {
  const sweep = new SlabSweep();
  const slabs = new IntList();
  const { boxes } = regions.shapes;
  return Array.from({ length: regionCount(regions) }, (_, r) => {
    const [from, to] = [regions.starts[r], regions.starts[r + 1]];
    const isStraight = isRectilinear(regions, r);
    const total = (list: Int32Array, first: number, end: number): number => {
      let sum = 0;
      for (let at = 4 * first; at < 4 * end; at += 4) {
        const box: Box = [list[at], list[at + 1], list[at + 2], list[at + 3]];
        sum += isStraight ? shotsOfBox(box, maxShot) : Math.max(...shotsAlong(box, maxShot));
      }
      return sum;
    };
    if (to - from === 1 || !isStraight) return total(boxes, from, to);
    slabs.length = 0;
    sweep.addBoxes(boxes, from, to, true);
    sweep.sweep(slabs);
    return Math.min(total(boxes, from, to), total(slabs.data, 0, slabs.length >> 2));
  });
}
