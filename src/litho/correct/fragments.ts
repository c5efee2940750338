// A mask as the target's edges, cut into fragments that move along their normals.
import { BoxIndex } from '../../geometry/box-index.ts';
import { IntList } from '../../geometry/int-list.ts';
import { traceOutlines } from '../../geometry/merge.ts';
import {
  concatShapes,
  outlineOf,
  rectangles,
  shapeCount,
  type Box,
  type Shapes,
} from '../../geometry/shapes.ts';
import { SlabSweep } from '../../geometry/slabs.ts';
import { finestPitch } from '../kernels.ts';
import { splitSlanted } from '../rects.ts';
import type { Site } from '../sites.ts';
import type { Problem } from './problem.ts';

/** Lengths are in database units, except the site's. */
export interface Fragment {
  /** The axis of its normal, 0 for x, and the way that leads outwards. */
  axis: number;
  outwards: number;
  /** Its place on that axis in the target, and its ends on the other, anticlockwise. */
  level: number;
  from: number;
  to: number;
  /** Where its error is measured. */
  site: Site;
  /** The free space in front of it. */
  space: number;
  /** The length of its whole edge, and the width of its feature there. */
  edge: number;
  width: number;
  /** Whether a serif fits at its corner, however far it moves. */
  roomy: boolean;
  offset: number;
  least: number;
  most: number;
}

export interface FragmentedMask {
  loops: Fragment[][];
  assists: Box[];
  /** Features with slanted edges, which stay as they are. */
  fixed: Shapes;
  /** How far a serif stands out from its corner. */
  serif: number;
}

/** In pitches: a fragment's length, its furthest move, and how far it looks ahead. */
const SIZES = { length: 0.35, move: 0.42, sight: 5 };

export function fragment({
  target,
  nmPerUnit,
  process,
  maskGrid,
  maskRule,
}: Problem): FragmentedMask {
  const pitch = finestPitch(process.nominal) / nmPerUnit;
  const step = stepOf(maskGrid, nmPerUnit);
  const rule = unitsOf(maskRule, nmPerUnit);
  const { straight, slanted } = splitSlanted(target);
  const length = Math.max(SIZES.length * pitch, rule && 1.25 * rule + step);
  const outlines = traceOutlines(straight);
  const loops = Array.from({ length: shapeCount(outlines) }, (_, i) => {
    const xy = outlineOf(outlines, i);
    const corners = Array.from({ length: xy.length / 2 }, (__, n) => [xy[2 * n], xy[2 * n + 1]]);
    return corners.flatMap((start, n) =>
      cutEdge(start, corners[(n + 1) % corners.length], length, step, nmPerUnit),
    );
  });
  setLimits(loops, pitch, step, rule);
  return { loops, assists: [], fixed: slanted, serif: step };
}

/** The mask grid in database units. */
export function stepOf(maskGrid: number, nmPerUnit: number): number {
  return Math.max(1, Math.round(maskGrid / nmPerUnit));
}

/** The mask rule in whole database units, or 0. */
export function unitsOf(maskRule: number | undefined, nmPerUnit: number): number {
  return maskRule ? Math.ceil(maskRule / nmPerUnit - 1e-9) : 0;
}

function cutEdge(
  start: number[],
  end: number[],
  length: number,
  step: number,
  nmPerUnit: number,
): Fragment[] {
  const axis = start[0] === end[0] ? 0 : 1;
  const [level, first, last] = [start[axis], start[1 - axis], end[1 - axis]];
  const outwards = Math.sign(last - first) * (axis === 0 ? 1 : -1);
  const fitting = Math.round(Math.abs(last - first) / length);
  const count = fitting < 3 || length < 2 * step ? 1 : fitting;
  const cut = (n: number): number =>
    n === 0
      ? first
      : n === count
        ? last
        : step * Math.round((first + ((last - first) * n) / count) / step);
  return Array.from({ length: count }, (_, n) => {
    const [from, to] = [cut(n), cut(n + 1)];
    // A corner always prints round, so a fragment there aims at a point away from it.
    const share = count > 1 && n === 0 ? 0.85 : count > 1 && n === count - 1 ? 0.15 : 0.5;
    const [across, along] = [level * nmPerUnit, (from + share * (to - from)) * nmPerUnit];
    const site =
      axis === 0
        ? { x: across, y: along, nx: outwards, ny: 0 }
        : { x: along, y: across, nx: 0, ny: outwards };
    return {
      axis,
      outwards,
      level,
      from,
      to,
      site,
      space: Infinity,
      edge: Math.abs(last - first),
      width: Infinity,
      roomy: false,
      offset: 0,
      least: 0,
      most: 0,
    };
  });
}

