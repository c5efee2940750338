import { clip, pathOf } from '../geometry/clip.ts';
import { areaPaths, shapesOfPaths } from '../geometry/polygon-booleans.ts';
import { pickShapes, shapeCount, type Shapes } from '../geometry/shapes.ts';
import { pathOutline } from './path.ts';

export function uniteAll(shapes: Shapes): Shapes {
  return shapesOfPaths(areaPaths(shapes));
}

/** The first shape, less all the others. */
export function subtractFromFirst(shapes: Shapes): Shapes {
  const others = pickShapes(
    shapes,
    Array.from({ length: shapeCount(shapes) - 1 }, (_, i) => i + 1),
  );
  return shapesOfPaths(clip('Difference', areaPaths(pickShapes(shapes, [0])), areaPaths(others)));
}

/** The area that every shape covers. */
export function intersectAll(shapes: Shapes): Shapes {
  const each = Array.from({ length: shapeCount(shapes) }, (_, i) =>
    areaPaths(pickShapes(shapes, [i])),
  );
  return shapesOfPaths(each.reduce((a, b) => clip('Intersection', a, b)));
}

/** Moves every edge of the union outwards, or inwards if `by` is negative. Right angles stay square. */
export function growShapes(shapes: Shapes, by: number): Shapes {
  const area = areaPaths(shapes);
  // The band along the boundary is made of a short wire round each corner.
  const band = area.flatMap((loop) =>
    loop.flatMap((_, n) => {
      const xy = [n - 2, n - 1, n].flatMap((at) => [loop.at(at)!.x, loop.at(at)!.y]);
      const wire = {
        xy,
        width: 2 * Math.abs(by),
        startExtension: 0,
        endExtension: 0,
        round: false,
      };
      return clip('Union', [pathOf(pathOutline(wire))]);
    }),
  );
  return shapesOfPaths(clip(by > 0 ? 'Union' : 'Difference', area, band));
}
