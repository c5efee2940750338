// Corrected masks, as `opc` writes them and `simulate` reads them back.
import { namingFile } from '../formats/format.ts';
import { isPng } from '../formats/png.ts';
import { writeMasks } from '../formats/write.ts';
import { boundsOfAll, scaled } from '../geometry/boxes.ts';
import type { Shapes } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { layerKey } from '../layout/layout.ts';
import { writtenKeepOut } from '../layout/mask-layout.ts';
import type { Grid } from '../litho/grid.ts';
import { readMaskPicture, writeMaskPicture } from '../litho/mask-picture.ts';
import { contestGrid } from '../litho/process.ts';
import type { Job } from '../litho/simulate.ts';
import { formatOf, readInput, writeOutput } from './files.ts';
import { OpenCell } from './open-cell.ts';
import type { Setup } from './print-setup.ts';

const PICTURE_NM = 2048;

function pictureGrid({ tile, target, nmPerUnit }: Setup['job']): Grid {
  const grid = tile ?? contestGrid({ tile: PICTURE_NM }, scaled(boundsOfAll([target])!, nmPerUnit));
  if (grid) return grid;
  throw new InputError(`A PNG mask holds a layout of at most ${PICTURE_NM} nm a side. Use GDSII.`);
}

/** Finds out before a long job that its masks could not be written. Returns what writes them. */
export function maskWriter(
  path: string,
  { cell, layers, job }: Setup,
  maskCount: number,
): (masks: Shapes[]) => void {
  if (/\.png$/i.test(path)) {
    if (maskCount > 1) throw new InputError(`A PNG holds one mask, not ${maskCount}. Use GDSII.`);
    const grid = pictureGrid(job);
    return ([mask]) => writeOutput(path, writeMaskPicture(mask, grid, job.nmPerUnit));
  }
  const format = formatOf(path);
  if (format === 'def')
    throw new InputError('Corrected masks can be written as .gds, .oas or .png, but not as DEF.');
  const to = {
    format,
    layout: cell.layout,
    cell: cell.name,
    keys: layers.map(layerKey),
    keep: false,
  };
  return (masks) => writeOutput(path, writeMasks(masks, to).bytes);
}

/** Each layer of a layout is one mask, but for the keep-outs and the target that `decompose` writes beside its masks. */
export function readMasks(path: string, job: Setup['job']): Job['masks'] {
  const bytes = readInput(path);
  if (isPng(bytes))
    return [namingFile(path, () => readMaskPicture(bytes, pictureGrid(job), job.nmPerUnit))];
  const cell = new OpenCell(path);
  if (cell.layout.nmPerUnit !== job.nmPerUnit)
    throw new InputError(
      `${path} has a database unit of ${cell.layout.nmPerUnit} nm, but the target has ${job.nmPerUnit} nm.`,
    );
  if (cell.layers.length === 0) throw new InputError(`${path} has no shapes.`);
  // The steps of a process name each mask by its place, and an empty mask has no layer.
  if (job.recipe)
    return job.masks.map((_, m) =>
      cell.flatten(cell.layers.filter(({ datatype }) => datatype === m + 1)),
    );
  const others = [...writtenKeepOut(cell.layout), cell.written?.target];
  return cell.layers
    .filter((layer) => !others.includes(layerKey(layer)))
    .map((layer) => cell.flatten([layer]));
}
