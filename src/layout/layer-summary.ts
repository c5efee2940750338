import { findRegions, regionAreas, regionCount } from '../geometry/regions.ts';
import {
  boundsOf,
  NO_SHAPES,
  pickShapes,
  shapeCount,
  type Box,
  type Shapes,
} from '../geometry/shapes.ts';
import { propertiesOf, type Layout } from './layout.ts';

/** With more, as when each net has its own, a layer is not split by them. */
const MAX_PROPERTY_SETS = 256;

/** In database units. The names are keys of `stitchwork info --json`. */
export interface LayerSummary {
  shapes: number;
  mergedPolygons: number;
  mergedAreaDbu2: number;
  bbox: Box;
}

/** Null when no shape has any area. */
export function summariseLayer(shapes: Shapes): LayerSummary | null {
  const regions = findRegions(shapes);
  if (regionCount(regions) === 0) return null;
  return {
    shapes: shapeCount(shapes),
    mergedPolygons: regionCount(regions),
    mergedAreaDbu2: regionAreas(regions).reduce((sum, area) => sum + area, 0),
    bbox: boundsOf(shapes)!,
  };
}

/**
 * `whole` as KLayout counts it, which merges only among shapes with equal properties. `flat`
 * flattens the layer in a copy of the layout.
 */
export function summariseByProperties(
  whole: LayerSummary,
  layout: Layout,
  key: string,
  flat: (part: Layout) => Shapes,
): LayerSummary {
  const parts = splitByProperties(layout, key);
  if (parts.length === 1) return whole;
  const merged = { ...whole, mergedPolygons: 0, mergedAreaDbu2: 0 };
  for (const part of parts) {
    const summary = summariseLayer(flat(part));
    merged.mergedPolygons += summary?.mergedPolygons ?? 0;
    merged.mergedAreaDbu2 += summary?.mergedAreaDbu2 ?? 0;
  }
  return merged;
}

/**
 * One layout for each set of properties that shapes of a layer carry, holding only those shapes.
 * Just the layout itself when they all carry the same.
 */
function splitByProperties(layout: Layout, key: string): Layout[] {
  if (!layout.cells.some((cell) => cell.properties.some(({ owner }) => owner === key)))
    return [layout];
  const groups = new Map<string, Map<number, number[]>>();
  layout.cells.forEach((cell, c) => {
    const propertiesAt = propertiesOf(cell);
    for (let i = 0; i < shapeCount(cell.shapes.get(key) ?? NO_SHAPES); i++) {
      const tag = JSON.stringify(
        propertiesAt(key, i)
          .map(({ attribute, value }) => [attribute, value])
          .toSorted(),
      );
      const group = groups.get(tag) ?? groups.set(tag, new Map()).get(tag)!;
      if (!group.get(c)?.push(i)) group.set(c, [i]);
    }
  });
  if (groups.size < 2 || groups.size > MAX_PROPERTY_SETS) return [layout];
  return Array.from(groups.values(), (group) => ({
    ...layout,
    cells: layout.cells.map((cell, c) => ({
      ...cell,
      shapes: new Map(
        group.has(c) ? [[key, pickShapes(cell.shapes.get(key)!, group.get(c)!)]] : [],
      ),
    })),
  }));
}
