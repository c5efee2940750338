import type { Prepared } from '../decompose/decomposition.ts';
import { narrowestWidth } from '../decompose/measure.ts';
import { edgesOf } from '../decompose/parts/part.ts';
import { areaOfPiece } from '../decompose/parts/places.ts';
import { dropNarrow, grow, intersect, subtract, unite } from '../geometry/booleans.ts';
import { boxPairs } from '../geometry/box-pairs.ts';
import { adjacency, membersOf, relabel } from '../geometry/groups.ts';
import { findRegions, pickRegions, regionAreas, regionOfShapes } from '../geometry/regions.ts';
import type { Shapes } from '../geometry/shapes.ts';
import type { Run } from '../jobs/run.ts';
import { Factors, NEVER } from '../optimize/factors.ts';
import { connectedSets, type Edge } from '../optimize/network.ts';
import { reachOf } from '../rules/reach.ts';
import { findCloseCuts, findCuts, type Cut } from './cut-candidates.ts';
import { drawCuts, drawMerged, drawTrim, mergeAndCut, type Merged } from './merge-and-cut.ts';
import type { Drawn } from './patterned.ts';
import { spacerOf } from './steps.ts';
import type { ProcessRules } from './table.ts';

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
  const grip = narrowestWidth(prepared.features) ?? 1;
  const cuts = findCuts(prepared, { longest: Infinity, grip, clearance: width });
  const close = mode === 'hybrid-post' ? [] : findCloseCuts(cuts, prepared);
  let merged = await mergeAndCut(prepared, cuts, close, mode === 'hybrid-sim', run);
  if (mode === 'hybrid-post')
    merged = { ...merged, ...(await shareCuts(merged.optical, prepared, run)) };
  preferMandrel(prepared, merged);

  const [mandrel, between] = drawMerged(prepared, merged).map((shapes) => unite(shapes));
  const withAssists = unite(
    mandrel,
    drawAssists(mandrel, between, width, grip, reachOf(prepared.rules)),
  );
  // Trim reaches to the middle of each spacer, so that an overlay error there changes nothing.
  const patterns = unite(mandrel, between);
  const trim = unite(
    patterns,
    intersect(grow(patterns, Math.ceil(width / 2)), spacerOf(withAssists, width)),
  );
  return {
    colouring: merged.colouring,
    masks: [withAssists, trim, drawTrim(merged.optical, prepared), drawCuts(merged.written)],
  };
}

/** Trim takes the set of cuts without a clash that saves the most shots. */
async function shareCuts(
  cuts: Cut[],
  prepared: Prepared,
  run: Run,
): Promise<Pick<Merged, 'optical' | 'written'>> {
  const factors = new Factors();
  for (const { boxes } of cuts)
    factors.add([factors.variable(2)], ([light]) => (light ? 0 : boxes.length));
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

/** Mandrels that trim removes again, one spacer away from the other colour, wherever the mandrel mask has room. */
function drawAssists(
  mandrel: Shapes,
  between: Shapes,
  spacer: number,
  width: number,
  distance: number,
): Shapes {
  const ring = subtract(unite(grow(between, spacer + width)), grow(between, spacer));
  const free = subtract(ring, grow(mandrel, Math.ceil(distance)));
  const assists = findRegions(dropNarrow(unite(free), (width - 1) >> 1));
  const areas = regionAreas(assists);
  const near = adjacency(
    relabel(boxPairs(assists.shapes.boxes, distance), regionOfShapes(assists)),
    areas.length,
  );
  const kept = new Set<number>();
  for (const r of [...areas.keys()].sort((a, b) => areas[b] - areas[a])) {
    if (!membersOf(near, r).some((other) => kept.has(other))) kept.add(r);
  }
  return pickRegions(assists, Int32Array.from(kept)).shapes;
}
