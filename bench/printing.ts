import { correct, type CorrectOptions } from '../src/litho/correct/correct.ts';
import { countMaskRules, type MaskRuleCounts } from '../src/litho/correct/mask-rules.ts';
import { METHODS } from '../src/litho/correct/methods.ts';
import { regridded } from '../src/litho/grid.ts';
import { Imager } from '../src/litho/imager.ts';
import { Fft } from '../src/litho/numeric/fft.ts';
import { WASM_RUNTIME, WasmRuntime } from '../src/litho/numeric/wasm-runtime.ts';
import { PRESETS } from '../src/litho/optics.ts';
import { processOfOptics } from '../src/litho/process.ts';
import { rectsOf } from '../src/litho/rects.ts';
import { deriveRules } from '../src/litho/rules/derive.ts';
import { DEFAULT_DOSE_RANGE } from '../src/litho/rules/optical-rules.ts';
import { simulate } from '../src/litho/simulate.ts';
import { CLIPS, contestClip, contestProcess } from '../src/testing/contest.ts';
import { countUnbridged } from '../src/testing/track-loop.ts';
import { duration, mean, times, type Figure } from './measure.ts';

/** The least of several runs, which other work on the machine disturbs least. */
function quickest(runs: number, work: () => unknown): number {
  const once = (): number => {
    const started = performance.now();
    work();
    return (performance.now() - started) / 1000;
  };
  return Math.min(...Array.from({ length: runs }, once));
}

/**
 * The arithmetic of one complex transform of 2048², without its transposition, `strip` columns at
 * a time. A narrow strip is used over and over, so that it never leaves the cache: a lower bound.
 */
function fullTransform(strip: number): () => void {
  const side = 2048;
  const fft = new Fft(side);
  const [twiddles, a, b, c, d] = WASM_RUNTIME.reserve(
    fft.twiddles.length,
    ...Array(4).fill(side * strip),
  );
  WASM_RUNTIME.floats.fill(0).set(fft.twiddles, twiddles / 4);
  return () => {
    for (let n = 0; n < (2 * side) / strip; n++)
      fft.columns(WASM_RUNTIME, twiddles, [a, b], [c, d], strip, 1);
  };
}

export async function imaging(): Promise<Figure[]> {
  const process = contestProcess();
  const { target, tile } = contestClip(1, process);
  const timeOf = (pixel: number, runtime: WasmRuntime, runs: number): number => {
    const imager = new Imager(process.nominal, regridded(tile, pixel), runtime);
    const image = imager.blank();
    return quickest(runs, () =>
      imager.image(process.nominal, imager.spectraOfRects(rectsOf(target, 1)), image),
    );
  };
  const [fast, scalar, full] = [
    timeOf(4, WASM_RUNTIME, 300),
    timeOf(4, new WasmRuntime(1), 60),
    timeOf(1, WASM_RUNTIME, 20),
  ];
  const [plain, cached] = [2048, 16].map((strip) => 24 * quickest(12, fullTransform(strip)));
  const against = (time: number): string =>
    `${duration(time)}: ${times(plain / time)} faster, or ${times(cached / time)}`;
  return [
    {
      what: '24 transforms of 2048², or held in cache',
      value: `${duration(plain)}, or ${duration(cached)}`,
    },
    { what: 'Aerial image, 16 nm pixels', value: against(timeOf(16, WASM_RUNTIME, 300)) },
    {
      what: 'Aerial image, 4 nm pixels',
      value: against(fast),
      goal: ['16 ms and 300×', fast <= 0.016 && plain / fast >= 300],
    },
    { what: 'Aerial image, 1 nm pixels', value: against(full) },
    { what: 'SIMD against scalar', value: times(scalar / fast), goal: ['2×', scalar / fast >= 2] },
  ];
}

const MASK_RULE = 16;

function faultsIn({ widthFaults = 0, spaceFaults = 0 }: MaskRuleCounts): number {
  return widthFaults + spaceFaults;
}

