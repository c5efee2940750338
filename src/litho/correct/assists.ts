// Rule-based assist features: bars too thin to print, which make a lone edge image like a dense one.
import { boxPairs } from '../../geometry/box-pairs.ts';
import { scaled } from '../../geometry/boxes.ts';
import { adjacency, membersOf } from '../../geometry/groups.ts';
import type { Box } from '../../geometry/shapes.ts';
import { gridOver, pixelsIn, valueAt } from '../grid.ts';
import { Imager } from '../imager.ts';
import { finestPitch } from '../kernels.ts';
import { CONTEST_THRESHOLD } from '../optics.ts';
import type { Process } from '../process.ts';
import type { Print } from '../sites.ts';
import { stepOf, stripOf, unitsOf, type Fragment, type FragmentedMask } from './fragments.ts';
import type { Problem } from './problem.ts';

/** In pitches, at the contest's threshold. */
const WIDTH = 0.26;
/** An assist feature must stay below this share of the threshold. */
export const SAFE_PEAK = 0.8;

export function placeAssists(
  { loops, fixed }: FragmentedMask,
  { nmPerUnit, process, maskGrid, maskRule = 0 }: Problem,
): Box[] {
  const rule = unitsOf(maskRule, nmPerUnit);
  const widthNm = Math.max(
    rule * nmPerUnit,
    WIDTH *
      finestPitch(process.nominal) *
      Math.min(1, Math.sqrt(process.threshold / CONTEST_THRESHOLD)),
  );
  const [width, gap] = [widthNm, bestGap(process, widthNm)].map((nm) =>
    Math.max(1, Math.round(nm / nmPerUnit)),
  );
  const gapFor = ({ space }: Fragment): number | null => {
    if (space >= 2 * gap + 4 * width) return gap;
    // Facing edges share one bar, midway.
    return space >= 1.7 * gap + width ? Math.floor((space - width) / 2) : null;
  };
  const bars: Box[] = [];
  for (const loop of loops) {
    for (let n = 0; n < loop.length; n++) {
      const [first, distance] = [loop[n], gapFor(loop[n])];
      if (distance === null) continue;
      while (loop[n + 1]?.axis === first.axis && gapFor(loop[n + 1]) === distance) n++;
      const run = { ...first, to: loop[n].to };
      if (Math.abs(run.to - run.from) >= 1.5 * width)
        bars.push(stripOf(run, distance, distance + width));
    }
  }
  const lengthOf = ([left, bottom, right, top]: Box): number => right - left + top - bottom;
  bars.sort((a, b) => lengthOf(b) - lengthOf(a));
  const obstacles = loops.flat().flatMap((each) => stripOf(each, 0, 0));
  const everything = Int32Array.from([...bars.flat(), ...obstacles, ...fixed.boxes]);
  const nearEdges = adjacency(boxPairs(everything, 0.8 * gap), everything.length / 4);
  const nearBars = adjacency(
    boxPairs(
      everything.subarray(0, 4 * bars.length),
      Math.max(rule, 2 * stepOf(maskGrid, nmPerUnit)),
    ),
    bars.length,
  );
  const kept: boolean[] = [];
  return bars.filter(
    (_, i) =>
      (kept[i] =
        membersOf(nearEdges, i).every((j) => j < bars.length) &&
        !membersOf(nearBars, i).some((j) => kept[j])),
  );
}

/** The gap, in nm, at which a pair of bars gives a lone line the sharpest edges out of focus. */
function bestGap({ defocused }: Process, width: number): number {
  const pitch = finestPitch(defocused);
  const grid = gridOver([-pitch, -pitch, pitch, pitch], pitch / 16);
  const imager = new Imager(defocused, grid);
  const [edge, end] = [0.3 * pitch, 3 * pitch];
  let [best, sharpest] = [pitch, -Infinity];
  for (let gap = 0.6 * pitch; gap < 1.6 * pitch; gap += 0.1 * pitch) {
    const [near, far] = [edge + gap, edge + gap + width];
    const mask = Float64Array.of(
      -edge,
      -end,
      edge,
      end,
      near,
      -end,
      far,
      end,
      -far,
      -end,
      -near,
      end,
    );
    const image = imager.image(defocused, imager.spectraOfRects(mask));
    const contrast = valueAt(image, grid, edge / 2, 0) - valueAt(image, grid, 1.5 * edge, 0);
    if (contrast > sharpest) [best, sharpest] = [gap, contrast];
  }
  return best;
}

/** The brightest pixel under an assist feature, as a share of the threshold. */
export function peakOf({ grid, image, threshold }: Print, assist: Box, nmPerUnit: number): number {
  const [left, bottom, right, top] = pixelsIn(grid, scaled(assist, nmPerUnit));
  let peak = 0;
  for (let y = bottom; y < top; y++)
    for (let x = left; x < right; x++) peak = Math.max(peak, image[y * grid.width + x]);
  return peak / threshold;
}
