// Closes the loop on derived rules: split random tracks under them, correct, print and look for bridges.
import { colour, decompose } from '../decompose/decompose.ts';
import { DEFAULT_STITCH_WEIGHT } from '../decompose/rules.ts';
import type { Shapes } from '../geometry/shapes.ts';
import { Run } from '../jobs/run.ts';
import { correctQuickly } from '../litho/correct/correct.ts';
import { finestPitch } from '../litho/kernels.ts';
import { sizedFor, type Process } from '../litho/process.ts';
import { shapesOf } from '../litho/rects.ts';
import type { OpticalRules } from '../litho/rules/optical-rules.ts';
import { simulate } from '../litho/simulate.ts';
import { Random } from '../optimize/random.ts';
import { convertRules } from '../rules/design-rules.ts';

const NM_PER_UNIT = 0.25;
const TRACKS = 8;

export interface Loop {
  process: Process;
  width: number;
  /** They size the patterns, whatever share of them is then enforced. */
  rules: OpticalRules;
  /** Puts on mask 1 all that the rules allow. The solver's own choice, the widest spacing, is kinder. */
  tightest: boolean;
}

/**
 * Tracks of wires with random ends. Each pattern has a tightness from 0.7 to 1.3. Tracks that can share
 * a mask are that multiple of the distance apart, and line ends at least that multiple of their rule.
 */
function randomTracks(seed: number, { process, width, rules }: Loop): Shapes {
  const random = new Random(seed);
  const between = (low: number, high: number): number =>
    low + ((high - low) * random.below(1000)) / 1000;
  const finest = finestPitch(process.nominal);
  const tightness = between(0.7, 1.3);
  const shared = width + tightness * rules.distance;
  const endGap = tightness * Math.max(rules.distance, rules.endDistance, rules.endToEnd);
  // Where there is room, a second mask's track lies between each two of the first.
  const pitch = shared / 2 >= 1.5 * width ? shared / 2 : shared;
  const wires: number[] = [];
  for (let track = 0; track < TRACKS; track++) {
    for (let x = between(0, 2 * finest); x < 10 * finest;) {
      const end = x + Math.max(2 * width, between(1.5, 7) * finest);
      wires.push(x, track * pitch, end, track * pitch + width);
      x = end + between(1, 2) * endGap;
    }
  }
  return shapesOf(Float64Array.from(wires), NM_PER_UNIT);
}

/** Of the first `count` patterns that two masks split cleanly under `share` of the rules, how many print without a bridge. */
export async function countUnbridged(loop: Loop, share: number, count: number): Promise<number> {
  const { process, width } = loop;
  const rules = {
    ...convertRules(loop.rules, (nm) => (share * nm) / NM_PER_UNIT),
    endWidth: loop.rules.endWidth / NM_PER_UNIT,
    masks: 2,
    stitches: true,
    stitchWeight: DEFAULT_STITCH_WEIGHT,
    minPiece: width / NM_PER_UNIT,
    overlap: 10 / NM_PER_UNIT,
  };
  let unbridged = 0;
  for (let [seed, clean] = [1, 0]; clean < count; seed++) {
    if (seed > 20 * count) throw new Error('Too few of the patterns split cleanly.');
    const target = randomTracks(seed, loop);
    const spaced = await decompose({ shapes: target }, rules);
    const { masks, report } = loop.tightest
      ? await colour(spaced, {}, new Run(), new Int8Array(spaced.colouring.length))
      : spaced;
    if (report.conflicts.count > 0) continue;
    clean++;
    const job = { masks, target, nmPerUnit: NM_PER_UNIT };
    const sized = sizedFor(process, masks, NM_PER_UNIT);
    const { defects } = await simulate({ ...job, masks: correctQuickly(job, sized) }, sized, {
      pixel: finestPitch(process.nominal) / 24,
    });
    if (!defects.some(({ kind }) => kind === 'bridge')) unbridged++;
  }
  return unbridged;
}
