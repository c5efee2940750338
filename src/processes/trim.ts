// The trim mask of SADP. It must cover the wires, may cover spacers and cuts, and may cover nothing else.
import { fromBoxes, subtract, unite } from '../geometry/booleans.ts';
import { boxArea, boxAround, facing, grown, intersection, touches } from '../geometry/boxes.ts';
import { DisjointSets } from '../geometry/disjoint-sets.ts';
import { lengthSquared, type Segment } from '../geometry/distance.ts';
import { boxAhead, narrowGaps } from '../geometry/edges.ts';
import { findRegions } from '../geometry/regions.ts';
import { concatShapes, type Box, type Shapes } from '../geometry/shapes.ts';
import type { Run } from '../jobs/run.ts';
import { joiningBoxes } from './cut-candidates.ts';
import { MaskDraft } from './mask-draft.ts';
import { allEdges, findMaskFaults, outlinesOf, type MaskRules } from './mask-rules.ts';

/** In spacer widths. A small cut prints nearly round, and correction towards a longer one only thins it. */
const CUT_OVERHANG = 3 / 8;

export interface TrimRules extends MaskRules {
  distance: number;
  /** The spacer's width. */
  spacer: number;
  /** Whether e-beam may make the cuts that the cut mask has no room for. */
  ebeam: boolean;
}

export interface TrimInput {
  wires: Shapes;
  /** What merges wires, and is cut away again. */
  fills: Shapes;
  spacer: Shapes;
  cuts: Shapes;
  written: Shapes;
}

/**
 * Gives the trim, the optical cuts and the e-beam cuts. The trim starts as the merged wires, and
 * takes only boxes that keep it within the mask rules.
 */
export async function drawTrimAndCuts(
  input: TrimInput,
  rules: TrimRules,
  run: Run,
): Promise<Shapes[]> {
  const drawing = new TrimDrawing(input, rules);
  const stages = [
    () => drawing.closeOverSpacers(),
    () => drawing.closeWithCuts(),
    () => drawing.closeOverSpacers(),
    () => drawing.lengthenCuts(),
    () => drawing.addMargins(0),
    () => drawing.addMargins(1),
  ];
  for (const stage of stages) {
    stage();
    if (run.due) await run.pause();
  }
  return [drawing.trim, drawing.cuts, drawing.written].map(({ shapes }) => unite(shapes));
}

class TrimDrawing {
  readonly trim: MaskDraft;
  readonly cuts: MaskDraft;
  readonly written: MaskDraft;
  private readonly wires: MaskDraft;
  /** All that the trim may cover. */
  private readonly allowed: MaskDraft;
  private readonly rules: TrimRules;
  /** The same, with the distance for the space. */
  private readonly apart: MaskRules;

  constructor({ wires, fills, spacer, cuts, written }: TrimInput, rules: TrimRules) {
    this.trim = new MaskDraft(unite(wires, fills));
    this.cuts = new MaskDraft(cuts);
    this.written = new MaskDraft(written);
    this.wires = new MaskDraft(wires);
    this.allowed = new MaskDraft(concatShapes([wires, spacer, cuts, written]));
    this.rules = rules;
    this.apart = { width: rules.width, space: Math.max(rules.space, rules.distance) };
  }

  /** A gap under the distance would not print. Where a spacer fills it, the trim needs none. */
  closeOverSpacers(): void {
    const { width, distance } = this.rules;
    const boxes = [this.trim.shapes, this.wires.shapes]
      .flatMap((shapes) => narrowGaps(allEdges(shapes), distance))
      .flatMap(({ edges: [e, f] }) => {
        const face = facing(boxAround(e), boxAround(f));
        const across = face ? 1 - face.axis : 0;
        return face && face.gap[across + 2] - face.gap[across] >= width ? [face.gap] : [];
      });
    for (const box of boxes.toSorted((a, b) => boxArea(b) - boxArea(a)))
      this.addToTrim(box, this.rules);
  }

