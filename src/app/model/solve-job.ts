import { proxy, type Remote } from 'comlink';
import { suggestDistance } from '../../decompose/measure.ts';
import type { Progress } from '../../jobs/control.ts';
import { hashOf } from '../../jobs/hash.ts';
import { diffLayer } from '../../layout/own-shapes.ts';
import type { Patch } from '../../layout/patch.ts';
import { toUnits } from '../../layout/units.ts';
import { decompositionScene, targetScene, type Scene } from '../../picture/scene.ts';
import { processRulesOf } from '../../processes/table.ts';
import { createCancelToken } from '../../workers/cancel-token.ts';
import type { EngineApi, FoundLimits, Solved, SolveEvent } from '../../workers/engine.worker.ts';
import { Stopped } from '../../workers/restartable.ts';
import { engineWorker } from '../../workers/spawn.ts';
import { copiedInSteps } from '../../workers/transfer.ts';
import { messageOf } from '../ui/notices.ts';
import { limitsOf, rulesOf, sameLimits } from './design-rules.ts';
import { BLANK_DISTANCE_NM, useDocument, type Document } from './document.ts';
import { flatTarget, rememberFlat } from './flat.ts';
import { processOf } from './process.ts';
import { noteChange } from './scene-changes.ts';
import { needsMasks, NOTHING_SOLVED, useSolving, type Solving, type Survey } from './solving.ts';

/** A job that the document has overtaken may go on this many milliseconds before it is hurried. */
const GRACE_MS = 150;
/**
 * How long a hurried engine gets before its worker is ended, in milliseconds. After an edit it is
 * worth a wait: a new worker must solve everything, where this one solves only what changed.
 */
const TIMEOUT_MS = { dropped: 300, newRules: 600, edited: 15_000, cancelled: 1500 };

const engine = engineWorker();

let sent: { generation: number; layout: Document['layout']; labels: boolean } | null = null;
/** What the worker has flattened, so that later jobs send only what differs. */
let held: { generation: number; document: Document; limits: FoundLimits } | null = null;
/** Whether the worker has a colouring of its own to go on from, and so needs no stored one. */
let heldColouring = false;
/** The scene of the worker's last answer, shown or not. */
let lastScene: Scene | null = null;

let shownDocument: Document | null = null;

/** Whether the document differs from that of the result on screen by its shapes and marks alone. */
export function isEditOfShown(document: Document): boolean {
  const { decomposition, survey } = useSolving.getState();
  const shown = shownDocument;
  if (!decomposition || !survey || !shown || !sameTarget(shown, document)) return false;
  // The first edit writes down the rules that followed the layer, and so changes the settings.
  const inputOf = (of: Document): string =>
    hashOf(rulesOf(of, survey), of.mode, processOf(of), of.settings.solver);
  return inputOf(shown) === inputOf(document);
}

class NotNeeded extends Error {}

/** Whether the two are versions of one target, edits aside. */
export function sameChoice(a: Document, b: Document): boolean {
  return a.source === b.source && a.cell === b.cell && a.layers === b.layers;
}

/** Whether the worker can take one to the other by patches alone. */
function sameTarget(a: Document, b: Document): boolean {
  return (
    sameChoice(a, b) &&
    sameLimits(a.settings, b.settings) &&
    a.layout.design?.def === b.layout.design?.def &&
    (!b.settings.keepOut?.length || a.layout.layers === b.layout.layers)
  );
}

/** What to show when there is no result. Only what the worker has flattened is known to be safe to. */
export function uncoloured(document: Document): Pick<Solving, 'scene' | 'layout'> {
  if (!held || !sameChoice(held.document, document)) return { scene: null, layout: null };
  return { layout: document.layout, scene: targetScene(flatTarget(document)) };
}

/** Takes one state of the document to a result, which is shown even if the document has moved on. */
export class Job {
  private document: Document;
  private readonly proves: boolean;
  private solving = false;
  private state: 'current' | 'overtaken' | 'cancelled' | 'dropped' | 'done' = 'current';
  /** Whether a quick answer is newer than anything that it can give. */
  private outdone = false;
  private timer: number | undefined;
  private readonly cancelToken = createCancelToken();

