// Awad and Takahashi's post-OPC clean-up: see docs/printing.md for the paper and our departures.
import { boxPairs } from '../../geometry/box-pairs.ts';
import { grown, holds, scaled } from '../../geometry/boxes.ts';
import { adjacency, membersOf } from '../../geometry/groups.ts';
import type { Box, Shapes } from '../../geometry/shapes.ts';
import { finestPitch } from '../kernels.ts';
import { edgeError, intensityAlong, type Print } from '../sites.ts';
import { peakOf, SAFE_PEAK } from './assists.ts';
import {
  drawMask,
  stepOf,
  stripOf,
  wholeOffset,
  type Fragment,
  type FragmentedMask,
} from './fragments.ts';
import type { Problem } from './problem.ts';

type Expose = (mask: Shapes) => Print;

/** A prediction ignores what a move does to the neighbours, so it may use only this share of the EPE limit. */
const MARGIN = 0.3;

/** Puts a corrected mask on the writer's grid and levels its jogs, in place, where the print allows. */
export function cleanUp(mask: FragmentedMask, problem: Problem, expose: Expose): void {
  const { process, nmPerUnit } = problem;
  const step = stepOf(problem.maskGrid, nmPerUnit);
  const fragments = mask.loops.flat();
  for (const each of fragments) each.offset = wholeOffset(each);
  const errorsIn = (print: Print): number[] =>
    fragments.map(({ site }) => edgeError(print, site, 3 * process.epeLimit));
  const simulate = (): number[] => errorsIn(expose(drawMask(mask)));
  const corrected = expose(drawMask(mask));
  const groups = farApart(fragments, finestPitch(process.nominal) / nmPerUnit);
  const rates = errorRates(mask, problem, groups, expose, errorsIn);

  const onGrid = (box: Box): Box =>
    box.map((side, i) => step * (i < 2 ? Math.floor : Math.ceil)(side / step)) as unknown as Box;
  mask.assists = mask.assists.map((assist) => {
    const larger = onGrid(assist);
    // Intensity goes as the square of a thin bar's width.
    const peak = peakOf(corrected, assist, nmPerUnit) * (widthOf(larger) / widthOf(assist)) ** 2;
    return peak <= SAFE_PEAK ? larger : assist;
  });
  spreadAssists(mask, problem, simulate);

  /** Makes the first of each fragment's wanted moves whose predicted error passes. */
  const sweep = (wanted: (i: number, errors: number[]) => number[]): void => {
    for (const group of groups) {
      const errors = simulate();
      for (const i of group) {
        const { offset, least, most } = fragments[i];
        const allowed = Math.max(MARGIN * process.epeLimit, Math.abs(errors[i]));
        const passes = (to: number): boolean =>
          to >= least && to <= most && Math.abs(errors[i] + rates[i] * (to - offset)) <= allowed;
        fragments[i].offset = wanted(i, errors).find(passes) ?? offset;
      }
    }
  };
  sweep((i, errors) => {
    const { level, outwards, offset } = fragments[i];
    const place = (level + outwards * offset) / step;
    const errorAt = (to: number): number => Math.abs(errors[i] + rates[i] * (to - offset));
    return [Math.floor(place), Math.ceil(place)]
      .map((line) => (line * step - level) * outwards)
      .sort((a, b) => errorAt(a) - errorAt(b));
  });
  sweep((i) => {
    const { axis, level, offset, from, to } = fragments[i];
    const beside = [fragments[i - 1], fragments[i + 1]]
      .filter(
        (other) =>
          other?.axis === axis && other.level === level && (other.to === from || other.from === to),
      )
      .map((other) => other.offset);
    // Leaving one neighbour's level for the other's would only move the jog.
    return beside.includes(offset)
      ? []
      : beside.sort((a, b) => Math.abs(a - offset) - Math.abs(b - offset));
  });
}

function widthOf([left, bottom, right, top]: Box): number {
  return Math.min(right - left, top - bottom);
}

