import type { Point } from '../geometry/shapes.ts';

/** The corners of a polygon, which is closed, or the centre line of a wire. */
export interface Polyline {
  readonly points: readonly Point[];
  readonly closed: boolean;
}

function pointAt({ points, closed }: Polyline, n: number): Point | undefined {
  return points[closed ? (n + points.length) % points.length : n];
}

/** Segment `n` runs from point `n` to the next. */
export function segmentsOf(line: Polyline): [Point, Point][] {
  return line.points
    .slice(0, line.closed ? undefined : -1)
    .map((from, n) => [from, pointAt(line, n + 1)!]);
}

/** Whether the line runs straight through point `n`. */
function isStraightAt(line: Polyline, n: number): boolean {
  const [a, b, c] = [n - 1, n, n + 1].map((at) => pointAt(line, at));
  return !!a && !!b && !!c && (b.x - a.x) * (c.y - b.y) === (b.y - a.y) * (c.x - b.x);
}

/** Moves a corner or an end. On a line of right angles the segments that meet there follow, and keep them. */
export function moveCorner(line: Polyline, n: number, to: Point): Point[] {
  const moved = line.points.with(n, to);
  const rightAngled = segmentsOf(line).every(([a, b]) => a.x === b.x || a.y === b.y);
  if (!rightAngled || isStraightAt(line, n)) return moved;
  const { length } = moved;
  for (const way of [-1, 1]) {
    const axis = pointAt(line, n + way)?.x === line.points[n].x ? 'x' : 'y';
    for (
      let steps = 1;
      steps < length && pointAt(line, n + way * steps)?.[axis] === line.points[n][axis];
      steps++
    ) {
      const at = (n + way * steps + length) % length;
      moved[at] = { ...moved[at], [axis]: to[axis] };
    }
  }
  return moved;
}

/** Moves segment `n`. Where the line ran straight on, it gets a jog. */
export function moveSegment(line: Polyline, n: number, shift: Point): Point[] {
  const next = (n + 1) % line.points.length;
  return line.points.flatMap((point, at) => {
    if (at !== n && at !== next) return point;
    const moved = { x: point.x + shift.x, y: point.y + shift.y };
    if (!isStraightAt(line, at) || (shift.x === 0 && shift.y === 0)) return moved;
    return at === n ? [point, moved] : [moved, point];
  });
}
