// The places where a mask is under its min width or space, and the small edits that mend them.
import { subtract } from '../../geometry/booleans.ts';
import { boxArea, boxAround, grown, holds, intersection } from '../../geometry/boxes.ts';
import type { Segment } from '../../geometry/distance.ts';
import { boxAhead, edgesOfLoop, narrowGaps, reversed } from '../../geometry/edges.ts';
import { traceOutlines } from '../../geometry/merge.ts';
import {
  concatShapes,
  outlineOf,
  rectangles,
  shapeCount,
  type Box,
  type Shapes,
} from '../../geometry/shapes.ts';
import { cropped, splitSlanted } from '../rects.ts';

/** Two edges under the rule apart, by their Euclidean gap. Each has the other on its right. */
export interface MaskFault {
  kind: 'width' | 'space';
  edges: [Segment, Segment];
  /** The lower left corner of what lies between them. */
  x: number;
  y: number;
}

/** Makes boxes clear, or dark. */
interface Edit {
  boxes: Box[];
  clear: boolean;
}

/** In rules: how far from a fault an edit may reach, and how much of the mask is needed to judge it. */
export const MEND_REACH = { edit: 2, context: 4 };
const ROUNDS = 6;

export function edgesOfMask(mask: Shapes): Segment[] {
  const loops = traceOutlines(mask);
  const edges: Segment[] = [];
  for (let i = 0; i < shapeCount(loops); i++)
    for (const edge of edgesOfLoop(outlineOf(loops, i))) edges.push(edge);
  return edges;
}

/** The rule is in database units. Two corners that touch are a width fault. */
export function findMaskFaults(edges: Segment[], rule: number): MaskFault[] {
  const faults: MaskFault[] = [];
  const add = (kind: MaskFault['kind'], pair: [Segment, Segment]): void => {
    const [x, y] = boxBetween(pair);
    faults.push({ kind, edges: pair, x, y });
  };
  for (const { edges: pair } of narrowGaps(edges, rule)) add('space', pair);
  for (const { edges: pair } of narrowGaps(edges.map(reversed), rule)) add('width', pair);
  const ends = edges.toSorted((e, f) => e[2] - f[2] || e[3] - f[3]);
  for (let n = 1; n < ends.length; n++) {
    const [e, f] = [ends[n - 1], ends[n]];
    if (e[2] === f[2] && e[3] === f[3]) add('width', [reversed(e), reversed(f)]);
  }
  return faults;
}

/** Where two edges face each other, or else the box between their nearest ends. */
function boxBetween([e, f]: [Segment, Segment]): Box {
  const [p, q] = [boxAround(e), boxAround(f)];
  const inner = [0, 1, 2, 3].map((at) => (at < 2 ? Math.max : Math.min)(p[at], q[at]));
  return boxAround(inner);
}

/**
 * Mends the faults of a mask, or those `within` a box, each by the smallest edit that leaves fewer
 * round it. Features with slanted edges stay as they are.
 */
export function mendMask(mask: Shapes, rule: number, within?: Box): Shapes {
  const { straight, slanted } = splitSlanted(mask);
  const isWanted = ({ x, y }: MaskFault): boolean => !within || holds(within, x, y);
  let mended = straight;
  for (let round = 0; round < ROUNDS; round++) {
    const before = mended;
    for (const fault of findMaskFaults(edgesOfMask(before), rule).filter(isWanted)) {
      // Late rounds also take an edit that only moves the fault, to get out of a corner.
      const edit = bestEdit(mended, fault, rule, within, round >= 2 && round < ROUNDS - 1);
      if (edit) mended = edited(mended, edit);
    }
    if (
      mended === before &&
      (round >= 2 || !findMaskFaults(edgesOfMask(before), rule).some(isWanted))
    )
      break;
  }
  return mended === straight ? mask : concatShapes([mended, slanted]);
}

function bestEdit(
  mask: Shapes,
  fault: MaskFault,
  rule: number,
  within: Box | undefined,
  maySidestep: boolean,
): Edit | undefined {
  const between = boxBetween(fault.edges);
  const place = within ? intersection(between, within) : between;
  const reach = grown(place, MEND_REACH.edit * rule);
  const local = cropped(mask, grown(place, MEND_REACH.context * rule));
  const faults = findMaskFaults(edgesOfMask(local), rule);
  if (!faults.some(({ kind, x, y }) => kind === fault.kind && x === fault.x && y === fault.y))
    return undefined;
  const sizeOf = ({ boxes }: Edit): number => boxes.reduce((sum, box) => sum + boxArea(box), 0);
  const edits = editsFor(fault, rule)
    .map(({ boxes, clear }) => ({ boxes: boxes.map((box) => intersection(box, reach)), clear }))
    .filter(({ boxes }) => boxes.every(([x0, y0, x1, y1]) => x0 < x1 && y0 < y1))
    .sort((a, b) => sizeOf(a) - sizeOf(b));
  let sidestep: Edit | undefined;
  for (const edit of edits) {
    const left = findMaskFaults(edgesOfMask(edited(local, edit)), rule).length;
    if (left < faults.length) return edit;
    if (left === faults.length) sidestep ??= edit;
  }
  return maySidestep ? sidestep : undefined;
}

/** Wipe out what lies between the edges, push one or both of them back, or cover the place with a square. */
function editsFor({ kind, edges }: MaskFault, rule: number): Edit[] {
  const between = boxBetween(edges);
  const axis = edges[0][0] === edges[0][2] ? 0 : 1;
  const [p, q] = edges.map((edge) => boxAround(edge));
  const aside = Math.max(0, p[1 - axis] - q[3 - axis], q[1 - axis] - p[3 - axis]);
  const short = Math.ceil(Math.sqrt(rule ** 2 - aside ** 2)) - (between[axis + 2] - between[axis]);
  const behind = (n: number, depth: number): Box =>
    intersection(boxAhead(edges[n], -depth), grown(between, rule));
  const clear = kind === 'width';
  const [x, y] = [0, 1].map((at) => Math.round((between[at] + between[at + 2]) / 2));
  const squares = [Math.ceil(rule / 2), rule].map((half) => grown([x, y, x, y], half));
  return [
    { boxes: [between], clear: !clear },
    { boxes: [behind(0, short >> 1), behind(1, short - (short >> 1))], clear },
    ...[0, 1].map((n) => ({ boxes: [behind(n, short)], clear })),
    ...squares.flatMap((square) =>
      [true, false].map((value) => ({ boxes: [square], clear: value })),
    ),
  ];
}

function edited(mask: Shapes, { boxes, clear }: Edit): Shapes {
  const patch = rectangles(Int32Array.from(boxes.flat()));
  return clear ? concatShapes([mask, patch]) : subtract(mask, patch);
}