  /** With `proves`, it searches longer for a complete proof of the result that is shown. */
  constructor(document: Document, proves: boolean) {
    this.document = document;
    this.proves = proves;
  }

  async run(): Promise<void> {
    try {
      await this.sendTarget();
      const survey = useSolving.getState().survey ?? (await this.survey());
      if (!needsMasks(useDocument.getState())) throw new NotNeeded();
      const solved = await this.solve(survey);
      const shown = this.shown(solved);
      lastScene = shown.scene;
      const idle = { progress: null, cancelled: this.state === 'cancelled' };
      if (this.proves) this.endProof(solved, shown);
      else this.publish(this.state === 'overtaken' ? shown : { ...shown, ...idle });
    } catch (error) {
      const cancelled = error instanceof Stopped;
      const { survey } = useSolving.getState();
      const failure = cancelled || error instanceof NotNeeded ? null : messageOf(error);
      if (this.proves) {
        if (this.state !== 'overtaken') this.publish({ proving: null, unproven: failure });
      } else if (this.state === 'current' || this.state === 'cancelled') {
        this.publish({
          ...NOTHING_SOLVED,
          ...uncoloured(this.document),
          survey,
          cancelled,
          failure,
        });
      }
    }
    this.state = 'done';
    URL.revokeObjectURL(this.cancelToken);
    clearTimeout(this.timer);
  }

  /** Takes a newer version if it has yet to use its own, which saves flattening and measuring again. */
  adopt(document: Document): boolean {
    if (this.solving || this.proves || this.state !== 'current') return false;
    if (!sameTarget(this.document, document)) return false;
    this.document = document;
    return true;
  }

  /** Makes way for a newer document: soon, or at once if the answer would be of no use. */
  overtake(document: Document, outdone = false): void {
    this.outdone ||= outdone;
    if (!this.solving || !sameChoice(this.document, document)) return this.drop();
    if (this.state === 'overtaken' || this.state === 'dropped') return;
    this.state = 'overtaken';
    const edited =
      document.layout !== this.document.layout || document.settings === this.document.settings;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(
      () => this.hurry(edited ? TIMEOUT_MS.edited : TIMEOUT_MS.newRules),
      GRACE_MS,
    );
  }

  /** From now on it publishes nothing. */
  drop(): void {
    if (this.state === 'dropped') return;
    this.state = 'dropped';
    this.hurry(TIMEOUT_MS.dropped);
  }

  /** Asks for the best answer so far, and ends the worker if asked twice. */
  cancel(): void {
    if (this.state === 'cancelled') return engine.stop();
    if (this.state !== 'current') return;
    this.state = 'cancelled';
    this.report({ stage: 'Finishing', fraction: 0 });
    // HiGHS looks for a cancel only every few seconds.
    this.hurry(TIMEOUT_MS.cancelled * (this.document.settings.solver?.includes('ilp') ? 6 : 1));
  }

