import { boundsOf, type Shapes } from '../geometry/shapes.ts';
import { gridOver, rectsAbove } from '../litho/grid.ts';
import { brightest, Imager } from '../litho/imager.ts';
import { PRESETS } from '../litho/optics.ts';
import { processOfOptics, sizedFor } from '../litho/process.ts';
import { rectsOf } from '../litho/rects.ts';
import { areaOf, simulate } from '../litho/simulate.ts';
import type { Figures } from './lesson.ts';

export interface Exposure {
  figures: Figures;
  /** What prints, as left, bottom, right, top of rectangles of pixels, in nm. */
  runs: Float32Array;
}

const MARGIN_NM = 120;
const PIXEL_NM = 1;

/**
 * Prints masks drawn in nm with 193 nm immersion light, at the dose that suits what is wanted.
 * It looks only round `frame`, so that a shape dragged far away costs nothing.
 */
export async function exposeMasks(
  masks: Shapes[],
  frame: Shapes,
  wanted?: Shapes,
): Promise<Exposure> {
  const region = areaOf({ masks: [frame], nmPerUnit: 1 }, MARGIN_NM);
  const process = sizedFor(
    processOfOptics(PRESETS.immersion.optics),
    wanted ? [wanted] : masks,
    1,
    region,
  );
  const { defects, epeViolations } = await simulate(
    { masks, target: wanted, region, nmPerUnit: 1 },
    process,
  );
  const grid = gridOver(region, PIXEL_NM);
  const imager = new Imager(process.nominal, grid);
  const image = brightest(
    masks.map((mask) => imager.image(process.nominal, imager.spectraOfRects(rectsOf(mask, 1)))),
  );
  const runs = rectsAbove(image, grid, process.threshold);
  const bridges = defects.filter(({ kind }) => kind === 'bridge').length;
  const leftmost = Math.min(...runs.filter((_, at) => at % 4 === 0));
  const pullback = leftmost - boundsOf(wanted ?? frame)![0];
  return {
    figures: { bridges, pullback, defects: defects.length, epeViolations },
    runs: Float32Array.from(runs),
  };
}
