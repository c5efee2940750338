import { narrowestIn } from '../cells/kinds.ts';
import { libraryOfDesign, libraryOfLayout, type CellLibrary } from '../cells/library.ts';
import { DEFAULT_STITCH_WEIGHT, type Rules } from '../decompose/rules.ts';
import { namingFile } from '../formats/format.ts';
import type { Design } from '../formats/lefdef/model.ts';
import { parseDesign } from '../formats/lefdef/read.ts';
import { layerFamily, layerKey, type Layout } from '../layout/layout.ts';
import { toUnits } from '../layout/units.ts';
import { OpenCell, type InputOptions } from './open-cell.ts';

/** What `audit` and `place` share. Lengths are in nanometres. */
export interface CellOptions extends InputOptions {
  layer: string[];
  masks: number;
  distance: number;
  stitches: boolean;
  minPiece?: number;
  overlap: number;
  molLayer?: string[];
  json?: boolean;
}

export function openCells(
  file: string,
  options: CellOptions,
): {
  layout: Layout;
  design?: Design;
  keys: string[];
  molKeys?: string[];
  library: CellLibrary;
  rules: Rules;
} {
  const cell = new OpenCell(file, options, 'every cell');
  const { layout } = cell;
  const design = layout.design && parseDesign(layout.design);
  // A missing macro is named before the layer that it would have brought.
  if (design) namingFile(file, () => libraryOfDesign(layout, design, []));
  const keysOf = (names: string[]): string[] => {
    const layers = names.flatMap((text) => cell.requireLayers(text));
    return [...new Set(layers.flatMap((layer) => layerFamily(layout.layers, layer)).map(layerKey))];
  };
  const [keys, molKeys] = [keysOf(options.layer), options.molLayer && keysOf(options.molLayer)];
  const library = namingFile(file, () =>
    design ? libraryOfDesign(layout, design, keys) : libraryOfLayout(layout, keys),
  );
  const units = (nm: number): number => toUnits(nm, layout.nmPerUnit);
  const rules = {
    masks: options.masks,
    distance: units(options.distance),
    stitches: options.stitches,
    stitchWeight: DEFAULT_STITCH_WEIGHT,
    minPiece: options.minPiece === undefined ? narrowestIn(library) : units(options.minPiece),
    overlap: units(options.overlap),
  };
  return { layout, design, keys, molKeys, library, rules };
}
