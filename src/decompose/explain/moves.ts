import { uncoveredArea } from '../../geometry/any-angle.ts';
import { boxesOf, fromBoxes, subtract, unite } from '../../geometry/booleans.ts';
import { gapSquared } from '../../geometry/distance.ts';
import { IntList } from '../../geometry/int-list.ts';
import { findRegions, regionCount } from '../../geometry/regions.ts';
import {
  boundsOf,
  pickShapes,
  rectangles,
  shapeCount,
  shiftShapes,
  type Box,
  type Shapes,
} from '../../geometry/shapes.ts';
import { SlabSweep } from '../../geometry/slabs.ts';
import { shapesInside } from '../../layout/pick.ts';
import { narrowestWidth } from '../measure.ts';

/** A small change to one feature: it slides, one of its edges is pulled in, or a stretch of it jogs aside. */
export interface Move {
  before: Shapes;
  after: Shapes;
  direction: 'left' | 'right' | 'up' | 'down';
  length: number;
  move: [dx: number, dy: number] | null;
  /** The area taken off the feature. */
  trim: Box | null;
}

export interface MoveRules {
  minWidth: number;
  minSpacing: number;
  /** Lengths are multiples of this. */
  grid: number;
}

const DIRECTIONS = [
  { direction: 'left', axis: 0, sign: -1 },
  { direction: 'right', axis: 0, sign: 1 },
  { direction: 'down', axis: 1, sign: -1 },
  { direction: 'up', axis: 1, sign: 1 },
] as const;

/** Every slide or pull of `feature` that just takes one of its parts out of reach of one of `others`. */
export function movesAwayFrom(
  feature: Shapes,
  others: Shapes,
  distance: number,
  grid: number,
): Move[] {
  const moves: Move[] = [];
  for (const { direction, axis, sign } of DIRECTIONS) {
    const lengthsFor = (parts: Box[]): number[] =>
      [
        ...new Set(
          parts.flatMap((part) =>
            boxesOf(others).map((other) => clearance(part, other, axis, sign, distance, grid)),
          ),
        ),
      ].filter((length) => length > 0);
    for (const length of lengthsFor(boxesOf(feature))) {
      const move: [number, number] = axis === 0 ? [sign * length, 0] : [0, sign * length];
      moves.push({
        before: feature,
        after: shiftShapes(feature, ...move),
        direction,
        length,
        move,
        trim: null,
      });
    }
    if (feature.points.length > 0) continue;
    const slabs = slabsAlong(feature, axis);
    slabs.forEach((slab, n) => {
      const edge = sign > 0 ? axis : axis + 2;
      for (const length of lengthsFor([slab])) {
        if (length > slab[axis + 2] - slab[axis]) continue;
        const position = slab[edge] + sign * length;
        const after = rectangles(
          Int32Array.from(slabs.with(n, withEdge(slab, edge, position)).flat()),
        );
        moves.push({
          before: feature,
          after,
          direction,
          length,
          move: null,
          trim: withEdge(slab, edge ^ 2, position),
        });
      }
    });
  }
  return moves;
}

