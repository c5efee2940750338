import { BoxIndex } from '../../geometry/box-index.ts';
import { touches } from '../../geometry/boxes.ts';
import { gapSquared, type Segment } from '../../geometry/distance.ts';
import { IntList } from '../../geometry/int-list.ts';
import type { Regions } from '../../geometry/regions.ts';
import { boxOf, isRectangle, rectangles, type Box, type Shapes } from '../../geometry/shapes.ts';
import { SlabSweep } from '../../geometry/slabs.ts';
import { reachOf } from '../../rules/reach.ts';
import type { Constraints } from '../constraints.ts';
import type { Mark } from '../decomposition.ts';
import type { Rules } from '../rules.ts';

/** With more slabs, a feature's slabs are looked up by where they start and end. */
const FEW_SLABS = 32;

/**
 * A straight stretch of wire between junctions, with the places where the rules allow a stitch.
 * It runs from `left` to `right`, so x and y are exchanged in a vertical one.
 */
export interface Stretch {
  /** 0 for a horizontal wire and 1 for a vertical one. */
  axis: number;
  left: number;
  bottom: number;
  right: number;
  top: number;
  /** Whether more of the feature adjoins each end. Otherwise the end is a tip. */
  joinedLeft: boolean;
  joinedRight: boolean;
  /** Cuts lie from `first` to `last` inclusive, and at least `spacing` apart. */
  first: number;
  last: number;
  spacing: number;
  /** The cuts that the user forced. */
  forced: number[];
  /** From and to, inclusive: where no other cut may lie. They may overlap. */
  blocked: [number, number][];
}

/** How far the overlap reaches below and above a cut, in whole units. */
export function overlapReach(rules: Rules): { below: number; above: number } {
  const overlap = Math.ceil(rules.overlap);
  return { below: overlap >> 1, above: overlap - (overlap >> 1) };
}

/** No two cuts of one stretch are closer than this. */
export function cutSpacing({ minPiece, overlap }: Rules): number {
  return Math.max(Math.ceil(minPiece), Math.ceil(overlap) + 1);
}

/** The box of a stretch from `from` to `to` along it. If those are equal, it is a cut. */
export function across({ axis, bottom, top }: Stretch, from: number, to = from): Segment {
  return axis === 0 ? [from, bottom, to, top] : [bottom, from, top, to];
}

/** A box with x and y exchanged if `axis` is 1. */
export function turned(box: Box, axis: number): Box {
  return axis === 0 ? box : [box[1], box[0], box[3], box[2]];
}

/** Where along a stretch a cut lies; null if it is a cut of another. */
export function positionIn(stretch: Stretch, cut: Box): number | null {
  const [x, bottom, end, top] = turned(cut, stretch.axis);
  const fits = x === end && bottom === stretch.bottom && top === stretch.top;
  return fits && x > stretch.left && x < stretch.right ? x : null;
}

export function isBlocked({ blocked }: Stretch, x: number): boolean {
  return blocked.some(([from, to]) => x >= from && x <= to);
}

/** Lists the stretches of features whose slanted polygons have been through `carveRectangles`. */
export class StretchFinder {
  private readonly features: Regions;
  private readonly constraints: Constraints;
  private readonly rules: Rules;
  private readonly below: number;
  private readonly above: number;
  /** The least gap from a cut to the end of its stretch. */
  private readonly margin: number;
  private readonly keepOut: BoxIndex | undefined;
  private readonly sweep = new SlabSweep();
  private readonly slabs = new IntList();
  /** By x: the slabs that start or end there, if there are many. */
  private slabsByEnd: Map<number, number[]> | undefined;
  private readonly everySlab = Array.from({ length: FEW_SLABS }, (_, n) => 4 * n);

