import type { Target } from '../decompose/decomposition.ts';
import { targetOfLayers } from '../decompose/layer-target.ts';
import { areaOf } from '../geometry/booleans.ts';
import { concatShapes, pickShapes, type Shapes } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { layerFamily, layerKey, type Layer } from '../layout/layout.ts';
import { toSquareNanometres } from '../layout/units.ts';
import type { OpenCell } from './open-cell.ts';
import type { Pin } from './option-values.ts';
import { formatArea, warn } from './terminal.ts';

interface Choice {
  layer?: string[];
  pin?: Pin[];
  masks: number;
  ignoreMasks?: boolean;
}

/** The input layers in the order given, each with the mask it is pinned to, or 0. */
export function chooseLayers(cell: OpenCell, options: Choice): Map<Layer, number> {
  const pinned = new Map<Layer, number>();
  for (const { layer: text, mask } of options.pin ?? []) {
    if (mask < 1 || mask > options.masks) {
      throw new InputError(
        `Cannot pin ${text} to mask ${mask}: the masks are 1 to ${options.masks}.`,
      );
    }
    for (const layer of cell.requireLayers(text)) {
      if ((pinned.get(layer) ?? mask) !== mask)
        throw new InputError(`Layer ${layerKey(layer)} is pinned to two masks.`);
      pinned.set(layer, mask);
    }
  }
  const family = (layer: Layer): Layer[] => (layer.pin ? [layer] : layerFamily(cell.layers, layer));
  const free =
    options.layer?.flatMap((text) => cell.requireLayers(text).flatMap(family)) ??
    cell.layers.filter((layer) => !pinned.has(layer));
  if (cell.layers.length === 0)
    throw new InputError(`${cell.file}: cell "${cell.name}" has no shapes.`);
  if (!options.layer && free.some((layer) => !layerFamily(free, free[0]).includes(layer)))
    throw cell.layerError('has several layers, so choose with --layer');
  const given = free.map((layer) => [layer, options.ignoreMasks ? 0 : (layer.pin ?? 0)] as const);
  const chosen = new Map([...given, ...pinned]);
  for (const [{ name }, mask] of chosen) {
    if (mask <= options.masks) continue;
    throw new InputError(
      `${cell.file} puts shapes of ${name} on mask ${mask}, but there are only ${options.masks} masks. Raise --masks, or add --ignore-masks.`,
    );
  }
  return chosen;
}

export function buildTarget(cell: OpenCell, maskOfLayer: Map<Layer, number>): Target {
  const layers = [...maskOfLayer.keys()];
  return targetOfLayers(
    [...new Set(maskOfLayer.values())].map((pin) => ({
      shapes: cell.flatten(layers.filter((layer) => maskOfLayer.get(layer) === pin)),
      pin,
    })),
  );
}

/** Where two pins meet, a stitch may have no room, or another overlap than the file's. */
export function warnOfUnkeptPins(
  { shapes, pins }: Target,
  masks: Shapes[],
  nmPerUnit: number,
): void {
  if (!pins) return;
  const pinnedTo = (wanted: (pin: number) => boolean): Shapes =>
    pickShapes(
      shapes,
      Int32Array.from(pins.keys()).filter((i) => pins[i] > 0 && wanted(pins[i])),
    );
  let moved = 0;
  masks.forEach((mask, m) => {
    // What is pinned to two masks may print on either.
    const others = pinnedTo((pin) => pin !== m + 1);
    const own = pinnedTo((pin) => pin === m + 1);
    moved += areaOf(concatShapes([mask, others, own])) - areaOf(concatShapes([mask, others]));
  });
  if (moved < 1) return;
  const area = formatArea(toSquareNanometres(moved, nmPerUnit));
  warn(
    `${area} of pinned shapes is on another mask: no stitch fits exactly where their pins change.`,
  );
}
