import type { Rules } from '../decompose/rules.ts';
import type { Progress } from '../jobs/control.ts';
import { Processes, type Scanner } from '../litho/view/scanner.ts';
import type { Outcome } from '../patterns/outcome.ts';
import { Sweeper, type Study } from '../patterns/sweeper.ts';
import { lineThrough, type Threshold } from '../patterns/thresholds.ts';
import { browserPool } from './browser-pool.ts';
import { expose } from './expose.ts';
import { yieldToEventLoop } from './yield-to-event-loop.ts';

export interface SweepOrder extends Pick<Study, 'pattern' | 'nmPerUnit' | 'layers'> {
  rules: Rules;
  scanner: Scanner;
  threshold: number | null;
  quickOpc: boolean;
}

/** The outcomes so far are sent at most this often, in milliseconds. */
const INTERVAL = 200;

const pool = browserPool();
const processes = new Processes();
let held: { sweeper: Sweeper; order: SweepOrder };

const api = {
  run(
    order: SweepOrder,
    show: (outcomes: Outcome[], progress: Progress) => void,
  ): Promise<Outcome[]> {
    const { rules, scanner, threshold, quickOpc, ...study } = order;
    const kernels = processes.kernelsAt(scanner, 0);
    let last = { time: -Infinity, stage: '' };
    const onProgress = (progress: Progress): void => {
      if (performance.now() < last.time + INTERVAL && progress.stage === last.stage) return;
      last = { time: performance.now(), stage: progress.stage };
      show(sweeper.outcomes, progress);
    };
    const sweeper = new Sweeper(
      { ...study, rulesFor: () => rules, printing: { kernels, threshold, quickOpc } },
      { pool, yieldToEventLoop, onProgress },
    );
    held = { sweeper, order };
    return sweeper.run();
  },

  /** For each swept parameter, along the line through point `n` of the last run. */
  async thresholds(n: number): Promise<Threshold[][]> {
    const { sweeper, order } = held;
    const found: Threshold[][] = [];
    for (const [axis, { key }] of order.pattern.sweep!.entries())
      found.push(
        await sweeper.thresholds(lineThrough(order.pattern, sweeper.outcomes, n, axis), key),
      );
    return found;
  },
};

export type SweepApi = typeof api;
expose(api);