  constructor(features: Regions, constraints: Constraints, rules: Rules) {
    const { below, above } = overlapReach(rules);
    this.features = features;
    this.constraints = constraints;
    this.rules = rules;
    this.below = below;
    this.above = above;
    this.margin = Math.max(Math.ceil(rules.minPiece), above + 1);
    this.keepOut = constraints.keepOut && new BoxIndex(constraints.keepOut.boxes);
  }

  of(f: number): Stretch[] {
    const { shapes, starts } = this.features;
    const { slabs } = this;
    let firstPolygon = starts[f + 1];
    while (firstPolygon > starts[f] && !isRectangle(shapes, firstPolygon - 1)) firstPolygon--;
    const stretches: Stretch[] = [];
    for (let axis = 0; axis < 2; axis++) {
      slabs.length = 0;
      if (axis === 0) slabs.append(shapes.boxes, 4 * starts[f], 4 * firstPolygon);
      else {
        this.sweep.addBoxes(shapes.boxes, starts[f], firstPolygon, true);
        this.sweep.sweep(slabs);
      }
      this.indexSlabs();
      for (let at = 0; at < slabs.length; at += 4) {
        if (slabs.data[at + 2] - slabs.data[at] < 2 * this.margin) continue;
        const slab: Box = [
          slabs.data[at],
          slabs.data[at + 1],
          slabs.data[at + 2],
          slabs.data[at + 3],
        ];
        if (!this.runsLengthwise(slab[0], slab[1], slab[2], slab[3])) continue;
        const ranges =
          firstPolygon === starts[f + 1]
            ? [[slab[0], slab[2]]]
            : clearOf(slab, axis, shapes, firstPolygon, starts[f + 1]);
        for (const [left, right] of ranges) {
          const stretch = this.stretchOf(axis, slab, left, right, firstPolygon < starts[f + 1]);
          if (stretch.first <= stretch.last) stretches.push(this.withLimits(stretch, f));
        }
      }
    }
    return stretches;
  }

  /** Whether a keep-out may block part of a stretch of this feature. */
  nearKeepOut(f: number): boolean {
    const { shapes, starts } = this.features;
    const margin = this.rules.keepOutMargin ?? 0;
    for (let i = starts[f]; this.keepOut && i < starts[f + 1]; i++)
      if (this.keepOut.near(boxOf(shapes, i), margin).length > 0) return true;
    return false;
  }

  private stretchOf(
    axis: number,
    slab: Box,
    left: number,
    right: number,
    slanted: boolean,
  ): Stretch {
    const { margin, below, above } = this;
    const { minWidth = 0, minArea = 0 } = this.rules;
    const [, bottom, , top] = slab;
    const joinedLeft = slanted || this.continuesAt(left, bottom, top);
    const joinedRight = slanted || this.continuesAt(right, bottom, top);
    // A piece that is only a length of this wire must itself keep the min width and the min area.
    const length = Math.ceil(Math.max(minWidth, minArea / (top - bottom)));
    return {
      axis,
      left,
      bottom,
      right,
      top,
      joinedLeft,
      joinedRight,
      first: left + (joinedLeft ? margin : Math.max(margin, length - above)),
      last: right - (joinedRight ? margin : Math.max(margin, length - below)),
      spacing: Math.max(cutSpacing(this.rules), length - below - above),
      forced: [],
      blocked: [],
    };
  }

  private withLimits(stretch: Stretch, f: number): Stretch {
    const { keepOut, marks } = this.constraints;
    if (keepOut) {
      const margin = this.rules.keepOutMargin ?? 0;
      for (const i of this.keepOut!.near(across(stretch, stretch.left, stretch.right), margin)) {
        const [left, bottom, right, top] = turned(boxOf(keepOut, i), stretch.axis);
        if (Math.max(bottom - stretch.top, stretch.bottom - top) >= margin) continue;
        const reach = Math.ceil(margin) - 1;
        stretch.blocked.push([left - this.above - reach, right + this.below + reach]);
      }
    }
    for (const mark of (marks.size > 0 && marks.get(f)) || []) this.applyMark(stretch, mark);
    return stretch;
  }

