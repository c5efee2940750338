// Finds the gaps at which wires stop bridging. docs/printing.md describes the method.
import { grown } from '../../geometry/boxes.ts';
import { boundsOf, type Box } from '../../geometry/shapes.ts';
import { InputError } from '../../jobs/input-error.ts';
import { correctQuickly } from '../correct/correct.ts';
import { gridOver, roundLength, valueAt } from '../grid.ts';
import { Imager } from '../imager.ts';
import { finestPitch } from '../kernels.ts';
import { sizedFor, type Process } from '../process.ts';
import { rectsOf, shapesOf } from '../rects.ts';
import { MAX_DOSE_RANGE, type DerivedRules, type Sweep } from './optical-rules.ts';
import { STRUCTURES, type Structure, type SweepName } from './structures.ts';

export interface DeriveOptions {
  /** Of the wires, in nm. */
  width: number;
  /** The dose may be this many per cent off, either way. */
  doseRange: number;
  /** Null for dose to size on a lone wire. */
  threshold: number | null;
  /** The optics image x and y differently, so each structure is also turned by 90°. */
  bothWays: boolean;
}

/** In pitches. A wider wire is simulated at `widest`, since its far side sends no light to the gap. */
const SIZES = { length: 5, widest: 3, step: 1 / 8, firstGap: 1.25, lastGap: 5 };
/** Gaps that are tried below the widest one that bridges, to show the curve. */
const STEPS_PAST = 1;
/** An edge is a line end if it is shorter than this many wire widths. */
const END_WIDTHS = 1.5;

/** The aerial images of corrected wires at the two ends of the focus range, as shares of the threshold. */
type Light = ((x: number, y: number) => number)[];

/** The process's two sets of kernels span the window's focus range. */
export function deriveRules(optics: Process, options: DeriveOptions): DerivedRules {
  const { doseRange, bothWays } = options;
  if (!(options.width > 0 && options.width <= 1e6))
    throw new InputError(`The wire width must be above 0 and at most 1 mm, not ${options.width}.`);
  if (!(doseRange >= 0 && doseRange <= MAX_DOSE_RANGE))
    throw new InputError(`The dose range must be from 0 to ${MAX_DOSE_RANGE}%, not ${doseRange}.`);
  const finest = finestPitch(optics.nominal);
  const nmPerUnit = roundLength(finest / 256);
  const width = Math.max(2 * nmPerUnit, Math.min(options.width, SIZES.widest * finest));
  const length = SIZES.length * finest;
  const lone: Box = [0, 0, length, width];
  const process =
    options.threshold === null
      ? sizedFor(optics, [shapesOf(Float64Array.from(lone), nmPerUnit)], nmPerUnit)
      : { ...optics, threshold: options.threshold };
  const lightOn = (wires: Box[]): Light =>
    (bothWays ? [false, true] : [false]).flatMap((turned) =>
      expose(wires, turned, process, nmPerUnit),
    );
  const sweep = (structures: Structure[], pitch: number): Sweep =>
    sweepGap(finest, (gap) => {
      const lights = structures.map((structure) => {
        const wires = structure({ width, gap, length, pitch });
        return lightInGaps(lightOn(wires), cutsAcross(wires, gap, finest / 8));
      });
      return (1 + doseRange / 100) * Math.max(...lights);
    });

  const side = sweep(STRUCTURES.side, 0);
  const [corner, lineEnd, endToEnd] = (['corner', 'lineEnd', 'endToEnd'] as SweepName[]).map(
    (name) => sweep(STRUCTURES[name], width + side.least),
  );
  const dimmest = Math.min(...lightOn([lone]).map((at) => at(length / 2, width / 2)));
  return {
    rules: {
      distance: Math.max(side.least, corner.least),
      endWidth: END_WIDTHS * options.width,
      endDistance: lineEnd.least,
      endToEnd: endToEnd.least,
    },
    sweeps: { side, corner, lineEnd, endToEnd },
    threshold: process.threshold,
    wirePrints: (1 - doseRange / 100) * dimmest >= 1,
  };
}

