import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { withThreads } from '../src/cli/thread-pool.ts';
import type { Progress } from '../src/jobs/control.ts';
import { computeKernels } from '../src/litho/kernels.ts';
import { PRESETS } from '../src/litho/optics.ts';
import { createPattern } from '../src/patterns/parameters.ts';
import { Sweeper } from '../src/patterns/sweeper.ts';
import { withCommand } from './command.ts';
import { duration, seconds, type Figure } from './measure.ts';

const RULES = {
  masks: 3,
  distance: 70,
  stitches: true,
  stitchWeight: 0.1,
  minPiece: 32,
  overlap: 10,
};

/** Per pattern: each swept key with its first value and its step. */
const CASES: Record<string, [string, number, number][]> = {
  'tip-to-tip': [
    ['gap', 15, 5],
    ['pitch', 50, 5],
  ],
  grating: [
    ['pitch', 50, 5],
    ['width', 26, 1],
  ],
  'stitch-overlap': [
    ['room', 20, 5],
    ['gap', 20, 3],
  ],
  'hexagonal-vias': [
    ['pitch', 60, 4],
    ['size', 30, 1],
  ],
};

/** Sweeps of 20 × 20 points in immersion with quick correction, on two threads. */
export function sweeping(): Promise<Figure[]> {
  return withCommand(async (command) => {
    const figures: Figure[] = [];
    const printing = {
      kernels: computeKernels(PRESETS.immersion.optics, 0),
      threshold: null,
      quickOpc: true,
    };
    for (const [name, ranges] of Object.entries(CASES)) {
      const sweep = ranges.map(([key, from, step]) => ({ key, from, to: from + 19 * step, step }));
      const study = {
        pattern: { ...createPattern(name, '1/0'), sweep },
        nmPerUnit: 1,
        layers: [{ key: '1/0', pin: 0 }],
        rulesFor: () => RULES,
        printing,
      };
      const started = performance.now();
      let counted = 0;
      const onProgress = ({ stage }: Progress): void => {
        if (stage === 'Counting masks') counted = (performance.now() - started) / 1000;
      };
      const all = await seconds(() =>
        withThreads(
          2,
          (pool) => new Sweeper(study, { pool, onProgress, yieldToEventLoop: setImmediate }).run(),
          pathToFileURL(command.main).href,
        ),
      );
      figures.push(
        {
          what: `${name}: mask counts`,
          value: duration(counted),
          goal: ['within 2 s', counted <= 2],
        },
        { what: `${name}: with prints`, value: duration(all), goal: ['within 10 s', all <= 10] },
      );
    }
    return figures;
  });
}
