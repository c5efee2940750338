import { BoxIndex } from '../../geometry/box-index.ts';
import { IntList } from '../../geometry/int-list.ts';
import { findRegions } from '../../geometry/regions.ts';
import type { Box, Shapes } from '../../geometry/shapes.ts';

/** A stretch of a line that one mask prints. */
export interface Stretch {
  mask: number;
  from: number;
  to: number;
}

/** Says which masks print a place. Masks count from 1. A slanted shape counts as its box. */
export class MaskCover {
  private readonly masks: { boxes: Int32Array; index: BoxIndex }[];
  private readonly scale: number;
  private readonly found = new IntList();

  /** `scale` is the masks' units to one of the questions'. */
  constructor(masks: readonly Shapes[], scale: number) {
    this.scale = scale;
    this.masks = masks.map((mask) => {
      const { boxes } = findRegions(mask).shapes;
      return { boxes, index: new BoxIndex(boxes) };
    });
  }

  get count(): number {
    return this.masks.length;
  }

  /** Per mask: the share of the box that it prints. */
  shares(box: Box): number[] {
    const area = (box[2] - box[0]) * (box[3] - box[1]);
    return this.masks.map((_, m) =>
      this.clip(m, box).reduce(
        (sum, [left, bottom, right, top]) => sum + ((right - left) * (top - bottom)) / area,
        0,
      ),
    );
  }

  /** The fewest stretches that print the centre line of a wire, in order along `axis`: 0 for x. */
  stretches(box: Box, axis: number): Stretch[] {
    const middle = (box[1 - axis] + box[3 - axis]) / 2;
    const line: Box =
      axis === 0 ? [box[0], middle, box[2], middle] : [middle, box[1], middle, box[3]];
    const all: Stretch[] = [];
    this.masks.forEach((_, m) => {
      for (const part of this.clip(m, line).toSorted((a, b) => a[axis] - b[axis])) {
        const last = all.at(-1);
        if (last?.mask === m + 1 && part[axis] <= last.to)
          last.to = Math.max(last.to, part[axis + 2]);
        else all.push({ mask: m + 1, from: part[axis], to: part[axis + 2] });
      }
    });
    const chain: Stretch[] = [];
    for (let reached = box[axis]; reached < box[axis + 2] - 1e-6; reached = chain.at(-1)!.to) {
      const onward = all.filter(({ from, to }) => from <= reached + 1e-6 && to > reached);
      if (onward.length === 0) return [];
      chain.push(onward.reduce((best, next) => (next.to > best.to ? next : best)));
    }
    return chain;
  }

  private clip(m: number, box: Box): Box[] {
    const { scale, found } = this;
    const { boxes, index } = this.masks[m];
    index.search(box[0] * scale, box[1] * scale, box[2] * scale, box[3] * scale, found);
    return Array.from(found.view(), (i) => [
      Math.max(box[0], boxes[4 * i] / scale),
      Math.max(box[1], boxes[4 * i + 1] / scale),
      Math.min(box[2], boxes[4 * i + 2] / scale),
      Math.min(box[3], boxes[4 * i + 3] / scale),
    ]);
  }
}
