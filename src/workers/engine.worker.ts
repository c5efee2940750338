import { releaseProxy, type Remote } from 'comlink';
import { paintByHand, type Paint } from '../decompose/by-hand.ts';
import type { DecomposeOptions } from '../decompose/decompose.ts';
import type { Decomposition, Mark } from '../decompose/decomposition.ts';
import { targetOfLayers } from '../decompose/layer-target.ts';
import { LiveDecomposer } from '../decompose/live.ts';
import type { Seen } from '../decompose/live/previous-masks.ts';
import type { StoredColouring } from '../decompose/live/stored-colouring.ts';
import type { CellSource } from '../decompose/match-copies.ts';
import { measureLayer } from '../decompose/measure.ts';
import { MAX_MASKS, type Rules } from '../decompose/rules.ts';
import { hashTarget } from '../decompose/target-hash.ts';
import type { StitchLimits } from '../formats/rules/rule-file.ts';
import { concatShapes, shapeCount, type Box, type Shapes } from '../geometry/shapes.ts';
import type { Progress } from '../jobs/control.ts';
import { hashOf } from '../jobs/hash.ts';
import { InputError } from '../jobs/input-error.ts';
import { flatten } from '../layout/flatten.ts';
import { cellIndex, countCopies } from '../layout/hierarchy.ts';
import type { Layout } from '../layout/layout.ts';
import { writtenKeepOut } from '../layout/mask-layout.ts';
import { patchShapes, type Patch } from '../layout/patch.ts';
import type { ProcessRules } from '../processes/table.ts';
import type { ResolvedLimits } from '../project/stitch-limits.ts';
import { browserPool } from './browser-pool.ts';
import { expose } from './expose.ts';
import { copied } from './transfer.ts';
import { blockUntilCancelled } from './cancel-token.ts';
import { yieldToEventLoop } from './yield-to-event-loop.ts';

export interface LayerChoice {
  key: string;
  /** The mask, from 1, that the layer is anchored to; 0 for none. */
  pin: number;
}

export type Mode = 'decompose' | 'manual' | 'check';

export interface SolveOptions {
  solver: string;
  timeLimit: number;
  simplify?: DecomposeOptions['simplify'];
}

export type Measure = ReturnType<typeof measureLayer>;

/** What the names in the rules stand for in the layout. */
export type FoundLimits = Pick<ResolvedLimits, 'layers' | 'unknownLayers' | 'unknownNets'>;

interface Request extends SolveOptions {
  /** Per chosen layer: how it has changed since the last request. */
  patches: Patch[];
  /** The same for each keep-out layer. */
  keepOutPatches: Patch[];
  rules: Rules;
  /** Null for plain litho-etch. */
  process: ProcessRules | null;
  /** In check mode: where to find what the masks of another process should print. */
  checkedTarget?: { cell: string; key: string };
  mode: Mode;
  marks: readonly Mark[];
  paints: readonly Paint[];
  /** Revoked on a cancel, for solvers that are too busy to hear `abort`. */
  cancelToken?: string;
  /** Whether to search for a complete proof. */
  prove: boolean;
  /** For the first request after `choose`. */
  stored?: StoredColouring;
  /** What a quick answer has shown since the last request. */
  seen?: Seen;
}

export interface Solved {
  decomposition: Decomposition;
  optimum: Pick<Decomposition, 'cost' | 'proof'> | null;
  /** Bounds all that may look different from the last answer; null for everything. */
  changed: Box | null;
  /** Of a final answer by the litho-etch solvers. */
  colouring?: StoredColouring;
  /** Of a final answer: the same whenever the masks are. */
  masksHash?: string;
}

/** What a long solve sends before its answer. */
export type SolveEvent = { progress: Progress } | { draft: Solved };

/** A solve quicker than this many milliseconds reports no progress. */
const QUIET_MS = 100;
/** With fewer placed cells, matching their colours saves too little to give up spacing and balance. */
const MIN_COPIES_TO_MATCH = 500;

const pool = browserPool();
let layout: Layout;
let chosen: { pin: number; shapes: Shapes }[] = [];
/** Where `chosen` came from, if it places enough cells to match and has not been edited since. */
let source: CellSource | undefined;
/** The shapes of each keep-out layer, and of all together. */
let keepOutLayers: Shapes[] = [];
let keepOut: Shapes | undefined;
/** They keep the rules' nets whole. */
let netMarks: Mark[] = [];
let live = new LiveDecomposer();
/** Whether the last answer was the live decomposer's own, to which its next change relates. */
let follows = false;
let signal = { aborted: false };

function changeNothing(patches: Patch[]): boolean {
  return patches.every(({ removed, added }) => shapeCount(removed) + shapeCount(added) === 0);
}

function patchKeepOut(patches: Patch[]): void {
  if (changeNothing(patches)) return;
  keepOutLayers = keepOutLayers.map((shapes, i) => patchShapes(shapes, patches[i]));
  keepOut = concatShapes(keepOutLayers);
}

