import { abutment } from './course/abutment.ts';
import { balancing } from './course/balancing.ts';
import { conflictGraph } from './course/conflict-graph.ts';
import { exactOrHeuristic } from './course/exact-or-heuristic.ts';
import { fourMasks } from './course/four-masks.ts';
import { nativeConflicts } from './course/native-conflicts.ts';
import { oddCycles } from './course/odd-cycles.ts';
import { oneExposure } from './course/one-exposure.ts';
import { opc } from './course/opc.ts';
import { overlap } from './course/overlap.ts';
import { ebeamHybrid, endCuts, spacers } from './course/processes.ts';
import { routing } from './course/routing.ts';
import { shrinking } from './course/shrinking.ts';
import { stitches } from './course/stitches.ts';
import { threeMasks } from './course/three-masks.ts';
import type { Lesson } from './lesson.ts';

/** The course, in order. The app and both tests read it, so a new lesson is one file and one entry. */
export const LESSONS: readonly Lesson[] = [
  oneExposure,
  conflictGraph,
  oddCycles,
  stitches,
  overlap,
  threeMasks,
  nativeConflicts,
  fourMasks,
  balancing,
  shrinking,
  exactOrHeuristic,
  abutment,
  routing,
  opc,
  endCuts,
  spacers,
  ebeamHybrid,
];
