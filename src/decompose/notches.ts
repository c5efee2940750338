import { BoxIndex } from '../geometry/box-index.ts';
import { boxPairs } from '../geometry/box-pairs.ts';
import { IntList } from '../geometry/int-list.ts';
import { findRegions, isRectilinear, regionCount } from '../geometry/regions.ts';
import { boxOf, rectangles, type Box, type Shapes } from '../geometry/shapes.ts';
import { SlabSweep } from '../geometry/slabs.ts';

export interface Notches {
  count: number;
  /** From 0. */
  masks: Uint8Array;
  /** x0, y0, x1, y1 across the gap. */
  gaps: Float64Array;
}

/** Gaps narrower than the distance between facing edges of one rectilinear shape on one mask. */
export function findNotches(masks: Shapes[], rules: { distance: number }): Notches {
  const onMask: number[] = [];
  const gaps: number[] = [];
  const sweep = new SlabSweep();
  const slabs = new IntList();
  masks.forEach((mask, index) => {
    const regions = findRegions(mask);
    for (let r = 0; r < regionCount(regions); r++) {
      const from = regions.starts[r];
      const to = regions.starts[r + 1];
      if (to - from < 3 || !isRectilinear(regions, r)) continue;
      for (const transposed of [false, true]) {
        slabs.length = 0;
        sweep.addBoxes(regions.shapes.boxes, from, to, transposed);
        sweep.sweep(slabs);
        for (const [left, bottom, right, top] of verticalGaps(slabs.view(), rules.distance)) {
          const middle = (left + right) / 2;
          gaps.push(
            ...(transposed ? [bottom, middle, top, middle] : [middle, bottom, middle, top]),
          );
          onMask.push(index);
        }
      }
    }
  });
  return { count: onMask.length, masks: Uint8Array.from(onMask), gaps: Float64Array.from(gaps) };
}

/** One box for each connected run of empty space between a slab and the next one above it. */
function verticalGaps(slabs: Int32Array, distance: number): Box[] {
  const near = boxPairs(slabs, distance);
  const gaps = new IntList();
  let index: BoxIndex | undefined;
  for (let at = 0; at < near.length; at += 2) {
    const a = 4 * near[at];
    const b = 4 * near[at + 1];
    const left = Math.max(slabs[a], slabs[b]);
    const right = Math.min(slabs[a + 2], slabs[b + 2]);
    const bottom = Math.min(slabs[a + 3], slabs[b + 3]);
    const top = Math.max(slabs[a + 1], slabs[b + 1]);
    if (left >= right || bottom >= top) continue;
    index ??= new BoxIndex(slabs);
    if (index.near([left, bottom, right, top], -0.5).length === 0)
      gaps.push4(left, bottom, right, top);
  }
  if (gaps.length === 0) return [];
  const runs = findRegions(rectangles(gaps.view()));
  return Array.from({ length: regionCount(runs) }, (_, r) => boxOf(runs.shapes, runs.starts[r]));
}