async function checkMasks({ rules, process, checkedTarget }: Request): Promise<Solved> {
  if (chosen.length > MAX_MASKS) {
    throw new InputError(
      `Check mode takes up to ${MAX_MASKS} layers as masks, and ${chosen.length} are ticked.`,
    );
  }
  const masks = chosen.map(({ shapes }) => shapes);
  const target = checkedTarget && flatten(layout, checkedTarget.cell, [checkedTarget.key]);
  return {
    decomposition: process
      ? (await import('../processes/given-masks.ts')).fromProcessMasks(masks, rules, process, {
          keepOut,
          target,
        })
      : (await import('../decompose/given-masks.ts')).fromMasks(masks, rules, keepOut),
    optimum: null,
    changed: null,
    masksHash: hashOf(chosen.map(({ shapes }) => hashTarget({ shapes }))),
  };
}

async function solveLive(
  request: Request,
  options: DecomposeOptions,
  showDraft: (draft: Solved) => void,
): Promise<Solved> {
  const { rules, mode, marks, paints } = request;
  const target = { ...targetOfLayers(chosen), marks: [...netMarks, ...marks], keepOut };
  if (request.process) {
    const { pattern } = await import('../processes/pattern.ts');
    const decomposition = await pattern(target, rules, request.process, options);
    const masksHash = hashOf(decomposition.masks.map((shapes) => hashTarget({ shapes })));
    return { decomposition, optimum: null, changed: null, masksHash };
  }
  const answer = (best: Decomposition, changed: Box | null): Solved => {
    if (mode !== 'manual') return { decomposition: best, optimum: null, changed };
    const optimum = { cost: best.cost, proof: best.proof };
    return { decomposition: paintByHand(best, paints), optimum, changed: null };
  };
  const onImprove = (draft: Decomposition): void => showDraft(answer(draft, null));
  const { decomposition, changed } = await live.update(target, rules, {
    ...options,
    onImprove,
    stored: request.stored,
    seen: request.seen,
    async recolour(fresh) {
      const cells = source;
      if (!cells) return fresh;
      onImprove(fresh);
      return (await import('../decompose/match-copies.ts')).matchCopies(fresh, cells, options);
    },
  });
  const { colouring } = live;
  const masksHash = hashOf(colouring!.checksum, mode === 'manual' && paints);
  return { ...answer(decomposition, follows ? changed : null), colouring, masksHash };
}

/** Each call works on what the one above it left. Answers are copied, since the worker keeps them. */
const api = {
  load(next: Layout): void {
    layout = next;
  },

  choose(cell: string, layers: readonly LayerChoice[]): Shapes[] {
    chosen = layers.map(({ key, pin }) => ({ pin, shapes: flatten(layout, cell, [key]) }));
    const copies = countCopies(layout, cellIndex(layout, cell)).reduce((sum, each) => sum + each);
    const keys = layers.map(({ key }) => key);
    source = copies > MIN_COPIES_TO_MATCH ? { layout, cell, keys } : undefined;
    live = new LiveDecomposer();
    return copied(chosen.map(({ shapes }) => shapes));
  },

  async limit(cell: string, keys: string[], limits: StitchLimits): Promise<FoundLimits> {
    [keepOutLayers, keepOut, netMarks] = [[], undefined, []];
    // Most layouts have no limits, and do without the code that reads a DEF.
    const named = limits.keepOut?.length || limits.keepWholeNets?.length;
    if (!named && !layout.design && writtenKeepOut(layout).length === 0)
      return { layers: [], unknownLayers: [], unknownNets: [] };
    const { resolveStitchLimits } = await import('../project/stitch-limits.ts');
    const found = resolveStitchLimits({ layout, cell, keys }, limits, (layers) => {
      keepOutLayers = layers.map((key) => flatten(layout, cell, [key]));
      return concatShapes(keepOutLayers);
    });
    [keepOut, netMarks] = [found.keepOut, found.marks];
    const { layers, unknownLayers, unknownNets } = found;
    return { layers, unknownLayers, unknownNets };
  },

  measure(): Measure {
    return measureLayer(targetOfLayers(chosen).shapes);
  },

  async solve(request: Request, tell: (event: SolveEvent) => void): Promise<Solved> {
    const { patches, mode, solver, timeLimit, simplify, prove, cancelToken } = request;
    signal = { aborted: false };
    const started = performance.now();
    let untold: Progress | null = null;
    const report = (progress = untold): void => {
      untold = performance.now() - started < QUIET_MS ? progress : null;
      if (progress && !untold) tell({ progress });
    };
    const reportAndYield = (): Promise<void> => {
      report();
      return yieldToEventLoop();
    };
    try {
      patches.forEach(
        (patch, i) => (chosen[i].shapes = patchShapes(chosen[i].shapes, patch, true)),
      );
      if (!changeNothing(patches)) source = undefined;
      patchKeepOut(request.keepOutPatches);
      const options = {
        solver,
        timeLimit,
        simplify,
        prove,
        signal,
        block: cancelToken ? blockUntilCancelled(cancelToken, signal) : undefined,
        pool,
        yieldToEventLoop: reportAndYield,
        onProgress: report,
      };
      const solved =
        mode === 'check'
          ? await checkMasks(request)
          : await solveLive(request, options, (draft) => tell(copied({ draft })));
      follows = mode === 'decompose' && !request.process;
      return copied(solved);
    } finally {
      (tell as Remote<typeof tell>)[releaseProxy]();
    }
  },

  /** Asks the running solve for its best answer so far. */
  abort(): void {
    signal.aborted = true;
  },
};

export type EngineApi = typeof api;
expose(api);
