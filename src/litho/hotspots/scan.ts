import { boxPairs } from '../../geometry/box-pairs.ts';
import { boundsOfAll, grown, intersection, scaled } from '../../geometry/boxes.ts';
import { boundsOf } from '../../geometry/shapes.ts';
import type { Control } from '../../jobs/control.ts';
import { InputError } from '../../jobs/input-error.ts';
import { Run } from '../../jobs/run.ts';
import { Random } from '../../optimize/random.ts';
import { finestPitch } from '../kernels.ts';
import type { Process } from '../process.ts';
import { shapesIn } from '../rects.ts';
import { simulate, type Job } from '../simulate.ts';
import { radiusFor, samplesOfClips, type Clip } from './clips.ts';
import { describeFragments } from './describe.ts';
import { flag, trainDetector, type Detector, type Sample } from './detector.ts';

/** A place that looks like the hotspots learnt, in nm. */
export interface Hotspot {
  x: number;
  y: number;
  /** The flagged fragments round it. */
  fragments: number;
}

/** In pitches: what a description sees, how near a defect a fragment counts as hot, and the side learnt from. */
const LEARNING = { radius: 2, core: 0.6, side: 100 };
/** In radii: the side of a scanned tile, and how near flagged fragments merge into one report. */
const SCANNING = { tile: 24, merge: 0.6 };
const MOST_TILES = 40_000;

export function learnFromClips(
  clips: readonly Clip[],
  control: Control = {},
): Promise<Detector | undefined> {
  const radius = radiusFor(clips);
  return learn(samplesOfClips(clips, radius), radius, control);
}

/** Learns from the bridges, pinches and missing features that the simulator finds in the middle of a job. */
export async function learnFromSimulation(
  job: Job,
  process: Process,
  control: Control = {},
): Promise<Detector | undefined> {
  const { masks, nmPerUnit } = job;
  const pitch = finestPitch(process.nominal);
  const whole = job.region ?? boundsOfAll(masks) ?? [0, 0, 0, 0];
  const [x, y] = [(whole[0] + whole[2]) / 2, (whole[1] + whole[3]) / 2];
  const region = intersection(whole, grown([x, y, x, y], (LEARNING.side * pitch) / nmPerUnit / 2));
  const { defects } = await simulate({ ...job, region, tile: undefined }, process, {
    ...control,
    pixel: pitch / 16,
  });
  const radius = LEARNING.radius * pitch;
  const samples = masks
    .flatMap((mask) => describeFragments(mask, nmPerUnit, scaled(region, nmPerUnit), radius))
    .map((fragment) => ({
      ...fragment,
      hotspot: defects.some(
        (defect) =>
          (defect.x - fragment.x) ** 2 + (defect.y - fragment.y) ** 2 <
          (LEARNING.core * pitch) ** 2,
      ),
    }));
  return learn(samples, radius, control);
}

/** Gives undefined if it is cancelled. */
function learn(samples: Sample[], radius: number, control: Control): Promise<Detector | undefined> {
  const run = new Run(control);
  run.report('Learning hotspots', 0);
  return run.drive(trainDetector(samples, radius, new Random(1)));
}

/** Looks over each mask on its own, tile by tile. The strongest reports come first. */
export async function scanForHotspots(
  job: Job,
  detector: Detector,
  control: Control = {},
  tile = SCANNING.tile * detector.radius,
): Promise<Hotspot[]> {
  const { masks, nmPerUnit, region } = job;
  const run = new Run(control);
  const flagged: number[][] = [];
  for (const [m, mask] of masks.entries()) {
    const bounds = region ?? boundsOf(mask);
    if (!bounds) continue;
    const [left, bottom, right, top] = grown(scaled(bounds, nmPerUnit), region ? 0 : 1);
    if ((right - left) * (top - bottom) > MOST_TILES * tile * tile)
      throw new InputError(
        `A scan takes at most ${Math.floor((Math.sqrt(MOST_TILES) * tile) / 1000)} µm a side. Choose a region.`,
      );
    for (let y = bottom; y < top && !run.over; y += tile) {
      const row = shapesIn(
        mask,
        scaled(grown([left, y, right, y + tile], 3 * detector.radius), 1 / nmPerUnit),
      );
      for (let x = left; x < right && !run.over; x += tile) {
        const fragments = describeFragments(
          row,
          nmPerUnit,
          [x, y, Math.min(right, x + tile), Math.min(top, y + tile)],
          detector.radius,
        );
        for (const fragment of flag(detector, fragments)) flagged.push([fragment.x, fragment.y]);
        if (run.due) await run.pause();
      }
      run.report('Scanning', (m + (y - bottom) / (top - bottom)) / masks.length);
    }
  }
  return merged(
    flagged.sort((a, b) => a[1] - b[1] || a[0] - b[0]),
    SCANNING.merge * detector.radius,
  );
}

/** The point with most neighbours speaks for them all, and so on with those that remain. */
function merged(points: number[][], distance: number): Hotspot[] {
  const pairs = boxPairs(Int32Array.from(points.flatMap(([x, y]) => [x, y, x, y])), distance);
  const neighbours = points.map((_, i) => [i]);
  for (let at = 0; at < pairs.length; at++) neighbours[pairs[at]].push(pairs[at ^ 1]);
  const spoken = new Set<number>();
  return neighbours
    .sort((a, b) => b.length - a.length)
    .filter((group) => !spoken.has(group[0]) && group.every((i) => spoken.add(i)))
    .map(([first, ...others]) => ({
      x: points[first][0],
      y: points[first][1],
      fragments: 1 + others.length,
    }));
}