/** Means over the clips, scored at 1 nm. */
async function scoreOf(options: CorrectOptions | null): Promise<number[]> {
  const contest = contestProcess();
  const rows: number[][] = [];
  for (const clip of CLIPS) {
    const job = contestClip(clip, contest);
    const started = process.cpuUsage();
    const correction = options && (await correct(job, contest, options));
    const seconds = process.cpuUsage(started).user / 1e6;
    const { l2, pvBand, epeViolations, epeViolations3nm } = await simulate(
      { ...job, masks: correction?.masks ?? job.masks },
      contest,
    );
    const { offGridEdges = 0, narrowGaps = 0 } = correction?.maskRules ?? {};
    const faults = faultsIn(
      countMaskRules(correction?.masks ?? job.masks, 8, job.nmPerUnit, MASK_RULE),
    );
    rows.push([
      l2,
      pvBand,
      epeViolations,
      seconds,
      offGridEdges + narrowGaps,
      epeViolations3nm,
      faults,
    ]);
  }
  return rows[0].map((_, column) => mean(rows.map((row) => row[column])));
}

export async function correcting(): Promise<Figure[]> {
  const describe = ([l2, pvBand, epe, seconds, rules, epe3, faults]: number[]): string =>
    `L2 ${Math.round(l2)}, PV band ${Math.round(pvBand)}, EPE ${epe}, and ${epe3} at 3 nm, ${faults} faults at ${MASK_RULE} nm` +
    (rules ? `, ${Math.round(rules)} grid violations, ${duration(seconds)} of CPU` : '');
  const drawn = await scoreOf(null);
  const goals: Record<string, (score: number[]) => Figure['goal']> = {
    lite: ([l2, , epe, seconds]) => [
      'half the L2 and EPE, in 1 s',
      l2 <= drawn[0] / 2 && epe <= drawn[2] / 2 && seconds <= 1,
    ],
    ilt: ([l2, pvBand, epe, seconds]) => [
      '28,382, 44,327 and 2.5, in 20 s',
      l2 < 28_382 && pvBand < 44_327 && epe < 2.5 && seconds <= 20,
    ],
  };
  const figures: Figure[] = [{ what: 'As drawn', value: describe(drawn) }];
  for (const [method, { title }] of Object.entries(METHODS)) {
    for (const maskRule of [undefined, MASK_RULE]) {
      const score = await scoreOf({ method: method as keyof typeof METHODS, maskRule });
      const goal = goals[method]?.(score);
      figures.push({
        what: maskRule ? `${title}, ${maskRule} nm rule` : title,
        value: describe(score),
        goal: maskRule
          ? [`no fault${goal ? `; ${goal[0]}` : ''}`, score[6] === 0 && (goal?.[1] ?? true)]
          : goal,
      });
    }
  }
  return [
    ...figures,
    { what: 'OPC-lite, cleaned up', value: describe(await scoreOf({ cleanUp: true })) },
  ];
}

const WIDTHS = { dry: [45, 65], immersion: [18, 32, 45, 70], euv: [10, 18] };
const SPLITS = 100;

/** How many clean splits of random tracks print without a bridge, under derived rules and under three quarters of them. */
export async function deriving(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const name of Object.keys(WIDTHS) as (keyof typeof WIDTHS)[]) {
    const optics = processOfOptics(PRESETS[name].optics);
    for (const width of WIDTHS[name]) {
      const started = process.cpuUsage();
      const options = { width, doseRange: DEFAULT_DOSE_RANGE, threshold: null, bothWays: false };
      const { rules } = deriveRules(optics, options);
      const spent = duration(process.cpuUsage(started).user / 1e6);
      const counts: number[] = [];
      for (const tightest of [true, false])
        for (const share of [1, 0.75])
          counts.push(
            await countUnbridged({ process: optics, width, rules, tightest }, share, SPLITS),
          );
      const [tight, tightCut, spaced, spacedCut] = counts;
      figures.push({
        what: `${name}, ${width} nm: ${rules.distance}, ${rules.endDistance} and ${rules.endToEnd} nm, in ${spent}`,
        value: `tightest split ${tight} and ${tightCut}; solver's split ${spaced} and ${spacedCut}`,
        goal: [
          `95 of ${SPLITS}, then fewer`,
          Math.min(tight, spaced) >= 95 && tightCut <= tight - 5,
        ],
      });
    }
  }
  return figures;
}
