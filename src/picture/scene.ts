import type { Decomposition } from '../decompose/decomposition.ts';
import { boundsOfAll } from '../geometry/boxes.ts';
import { IntList } from '../geometry/int-list.ts';
import { boundsOf, shapeCount, type Box, type Shapes } from '../geometry/shapes.ts';
import { isPatterned, wantedOf } from '../processes/patterned.ts';
import { layerNames } from '../processes/table.ts';
import type { Items } from '../geometry/items.ts';
import { EdgeSegments } from './edge-segments.ts';

export interface Fill extends Items {
  shapes: Shapes;
}

/** In drawing order: the graph's edges, which are drawn only where they are legible, then the cuts. */
export const EDGE_KINDS = ['conflictEdges', 'stitchEdges'] as const;
export const CUT_KINDS = ['candidates', 'stitches'] as const;
export type CutKind = (typeof CUT_KINDS)[number];
export type LineKind = (typeof EDGE_KINDS)[number] | CutKind;

/** Everything the canvas draws of one layout. */
export interface Scene {
  bounds: Box | null;
  /** The typical width of a shape: detail is pointless until this spans a few pixels. */
  grain: number;
  /** Whether `fills` are the masks, rather than the one uncoloured target. */
  coloured: boolean;
  fills: Fill[];
  /** Of the fills, where they are not plain numbered masks. */
  names?: string[];
  lines: Partial<Record<CutKind, Items>>;
  edges?: EdgeSegments;
}

export function targetScene(shapes: Shapes): Scene {
  const fills = [fillOf(shapes)];
  return { bounds: boundsOf(shapes), grain: grainOf(shapes), coloured: false, fills, lines: {} };
}

/** Costs next to nothing: each kind of line is worked out when it is first read. */
export function decompositionScene(decomposition: Decomposition): Scene {
  const { features, masks, cuts, rules } = decomposition;
  const made: Scene['lines'] = {};
  return {
    bounds: boundsOfAll([...new Set([features.shapes, wantedOf(decomposition)])]),
    grain: grainOf(features.shapes),
    coloured: true,
    fills: ((isPatterned(decomposition) && decomposition.report.picture) || masks).map(fillOf),
    names: isPatterned(decomposition) ? layerNames(decomposition.process, rules.masks) : undefined,
    edges: new EdgeSegments(decomposition),
    lines: {
      candidates: { quads: cuts },
      get stitches() {
        return (made.stitches ??= { quads: usedCuts(decomposition) });
      },
    },
  };
}

export function fillOf(shapes: Shapes): Fill {
  return { shapes, quads: shapes.boxes };
}

function usedCuts({ cuts, graph: { stitchEdges }, colouring }: Decomposition): Int32Array {
  const used = new IntList();
  for (let i = 0; 2 * i < stitchEdges.length; i++) {
    const differ = colouring[stitchEdges[2 * i]] !== colouring[stitchEdges[2 * i + 1]];
    if (differ) used.append(cuts, 4 * i, 4 * i + 4);
  }
  return used.toArray();
}

/** The median of the shorter side, over a sample. */
export function grainOf(shapes: Shapes): number {
  const { boxes } = shapes;
  const step = 4 * Math.ceil(shapeCount(shapes) / 500);
  const sides: number[] = [];
  for (let at = 0; at < boxes.length; at += step) {
    sides.push(Math.min(boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1]));
  }
  return sides.toSorted((a, b) => a - b)[sides.length >> 1] || 1;
}
