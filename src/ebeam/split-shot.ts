import { boxAround, intersection } from '../geometry/boxes.ts';
import type { Box } from '../geometry/shapes.ts';
import { shotsAlong } from '../processes/shots.ts';
import { sliverLength } from './partition.ts';
import { cornerAt, cutsFromConcaves, isConcave, sidesOf, split, tidy, type Ring } from './rings.ts';

/**
 * Divides a rectangle or an L into shots whose bounding boxes have no side over `maxShot`. An L is
 * divided whole or as two rectangles, whichever takes fewer shots and then leaves fewer slivers.
 */
export function splitShot(shot: Ring, maxShot: number, sliver: number): Ring[] {
  if (Math.max(...sidesOf(shot)) <= maxShot) return [shot];
  const thin = (shots: Ring[]): number =>
    shots.reduce((sum, each) => sum + sliverLength(each, sliver), 0);
  return [[shot], ...cutsFromConcaves(shot).map((cut) => split(shot, cut))]
    .map((parts) => parts.flatMap((part) => divideEvenly(part, maxShot)))
    .toSorted((a, b) => a.length - b.length || thin(a) - thin(b))[0];
}

/** By a grid of equal cells over its bounding box, so that no short piece is left at an end. */
function divideEvenly(shot: Ring, maxShot: number): Ring[] {
  const bounds = boxAround(shot.flat());
  const [xs, ys] = shotsAlong(bounds, maxShot).map((count, axis) =>
    Array.from(
      { length: count + 1 },
      (_, n) => bounds[axis] + Math.floor((n * (bounds[axis + 2] - bounds[axis])) / count),
    ),
  );
  const concave = shot.findIndex((_, n) => isConcave(shot, n));
  const notch =
    concave >= 0 && boxAround([-1, 1].flatMap((step) => cornerAt(shot, concave + step)));
  return xs.slice(1).flatMap((right, column) =>
    ys.slice(1).flatMap((top, row) => {
      const cell: Box = [xs[column], ys[row], right, top];
      return notch ? withoutNotch(cell, intersection(cell, notch), shot) : [ringOf(cell)];
    }),
  );
}

/** What an L has in a cell, of which it lacks `gone`. */
function withoutNotch(cell: Box, gone: Box, shot: Ring): Ring[] {
  if (gone[0] >= gone[2] || gone[1] >= gone[3]) return [ringOf(cell)];
  const open = [0, 1].filter((axis) => gone[axis] > cell[axis] || gone[axis + 2] < cell[axis + 2]);
  if (open.length === 2) {
    const clamp = (value: number, axis: number): number =>
      Math.max(cell[axis], Math.min(cell[axis + 2], value));
    return [tidy(shot.map(([x, y]) => [clamp(x, 0), clamp(y, 1)]))];
  }
  return open.map((axis) =>
    ringOf(
      gone[axis] > cell[axis] ? cell.with(axis + 2, gone[axis]) : cell.with(axis, gone[axis + 2]),
    ),
  );
}

function ringOf([left, bottom, right, top]: readonly number[]): Ring {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}
