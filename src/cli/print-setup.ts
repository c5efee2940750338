import { join } from 'node:path';
import { plural } from '../formats/plural.ts';
import { boundsOfAll, grown, scaled } from '../geometry/boxes.ts';
import { concatShapes, type Shapes } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import type { Layer } from '../layout/layout.ts';
import { readKernels, refuseUnlike } from '../litho/kernel-file.ts';
import { PRESETS, type Optics, type PresetName } from '../litho/optics.ts';
import {
  contestGrid,
  processOfKernels,
  processOfOptics,
  sizedFor,
  type Process,
} from '../litho/process.ts';
import type { Job } from '../litho/simulate.ts';
import { sizeRecipe } from '../litho/recipe.ts';
import type { Step } from '../litho/steps.ts';
import { guardOf } from '../litho/tiling.ts';
import { readInput } from './files.ts';
import { OpenCell } from './open-cell.ts';
import type { SolveOptions } from './solve.ts';
import { chooseLayers } from './target.ts';
import { warn } from './terminal.ts';

/** What the commands that expose a layout share. Lengths are in nm. */
export interface PrintOptions extends SolveOptions, Partial<Optics> {
  layer?: string[];
  maskLayer?: string[];
  kernels?: string;
  optics?: PresetName;
  focus?: number;
  threshold?: number;
  epeLimit?: number;
  pixel?: number;
  threads?: number;
  json?: boolean;
}

export interface Setup {
  cell: OpenCell;
  layers: Layer[];
  job: Job & { target: Shapes };
  process: Process;
  /** The same without `--focus`. */
  inFocus: Process;
}

export async function setUp(file: string, options: PrintOptions): Promise<Setup> {
  const inFocus =
    options.kernels === undefined
      ? processOfOptics(opticsOf(options))
      : readProcess(options.kernels);
  const { nominal } = inFocus;
  // Shapes round a region cast their light into it.
  const cell = new OpenCell(file, {
    ...options,
    region: options.region && grown(options.region, nominal.tile),
  });
  cell.warnIfGuessed();
  const { nmPerUnit } = cell.layout;
  const isWrittenProcess = cell.written?.process && !options.layer && !options.maskLayer;
  const splits =
    isWrittenProcess || (options.process ?? options.rules ?? options.distance) !== undefined;
  const { layers, masks, target, steps } = splits
    ? await masksOfProcess(cell, options)
    : layersAsMasks(cell, options);
  const bounds = boundsOfAll([target]);
  if (!bounds) throw new InputError(`${file} has no shapes in or near that region.`);

  const region = options.region && scaled(options.region, 1 / nmPerUnit);
  const isClip = options.kernels !== undefined && !region && options.pixel === undefined;
  const tile = isClip ? contestGrid(nominal, scaled(bounds, nmPerUnit)) : undefined;
  const extent = nmPerUnit * Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]);
  if (tile && extent > nominal.tile - guardOf(nominal))
    warn(
      `${file} nearly fills the kernels' periodic tile, so light wraps round. Add --pixel 1 to prevent that.`,
    );

  const sized = steps && sizeRecipe(steps, masks, inFocus, nmPerUnit, region);
  const threshold =
    options.threshold ??
    (options.kernels === undefined
      ? (sized ?? sizedFor(inFocus, masks, nmPerUnit, region))
      : inFocus
    ).threshold;
  const focused = options.focus ? processOfOptics(opticsOf(options), options.focus) : inFocus;
  const process = { ...focused, threshold, epeLimit: options.epeLimit ?? focused.epeLimit };
  return {
    cell,
    layers,
    job: { masks, recipe: sized?.recipe, target, nmPerUnit, region, tile },
    process,
    inFocus: { ...inFocus, threshold },
  };
}

/** The masks and their target. `steps` are those of any process but litho-etch. */
interface Exposed {
  layers: Layer[];
  masks: Shapes[];
  target: Shapes;
  steps?: Step[];
}

function layersAsMasks(cell: OpenCell, options: PrintOptions): Exposed {
  const maskLayers = options.maskLayer?.map((text) => cell.requireLayers(text));
  const ownTarget = !maskLayers || options.layer;
  const layers = ownTarget
    ? [...chooseLayers(cell, { layer: options.layer, masks: 1, ignoreMasks: true }).keys()]
    : maskLayers.flat();
  const masks = (maskLayers ?? [layers]).map((each) => cell.flatten(each));
  const target = maskLayers && ownTarget ? cell.flatten(layers) : concatShapes(masks);
  return { layers, masks, target };
}

async function masksOfProcess(cell: OpenCell, options: PrintOptions): Promise<Exposed> {
  if (options.maskLayer || 'guide' in options)
    throw new InputError(
      'A process makes its own masks, so it does not go with --mask-layer or --guide.',
    );
  const [{ problemOf, solve }, { isPatterned, wantedOf }, { stepsOf }] = await Promise.all([
    import('./solve.ts'),
    import('../processes/patterned.ts'),
    import('../processes/steps.ts'),
  ]);
  const problem = problemOf(cell, options);
  const { result } = await solve(problem);
  const { masks, report } = result;
  if (report.conflicts.count > 0)
    warn(`The masks have ${plural(report.conflicts.count, 'conflict')}.`);
  const steps = isPatterned(result) ? stepsOf(result.process, masks.length) : undefined;
  return { layers: [...problem.maskOfLayer.keys()], masks, target: wantedOf(result), steps };
}

export function opticsOf(options: Partial<Optics> & { optics?: PresetName }): Optics {
  const preset: Optics = PRESETS[options.optics ?? 'immersion'].optics;
  const given = Object.entries(options).filter(([key]) => Object.hasOwn(preset, key));
  return { ...preset, ...Object.fromEntries(given) };
}

function readProcess(folder: string): Process {
  const [nominal, defocused] = ['focus', 'defocus'].map((name) => {
    const path = join(folder, `kernels-${name}.json`);
    return readKernels(readInput(path), path);
  });
  refuseUnlike(nominal, defocused);
  return processOfKernels(nominal, defocused);
}
