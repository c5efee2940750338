import { grown, scaled } from '../../geometry/boxes.ts';
import { mergeShapes } from '../../geometry/merge.ts';
import { shapeCount, type Shapes } from '../../geometry/shapes.ts';
import type { Control } from '../../jobs/control.ts';
import { InputError } from '../../jobs/input-error.ts';
import { finish, Run } from '../../jobs/run.ts';
import { boxOfGrid, gridOver, roundLength, type Grid } from '../grid.ts';
import { finestPitch } from '../kernels.ts';
import type { Process } from '../process.ts';
import { cropped } from '../rects.ts';
import { areaOf, type Job } from '../simulate.ts';
import { isWritten } from '../steps.ts';
import { tilesAlong, tileStep } from '../tiling.ts';
import { CORRECT_MASK, correctMask, underRule } from './correct-mask.ts';
import { correctLite } from './lite.ts';
import { countMaskRules, type MaskRuleCounts } from './mask-rules.ts';
import type { MethodName, TileCounts } from './methods.ts';
import type { Corrected, Problem } from './problem.ts';
import { correctInTiles } from './tiled.ts';

export interface CorrectOptions extends Control {
  method?: MethodName;
  /** For OPC-lite. */
  cleanUp?: boolean;
  /** In nm. By default 8 for 193 nm light, and in proportion for other optics. */
  maskGrid?: number;
  /** The least width and space on the masks, in nm. By default there is none. */
  maskRule?: number;
  /** Called after each iteration; `masks` draws them as they stand. Work in tiles has no drafts. */
  onDraft?: (masks: () => Shapes[]) => void;
}

export interface Correction {
  /** Polygons without holes, in database units. Round a region they take in a rim of its surroundings. */
  masks: Shapes[];
  maskGrid: number;
  maskRule?: number;
  maskRules: MaskRuleCounts;
  /** If the masks were corrected tile by tile. */
  tiles?: TileCounts;
  beforeCleanUp?: { masks: Shapes[]; maskRules: MaskRuleCounts };
}

/** In pitches: the rim of shapes corrected with a region, and the room for assist features beyond. */
const RIM = { shapes: 3, assists: 3 };
const QUICK_RIM = { shapes: 2, assists: 0.1 };

/** A frame of more of the imager's tiles than this is corrected tile by tile. */
const MOST_AT_ONCE = 25;
const MOST_QUICK = 400;
const MOST_RULE_IN_PITCHES = 0.6;

/** Corrects each mask of a job so that it prints as it is drawn. If cancelled, it gives the masks so far. */
export async function correct(
  job: Job,
  process: Process,
  options: CorrectOptions = {},
): Promise<Correction> {
  const { method = 'lite', cleanUp = false, maskGrid = maskGridOf(process), maskRule } = options;
  const { nmPerUnit } = job;
  if (job.recipe) return correctEach(job, process, options);
  if (cleanUp && method !== 'lite')
    throw new InputError('The clean-up moves edge fragments, so it works only with OPC-lite.');
  validateMaskRule(maskRule, process);
  const settings = { nmPerUnit, process, maskGrid, maskRule, cleanUp };
  const { grid, masks, tiles } = frameOf(job, process);
  const run = new Run(options);
  const [left, bottom, right, top] = boxOfGrid(grid).map((nm) => Math.round(nm / nmPerUnit));
  const tiled =
    tiles > MOST_AT_ONCE
      ? await correctInTiles(masks, [left, bottom, right, top], method, settings, run)
      : undefined;
  const problems = masks.map((target) => ({ ...settings, target, grid }));
  const results = tiled?.results ?? (await correctAtOnce(problems, method, run, options));
  if (tiled) {
    run.report('Checking the mask rules', 1);
    await run.pause();
  }
  return {
    ...asWritten(
      results.map(({ mask }) => mask),
      settings,
    ),
    ...(tiled && { tiles: tiled.counts }),
    ...(cleanUp && {
      beforeCleanUp: asWritten(
        results.map(({ mask, beforeCleanUp = mask }) => beforeCleanUp),
        settings,
      ),
    }),
  };
}

/** The job and the process of each mask of a recipe by itself; null for one that needs no correction. */
function exposuresOf({ recipe, ...job }: Job, process: Process): ([Job, Process] | null)[] {
  return job.masks.map((mask, m) =>
    isWritten(recipe!.steps, m) || shapeCount(mask) === 0
      ? null
      : [
          { ...job, masks: [mask], target: undefined },
          { ...process, threshold: process.threshold / recipe!.doses[m] },
        ],
  );
}

