import type { Decomposition } from '../decompose/decomposition.ts';
import { gapSegment, gapSquared } from '../geometry/distance.ts';
import { regionOfShapes } from '../geometry/regions.ts';
import { grown } from '../geometry/boxes.ts';
import type { Box } from '../geometry/shapes.ts';
import { reachOf } from '../rules/reach.ts';
import { itemsIn, type Items } from '../geometry/items.ts';

/** The edges of a result's graph, as segments x0, y0, x1, y1, worked out for one area at a time. */
export class EdgeSegments {
  private readonly result: Decomposition;
  private readonly shapes: Items;
  private readonly cuts: Items;
  private pieceOf: Int32Array | undefined;

  constructor(result: Decomposition) {
    this.result = result;
    this.shapes = { quads: result.pieces.shapes.boxes };
    this.cuts = { quads: result.cuts };
  }

  /** Each crosses the narrowest gap between its two pieces in or near the area. */
  conflictEdges(area: Box): Float64Array {
    const { pieces, graph, rules } = this.result;
    const { shapes } = pieces;
    const reach = reachOf(rules);
    const pieceOf = (this.pieceOf ??= regionOfShapes(pieces));
    const inView = new Map<number, number[]>();
    const isSeen = new Uint8Array(graph.featureOf.length);
    for (const i of itemsIn(this.shapes, grown(area, reach))) {
      isSeen[pieceOf[i]] = 1;
      if (!inView.get(pieceOf[i])?.push(i)) inView.set(pieceOf[i], [i]);
    }
    const segments: number[] = [];
    for (const edges of [graph.conflictEdges, graph.selfEdges]) {
      for (let at = 0; at < edges.length; at += 2) {
        if (!isSeen[edges[at]] || !isSeen[edges[at + 1]]) continue;
        let [least, a, b] = [reach * reach, -1, -1];
        for (const i of inView.get(edges[at])!) {
          for (const j of inView.get(edges[at + 1])!) {
            const gap = gapSquared(shapes, i, shapes, j, reach);
            if (gap < least) [least, a, b] = [gap, i, j];
          }
        }
        if (a >= 0) segments.push(...gapSegment(shapes, a, shapes, b));
      }
    }
    return Float64Array.from(segments);
  }

  /** Each runs along its wire across a stitch candidate, for the wire's width. */
  stitchEdges(area: Box): Float64Array {
    const { cuts } = this.result;
    return Float64Array.from(
      itemsIn(this.cuts, area).flatMap((i) => {
        const [x0, y0, x1, y1] = cuts.subarray(4 * i, 4 * i + 4);
        const [x, y, dx, dy] = [(x0 + x1) / 2, (y0 + y1) / 2, (y1 - y0) / 2, (x1 - x0) / 2];
        return [x - dx, y - dy, x + dx, y + dy];
      }),
    );
  }
}
