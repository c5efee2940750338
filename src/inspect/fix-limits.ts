import type { LayerMeasure } from '../decompose/measure.ts';
import type { Shapes } from '../geometry/shapes.ts';
import { flatten } from '../layout/flatten.ts';
import { layerKey, type Layout } from '../layout/layout.ts';
import type { DesignRules } from '../rules/design-rules.ts';
import { reachOf } from '../rules/reach.ts';

/** With fewer features, the narrowest wire and gap are accidents of drawing rather than rules. */
const FEW_FEATURES = 50;

/** What fixes must keep to, in database units. */
export interface FixLimits {
  minWidth: number;
  minSpacing: number;
  grid: number;
}

/** The editor's grid suits a drawn pattern, but is too coarse for a dense layout. */
export interface Grids {
  drawn: number;
  fine: number;
}

/** They include the contacts and vias, which a fix must keep covered. */
export function shapesOfOtherLayers(layout: Layout, cell: string, keys: readonly string[]): Shapes {
  return flatten(
    layout,
    cell,
    layout.layers.map(layerKey).filter((key) => !keys.includes(key)),
  );
}

/** Without an editor's grid, fixes move by whole nanometres. */
export function nanometreGrids(nmPerUnit: number): Grids {
  const fine = Math.max(1, Math.round(1 / nmPerUnit));
  return { drawn: fine, fine };
}

/** The rules' min width and min spacing, or for each that they lack, what the layer shows. */
export function fixLimits(
  { width, spacing }: LayerMeasure,
  features: number,
  rules: DesignRules,
  grids: Grids,
): FixLimits {
  const half = Math.max(1, Math.floor(reachOf(rules) / 2));
  const [most, grid] = features < FEW_FEATURES ? [half, grids.drawn] : [Infinity, grids.fine];
  return {
    minWidth: rules.minWidth || Math.min(width ?? half, most),
    minSpacing: rules.minSpacing || Math.min(Math.floor(spacing ?? half), most),
    grid,
  };
}
