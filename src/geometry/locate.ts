import { BoxIndex } from './box-index.ts';
import { containsPoint } from './distance.ts';
import { shapeCount, type Point, type Shapes } from './shapes.ts';

/** For fewer points, scanning the shapes is quicker than indexing them. */
const FEW_POINTS = 32;

/** Per point: the first shape that covers it, or -1. */
export function locate(shapes: Shapes, points: readonly Point[]): number[] {
  if (points.length <= FEW_POINTS) {
    return points.map(({ x, y }) => {
      for (let i = 0; i < shapeCount(shapes); i++) if (containsPoint(shapes, i, x, y)) return i;
      return -1;
    });
  }
  const index = new BoxIndex(shapes.boxes);
  return points.map(
    ({ x, y }) =>
      index
        .near([x, y, x, y])
        .sort((a, b) => a - b)
        .find((i) => containsPoint(shapes, i, x, y)) ?? -1,
  );
}
