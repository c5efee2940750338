import type { Prepared } from '../decompose/decomposition.ts';
import { fromBoxes, unite } from '../geometry/booleans.ts';
import { boxAround, grown, intersection, touches } from '../geometry/boxes.ts';
import type { Box, Shapes } from '../geometry/shapes.ts';
import { reachOf } from '../rules/reach.ts';
import { findCloseCuts, type Cut } from './cut-candidates.ts';
import { MaskDraft } from './mask-draft.ts';
import { findMaskFaults, type MaskRules } from './mask-rules.ts';
import { drawCuts } from './merge-and-cut.ts';

/** The cuts of one optical mask. Near ones are merged, and narrow places patched, wherever no wire lies. */
export function drawCutMask(cuts: Cut[], prepared: Prepared, rules: MaskRules): Shapes {
  const bridges = findCloseCuts(cuts, prepared).flatMap((close) => close.bridges ?? []);
  const drawn = unite(drawCuts(cuts), fromBoxes(bridges));
  const faults = findMaskFaults(drawn, rules);
  if (faults.length === 0) return drawn;
  const [mask, wires] = [new MaskDraft(drawn), new MaskDraft(prepared.features.shapes)];
  const side = Math.ceil(Math.max(rules.width, rules.space));
  const distance = reachOf(prepared.rules);
  for (const { gap } of faults) {
    const place = boxAround(gap);
    const [inner, window] = [grown(place, 2 * side), grown(place, 4 * side)];
    const countWith = (...more: Box[]): number => {
      const boxes = [...mask.near(window), ...more].map((box) => intersection(box, window));
      const found = findMaskFaults(fromBoxes(boxes), rules);
      return found.filter((fault) => touches(boxAround(fault.gap), inner)).length;
    };
    const before = countWith();
    // A patch may come near only the shapes that it mends.
    const own = new Set(mask.near(place));
    for (const box of own) for (const other of mask.near(box)) own.add(other);
    const patch = patchesAt(place, side).find(
      (box) =>
        before > 0 &&
        !wires.overlaps(box) &&
        mask.near(box, distance - 1).every((other) => own.has(other)) &&
        countWith(box) < before,
    );
    if (patch) mask.add(patch);
  }
  return unite(mask.shapes);
}

/** Boxes at least `side` across that hold a place, flush with it or reaching out on both sides. */
function patchesAt(place: Box, side: number): Box[] {
  const [xs, ys] = [0, 1].map((axis) => {
    const [low, high] = [Math.floor(place[axis]), Math.ceil(place[axis + 2])];
    const [from, to] = [Math.min(low, high - side), Math.max(high, low + side)];
    return [
      [low, to],
      [from, high],
      [from, to],
    ];
  });
  return xs.flatMap(([left, right]) => ys.map(([bottom, top]): Box => [left, bottom, right, top]));
}