/** Every jog that takes a stretch of straight wire out of reach of one of `others`. The wire's ends stay. */
export function jogsAwayFrom(
  feature: Shapes,
  others: Shapes,
  distance: number,
  grid: number,
): Move[] {
  const reach = Math.ceil(distance);
  return DIRECTIONS.flatMap(({ direction, axis, sign }) =>
    slabsAlong(feature, axis).flatMap((slab) =>
      boxesOf(others).flatMap((other): Move[] => {
        const width = slab[axis + 2] - slab[axis];
        const length = clearance(slab, other, axis, sign, distance, grid);
        const [low, high] = [1 - axis, 3 - axis];
        const gap = sign > 0 ? slab[axis] - other[axis + 2] : other[axis] - slab[axis + 2];
        if (length === 0 || gap < 0) return [];
        const shadow = Math.ceil(Math.sqrt(reach ** 2 - gap ** 2));
        const stretch = withEdge(
          withEdge(slab, low, other[low] - shadow),
          high,
          other[high] + shadow,
        );
        if (stretch[low] - width < slab[low] || stretch[high] + width > slab[high]) return [];
        // The wire is first widened over the stretch and a width beyond, and the stretch then hollowed out.
        const longer = withEdge(
          withEdge(stretch, low, stretch[low] - width),
          high,
          stretch[high] + width,
        );
        const [front, back] = sign > 0 ? [axis + 2, axis] : [axis, axis + 2];
        const widened = withEdge(longer, front, slab[front] + sign * length);
        const hollow = withEdge(stretch, front, slab[back] + sign * length);
        const after = subtract(unite(feature, fromBoxes([widened])), fromBoxes([hollow]));
        return [{ before: feature, after, direction, length, move: null, trim: hollow }];
      }),
    ),
  );
}

/**
 * Whether a moved feature is still one piece, apart from the `others`, as wide and as well spaced as
 * the rules ask or as it was, and over each of the `contacts` that lay inside it.
 */
export function isLegal(
  { before, after, trim }: Move,
  others: Shapes,
  contacts: Shapes,
  rules: MoveRules,
): boolean {
  const regions = findRegions(after);
  if (regionCount(regions) !== 1) return false;
  if (
    trim &&
    narrowestWidth(regions)! < Math.min(rules.minWidth, narrowestWidth(findRegions(before))!)
  )
    return false;
  const spacing = Math.max(rules.minSpacing, 1);
  for (let j = 0; j < shapeCount(others); j++) {
    const gap = gapTo(regions.shapes, others, j, spacing);
    if (gap < spacing ** 2 && gap < gapTo(before, others, j, spacing)) return false;
  }
  const inside = shapesInside(contacts, boundsOf(before)!);
  for (let i = 0; i < shapeCount(inside); i++) {
    const contact = pickShapes(inside, [i]);
    if (uncoveredArea(contact, before) === 0 && uncoveredArea(contact, regions.shapes) !== 0)
      return false;
  }
  return true;
}

/** The squared gap to shape `j`. Any above `limit` may be given as Infinity. */
export function gapTo(feature: Shapes, others: Shapes, j: number, limit: number): number {
  let least = Infinity;
  for (let i = 0; i < shapeCount(feature); i++)
    least = Math.min(least, gapSquared(feature, i, others, j, limit));
  return least;
}

/** How far `part` must go to be no longer near `other`; 0 if it is not near. */
function clearance(
  part: Box,
  other: Box,
  axis: number,
  sign: number,
  distance: number,
  grid: number,
): number {
  const gapOn = (c: number): number => Math.max(0, part[c] - other[c + 2], other[c] - part[c + 2]);
  if (gapOn(0) ** 2 + gapOn(1) ** 2 >= distance ** 2) return 0;
  const needed = Math.ceil(Math.sqrt(distance ** 2 - gapOn(1 - axis) ** 2));
  const gap = sign > 0 ? part[axis] - other[axis + 2] : other[axis] - part[axis + 2];
  const step = Math.max(1, Math.round(grid));
  return Math.ceil((needed - gap) / step) * step;
}

/** Disjoint rectangles whose two ends along `axis` are on the feature's boundary. */
function slabsAlong(feature: Shapes, axis: number): Box[] {
  const sweep = new SlabSweep();
  const slabs = new IntList();
  sweep.addBoxes(feature.boxes, 0, shapeCount(feature), axis === 0);
  sweep.sweep(slabs);
  return boxesOf(rectangles(slabs.view())).map((box) =>
    axis === 0 ? [box[1], box[0], box[3], box[2]] : box,
  );
}

function withEdge(box: Box, edge: number, position: number): Box {
  const [left, bottom, right, top] = box.with(edge, position);
  return [left, bottom, right, top];
}
