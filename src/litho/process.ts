import { grown, scaled } from '../geometry/boxes.ts';
import type { Box, Shapes } from '../geometry/shapes.ts';
import { centralCorner } from './extent.ts';
import { gridOver, type Grid } from './grid.ts';
import { Imager } from './imager.ts';
import { computeKernels, finestPitch, type Kernels } from './kernels.ts';
import { CONTEST_THRESHOLD, type Optics } from './optics.ts';
import { rectsOf, shapesIn } from './rects.ts';
import { findSites, intensityAlong } from './sites.ts';
import { guardOf, tileStep } from './tiling.ts';

/** Optics and resist. */
export interface Process {
  nominal: Kernels;
  /** For the inner process corner. */
  defocused: Kernels;
  /** The intensity at which the resist prints. A clear mask gives about 1. */
  threshold: number;
  /** An edge further off than this, in nm, is an EPE violation. */
  epeLimit: number;
}

/** Intensity factors. The contest's corners scale the amplitude by 2%. */
export const CORNER_DOSES = { outer: 1.02 ** 2, inner: 0.98 ** 2 };

/** This gives the contest's 15 nm for its kernels. */
const EPE_LIMIT_IN_PITCHES = 0.135;

export function processOfKernels(nominal: Kernels, defocused: Kernels): Process {
  const epeLimit = Math.max(1, Math.round(EPE_LIMIT_IN_PITCHES * finestPitch(nominal)));
  return { nominal, defocused, threshold: CONTEST_THRESHOLD, epeLimit };
}

/** Its threshold suits few layouts: see `sizedFor`. */
export function processOfOptics(optics: Optics, focus = 0): Process {
  const further = focus + (focus < 0 ? -optics.focusRange : optics.focusRange);
  return processOfKernels(computeKernels(optics, focus), computeKernels(optics, further));
}

/**
 * Dose to size: takes the threshold at which as many edges print outside their place as inside.
 * It looks at one tile's worth of the masks, near the middle of `region` or of them all.
 */
export function sizedFor(
  process: Process,
  masks: readonly Shapes[],
  nmPerUnit: number,
  region?: Box,
): Process {
  const { nominal } = process;
  const [x, y] = centralCorner(masks, region);
  const window = grown(scaled([x, y, x, y], nmPerUnit), tileStep(nominal) / 2);
  const grid = gridOver(window, finestPitch(nominal) / 16);
  const imager = new Imager(nominal, grid);
  const levels = masks.flatMap((mask) => {
    const near = shapesIn(mask, scaled(grown(window, 2 * guardOf(nominal)), 1 / nmPerUnit));
    const image = imager.image(nominal, imager.spectraOfRects(rectsOf(near, nmPerUnit)));
    return findSites(near, nmPerUnit, window).map((site) =>
      intensityAlong({ image, grid }, site, 0),
    );
  });
  const median = levels.sort((a, b) => a - b)[levels.length >> 1];
  return median > 0 ? { ...process, threshold: Number(median.toPrecision(3)) } : process;
}

/** The contest's convention: one periodic tile of 1 nm pixels, centred on `bounds`, if they fit. */
export function contestGrid(
  { tile }: Pick<Kernels, 'tile'>,
  [left, bottom, right, top]: Box,
): Grid | undefined {
  if (!Number.isInteger(tile) || tile > 4096 || Math.max(right - left, top - bottom) > tile)
    return undefined;
  const start = (low: number, high: number): number => low - Math.floor((tile - (high - low)) / 2);
  return {
    left: start(left, right),
    bottom: start(bottom, top),
    pixel: 1,
    width: tile,
    height: tile,
    periodic: true,
  };
}
