// Cuts edges into fragments, and describes each by what lies round it.
import { BoxIndex } from '../../geometry/box-index.ts';
import { boxAround, grown, holds, scaled } from '../../geometry/boxes.ts';
import { traceOutlines } from '../../geometry/merge.ts';
import { outlineOf, shapeCount, type Box, type Shapes } from '../../geometry/shapes.ts';
import { coverageOf } from '../grid.ts';
import { rectsOf, shapesIn } from '../rects.ts';

export const TEMPLATES = ['one line', 'parallel lines', 'L', 'mountain', 'other'] as const;

/** A fragment, at its middle, in nm. */
export interface Described {
  x: number;
  y: number;
  template: (typeof TEMPLATES)[number];
  vector: Float32Array;
}

/** The surroundings are sampled on this many cells a side. */
const CELLS = 12;
/** Then come the fragment's length and the kinds of corner at its two ends. */
export const VECTOR_LENGTH = CELLS * CELLS + 3;
/** As shares of the radius: how far corners cut edges and decide the template, and a fragment's least and greatest length. */
const [IMPACT, SHORTEST, LONGEST] = [0.5, 0.1, 1];

/** In nm. `turn` is 1 if the corner at its start is convex, and -1 if it is concave. */
interface Edge {
  x: number;
  y: number;
  dx: number;
  dy: number;
  length: number;
  turn: number;
  endTurn: number;
}

/** Describes the level and upright edges in `within`, in nm. A description depends only on what is near it. */
export function describeFragments(
  shapes: Shapes,
  nmPerUnit: number,
  within: Box,
  radius: number,
): Described[] {
  const near = shapesIn(shapes, scaled(grown(within, 3 * radius), 1 / nmPerUnit));
  const rects = rectsOf(near, nmPerUnit);
  const edges = edgesOf(near, nmPerUnit);
  const rectsIn = finder(rects);
  const edgesIn = finder(edges.flatMap((edge) => boxAlong(edge, 0, edge.length)));
  const impact = IMPACT * radius;
  return edges.flatMap((edge) => {
    const { dx, dy, length } = edge;
    if (dx !== 0 && dy !== 0) return [];
    const cornersIn = (box: Box): Edge[] =>
      edgesIn(box)
        .map((i) => edges[i])
        .filter(({ x, y }) => holds(box, x, y));
    // The Hanan grid of the corners nearby. Of several lines close together, the last one cuts.
    const lines = cornersIn(grown(boxAlong(edge, 0, length), impact)).map(
      ({ x, y }) => (x - edge.x) * dx + (y - edge.y) * dy,
    );
    const cuts = [...lines.filter((at) => at > SHORTEST * radius && at < length), length]
      .sort((a, b) => a - b)
      .filter((at, i, all) => !(all[i + 1] - at < SHORTEST * radius));
    return cuts.flatMap((to, i) => {
      const from = cuts[i - 1] ?? 0;
      const parts = Math.ceil((to - from) / (LONGEST * radius));
      return Array.from({ length: parts }, (_, part) => part).flatMap((part) => {
        const middle = from + ((part + 0.5) * (to - from)) / parts;
        const [x, y] = [edge.x + middle * dx, edge.y + middle * dy];
        if (!holds(within, x, y)) return [];
        const around = rectsIn(grown([x, y, x, y], radius)).map((r) =>
          rects.subarray(4 * r, 4 * r + 4),
        );
        const ends = [
          from === 0 && part === 0 ? edge.turn : 0,
          to === length && part === parts - 1 ? edge.endTurn : 0,
        ];
        const { cells, mirrored } = surroundings(around, { ...edge, x, y }, radius);
        const vector = Float32Array.of(
          ...cells,
          (to - from) / parts / radius,
          ...(mirrored ? ends.reverse() : ends),
        );
        const close = grown([x, y, x, y], impact);
        return { x, y, template: templateOf(cornersIn(close), edgesIn(close).length), vector };
      });
    });
  });
}

function edgesOf(shapes: Shapes, nmPerUnit: number): Edge[] {
  const loops = traceOutlines(shapes);
  return Array.from({ length: shapeCount(loops) }, (_, i) => outlineOf(loops, i)).flatMap((xy) => {
    const step = (n: number): number[] =>
      [0, 1].map((axis) => xy[(2 * n + 2 + axis) % xy.length] - xy[(2 * n + axis) % xy.length]);
    const turnAfter = (n: number): number =>
      Math.sign(step(n)[0] * step(n + 1)[1] - step(n)[1] * step(n + 1)[0]);
    const count = xy.length / 2;
    return Array.from({ length: count }, (_, n) => {
      const [dx, dy] = step(n);
      const length = Math.hypot(dx, dy);
      const [x, y] = [xy[2 * n] * nmPerUnit, xy[2 * n + 1] * nmPerUnit];
      return {
        x,
        y,
        dx: dx / length,
        dy: dy / length,
        length: length * nmPerUnit,
        turn: turnAfter(n + count - 1),
        endTurn: turnAfter(n),
      };
    });
  });
}

function boxAlong({ x, y, dx, dy }: Edge, from: number, to: number): Box {
  return boxAround([x + from * dx, y + from * dy, x + to * dx, y + to * dy]);
}

/** The indices of the boxes in a window, to the nearest nanometre. */
function finder(boxes: ArrayLike<number>): (window: Box) => number[] {
  const index = new BoxIndex(Int32Array.from(boxes, Math.round));
  return (window) => index.near(window);
}

/** The coverage round a point, with the edge lying level, and mirrored if need be to put more on the right. */
function surroundings(
  rects: Float64Array[],
  { x, y, dx, dy }: Edge,
  radius: number,
): { cells: Float32Array; mirrored: boolean } {
  const turned = rects.flatMap(([left, bottom, right, top]) => {
    const along = [(left - x) * dx + (bottom - y) * dy, (right - x) * dx + (top - y) * dy];
    const across = [(bottom - y) * dx - (left - x) * dy, (top - y) * dx - (right - x) * dy];
    return [Math.min(...along), Math.min(...across), Math.max(...along), Math.max(...across)];
  });
  const grid = {
    left: -radius,
    bottom: -radius,
    pixel: (2 * radius) / CELLS,
    width: CELLS,
    height: CELLS,
  };
  const cells = coverageOf(Float64Array.from(turned), grid);
  const mirrored =
    cells.reduce((moment, share, i) => moment + share * (2 * (i % CELLS) + 1 - CELLS), 0) < -1e-3;
  if (mirrored)
    for (let row = 0; row < CELLS; row++) cells.subarray(row * CELLS, (row + 1) * CELLS).reverse();
  return { cells, mirrored };
}

function templateOf(corners: Edge[], edgeCount: number): Described['template'] {
  if (corners.length === 0) return edgeCount <= 2 ? 'one line' : 'parallel lines';
  const concave = corners.filter(({ turn }) => turn < 0).length;
  return concave === 0 ? 'other' : concave === 1 ? 'L' : 'mountain';
}
