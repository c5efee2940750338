import type { Pool } from './task.ts';

export interface Progress {
  /** What is being done, fit to show: "Finding features". */
  stage: string;
  /** How much of the whole job is done, from 0 to 1. */
  fraction: number;
}

/** The host's hold on a long job. The engine owns no timers, so the host decides how to wait. */
export interface Control {
  onProgress?: (progress: Progress) => void;
  /** Awaited every few tens of milliseconds of solving, so that a cancel message can arrive. */
  yieldToEventLoop?: () => Promise<void>;
  /** Once aborted, the job stops improving and returns the best complete answer it has. */
  signal?: { readonly aborted: boolean };
  /**
   * Runs work that cannot pause, and aborts `signal` if a cancel comes meanwhile. It either makes
   * `cancelled` say so, or ends the work part way and gives undefined.
   */
  block?: <T>(work: (cancelled: () => boolean) => T) => T | undefined;
  /** Asked for only by large jobs. The answer is the same without it. */
  pool?: Pool;
  /** Roughly the items in one task. Tests lower it, to split small jobs as large ones are split. */
  grain?: number;
}
