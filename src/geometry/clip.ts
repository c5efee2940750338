import { Clipper64, ClipType, FillRule, type Path64, type Paths64 } from 'clipper2-ts';
import { boxAround } from './boxes.ts';
import type { Box } from './shapes.ts';

// Clipper's own short cuts sit in one object with offsetting and triangulation, which doubles its
// size in a bundle. These use its engine alone.

export function clip(
  operation: 'Union' | 'Intersection' | 'Difference',
  subject: Paths64,
  other: Paths64 = [],
): Paths64 {
  const [engine, result]: [Clipper64, Paths64] = [new Clipper64(), []];
  engine.addSubject(subject);
  engine.addClip(other);
  engine.execute(ClipType[operation], FillRule.NonZero, result);
  return result;
}

export function pathOf(xy: ArrayLike<number>): Path64 {
  return Array.from({ length: xy.length / 2 }, (_, i) => ({ x: xy[2 * i], y: xy[2 * i + 1] }));
}

export function pathOfBox([left, bottom, right, top]: Box): Path64 {
  return pathOf([left, bottom, right, bottom, right, top, left, top]);
}

/** Holes count as negative. */
export function areaOfPaths(paths: Paths64): number {
  let twice = 0;
  for (const path of paths) {
    path.forEach(({ x, y }, i) => (twice += (path.at(i - 1)!.y + y) * (path.at(i - 1)!.x - x)));
  }
  return twice / 2;
}

export function boundsOfPath(path: Path64): Box {
  return boxAround(path.flatMap(({ x, y }) => [x, y]));
}