  private applyMark(stretch: Stretch, mark: Mark): void {
    const { axis, left, bottom, right, top, first, last, spacing, forced, blocked } = stretch;
    const [along, sideways] = axis === 0 ? [mark.x, mark.y] : [mark.y, mark.x];
    const aside = Math.max(0, bottom - sideways, sideways - top);
    if (mark.kind === 'force' && aside === 0 && along >= left && along < right) {
      const x = Math.min(last, Math.max(first, Math.round(along)));
      if (forced.some((other) => Math.abs(x - other) < spacing)) return;
      forced.push(x);
      blocked.push([x - spacing + 1, x + spacing - 1]);
    } else if (mark.kind === 'forbid') {
      const reach = mark.reach ?? reachOf(this.rules) / 2;
      const half = Math.sqrt(reach * reach - aside * aside);
      if (aside <= reach) blocked.push([Math.ceil(along - half), Math.floor(along + half)]);
    }
  }

  private indexSlabs(): void {
    const { data, length } = this.slabs;
    this.slabsByEnd = length > 4 * FEW_SLABS ? new Map() : undefined;
    for (let at = 0; at < length && this.slabsByEnd; at += 2) {
      if (!this.slabsByEnd.has(data[at])) this.slabsByEnd.set(data[at], []);
      this.slabsByEnd.get(data[at])!.push(at & ~3);
    }
  }

  /** The places in `slabs`, rising, of at least the slabs that start or end at `x`. */
  private slabsAt(x: number): number[] {
    return this.slabsByEnd ? (this.slabsByEnd.get(x) ?? []) : this.everySlab;
  }

  /**
   * Whether the wire through a slab is longer than a cut across it. Slabs that pass cannot overlap
   * those that pass on the other axis, so cuts never cross.
   */
  private runsLengthwise(left: number, bottom: number, right: number, top: number): boolean {
    for (let before = 0; right - left > before && right - left <= top - bottom;) {
      before = right - left;
      left = this.beyond(left, 0, bottom, top);
      right = this.beyond(right, 2, bottom, top);
    }
    return right - left > top - bottom;
  }

  /** The far end of the slab that carries a wire on from `x`: to the left for side 0, to the right for 2. */
  private beyond(x: number, side: number, bottom: number, top: number): number {
    const { data, length } = this.slabs;
    for (const at of this.slabsAt(x)) {
      if (at >= length) break;
      if (data[at + 2 - side] === x && data[at + 1] <= bottom && data[at + 3] >= top)
        return data[at + side];
    }
    return x;
  }

  /** Whether another slab adjoins this end of a slab. */
  private continuesAt(x: number, bottom: number, top: number): boolean {
    const { data, length } = this.slabs;
    let meeting = 0;
    for (const at of this.slabsAt(x)) {
      if (at >= length) break;
      if ((data[at] === x || data[at + 2] === x) && data[at + 1] <= top && data[at + 3] >= bottom)
        meeting++;
    }
    return meeting > 1;
  }
}

/** The ranges of a slab that lie between those of the polygons `from` to `to` that touch it. */
function clearOf(slab: Box, axis: number, shapes: Shapes, from: number, to: number): number[][] {
  const own = rectangles(Int32Array.from(turned(slab, axis)));
  const touching: Box[] = [];
  for (let i = from; i < to; i++) {
    const box = turned(boxOf(shapes, i), axis);
    if (touches(box, slab) && gapSquared(own, 0, shapes, i, 0) === 0) touching.push(box);
  }
  const ranges: number[][] = [];
  let left = slab[0];
  for (const box of touching.toSorted((a, b) => a[0] - b[0])) {
    ranges.push([left, box[0]]);
    left = Math.max(left, box[2]);
  }
  return [...ranges, [left, slab[2]]];
}
