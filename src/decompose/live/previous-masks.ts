import { ownersOf } from '../../geometry/groups.ts';
import { locate } from '../../geometry/locate.ts';
import {
  concatShapes,
  shapeCount,
  ShapesBuilder,
  type Box,
  type Point,
  type Shapes,
} from '../../geometry/shapes.ts';
import type { Decomposition, Prepared } from '../decomposition.ts';

/** Some masks that the user has seen, and the cuts of their stitches. */
export interface Seen {
  masks: Shapes[];
  cuts: Box[];
}

export function anchorsOf({ anchors }: Prepared): Point[] {
  return Array.from({ length: anchors.length / 2 }, (_, p) => ({
    x: anchors[2 * p],
    y: anchors[2 * p + 1],
  }));
}

/** Per point: a mask that has a shape there, or -1. */
export function masksAt(masks: Shapes[], points: Point[]): Int8Array {
  const maskOf = masks.flatMap((shapes, mask) => Array<number>(shapeCount(shapes)).fill(mask));
  return Int8Array.from(locate(concatShapes(masks), points), (shape) => maskOf[shape] ?? -1);
}

/** Where a feature was before an edit. */
export interface Origin {
  feature: number;
  dx: number;
  dy: number;
}

/**
 * Per piece: the mask that was at its anchor, followed back to where its feature came from. Failing
 * that, the mask its feature had; -1 for a new feature. Only `chosen` earlier features are searched.
 */
export function previousMasks(
  before: Decomposition,
  chosen: Uint8Array,
  now: Prepared,
  origins: (Origin | undefined)[],
): Int8Array {
  const { pieces, graph, colouring } = before;
  const builder = new ShapesBuilder();
  const starts = [0];
  const masks: number[] = [];
  for (let f = chosen.indexOf(1); f >= 0; f = chosen.indexOf(1, f + 1)) {
    for (let p = graph.pieceStarts[f]; p < graph.pieceStarts[f + 1]; p++) {
      starts.push(builder.addRange(pieces.shapes, pieces.starts[p], pieces.starts[p + 1]).count);
      masks.push(colouring[p]);
    }
  }
  const ownerOf = ownersOf(Int32Array.from(starts));
  const originOf = (p: number): Origin | undefined => origins[now.graph.featureOf[p]];
  const points = Array.from(now.graph.featureOf, (_, p) => ({
    x: now.anchors[2 * p] - (originOf(p)?.dx ?? 0),
    y: now.anchors[2 * p + 1] - (originOf(p)?.dy ?? 0),
  }));
  return Int8Array.from(locate(builder.build(), points), (shape, p) => {
    const origin = originOf(p);
    const mask =
      shape >= 0
        ? masks[ownerOf[shape]]
        : origin
          ? colouring[graph.pieceStarts[origin.feature]]
          : -1;
    return mask < now.rules.masks ? mask : -1;
  });
}
