import { concatShapes, shapeCount, ShapesBuilder, type Shapes } from '../../geometry/shapes.ts';
import { ownShapes, placeAlike } from '../../layout/own-shapes.ts';
import { flatten } from '../../layout/flatten.ts';
import type { Document } from './document.ts';

type Place = Pick<Document, 'layout' | 'cell'>;

/** By layer: the cell's own shapes, then those it places. Instances are flattened again only when they change. */
const flats = new Map<string, Place & { all: Shapes }>();

export function forgetFlats(): void {
  flats.clear();
}

/** Takes what a worker has flattened, to spare this thread the work. */
export function rememberFlat({ layout, cell }: Place, layer: string, all: Shapes): Shapes {
  flats.set(layer, { layout, cell, all });
  return all;
}

export function flatLayer(place: Place, layer: string): Shapes {
  const { layout, cell } = place;
  const known = flats.get(layer);
  if (known?.layout === layout && known.cell === cell) return known.all;
  if (known?.cell !== cell || !placeAlike(known.layout, layout, cell)) {
    return rememberFlat(place, layer, flatten(layout, cell, [layer]));
  }
  const [was, own] = [known.layout, layout].map((version) => ownShapes(version, cell, layer));
  if (was === own) return rememberFlat(place, layer, known.all);
  if (shapeCount(was) === shapeCount(known.all)) return rememberFlat(place, layer, own);
  const builder = new ShapesBuilder(
    shapeCount(known.all) + shapeCount(own) - shapeCount(was),
    known.all.points.length + own.points.length - was.points.length,
  );
  builder.addRange(own, 0, shapeCount(own));
  builder.addRange(known.all, shapeCount(was), shapeCount(known.all));
  return rememberFlat(place, layer, builder.build());
}

/** The ticked layers together. */
export function flatTarget(document: Document): Shapes {
  const parts = document.layers.map(({ key }) => flatLayer(document, key));
  return parts.length === 1 ? parts[0] : concatShapes(parts);
}
