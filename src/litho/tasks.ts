import type { Task } from '../jobs/task.ts';
import { CORRECT_MASK } from './correct/correct-mask.ts';
import { CORRECT_TILE } from './correct/tiled.ts';
import { SCORE_COLOURING } from './guided/score-colouring.ts';
import { TRY_COLOURINGS } from './guided/trial.ts';
import { SIMULATE_BLOCK } from './simulate.ts';

/** All that simulation and correction may ask of another thread. */
export const LITHO_TASKS: Task<never, unknown>[] = [
  SIMULATE_BLOCK,
  CORRECT_MASK,
  CORRECT_TILE,
  TRY_COLOURINGS,
  SCORE_COLOURING,
];