/** Per fragment, the paper's α β: the change in its error, in nm, per database unit that it moves. */
function errorRates(
  mask: FragmentedMask,
  { target, process, maskGrid, nmPerUnit }: Problem,
  groups: number[][],
  expose: Expose,
  errorsIn: (print: Print) => number[],
): number[] {
  const fragments = mask.loops.flat();

  const [before, after] = [expose(target), expose(drawMask(mask))];
  const [errorsBefore, errorsAfter] = [errorsIn(before), errorsIn(after)];
  const pitch = finestPitch(process.nominal);
  const nudge = stepOf(maskGrid / 2, nmPerUnit);
  const rates: number[] = [];
  for (const group of groups) {
    for (const i of group) fragments[i].offset += nudge;
    const nudged = expose(drawMask(mask));
    for (const i of group) {
      const { site } = fragments[i];
      fragments[i].offset -= nudge;
      const level = intensityAlong(after, site, 0);
      const beta = (intensityAlong(nudged, site, 0) - level) / nudge;
      const alpha = (errorsAfter[i] - errorsBefore[i]) / (level - intensityAlong(before, site, 0));
      // The secant means nothing where the target had no contour, or the intensity did not change.
      const isSound =
        Math.abs(errorsBefore[i]) < 2.9 * process.epeLimit && alpha > 0 && alpha < Infinity;
      const slope = intensityAlong(after, site, -0.5) - intensityAlong(after, site, 0.5);
      rates[i] = beta * (isSound ? alpha : 1 / Math.max(slope, process.threshold / pitch));
    }
  }
  return rates;
}

/** Groups of fragments that can be moved in one simulation. */
function farApart(fragments: Fragment[], distance: number): number[][] {
  const boxes = Int32Array.from(fragments.flatMap((each) => stripOf(each, 0, 0)));
  const near = adjacency(boxPairs(boxes, distance), fragments.length);
  const groupOf = new Int32Array(fragments.length).fill(-1);
  const groups: number[][] = [];
  fragments.forEach((_, i) => {
    const taken = new Set(membersOf(near, i).map((j) => groupOf[j]));
    do groupOf[i]++;
    while (taken.has(groupOf[i]));
    (groups[groupOf[i]] ??= []).push(i);
  });
  return groups;
}

/** Pushes crowded assist features a grid step away, and takes back the pushes that cause violations. */
function spreadAssists(
  mask: FragmentedMask,
  { process, maskGrid, nmPerUnit }: Problem,
  simulate: () => number[],
): void {
  const step = stepOf(maskGrid, nmPerUnit);
  const fragments = mask.loops.flat();
  const placed = mask.assists;
  const boxes = [...placed, ...fragments.map((each) => stripOf(each, each.offset, each.offset))];
  const near = adjacency(boxPairs(Int32Array.from(boxes.flat()), step), boxes.length);
  const pushed = placed.map((box, i): Box => {
    const other = boxes[membersOf(near, i).find((j) => j > i) ?? -1];
    if (!other) return box;
    const gaps = [box[0] - other[2], box[1] - other[3], other[0] - box[2], other[1] - box[3]];
    const side = gaps.indexOf(Math.max(...gaps));
    return box.map((value, at) =>
      at % 2 === side % 2 ? value + (side < 2 ? step : -step) : value,
    ) as unknown as Box;
  });
  if (pushed.every((box, i) => box === placed[i])) return;
  const before = simulate();
  mask.assists = pushed;
  const after = simulate();
  const spoilt = fragments.filter(
    (_, i) => Math.abs(after[i]) > Math.max(process.epeLimit, Math.abs(before[i])),
  );
  mask.assists = pushed.map((box, i) => {
    const reach = grown(scaled(box, nmPerUnit), 2 * finestPitch(process.nominal));
    return spoilt.some(({ site }) => holds(reach, site.x, site.y)) ? placed[i] : box;
  });
}