  private hurry(timeout: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => engine.stop(), timeout);
    URL.revokeObjectURL(this.cancelToken);
    // Checking the best answer takes seconds on a large layout, and after Cancel is worth the wait.
    const heard = (): void => {
      if (this.state === 'cancelled') clearTimeout(this.timer);
    };
    // A worker that dies first also fails the job's own call, which reports it.
    engine.call((api) => api.abort()).then(heard, () => {});
  }

  private async sendTarget(): Promise<void> {
    const { document } = this;
    const before = held?.generation === engine.generation ? held.document : null;
    if (before && sameTarget(before, document)) return;
    this.report({ stage: 'Flattening', fraction: 0 });
    [held, heldColouring] = [null, false];
    // Outside a DEF, it is labels that name nets.
    const labels = Boolean(document.settings.keepWholeNets?.length);
    if (
      sent?.layout !== document.layout ||
      sent.generation !== engine.generation ||
      sent.labels !== labels
    ) {
      const cells = document.layout.cells.map((cell) => ({
        ...cell,
        labels: labels ? cell.labels : [],
        properties: [],
      }));
      const copy = await copiedInSteps({ ...document.layout, cells });
      await this.step((api) => api.load(copy));
      sent = { generation: engine.generation, layout: document.layout, labels };
    }
    const flats = await this.step((api) => api.choose(document.cell, document.layers));
    document.layers.forEach(({ key }, i) => rememberFlat(document, key, flats[i]));
    const keys = document.layers.map(({ key }) => key);
    const limits = await this.step((api) =>
      api.limit(document.cell, keys, limitsOf(document.settings)),
    );
    held = { generation: engine.generation, document, limits };
  }

  private async survey(): Promise<Survey> {
    const scene = targetScene(flatTarget(held!.document));
    const progress = { stage: 'Measuring', fraction: 0 };
    this.publish({ ...NOTHING_SOLVED, scene, layout: held!.document.layout, progress });
    const measure = await this.step((api) => api.measure());
    const { settings, layout } = this.document;
    const distance =
      measure.width === null
        ? toUnits(settings.distance || BLANK_DISTANCE_NM, layout.nmPerUnit)
        : suggestDistance(measure, settings.masks);
    const survey = { measure, distance };
    this.publish({ survey });
    return survey;
  }

  private solve(survey: Survey): Promise<Solved> {
    const { document } = this;
    const { layout, cell, layers, settings, mode, marks, paints } = document;
    const hear = proxy((event: SolveEvent): void => {
      if ('progress' in event) this.report(event.progress);
      else if (!this.proves && !useSolving.getState().quick?.seen)
        this.publish(this.shown(event.draft));
    });
    return this.step((api) => {
      const [before, limits] = [held!.document.layout, held!.limits];
      const patchesOf = (keys: string[]): Patch[] =>
        before === layout ? [] : keys.map((key) => diffLayer(before, layout, cell, key));
      const { solver, timeLimit, simplify } = settings;
      const process = processRulesOf(
        { ...settings, process: processOf(document) },
        layout.nmPerUnit,
      );
      const stored = (!heldColouring && useDocument.getState().colouring) || undefined;
      heldColouring ||= mode !== 'check' && !process;
      this.solving = true;
      held = { generation: engine.generation, document, limits };
      return api.solve(
        {
          patches: patchesOf(layers.map(({ key }) => key)),
          keepOutPatches: patchesOf(limits.layers),
          rules: rulesOf(document, survey),
          process,
          cancelToken: this.cancelToken,
          checkedTarget:
            settings.checkedTarget === undefined
              ? undefined
              : { cell, key: settings.checkedTarget },
          mode,
          marks,
          paints,
          solver,
          timeLimit,
          simplify,
          prove: this.proves,
          stored,
          seen: useSolving.getState().quick?.seen,
        },
        hear,
      );
    });
  }

  /** The answer replaces the result only if it costs less, or as much with a complete proof. */
  private endProof({ decomposition: found }: Solved, shown: Partial<Solving>): void {
    const present = useSolving.getState().decomposition;
    if (this.state === 'overtaken' || !present) return;
    const complete = found.proof === 'complete' && found.cost <= present.cost;
    const { timeLimit } = this.document.settings;
    const why =
      found.seconds >= timeLimit
        ? `The time limit of ${timeLimit} s came before a complete proof. Raise it under More rules.`
        : 'The longer search could not complete the proof.';
    const unproven = complete || this.state === 'cancelled' ? null : why;
    this.publish({
      ...((complete || found.cost < present.cost) && shown),
      proving: null,
      unproven,
    });
  }

  private report(progress: Progress): void {
    if (this.state === 'overtaken') return;
    this.publish(this.proves ? { proving: progress } : { progress });
  }

  private shown({ changed, ...solved }: Solved): Partial<Solving> & { scene: Scene } {
    const scene = decompositionScene(solved.decomposition);
    if (changed && lastScene) noteChange(lastScene, scene, changed);
    return {
      colouring: undefined,
      masksHash: undefined,
      quick: null,
      ...solved,
      scene,
      layout: this.document.layout,
      limits: held!.limits,
    };
  }

  private step<T>(call: (api: Remote<EngineApi>) => Promise<T>): Promise<T> {
    return this.state === 'current' ? engine.call(call) : Promise.reject(new Stopped());
  }

  private publish(change: Partial<Solving>): void {
    if (this.state === 'dropped' || this.state === 'done' || this.outdone) return;
    if (change.decomposition) shownDocument = this.document;
    useSolving.setState(change);
  }
}
