import { join } from 'node:path';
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
import { guardOf } from '../litho/tiling.ts';
import { readInput } from './files.ts';
import { OpenCell, type InputOptions } from './open-cell.ts';
import { chooseLayers } from './target.ts';
import { warn } from './terminal.ts';

/** What the commands that expose a layout share. Lengths are in nm. */
export interface PrintOptions extends InputOptions, Partial<Optics> {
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
}

export function setUp(file: string, options: PrintOptions): Setup {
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
  const maskLayers = options.maskLayer?.map((text) => cell.requireLayers(text));
  const ownTarget = !maskLayers || options.layer;
  const layers = ownTarget
    ? [...chooseLayers(cell, { layer: options.layer, masks: 1, ignoreMasks: true }).keys()]
    : maskLayers.flat();
  const masks = (maskLayers ?? [layers]).map((each) => cell.flatten(each));
  const target = maskLayers && ownTarget ? cell.flatten(layers) : concatShapes(masks);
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

  const threshold =
    options.threshold ??
    (options.kernels === undefined ? sizedFor(inFocus, masks, nmPerUnit, region) : inFocus)
      .threshold;
  const focused = options.focus ? processOfOptics(opticsOf(options), options.focus) : inFocus;
  const process = { ...focused, threshold, epeLimit: options.epeLimit ?? focused.epeLimit };
  return { cell, layers, job: { masks, target, nmPerUnit, region, tile }, process };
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
