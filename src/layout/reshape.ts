import type { Segment } from '../geometry/distance.ts';
import { outlineOf, ShapesBuilder, type Box, type Point, type Shapes } from '../geometry/shapes.ts';
import { pathOutline } from './path.ts';
import { moveSegment } from './points.ts';
import { IDENTITY, type Transform } from './transform.ts';
import { toCoordinate } from './units.ts';

export function polygonThrough(points: readonly Point[]): Shapes {
  return new ShapesBuilder().addPolygon(points.flatMap(({ x, y }) => [x, y])).build();
}

/** Square ends reach half a width past the end points, so that wires which meet there join flush. */
export function wireThrough(points: readonly Point[], width: number): Shapes {
  // Traced at twice the size, because an odd width has its centre line between two units.
  const xy = points.flatMap(({ x, y }) => [2 * x + (width % 2), 2 * y + (width % 2)]);
  const outline = pathOutline({
    xy,
    width: 2 * width,
    startExtension: width,
    endExtension: width,
    round: false,
  });
  return new ShapesBuilder().addPolygon(outline.map((twice) => toCoordinate(twice / 2))).build();
}

/** The points that lead on from `from` to `to` with at most one right angle, longer leg first. */
export function elbow(from: Point, to: Point): Point[] {
  if (from.x === to.x || from.y === to.y) return [to];
  const level = Math.abs(to.x - from.x) >= Math.abs(to.y - from.y);
  return [level ? { x: to.x, y: from.y } : { x: from.x, y: to.y }, to];
}

/** Edge `n` runs from corner `n` to the next. */
export function edgesOf(shapes: Shapes, i: number): Segment[] {
  const xy = outlineOf(shapes, i);
  return Array.from({ length: xy.length / 2 }, (_, n) => {
    const next = (2 * n + 2) % xy.length;
    return [xy[2 * n], xy[2 * n + 1], xy[next], xy[next + 1]];
  });
}

export function nearestOnEdge([x0, y0, x1, y1]: Segment, { x, y }: Point): Point {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const t = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
  return { x: x0 + t * dx, y: y0 + t * dy };
}

/**
 * One shape with an edge pulled. An upright or level edge moves only across itself, and stops
 * `least` short of an edge that faces it, so that the shape never turns inside out.
 */
export function stretchEdge(
  shapes: Shapes,
  i: number,
  edge: number,
  pull: Point,
  least: number,
): Shapes {
  const edges = edgesOf(shapes, i);
  const held = edges[edge];
  const shift = [pull.x, pull.y];
  for (const axis of [0, 1]) {
    if (held[axis] !== held[axis + 2]) continue;
    const along = 1 - axis;
    const low = (e: Segment): number => Math.min(e[along], e[along + 2]);
    const high = (e: Segment): number => Math.max(e[along], e[along + 2]);
    shift[along] = 0;
    for (const other of edges) {
      if (other[axis] !== other[axis + 2] || low(other) >= high(held) || high(other) <= low(held))
        continue;
      const gap = other[axis] - held[axis];
      if (gap > 0) shift[axis] = Math.min(shift[axis], Math.max(0, gap - least));
      if (gap < 0) shift[axis] = Math.max(shift[axis], Math.min(0, gap + least));
    }
  }
  const outline = { points: edges.map(([x, y]) => ({ x, y })), closed: true };
  return polygonThrough(moveSegment(outline, edge, { x: shift[0], y: shift[1] }));
}

/** A quarter turn anticlockwise about the box's middle, moved by whole steps of `grid`. */
export function quarterTurn([left, bottom, right, top]: Box, grid: number): Transform {
  // Rounding towards zero makes a second turn take back what the first one rounded.
  const slide = grid * Math.trunc((right - left - (top - bottom)) / 2 / grid);
  return { xx: 0, xy: -1, yx: 1, yy: 0, x: left + slide + top, y: bottom - slide - left };
}

/** Swaps the box's two sides along one axis. */
export function mirror([left, bottom, right, top]: Box, axis: 'x' | 'y'): Transform {
  return axis === 'x'
    ? { ...IDENTITY, xx: -1, x: left + right }
    : { ...IDENTITY, yy: -1, y: bottom + top };
}

/** Stretches and moves one box onto another. */
export function boxOnto(from: Box, to: Box): Transform {
  const xx = (to[2] - to[0]) / (from[2] - from[0] || 1);
  const yy = (to[3] - to[1]) / (from[3] - from[1] || 1);
  return { ...IDENTITY, xx, yy, x: to[0] - xx * from[0], y: to[1] - yy * from[1] };
}
