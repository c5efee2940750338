import { united } from '../../geometry/boxes.ts';
import { areaOfBoxes } from '../../geometry/slabs.ts';
import { boundsOf, type Box } from '../../geometry/shapes.ts';
import type { Prepared } from '../decomposition.ts';

/** The box round some pieces. */
export function boxOfPieces({ pieces: { shapes, starts } }: Prepared, chosen: number[]): Box {
  return chosen.map((p) => boundsOf(shapes, starts[p], starts[p + 1])!).reduce(united);
}

/** A slanted shape counts as its box. */
export function areaOfPiece({ pieces: { shapes, starts } }: Prepared, p: number): number {
  return areaOfBoxes(shapes.boxes, starts[p], starts[p + 1]);
}

export function piecesOfFeature({ graph: { pieceStarts } }: Prepared, f: number): number[] {
  return Array.from({ length: pieceStarts[f + 1] - pieceStarts[f] }, (_, n) => pieceStarts[f] + n);
}
