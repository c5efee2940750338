import type { Prepared } from '../decompose/decomposition.ts';
import type { Shapes } from '../geometry/shapes.ts';
import type { Run } from '../jobs/run.ts';
import { reachOf } from '../rules/reach.ts';
import { findCloseCuts, findCuts } from './cut-candidates.ts';
import { drawCutMask } from './cut-mask.ts';
import { maskRulesOf, placesOfFaults } from './mask-rules.ts';
import { drawMerged, mergeAndCut, type Merged } from './merge-and-cut.ts';
import type { Drawn } from './patterned.ts';
import type { ProcessRules } from './table.ts';

/** Yu, Gao and Pan, "Triple Patterning Lithography (TPL) Layout Decomposition using End-Cutting". */
export async function cutEnds(prepared: Prepared, process: ProcessRules, run: Run): Promise<Drawn> {
  const maskRules = maskRulesOf(process, prepared.rules);
  const cuts = findCuts(prepared, {
    longest: process.maxCut ?? reachOf(prepared.rules),
    grip: Math.ceil(maskRules.width),
    clearance: 1,
  });
  const draw = (merged: Merged): Shapes[] => [
    ...drawMerged(prepared, merged),
    drawCutMask(merged.optical, prepared, maskRules),
  ];
  const merged = await mergeAndCut(
    prepared,
    cuts,
    findCloseCuts(cuts, prepared),
    { findFaults: (each) => placesOfFaults(draw(each), maskRules) },
    run,
  );
  return { colouring: merged.colouring, masks: draw(merged) };
}
