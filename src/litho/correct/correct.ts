import { grown, scaled } from '../../geometry/boxes.ts';
import { mergeShapes } from '../../geometry/merge.ts';
import { shapeCount, type Shapes } from '../../geometry/shapes.ts';
import type { Control } from '../../jobs/control.ts';
import { InputError } from '../../jobs/input-error.ts';
import { finish, Run } from '../../jobs/run.ts';
import type { Task } from '../../jobs/task.ts';
import { boxOfGrid, gridOver, roundLength, type Grid } from '../grid.ts';
import { finestPitch } from '../kernels.ts';
import type { Process } from '../process.ts';
import { cropped } from '../rects.ts';
import { areaOf, type Job } from '../simulate.ts';
import { tilesAlong, tileStep } from '../tiling.ts';
import { correctIlt } from './ilt.ts';
import { correctLite } from './lite.ts';
import { countMaskRules, type MaskRuleCounts } from './mask-rules.ts';
import { METHODS, type MethodName } from './methods.ts';
import { correctMosaic } from './mosaic.ts';
import type { Corrected, Correcting, Problem } from './problem.ts';

export interface CorrectOptions extends Control {
  method?: MethodName;
  /** For OPC-lite. */
  cleanUp?: boolean;
  /** In nm. By default 8 for 193 nm light, and in proportion for other optics. */
  maskGrid?: number;
  /** Called after each iteration; `masks` draws them as they stand. */
  onDraft?: (masks: () => Shapes[]) => void;
}

export interface Correction {
  /** Polygons without holes, in database units. Round a region they take in a rim of its surroundings. */
  masks: Shapes[];
  maskGrid: number;
  maskRules: MaskRuleCounts;
  beforeCleanUp?: { masks: Shapes[]; maskRules: MaskRuleCounts };
}

/** In pitches: the rim of shapes corrected with a region, and the room for assist features beyond. */
const RIM = { shapes: 3, assists: 3 };
const QUICK_RIM = { shapes: 2, assists: 0.1 };

const CORRECTORS: Record<MethodName, (problem: Problem) => Correcting> = {
  lite: correctLite,
  'mosaic-fast': (problem) => correctMosaic(problem, 'fast'),
  'mosaic-exact': (problem) => correctMosaic(problem, 'exact'),
  ilt: correctIlt,
};

/** Corrects each mask of a job so that it prints as it is drawn. If cancelled, it gives the masks so far. */
export async function correct(
  job: Job,
  process: Process,
  options: CorrectOptions = {},
): Promise<Correction> {
  const { method = 'lite', cleanUp = false, onDraft } = options;
  const { nmPerUnit } = job;
  if (cleanUp && method !== 'lite')
    throw new InputError('The clean-up moves edge fragments, so it works only with OPC-lite.');
  const { maskGrid = maskGridOf(process) } = options;
  const { grid, masks } = frameOf(job, process, METHODS[method]);
  const problems = masks.map((target) => ({ target, nmPerUnit, process, grid, maskGrid, cleanUp }));

  const run = new Run(options);
  const results: Corrected[] = masks.map((mask) => ({ mask }));
  if (options.pool && !onDraft && masks.length > 1) {
    run.expect(Infinity);
    run.report('Correcting', 0);
    await run.share(CORRECT_MASK, {
      count: problems.length,
      inputOf: (n) => (run.over ? null : { method, problem: problems[n] }),
      take: (result, n) => (results[n] = result),
    });
  } else
    await correctInStep(
      problems.map((problem) => start(method, problem)),
      results,
      run,
      onDraft,
    );

  const written = (lists: Shapes[]): Pick<Correction, 'masks' | 'maskRules'> => ({
    masks: lists.map(mergeShapes),
    maskRules: countMaskRules(lists, maskGrid, nmPerUnit),
  });
  return {
    ...written(results.map(({ mask }) => mask)),
    maskGrid,
    ...(cleanUp && {
      beforeCleanUp: written(results.map(({ mask, beforeCleanUp = mask }) => beforeCleanUp)),
    }),
  };
}

export function maskGridOf({ nominal }: Process): number {
  return roundLength(finestPitch(nominal) / 12);
}

/** A rough OPC-lite, quick enough to follow edits. */
export function correctQuickly(job: Job, process: Process): Shapes[] {
  const { grid, masks } = frameOf(job, process, METHODS.lite, QUICK_RIM);
  const shared = {
    nmPerUnit: job.nmPerUnit,
    process,
    grid,
    maskGrid: maskGridOf(process),
    cleanUp: false,
  };
  return masks.map((target) => finish(correctLite({ ...shared, target }, 'quick')).mask);
}

/** The grid that a correction works on, and the masks cut to lie well inside it. */
export function frameOf(
  job: Job,
  { nominal }: Process,
  { title, mostTiles }: { title: string; mostTiles: number },
  rim = RIM,
): { grid: Grid; masks: Shapes[] } {
  const pitch = finestPitch(nominal);
  const taken = job.tile
    ? boxOfGrid(job.tile)
    : grown(areaOf(job, 0), job.region ? rim.shapes * pitch : 0);
  const grid = job.tile ?? gridOver(grown(taken, rim.assists * pitch), roundLength(pitch / 5));
  const tiles =
    tilesAlong(nominal, grid.width * grid.pixel) * tilesAlong(nominal, grid.height * grid.pixel);
  if (tiles > mostTiles) {
    const side =
      (Math.sqrt(mostTiles) * tileStep(nominal) - 2 * (rim.shapes + rim.assists) * pitch) / 1000;
    throw new InputError(
      `${title} takes at most about ${side.toFixed(1)} × ${side.toFixed(1)} µm with these optics. Choose a smaller region.`,
    );
  }
  return {
    grid,
    masks: job.masks.map((mask) =>
      job.region ? cropped(mask, scaled(taken, 1 / job.nmPerUnit)) : mask,
    ),
  };
}

function* start(method: MethodName, problem: Problem): Correcting {
  return shapeCount(problem.target) === 0
    ? { mask: problem.target }
    : yield* CORRECTORS[method](problem);
}

/** Takes the masks through their iterations together, so that they can be watched. */
async function correctInStep(
  jobs: Correcting[],
  results: Corrected[],
  run: Run,
  onDraft: CorrectOptions['onDraft'],
): Promise<void> {
  const drafts = results.map(
    ({ mask }) =>
      () =>
        mask,
  );
  const busy = new Set(jobs.keys());
  while (busy.size > 0 && !run.over) {
    for (const m of busy) {
      const step = jobs[m].next();
      if (step.done) {
        busy.delete(m);
        results[m] = step.value;
        drafts[m] = () => results[m].mask;
      } else {
        drafts[m] = step.value.mask;
        run.report('Correcting', step.value.fraction);
      }
    }
    onDraft?.(() => drafts.map((draw) => draw()));
    if (run.due) await run.pause();
  }
  for (const m of busy) results[m] = { mask: drafts[m]() };
}

export const CORRECT_MASK: Task<{ method: MethodName; problem: Problem }, Corrected> = {
  name: 'correct-mask',
  run: ({ method, problem }) => finish(start(method, problem)),
};
