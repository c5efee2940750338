import type { Shapes } from '../../geometry/shapes.ts';
import type { Grid } from '../grid.ts';
import type { Process } from '../process.ts';

/** One mask to correct. */
export interface Problem {
  /** What it should print, in database units. */
  target: Shapes;
  nmPerUnit: number;
  process: Process;
  /** Holds the target with room for assist features. Each method takes its own pixel size. */
  grid: Grid;
  /** The mask writer's grid and least gap, in nm. */
  maskGrid: number;
  /** The least width and space on the mask, in nm. */
  maskRule?: number;
  cleanUp: boolean;
}

export interface Corrected {
  mask: Shapes;
  beforeCleanUp?: Shapes;
}

/** The mask is drawn only if someone is watching. */
export interface Draft {
  fraction: number;
  mask: () => Shapes;
}

/** Yields after each iteration. */
export type Correcting = Generator<Draft, Corrected>;