/** The strip beside a fragment, between two distances outwards. */
export function stripOf(
  { axis, outwards, level, from, to }: Fragment,
  near: number,
  far: number,
): Box {
  const [a, b] = [level + outwards * near, level + outwards * far];
  const [low, high, first, last] = [
    Math.min(a, b),
    Math.max(a, b),
    Math.min(from, to),
    Math.max(from, to),
  ];
  return axis === 0 ? [low, first, high, last] : [first, low, last, high];
}

/**
 * No move may close a gap, thin a wire to a thread, or swallow the fragment round a corner. Under a
 * mask rule, two facing fragments share what their gap or their wire has to spare, and there are no serifs.
 */
function setLimits(loops: Fragment[][], pitch: number, step: number, rule: number): void {
  const all = loops.flat();
  const index = new BoxIndex(Int32Array.from(all.flatMap((each) => stripOf(each, 0, 0))));
  const [move, sight] = [SIZES.move * pitch, SIZES.sight * pitch];
  for (const each of all) {
    let [room, body] = [Infinity, Infinity];
    for (const i of index.near(stripOf(each, -3 * move, sight), move)) {
      const other = all[i];
      if (other.axis !== each.axis || other.outwards === each.outwards) continue;
      const ahead = (other.level - each.level) * each.outwards;
      const aside = Math.max(
        Math.min(other.from, other.to) - Math.max(each.from, each.to),
        Math.min(each.from, each.to) - Math.max(other.from, other.to),
      );
      if (ahead < 0 && aside <= 0) each.width = Math.min(each.width, -ahead);
      if (ahead < 0 && aside < rule) body = Math.min(body, -ahead);
      if (ahead > 0 && aside < 0) each.space = Math.min(each.space, ahead);
      if (ahead > 0) room = Math.min(room, Math.max(ahead, aside));
    }
    each.least = -Math.floor(Math.min(move, each.width / 3));
    each.roomy = room / 2 >= move + 2 * step && Math.min(each.edge, each.width) >= 6 * step;
    each.most = Math.floor(Math.max(0, Math.min(move, room / 2 - step)));
    if (rule === 0) continue;
    each.roomy = false;
    each.most = Math.floor(Math.min(move, (room - rule) / 2));
    each.least = Math.min(each.most, Math.max(each.least, Math.ceil((rule - body) / 2)));
  }
  for (const loop of loops) {
    loop.forEach((each, n) => {
      for (const other of [loop.at(n - 1)!, loop[(n + 1) % loop.length]])
        if (other.axis !== each.axis) {
          const half = Math.floor(Math.abs(other.to - other.from) / 2);
          each.least = Math.min(each.most, Math.max(each.least, -half));
        }
    });
  }
}

/** The four directions round at different points, so that a contact grows by one edge at a time. */
export function wholeOffset({ offset, axis, outwards }: Fragment): number {
  return Math.round(offset + outwards * (axis === 0 ? 0.375 : 0.125));
}

/** As disjoint rectangles, but for the fixed features. */
export function drawMask({ loops, assists, fixed, serif }: FragmentedMask): Shapes {
  const sweep = new SlabSweep();
  const placeOf = (each: Fragment): number => each.level + each.outwards * wholeOffset(each);
  for (const loop of loops) {
    const points: number[] = [];
    const add = (axis: number, across: number, along: number): number =>
      axis === 0 ? points.push(across, along) : points.push(along, across);
    loop.forEach((each, n) => {
      const next = loop[(n + 1) % loop.length];
      if (next.axis === each.axis) {
        add(each.axis, placeOf(each), each.to);
        add(each.axis, placeOf(next), each.to);
        return;
      }
      add(each.axis, placeOf(each), placeOf(next));
      const isConvex = Math.sign(each.to - each.from) === next.outwards;

      if (!isConvex || !each.roomy || !next.roomy) return;
      const [across, along] = [each, next].map((side) => placeOf(side) + side.outwards * serif);
      const [x, y, outX, outY] =
        each.axis === 0
          ? [across, along, each.outwards, next.outwards]
          : [along, across, next.outwards, each.outwards];
      const [farX, farY] = [x - 2 * serif * outX, y - 2 * serif * outY];
      sweep.addBox(Math.min(x, farX), Math.min(y, farY), Math.max(x, farX), Math.max(y, farY));
    });
    // Holes run clockwise, so one sweep of all the loops subtracts them.
    sweep.addOutline(Int32Array.from(points), 0, points.length);
  }
  for (const assist of assists) sweep.addBox(...assist);
  const slabs = new IntList();
  sweep.sweep(slabs);
  return concatShapes([rectangles(slabs.settle()), fixed]);
}
