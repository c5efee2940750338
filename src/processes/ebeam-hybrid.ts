import type { Prepared } from '../decompose/decomposition.ts';
import { drawMasks } from '../decompose/masks.ts';
import { edgesOf } from '../decompose/parts/part.ts';
import type { Run } from '../jobs/run.ts';
import { Factors, NEVER } from '../optimize/factors.ts';
import { findNarrowPlaces, findNotches } from '../rules/shape-faults.ts';
import { addPieces } from './colouring.ts';
import { maskRulesOf } from './mask-rules.ts';
import type { Drawn } from './patterned.ts';
import { countShots } from './shots.ts';
import type { ProcessRules } from './table.ts';

/** Between two pinned features a conflict cannot be helped, and a pin outweighs it. */
const CLASH = NEVER / 16;

/**
 * E-beam is one more colour, which never conflicts and costs a feature's shots. Tian, "Layout
 * Decomposition for Triple Patterning Lithography".
 */
export async function splitWithEbeam(
  { features, graph, rules }: Prepared,
  process: ProcessRules,
  run: Run,
): Promise<Drawn> {
  const ebeam = rules.masks;
  const factors = new Factors();
  addPieces(factors, graph, ebeam + 1, 0);
  countShots(features, process.maxShot).forEach((count, f) => {
    const shots = Math.min(count, CLASH / 2);
    factors.add([f], ([mask]) => (mask === ebeam ? shots : 0), `shots ${shots}`);
  });
  for (const { u, v } of edgesOf(graph.conflictEdges))
    factors.add([u, v], ([a, b]) => (a === b && a !== ebeam ? CLASH : 0), 'near');
  // A feature that breaks a mask rule by itself does so on any mask.
  const { width, space } = maskRulesOf(process, rules);
  const faults = [...findNarrowPlaces(features, width), ...findNotches(features, space)];
  for (const f of new Set(faults.map(({ regions }) => regions[0])))
    factors.add([f], ([mask]) => (mask === ebeam ? 0 : CLASH), 'fault');
  const { values, bound } = await factors.solve(run, (f) => f % ebeam);
  return {
    colouring: values,
    masks: drawMasks(features, values, ebeam + 1),
    leastShots: bound < CLASH ? bound : 0,
  };
}
