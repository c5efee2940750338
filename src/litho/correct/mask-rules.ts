import { boxPairs } from '../../geometry/box-pairs.ts';
import { boxAround, grown, holds } from '../../geometry/boxes.ts';
import type { Segment } from '../../geometry/distance.ts';
import { edgesOfLoop } from '../../geometry/edges.ts';
import { regionLoops } from '../../geometry/merge.ts';
import { regionCount } from '../../geometry/regions.ts';
import { boundsOf, shapeCount, type Box, type Shapes } from '../../geometry/shapes.ts';
import { SlabSweep } from '../../geometry/slabs.ts';
import { Cropper } from '../rects.ts';
import { stepOf, unitsOf } from './fragments.ts';
import { edgesOfMask, findMaskFaults } from './mask-faults.ts';
import type { Problem } from './problem.ts';

export interface MaskRuleCounts {
  /** Edges whose length is not a multiple of the mask grid. */
  offGridEdges: number;
  /** Pairs of facing edges less than one grid step apart. */
  narrowGaps: number;
  vertices: number;
  /** Under a mask rule: the pairs of edges that are closer, across the mask and across a gap. */
  widthFaults?: number;
  spaceFaults?: number;
}

/** Pairs of edges are looked for in windows of about this many rectangles, which bounds the memory. */
const WINDOW_SHAPES = 4000;

/** Counted from the polygons alone. */
export function countMaskRules(
  masks: readonly Shapes[],
  maskGrid: number,
  nmPerUnit: number,
  maskRule?: Problem['maskRule'],
): MaskRuleCounts {
  const [step, rule] = [stepOf(maskGrid, nmPerUnit), unitsOf(maskRule, nmPerUnit)];
  const counts = { offGridEdges: 0, narrowGaps: 0, vertices: 0 };
  const faults = { width: 0, space: 0 };
  const sweep = new SlabSweep();
  for (const mask of masks) {
    const cropper = new Cropper(mask);
    for (let r = 0; r < regionCount(cropper.regions); r++) {
      for (const [x0, y0, x1, y1] of regionLoops(cropper.regions, r, sweep).flatMap(edgesOfLoop)) {
        counts.vertices++;
        if (Math.hypot(x1 - x0, y1 - y0) % step !== 0) counts.offGridEdges++;
      }
    }
    for (const window of windowsOver(cropper.regions.shapes)) {
      const edges = edgesOfMask(cropper.crop(grown(window, 3 * Math.max(step, rule))));
      counts.narrowGaps += countNarrowGaps(edges, step, window);
      for (const { kind, x, y } of rule > 0 ? findMaskFaults(edges, rule) : [])
        if (holds(window, x, y)) faults[kind]++;
    }
  }
  return { ...counts, ...(rule > 0 && { widthFaults: faults.width, spaceFaults: faults.space }) };
}

function windowsOver(shapes: Shapes): Box[] {
  const [left, bottom, right, top] = grown(boundsOf(shapes) ?? [0, 0, 0, 0], 1);
  const across = Math.ceil(Math.sqrt(shapeCount(shapes) / WINDOW_SHAPES));
  const [width, height] = [right - left, top - bottom].map((side) => Math.ceil(side / across));
  return Array.from({ length: across ** 2 }, (_, n) => {
    const [x, y] = [left + (n % across) * width, bottom + Math.floor(n / across) * height];
    return [x, y, x + width, y + height];
  });
}

/** A gap belongs to the window that holds its lower left end. */
function countNarrowGaps(edges: Segment[], step: number, window: Box): number {
  const boxes = new Int32Array(4 * edges.length);
  edges.forEach((edge, i) => boxes.set(boxAround(edge), 4 * i));
  const pairs = boxPairs(boxes, step);
  let count = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    const [i, j] = [pairs[at], pairs[at + 1]];
    const x = Math.max(boxes[4 * i], boxes[4 * j]);
    const y = Math.max(boxes[4 * i + 1], boxes[4 * j + 1]);
    if (isNarrowGap(edges[i], edges[j], step) && holds(window, x, y)) count++;
  }
  return count;
}

/** Edges run with the mask on their left, so facing ones run opposite ways. */
function isNarrowGap([x0, y0, x1, y1]: Segment, other: Segment, step: number): boolean {
  if ((x1 - x0) * (other[2] - other[0]) + (y1 - y0) * (other[3] - other[1]) >= 0) return false;
  const length = Math.hypot(x1 - x0, y1 - y0);
  const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
  const [start, end] = [0, 2].map((at) => (other[at] - x0) * dx + (other[at + 1] - y0) * dy);
  const gaps = [0, 2].map((at) => (other[at] - x0) * dy - (other[at + 1] - y0) * dx);
  return start > 0 && end < length && gaps.every((gap) => gap > 0 && gap < step);
}