/** Steps down from a wide gap to the first that bridges, and then halves the last step. */
function sweepGap(finest: number, lightAt: (gap: number) => number): Sweep {
  const grain = Math.min(1, roundLength(finest / 32));
  const step = grain * Math.round((SIZES.step * finest) / grain);
  const tried = new Map<number, number>();
  const bridges = (gap: number): boolean => {
    if (!tried.has(gap)) tried.set(gap, lightAt(gap));
    return tried.get(gap)! >= 1;
  };
  let open = step * Math.round((SIZES.firstGap * finest) / step);
  while (bridges(open) || bridges(open - step)) {
    open += step;
    if (open > SIZES.lastGap * finest)
      throw new InputError(
        `Such wires bridge even ${open - step} nm apart. Try wider wires, a smaller window or a higher threshold.`,
      );
  }
  while (open > step && !bridges(open - step)) open -= step;
  let closed = open - step;
  for (let n = 1; n <= STEPS_PAST && closed > n * step; n++) bridges(closed - n * step);
  while (open - closed > grain) {
    const middle = closed + grain * Math.floor((open - closed) / grain / 2);
    if (bridges(middle)) closed = middle;
    else open = middle;
  }
  const points = [...tried].map(([gap, light]) => ({ gap, light: Number(light.toFixed(4)) }));
  return { least: open, points: points.sort((a, b) => a.gap - b.gap) };
}

function expose(wires: Box[], turned: boolean, process: Process, nmPerUnit: number): Light {
  const placed = turned ? wires.map(([x0, y0, x1, y1]) => [y0, x0, y1, x1]) : wires;
  const drawn = shapesOf(Float64Array.from(placed.flat()), nmPerUnit);
  const [mask] = correctQuickly({ masks: [drawn], nmPerUnit }, process);
  const pixel = finestPitch(process.nominal) / 24;
  const [left, bottom, right, top] = boundsOf(drawn)!.map((side) => side * nmPerUnit);
  const grid = gridOver(grown([left, bottom, right, top], pixel), pixel);
  const imager = new Imager(process.nominal, grid);
  const spectra = imager.spectraOfRects(rectsOf(mask, nmPerUnit));
  return [process.nominal, process.defocused].map((kernels) => {
    const image = imager.image(kernels, spectra);
    return (x, y) => valueAt(image, grid, turned ? y : x, turned ? x : y) / process.threshold;
  });
}

/** Lines across each swept gap, from wire to wire, at most `spacing` apart. */
function cutsAcross(wires: Box[], gap: number, spacing: number): Box[] {
  return wires.flatMap((below) =>
    wires.flatMap((above): Box[] => {
      const [from, to] = [Math.max(below[0], above[0]), Math.min(below[2], above[2])];
      const rise = above[1] - below[3];
      if (rise <= 0 || Math.hypot(Math.max(0, from - to), rise) > 1.001 * gap) return [];
      if (from > to) return [[below[2], below[3], above[0], above[1]]];
      const count = 2 * Math.ceil((to - from) / spacing / 2);
      return Array.from({ length: count + 1 }, (_, n) => {
        const x = from + ((to - from) * n) / count;
        return [x, below[3], x, above[1]];
      });
    }),
  );
}

/** A gap bridges where even the darkest point of a line across it prints. */
function lightInGaps(light: Light, cuts: Box[]): number {
  const shares = Array.from({ length: 17 }, (_, n) => n / 16);
  return Math.max(
    ...light.flatMap((at) =>
      cuts.map(([x0, y0, x1, y1]) =>
        Math.min(...shares.map((t) => at(x0 + t * (x1 - x0), y0 + t * (y1 - y0)))),
      ),
    ),
  );
}
