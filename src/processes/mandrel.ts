// The mandrel mask of SADP: the wires of one colour, and what is there only to grow spacers.
import { boxesOf, fromBoxes, grow, subtract, unite } from '../geometry/booleans.ts';
import { boxArea, boxAround, grown } from '../geometry/boxes.ts';
import { lengthSquared } from '../geometry/distance.ts';
import { boxAhead } from '../geometry/edges.ts';
import type { Box, Shapes } from '../geometry/shapes.ts';
import { levelled } from './lines/tracks.ts';
import { MaskDraft } from './mask-draft.ts';
import { allEdges, type MaskRules } from './mask-rules.ts';

/** `between` is the other colour. The trim removes all that this adds to `wires`. */
export function drawMandrel(
  wires: Shapes,
  between: Shapes,
  spacer: number,
  rules: MaskRules,
): Shapes {
  const draft = new MaskDraft(wires);
  extendEnds(draft, new MaskDraft(between), spacer, rules);
  for (const bar of assistBars(draft.shapes, between, spacer, rules))
    if (!draft.covers(bar) && draft.fits(bar, rules)) draft.add(bar);
  return unite(draft.shapes);
}

/**
 * A spacer curves round the end of its mandrel, and the wire beside it would flare there. So the
 * mandrel runs on, and the trim cuts across straight spacers.
 */
function extendEnds(draft: MaskDraft, between: MaskDraft, spacer: number, rules: MaskRules): void {
  for (const edge of allEdges(draft.shapes)) {
    if (lengthSquared(edge) > (2 * rules.width) ** 2) continue;
    const box = boxAhead(edge, spacer);
    // Only a line end has nothing at either side of that box.
    const [dx, dy] = edge[0] === edge[2] ? [0, 1] : [1, 0];
    const beside: Box = [box[0] - dx, box[1] - dy, box[2] + dx, box[3] + dy];
    const isFree = !draft.overlaps(beside) && !between.overlaps(grown(box, spacer));
    if (isFree && between.near(boxAround(edge), spacer).length > 0 && draft.fits(box, rules))
      draft.add(box);
  }
}

/** Assist mandrels, one spacer away from the other colour, longest first. They may overlap. */
function assistBars(mandrel: Shapes, between: Shapes, spacer: number, rules: MaskRules): Box[] {
  const ring = subtract(unite(grow(between, spacer + rules.width)), grow(between, spacer));
  const free = boxesOf(subtract(ring, grow(mandrel, Math.ceil(rules.space))));
  return [false, true]
    .flatMap((upright) => {
      const turned = (boxes: Box[]): Box[] => boxes.map((box) => levelled(box, upright));
      return turned(boxesOf(unite(fromBoxes(turned(free)))));
    })
    .filter((box) => Math.min(box[2] - box[0], box[3] - box[1]) >= rules.width)
    .toSorted((a, b) => boxArea(b) - boxArea(a));
}