/** Each mask of a recipe has its own dose, so they take turns. */
async function correctEach(
  job: Job,
  process: Process,
  options: CorrectOptions,
): Promise<Correction> {
  const { maskGrid = maskGridOf(process), maskRule, onDraft } = options;
  const masks = [...job.masks];
  const done: Correction[] = [];
  for (const [m, exposure] of exposuresOf(job, process).entries()) {
    if (!exposure) continue;
    const showDraft: CorrectOptions['onDraft'] =
      onDraft && ((draw) => onDraft(() => masks.with(m, draw()[0])));
    done[m] = await correct(...exposure, { ...options, onDraft: showDraft });
    [masks[m]] = done[m].masks;
  }
  const settings = { nmPerUnit: job.nmPerUnit, maskGrid, maskRule };
  return {
    ...asWritten(
      masks.filter((_, m) => done[m]),
      settings,
    ),
    masks,
  };
}

export function validateMaskRule(maskRule: number | undefined, { nominal }: Process): void {
  const most = Math.floor(MOST_RULE_IN_PITCHES * finestPitch(nominal));
  if (maskRule !== undefined && !(maskRule >= 0 && maskRule <= most))
    throw new InputError(
      `With these optics the mask rule must be from 0 to ${most} nm, not ${maskRule}. It is measured on the wafer.`,
    );
}

/** Merges masks into polygons, and counts their faults. */
export function asWritten(
  masks: Shapes[],
  { nmPerUnit, maskGrid, maskRule }: Pick<Problem, 'nmPerUnit' | 'maskGrid' | 'maskRule'>,
): Correction {
  return {
    masks: masks.map(mergeShapes),
    maskGrid,
    ...(maskRule ? { maskRule } : {}),
    maskRules: countMaskRules(masks, maskGrid, nmPerUnit, maskRule),
  };
}

async function correctAtOnce(
  problems: Problem[],
  method: MethodName,
  run: Run,
  { pool, onDraft }: CorrectOptions,
): Promise<Corrected[]> {
  if (!pool || onDraft || problems.length === 1)
    return correctInStep(problems, method, run, onDraft);
  const results: Corrected[] = problems.map(({ target }) => ({ mask: target }));
  run.expect(Infinity);
  run.report('Correcting', 0);
  await run.share(CORRECT_MASK, {
    count: problems.length,
    inputOf: (n) => (run.over ? null : { method, problem: problems[n] }),
    take: (result, n) => (results[n] = result),
  });
  return results;
}

export function maskGridOf({ nominal }: Process): number {
  return roundLength(finestPitch(nominal) / 12);
}

/** A rough OPC-lite, quick enough to follow edits. */
export function correctQuickly(job: Job, process: Process): Shapes[] {
  if (job.recipe)
    return exposuresOf(job, process).map((each, m) =>
      each ? correctQuickly(...each)[0] : job.masks[m],
    );
  const { grid, masks, tiles } = frameOf(job, process, QUICK_RIM);
  refuseLargeFrame('Quick correction', tiles, MOST_QUICK, process);
  const shared = {
    nmPerUnit: job.nmPerUnit,
    process,
    grid,
    maskGrid: maskGridOf(process),
    cleanUp: false,
  };
  return masks.map((target) => finish(correctLite({ ...shared, target }, 'quick')).mask);
}

/** The grid that a correction works on, how many of the imager's tiles it takes, and the masks cut to lie well inside it. */
export function frameOf(
  job: Job,
  { nominal }: Process,
  rim = RIM,
): { grid: Grid; tiles: number; masks: Shapes[] } {
  const pitch = finestPitch(nominal);
  const taken = job.tile
    ? boxOfGrid(job.tile)
    : grown(areaOf(job, 0), job.region ? rim.shapes * pitch : 0);
  const grid = job.tile ?? gridOver(grown(taken, rim.assists * pitch), roundLength(pitch / 5));
  return {
    grid,
    tiles:
      tilesAlong(nominal, grid.width * grid.pixel) * tilesAlong(nominal, grid.height * grid.pixel),
    masks: job.masks.map((mask) =>
      job.region ? cropped(mask, scaled(taken, 1 / job.nmPerUnit)) : mask,
    ),
  };
}

/** For work that cannot go tile by tile. */
export function refuseLargeFrame(
  title: string,
  tiles: number,
  most: number,
  { nominal }: Process,
): void {
  if (tiles <= most) return;
  const rim = (RIM.shapes + RIM.assists) * finestPitch(nominal);
  const side = ((Math.sqrt(most) * tileStep(nominal) - 2 * rim) / 1000).toFixed(1);
  throw new InputError(
    `${title} takes at most about ${side} × ${side} µm with these optics. Choose a smaller region.`,
  );
}

/** Takes the masks through their iterations together, so that they can be watched. */
async function correctInStep(
  problems: Problem[],
  method: MethodName,
  run: Run,
  onDraft: CorrectOptions['onDraft'],
): Promise<Corrected[]> {
  const jobs = problems.map((problem) => correctMask(method, problem));
  const results: Corrected[] = problems.map(({ target }) => ({ mask: target }));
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
  for (const m of busy) results[m] = { mask: underRule(drafts[m](), problems[m]) };
  return results;
}
