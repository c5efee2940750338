import { namingFile, type ContestRules, type ReadResult } from '../formats/format.ts';
import { combineFiles, gatherFiles } from '../formats/read.ts';
import { readWrittenMasks, type WrittenMasks } from '../formats/written-masks.ts';
import type { Box, Shapes } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { countShapes, flatten, TooLargeError } from '../layout/flatten.ts';
import { defaultTopCell } from '../layout/hierarchy.ts';
import { layerKey, layersNamed, topCells, type Layer, type Layout } from '../layout/layout.ts';
import { listNames } from '../layout/names.ts';
import { flattenRegion } from '../layout/region.ts';
import { toUnits } from '../layout/units.ts';
import type { Project } from '../project/project.ts';
import { looksLikeProject, readProject } from '../project/read.ts';
import { readInput } from './files.ts';
import { pathOfRules } from './named-rules.ts';
import { warn } from './terminal.ts';

/** What every command takes beside its file. */
export interface InputOptions {
  cell?: string;
  lef?: string[];
  cells?: string[];
  lyp?: string[];
  map?: string[];
  /** In nm. */
  region?: Box;
}

function layoutPaths(file: string, options: InputOptions): string[] {
  const { lef = [], cells = [], lyp = [], map = [] } = options;
  return [file, ...lef, ...cells, ...lyp, ...map];
}

/** Every file that a command reads. */
export function inputPaths(file: string, options: InputOptions & { rules?: string }): string[] {
  const { rules } = options;
  return [...layoutPaths(file, options), ...(rules === undefined ? [] : [pathOfRules(rules)])];
}

function readFiles(file: string, options: InputOptions): ReadResult & { project?: Project } {
  const files = layoutPaths(file, options).map((name) => ({ name, bytes: readInput(name) }));
  if (looksLikeProject(files[0].bytes)) {
    const project = readProject(files[0].bytes, file);
    if (files.length === 1) return { layout: project.layout, warnings: [], project };
    throw new InputError(`${file} is a project, so it takes no --lef, --cells, --lyp or --map.`);
  }
  const gathered = gatherFiles(files);
  if (gathered.layouts[0]?.name === file && gathered.lefs.length + gathered.defs.length > 0)
    throw new InputError(`${file} is not a DEF or a LEF, so it takes no --lef.`);
  return combineFiles(gathered);
}

/** The cell of a file that a command works on. Its errors name the file. */
export class OpenCell {
  readonly file: string;
  readonly layout: Layout;
  readonly contest?: ContestRules;
  readonly project?: Project;
  /** What the file says of this cell, if Stitchwork wrote it as masks. */
  readonly written?: WrittenMasks;
  /** Empty when the file has no cells. */
  readonly name: string;
  /** The layers with shapes at or under this cell; for a library, those of every cell. */
  readonly layers: readonly Layer[];
  private readonly options: InputOptions;

  constructor(file: string, options: InputOptions = {}, layersOf?: 'every cell') {
    const { layout, warnings, contest, project } = readFiles(file, options);
    for (const warning of warnings) warn(`${file}: ${warning}`);
    this.file = file;
    this.layout = layout;
    this.contest = contest;
    this.project = project;
    this.options = options;
    const name = options.cell ?? project?.cell ?? defaultTopCell(layout)?.name;
    this.name = name ?? '';
    const written = project ? null : readWrittenMasks(layout, (text) => warn(`${file}: ${text}`));
    if (written?.cell === this.name) this.written = written;
    const counts = name === undefined ? null : namingFile(file, () => countShapes(layout, name));
    this.layers = layout.layers.filter((layer) => layersOf ?? counts?.has(layerKey(layer)));
  }

  warnIfGuessed(): void {
    const tops = topCells(this.layout).length;
    if (this.options.cell !== undefined || this.project || tops <= 1) return;
    warn(`${this.file} has ${tops} top cells. Using "${this.name}"; choose another with --cell.`);
  }

  /** In nm: the box of `--region`. */
  get region(): Box | null {
    return this.options.region ?? null;
  }

  /** In nm: the largest e-beam shot, if the project or the masks name one. */
  get maxShot(): number | undefined {
    return this.project?.rules.maxShot ?? this.written?.process?.maxShot;
  }

  flatten(layers: readonly Layer[], layout = this.layout, within = this.region): Shapes {
    const keys = layers.map(layerKey);
    const region = within?.map((nm) => toUnits(nm, layout.nmPerUnit)) as Box | undefined;
    return namingFile(this.file, () => {
      try {
        return region
          ? flattenRegion(layout, this.name, keys, region)
          : flatten(layout, this.name, keys);
      } catch (error) {
        if (!(error instanceof TooLargeError)) throw error;
        throw new InputError(
          `${error.message} Use --cell NAME, or take a part with --region X1,Y1,X2,Y2 in nm.`,
        );
      }
    });
  }

  matchLayers(text: string): Layer[] {
    return layersNamed(this.layers, text);
  }

  /** Like `matchLayers`, but there must be one. */
  requireLayers(text: string): Layer[] {
    const layers = this.matchLayers(text);
    if (layers.length > 0) return layers;
    throw this.layerError(`has no shapes on layer "${text}"`);
  }

  /** `hint` ends the message. */
  layerError(complaint: string, hint = ''): InputError {
    const names = listNames(this.layers.map(describeLayer));
    return new InputError(
      `${this.file}: cell "${this.name}" ${complaint}. Its layers are: ${names}.${hint}`,
    );
  }
}

export function describeLayer(layer: Layer): string {
  const mask = layer.pin ? `, mask ${layer.pin}` : '';
  return layer.name ? `${layerKey(layer)} (${layer.name}${mask})` : layerKey(layer);
}
