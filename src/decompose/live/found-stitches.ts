import { boxesOf } from '../../geometry/booleans.ts';
import { boxOf, rectangles, type Box } from '../../geometry/shapes.ts';
import type { Decomposition, Prepared } from '../decomposition.ts';

/** The cuts of a result's stitches that are not among the candidates it was `first` solved with. */
export function stitchesBeyond(first: Prepared, result: Decomposition): Box[] {
  if (result.cuts === first.cuts) return [];
  const known = new Set(boxesOf(rectangles(first.cuts)).map(String));
  return stitchCuts(result).filter((cut) => !known.has(String(cut)));
}

export function stillStitched(cuts: Box[], result: Decomposition): Box[] {
  const stitched = new Set(cuts.length > 0 ? stitchCuts(result).map(String) : []);
  return cuts.filter((cut) => stitched.has(String(cut)));
}

export function stitchCuts({ cuts, graph: { stitchEdges }, colouring }: Decomposition): Box[] {
  const [lines, stitched] = [rectangles(cuts), [] as Box[]];
  for (let cut = 0; 2 * cut < stitchEdges.length; cut++)
    if (colouring[stitchEdges[2 * cut]] !== colouring[stitchEdges[2 * cut + 1]])
      stitched.push(boxOf(lines, cut));
  return stitched;
}
