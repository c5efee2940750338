import type { Decomposition } from '../../decompose/decomposition.ts';
import type { Seen } from '../../decompose/live/previous-masks.ts';
import type { StoredColouring } from '../../decompose/live/stored-colouring.ts';
import type { Box } from '../../geometry/shapes.ts';
import type { Progress } from '../../jobs/control.ts';
import type { Layout } from '../../layout/layout.ts';
import type { Scene } from '../../picture/scene.ts';
import type { FoundLimits, Measure } from '../../workers/engine.worker.ts';
import { createStore } from '../ui/store.ts';
import type { Document } from './document.ts';

/** What was learnt of the chosen layers before solving; edits leave it alone. Lengths are in database units. */
export interface Survey {
  measure: Measure;
  /** Suggested for the masks set at the time. Changing masks later leaves the distance alone. */
  distance: number;
}

/** The answer to the edits since `decomposition`, from windows round them; or before there is one, for what is in view. It is checked, but nothing is proven of it. */
export interface QuickAnswer {
  /** After an edit, only its report is up to date. */
  result: Decomposition;
  /** To be drawn inside `boxes`, in place of the whole layout's. */
  scene: Scene;
  boxes: Box[];
  layout: Layout;
  seen?: Seen;
}

/** Holds large arrays: components select small values from it, and the canvas subscribes. */
export interface Solving {
  /** Null when idle. Until then the scene and decomposition may be those of earlier rules. */
  progress: Progress | null;
  survey: Survey | null;
  scene: Scene | null;
  /** The version of the layout that the scene shows. */
  layout: Layout | null;
  /** In manual mode the user's colouring, and in check mode the masks as given. */
  decomposition: Decomposition | null;
  quick: QuickAnswer | null;
  /** In manual mode: the best that the solver found. */
  optimum: Pick<Decomposition, 'cost' | 'proof'> | null;
  /** The solver's colouring in the form that the document keeps, and a hash of the masks. Drafts have neither. */
  colouring: StoredColouring | undefined;
  masksHash: string | undefined;
  limits: FoundLimits | null;
  /** Of the longer search for a complete proof, during which the result stays in use. */
  proving: Progress | null;
  /** Why that search left the proof as it was, if it did. */
  unproven: string | null;
  /** Whether the user cancelled the last job. */
  cancelled: boolean;
  failure: string | null;
}

export const NOTHING_SOLVED: Solving = {
  progress: null,
  survey: null,
  scene: null,
  layout: null,
  decomposition: null,
  quick: null,
  optimum: null,
  colouring: undefined,
  masksHash: undefined,
  limits: null,
  proving: null,
  unproven: null,
  cancelled: false,
  failure: null,
};

export const useSolving = createStore<Solving>(() => NOTHING_SOLVED);

/** Cells and Route split their own shapes, and take only the layer's measure from here. */
export function needsMasks({ workspace }: Document): boolean {
  return workspace !== 'cells' && workspace !== 'route';
}
