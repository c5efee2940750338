import { boxBetween, grown } from '../../geometry/boxes.ts';
import { outlineOf, type Box, type Point } from '../../geometry/shapes.ts';
import type { LayerShapes } from '../../layout/layer-shapes.ts';
import { shapesTouching } from '../../layout/pick.ts';
import { edgesOf, nearestOnEdge } from '../../layout/reshape.ts';
import type { Pointer } from '../model/pointer-input.ts';
import { shapesOn, snapKeys } from './shown.ts';
import { sizeOf } from './sizes.ts';
import { useSketch } from './sketch.ts';

/** Edges attract from shapes this many reaches away, so that neighbours can be lined up. */
const SIGHT = 16;

/**
 * How far to move a box, given how far it was pulled: onto an edge of `others` if one is in reach,
 * and otherwise by whole grid steps. It shows the edges that it chose.
 */
export function snapShift(
  box: Box,
  pull: Point,
  { reach, free }: Pointer,
  others: LayerShapes,
): Point {
  const grid = free ? 1 : sizeOf('grid');
  const wanted = [pull.x, pull.y];
  const shift = wanted.map((length) => grid * Math.round(length / grid) + 0);
  const guides: (number | undefined)[] = [];
  const misses = [reach, reach];
  const sight = SIGHT * reach;
  const window: Box = [
    box[0] + pull.x - sight,
    box[1] + pull.y - sight,
    box[2] + pull.x + sight,
    box[3] + pull.y + sight,
  ];
  for (const shapes of free ? [] : others.values()) {
    for (const i of shapesTouching(shapes, window)) {
      outlineOf(shapes, i).forEach((edge, at) => {
        const axis = at % 2;
        for (let side = axis; side < 4; side += 2) {
          const miss = Math.abs(edge - box[side] - wanted[axis]);
          if (miss < misses[axis])
            [misses[axis], shift[axis], guides[axis]] = [miss, edge - box[side], edge];
        }
      });
    }
  }
  // A drag along one axis must not jump sideways.
  for (const axis of [0, 1])
    if (Math.abs(wanted[axis]) < Math.min(misses[axis], reach / 2))
      [shift[axis], guides[axis]] = [0, undefined];
  useSketch.setState({ guides: { x: guides[0], y: guides[1] } });
  return { x: shift[0], y: shift[1] };
}

/** As a wire of that width covers it. */
export function squareAround({ x, y }: Point, side: number): Box {
  const low = -Math.floor(side / 2);
  return [x + low, y + low, x + low + side, y + low + side];
}

export function snapPoint(pointer: Pointer, others: LayerShapes = shapesOn(snapKeys())): Point {
  return snapShift([0, 0, 0, 0], pointer.at, pointer, others);
}

export function snapToGrid(pointer: Pointer): Point {
  return snapPoint(pointer, new Map());
}

/** The nearest corner in reach, or else the nearest point of an edge, at any angle. */
export function snapToOutline(at: Point, reach: number): Point | null {
  let [best, least]: [Point | null, number] = [null, Infinity];
  const offer = (point: Point, handicap: number): void => {
    const miss = Math.hypot(point.x - at.x, point.y - at.y);
    if (miss <= reach && miss + handicap < least) [best, least] = [point, miss + handicap];
  };
  for (const shapes of shapesOn(snapKeys()).values()) {
    for (const i of shapesTouching(shapes, grown(boxBetween(at, at), reach))) {
      for (const edge of edgesOf(shapes, i)) {
        offer({ x: edge[0], y: edge[1] }, 0);
        offer(nearestOnEdge(edge, at), reach);
      }
    }
  }
  return best;
}
