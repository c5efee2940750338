import type { Prepared } from '../decompose/decomposition.ts';
import { narrowestWidth } from '../decompose/measure.ts';
import { edgesOf } from '../decompose/parts/part.ts';
import { areaOfPiece } from '../decompose/parts/places.ts';
import { unite } from '../geometry/booleans.ts';
import { concatShapes, type Box } from '../geometry/shapes.ts';
import type { Run } from '../jobs/run.ts';
import { Factors, NEVER } from '../optimize/factors.ts';
import { connectedSets, type Edge } from '../optimize/network.ts';
import { reachOf } from '../rules/reach.ts';
import { findCloseCuts, findCuts, type Cut } from './cut-candidates.ts';
import { drawCutMask } from './cut-mask.ts';
import { drawMandrel } from './mandrel.ts';
import { maskRulesOf, placesOfFaults } from './mask-rules.ts';
import { drawCuts, drawMerged, mergeAndCut, type Merged } from './merge-and-cut.ts';
import type { Drawn } from './patterned.ts';
import { shotsOfBox } from './shots.ts';
import { spacerOf } from './steps.ts';
import type { ProcessRules } from './table.ts';
import { drawTrimAndCuts } from './trim.ts';

/**
 * Self-aligned double patterning by merge-and-cut. One colour is the mandrel, and the other forms
 * between spacers. Gao, "Lithography Aware Physical Design and Layout Optimization for Manufacturability".
 */
export async function drawSpacers(
  prepared: Prepared,
  process: ProcessRules,
  run: Run,
): Promise<Drawn> {
  const { cuts: mode = 'trim' } = process;
  const width = Math.floor(process.spacerWidth!);
  const maskRules = maskRulesOf(process, prepared.rules);
  const distance = reachOf(prepared.rules);
  const grip = Math.ceil(maskRules.width);
  const cuts = findCuts(prepared, { longest: Infinity, grip, clearance: width });
  const close = mode === 'hybrid-post' ? [] : findCloseCuts(cuts, prepared);
  const findFaults = (each: Merged): Box[] => {
    const colours = drawMerged(prepared, each);
    const cutMask = mode === 'hybrid-post' ? [] : [drawCutMask(each.optical, prepared, maskRules)];
    return placesOfFaults([...colours, concatShapes(colours), ...cutMask], maskRules);
  };
  const { maxShot = Infinity } = process;
  const shotsOf = ({ boxes }: Cut): number =>
    boxes.reduce((sum, box) => sum + shotsOfBox(box, maxShot), 0);
  const options = { findFaults, ...(mode === 'hybrid-sim' && { shotsOf }) };
  let merged = await mergeAndCut(prepared, cuts, close, options, run);
  if (mode === 'hybrid-post')
    merged = { ...merged, ...(await shareCuts(merged.optical, shotsOf, prepared, run)) };
  preferMandrel(prepared, merged);

  const [mandrel, between] = drawMerged(prepared, merged).map((shapes) => unite(shapes));
  const withAssists = drawMandrel(mandrel, between, width, {
    width: Math.max(grip, narrowestWidth(prepared.features) ?? 1),
    space: Math.max(maskRules.space, distance),
  });
  run.report('Drawing the trim', 0.6);
  const others = await drawTrimAndCuts(
    {
      wires: prepared.features.shapes,
      fills: drawCuts([...merged.optical, ...merged.written]),
      spacer: spacerOf(withAssists, width),
      cuts: drawCutMask(merged.optical, prepared, maskRules),
      written: drawCuts(merged.written),
    },
    { ...maskRules, distance, spacer: width, ebeam: mode !== 'trim' },
    run,
  );
  return { colouring: merged.colouring, masks: [withAssists, ...others] };
}

/** Trim takes the set of cuts without a clash that saves the most shots. */
async function shareCuts(
  cuts: Cut[],
  shotsOf: (cut: Cut) => number,
  prepared: Prepared,
  run: Run,
): Promise<Pick<Merged, 'optical' | 'written'>> {
  const factors = new Factors();
  for (const cut of cuts)
    factors.add([factors.variable(2)], ([light]) =>
      light ? 0 : Math.min(shotsOf(cut), NEVER / 64),
    );
  for (const { u, v } of findCloseCuts(cuts, prepared).filter(({ bridges }) => !bridges))
    factors.add([...new Set([u, v])], (lights) => (lights.includes(0) ? 0 : NEVER));
  const { values } = await factors.solve(run);
  return {
    optical: cuts.filter((_, n) => values[n] === 1),
    written: cuts.filter((_, n) => values[n] === 0),
  };
}

/** Every edge of a mandrel is self-aligned, so in each unpinned group the larger colour becomes the mandrel. */
function preferMandrel(prepared: Prepared, { colouring, optical, written }: Merged): void {
  const { pins, conflictEdges, clauses = [] } = prepared.graph;
  const beside = [...optical, ...written].flatMap(({ feet, near }) =>
    near.map((v): Edge => ({ u: feet[0], v })),
  );
  const grouped = clauses.flatMap(({ same, other }) =>
    [...same, ...other].map((v): Edge => ({ u: same[0], v })),
  );
  for (const group of connectedSets(pins.length, [
    ...edgesOf(conflictEdges),
    ...beside,
    ...grouped,
  ])) {
    const lead = group.reduce(
      (sum, p) => sum + (2 * colouring[p] - 1) * areaOfPiece(prepared, p),
      0,
    );
    if (lead > 0 && group.every((p) => pins[p] === 0)) for (const p of group) colouring[p] ^= 1;
  }
}
