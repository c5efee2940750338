import { pointInside } from '../geometry/inside.ts';
import { locate } from '../geometry/locate.ts';
import { findRegions, regionCount, regionShapes } from '../geometry/regions.ts';
import { mergeShapes } from '../geometry/merge.ts';
import { boundsOf, concatShapes, pickShapes, shapeCount, type Shapes } from '../geometry/shapes.ts';
import { mapLayers, type LayerShapes } from '../layout/layer-shapes.ts';
import { shapesTouching } from '../layout/pick.ts';
import type { Spread } from '../processes/spreading.ts';

export interface SpreadEdit extends Pick<Spread, 'before' | 'after' | 'moves' | 'cutShort'> {
  conflicts: number;
  /** The document's shapes that go, and those that come. */
  held: LayerShapes;
  shapes: LayerShapes;
}

/** A moved feature goes back on the first of the `layers` that held metal where it now lies. */
export function editOfSpread(
  { before, after, moves, result, cutShort }: Spread,
  layers: LayerShapes,
): SpreadEdit {
  const held = mapLayers(layers, (shapes) => {
    const inside = locate(
      before,
      Array.from({ length: shapeCount(shapes) }, (_, i) => pointInside(shapes, i)),
    );
    return pickShapes(
      shapes,
      [...inside.keys()].filter((i) => inside[i] >= 0),
    );
  });
  const moved = findRegions(after);
  const keys = [...held.keys()];
  const lists = new Map(keys.map((key): [string, Shapes[]] => [key, []]));
  for (let f = 0; f < regionCount(moved); f++) {
    const own = regionShapes(moved, f);
    const home =
      keys.find((key) => shapesTouching(held.get(key)!, boundsOf(own)!).length > 0) ?? keys[0];
    lists.get(home)!.push(mergeShapes(own));
  }
  const shapes = mapLayers(held, (_, key) => concatShapes(lists.get(key)!));
  return { before, after, moves, cutShort, conflicts: result.report.conflicts.count, held, shapes };
}
