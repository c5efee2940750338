import { boxPairs } from '../../geometry/box-pairs.ts';
import { boxAround } from '../../geometry/boxes.ts';
import { traceOutlines } from '../../geometry/merge.ts';
import { shapeCount, type Shapes } from '../../geometry/shapes.ts';
import { edgesOf } from '../../layout/reshape.ts';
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
    const edges = Array.from({ length: shapeCount(loops) }, (_, i) => edgesOf(loops, i)).flat();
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