  /** Gaps that are left are filled too, if there is room for a cut. Those between separate shapes come first. */
  closeWithCuts(): void {
    const { distance, ebeam } = this.rules;
    const outlines = outlinesOf(findRegions(this.trim.shapes));
    const regionOf = new Map(outlines.flatMap((edges, r) => edges.map((edge) => [edge, r])));
    const gaps = narrowGaps([...regionOf.keys()], distance).toSorted(
      (a, b) => lengthSquared(a.gap) - lengthSquared(b.gap),
    );
    const merged = new DisjointSets(outlines.length);
    for (const mask of ebeam ? [this.cuts, this.written] : [this.cuts]) {
      for (const { edges } of gaps) {
        const [r, s] = edges.map((edge) => regionOf.get(edge)!);
        if (merged.find(r) !== merged.find(s) && this.addCut(edges, mask)) merged.unite(r, s);
      }
    }
    for (const { edges, gap } of gaps) {
      const [x, y] = [0, 1].map((axis) => Math.floor((gap[axis] + gap[axis + 2]) / 2));
      if (!this.trim.covers([x, y, x + 1, y + 1])) this.addCut(edges, this.cuts);
    }
  }

  private addCut([e, f]: Segment[], mask: MaskDraft): boolean {
    const { width } = this.rules;
    const cut = joiningBoxes(boxAround(e), boxAround(f), Math.ceil(width)).find(
      (box) =>
        Math.min(box[2] - box[0], box[3] - box[1]) >= width &&
        !this.wires.overlaps(box) &&
        (mask === this.written || mask.fits(box, this.apart)) &&
        this.trim.fits(box, this.rules) &&
        (!this.trim.overlaps(box) || this.keepsOutline(box, [], [box])),
    );
    if (cut) for (const draft of [this.trim, this.allowed, mask]) draft.add(cut);
    return cut !== undefined;
  }

  /** A cut prints with round ends, so it has to reach beyond the wire that it parts. */
  lengthenCuts(): void {
    const margin = Math.floor(CUT_OVERHANG * this.rules.spacer);
    for (const edge of allEdges(this.cuts.shapes)) {
      const box = boxAhead(edge, margin);
      const isFree =
        !this.wires.overlaps(boxAhead(edge, margin + 1)) &&
        lengthSquared(edge) >= this.rules.width ** 2 &&
        this.allowed.covers(box) &&
        this.cuts.fits(box, this.apart);
      if (isFree && this.keepsOutline(box, [], [box])) this.cuts.add(box);
    }
  }

  /** Moves the edges along one axis onto the spacer, so that a small overlay error changes nothing. */
  addMargins(axis: number): void {
    const { spacer, width } = this.rules;
    for (const edge of allEdges(this.trim.shapes)) {
      if (edge[axis] === edge[axis + 2] || lengthSquared(edge) < width ** 2) continue;
      [spacer >> 1, spacer >> 2].some(
        (depth) => depth > 0 && this.addToTrim(boxAhead(edge, depth), this.apart),
      );
    }
  }

  private addToTrim(box: Box, rules: MaskRules): boolean {
    const isLegal =
      !this.trim.covers(box) &&
      this.allowed.covers(box) &&
      this.trim.fits(box, rules) &&
      this.keepsOutline(box, [box], []);
    if (isLegal) this.trim.add(box);
    return isLegal;
  }

  /** Whether what the cuts leave of the trim gains no sliver by a change within `place`. */
  private keepsOutline(place: Box, moreTrim: Box[], moreCuts: Box[]): boolean {
    const reach = Math.ceil(Math.max(this.rules.width, this.rules.space));
    return (moreCuts.length > 0 ? moreCuts : this.cuts.near(place, reach)).every((cut) => {
      const inner = intersection(grown(cut, 2 * reach), grown(place, reach));
      const window = grown(inner, 2 * reach);
      const faults = (trim: Box[], cuts: Box[]): number => {
        const kept = subtract(
          fromBoxes([...this.trim.near(window), ...trim].map((box) => intersection(box, window))),
          fromBoxes([...this.cuts.near(window), ...cuts]),
        );
        return findMaskFaults(kept, this.rules).filter(({ gap }) => touches(boxAround(gap), inner))
          .length;
      };
      const after = faults(moreTrim, moreCuts);
      return after === 0 || after <= faults([], []);
    });
  }
}
