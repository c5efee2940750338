import type { Control } from './control.ts';
import { share, type Batch } from './share.ts';
import type { Task, Thread } from './task.ts';

const YIELD_INTERVAL_MS = 30;
const GRAIN = 2048;
/** A job of fewer tasks is over before other threads have started and warmed up. */
const GRAINS_FOR_THREADS = 16;

/** One job's view of its time limit, its cancel signal and its host. */
export class Run {
  readonly grain: number;
  private readonly control: Control;
  private threads: Promise<Thread>[] = [];
  private readonly deadline: number;
  private readonly started = performance.now();
  private nextYield = this.started + YIELD_INTERVAL_MS;
  private stage = '';
  private shown = 0;

  constructor(control: Control = {}, seconds = Infinity) {
    this.control = control;
    this.grain = control.grain ?? GRAIN;
    this.deadline = this.started + 1000 * seconds;
  }

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  get secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }

  /** The share of the time limit that has passed. */
  get timeUsed(): number {
    return Math.min(1, (performance.now() - this.started) / (this.deadline - this.started || 1));
  }

  /** The job should now return the best it has. */
  get over(): boolean {
    return this.control.signal?.aborted === true || performance.now() >= this.deadline;
  }

  /** It is time to `await pause()`. Asking first keeps promises out of tight loops. */
  get due(): boolean {
    return performance.now() >= this.nextYield;
  }

  async pause(): Promise<void> {
    await this.control.yieldToEventLoop?.();
    this.nextYield = performance.now() + YIELD_INTERVAL_MS;
  }

  /** Runs work that cannot pause. Gives undefined if a cancel ended it part way. */
  block<T>(work: (cancelled: () => boolean) => T): T | undefined {
    const { block, signal } = this.control;
    return block ? block(work) : work(() => signal?.aborted === true);
  }

  /** The fraction shown never falls, and tiny steps are not passed on. */
  report(stage: string, fraction: number): void {
    if (stage === this.stage && fraction < this.shown + 0.005) return;
    this.stage = stage;
    this.shown = Math.min(1, Math.max(this.shown, fraction));
    this.control.onProgress?.({ stage, fraction: this.shown });
  }

  /** Starts the host's other threads, if a job of this many items repays them. */
  expect(items: number): void {
    if (items >= GRAINS_FOR_THREADS * this.grain) this.threads = this.control.pool?.() ?? [];
  }

  /** Does a batch of tasks, with the other threads if there are any. */
  share<Input, Output>(task: Task<Input, Output>, batch: Batch<Input, Output>): Promise<void> {
    // Other threads are heard, and fed, only during a pause.
    const between = (): Promise<void> | undefined =>
      this.due || this.threads.length > 0 ? this.pause() : undefined;
    return share(task, batch, this.threads, between);
  }

  /** Runs steps to their end, pausing when due. Gives undefined if the job is over first. */
  async drive<T>(steps: Generator<void, T>): Promise<T | undefined> {
    for (;;) {
      if (this.due) await this.pause();
      if (this.over) return undefined;
      const step = steps.next();
      if (step.done) return step.value;
    }
  }
}

/** Runs steps to their end without pausing. */
export function finish<T>(steps: Generator<unknown, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
