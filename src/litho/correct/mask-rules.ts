import { boxPairs } from '../../geometry/box-pairs.ts';
import { boxAround } from '../../geometry/boxes.ts';
import { traceOutlines } from '../../geometry/merge.ts';
import { outlineOf, shapeCount, type Shapes } from '../../geometry/shapes.ts';
import { stepOf } from './fragments.ts';

export interface MaskRuleCounts {
  /** Edges whose length is not a multiple of the mask grid. */
  offGridEdges: number;
  /** Pairs of facing edges less than one grid step apart. */
  narrowGaps: number;
  vertices: number;
}

/** Counted from the polygons alone. */
export function countMaskRules(
  masks: readonly Shapes[],
  maskGrid: number,
  nmPerUnit: number,
): MaskRuleCounts {
  const step = stepOf(maskGrid, nmPerUnit);
  const counts = { offGridEdges: 0, narrowGaps: 0, vertices: 0 };
  for (const loops of masks.map(traceOutlines)) {
    const edges: number[][] = [];
    for (let i = 0; i < shapeCount(loops); i++) {
      const xy = outlineOf(loops, i);
      for (let at = 0; at < xy.length; at += 2)
        edges.push([xy[at], xy[at + 1], xy[(at + 2) % xy.length], xy[(at + 3) % xy.length]]);
    }
    counts.vertices += edges.length;
    counts.offGridEdges += edges.filter(
      ([x0, y0, x1, y1]) => Math.hypot(x1 - x0, y1 - y0) % step !== 0,
    ).length;
    const boxes = edges.flatMap(boxAround);
    const pairs = boxPairs(Int32Array.from(boxes), step);
    for (let at = 0; at < pairs.length; at += 2)
      if (isNarrowGap(edges[pairs[at]], edges[pairs[at + 1]], step)) counts.narrowGaps++;
  }
  return counts;
}

/** Edges run with the mask on their left, so facing ones run opposite ways. */
function isNarrowGap([x0, y0, x1, y1]: number[], other: number[], step: number): boolean {
  const length = Math.hypot(x1 - x0, y1 - y0);
  const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
  const [start, end] = [0, 2].map((at) => (other[at] - x0) * dx + (other[at + 1] - y0) * dy);
  const gaps = [0, 2].map((at) => (other[at] - x0) * dy - (other[at + 1] - y0) * dx);
  return end < start && start > 0 && end < length && gaps.every((gap) => gap > 0 && gap < step);
}
