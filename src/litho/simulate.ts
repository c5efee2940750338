import { boundsOfAll, boxArea, grown, scaled } from '../geometry/boxes.ts';
import { pickRegions } from '../geometry/regions.ts';
import { concatShapes, type Box, type Shapes } from '../geometry/shapes.ts';
import type { Control } from '../jobs/control.ts';
import { InputError } from '../jobs/input-error.ts';
import { Run } from '../jobs/run.ts';
import type { Task } from '../jobs/task.ts';
import { findDefects, mergeFindings, type Defect, type Findings } from './defects.ts';
import { measure, sumFigures, type Figures } from './figures.ts';
import { boxOfGrid, gridOver, paintLabels, roundLength, type Grid } from './grid.ts';
import { Imager } from './imager.ts';
import { finestPitch } from './kernels.ts';
import type { Process } from './process.ts';
import {
  clipped,
  Cropper,
  indicesIn,
  rectsOf,
  rectsOfFeatures,
  shapesIn,
  type Rects,
} from './rects.ts';
import { developCorners, imageOfMask, spacerReach, type Recipe } from './recipe.ts';
import { findSites, type Site } from './sites.ts';
import { tileStep } from './tiling.ts';

/** What is exposed. Shapes and the region are in database units. */
export interface Job {
  /** Each is exposed alone. Without a `recipe`, the prints are united. */
  masks: readonly Shapes[];
  recipe?: Recipe;
  nmPerUnit: number;
  /** What should print. By default, the masks themselves. */
  target?: Shapes;
  /** By default, everything. Shapes outside it still cast their light. */
  region?: Box;
  /** From `contestGrid`: one periodic tile, in place of the region. */
  tile?: Grid;
}

export interface Simulation extends Figures {
  defects: Defect[];
  /** The side, in nm, of the pixels in which areas were counted. */
  pixel: number;
}

/** A block is this many tiles a side, at most so many pixels, and looks so many pitches past its edge. */
const BLOCK = { tiles: 3, pixels: 2048, margin: 2 };
const MOST_BLOCKS = 10_000;
/** A region up to this size, in nm², is counted in pixels of 1 nm or less. */
const SMALL_AREA = 2048 ** 2;

/**
 * Prints masks and compares the result with the target, block by block. If it is cancelled, the
 * blocks not yet begun are left out.
 */
export async function simulate(
  job: Job,
  process: Process,
  options: Control & { pixel?: number } = {},
): Promise<Simulation> {
  const { nmPerUnit, tile, recipe } = job;
  const run = new Run(options);
  const pitch = finestPitch(process.nominal);
  const area = tile ? boxOfGrid(tile) : areaOf(job, 2 * pitch);
  const isSmall = boxArea(area) <= SMALL_AREA * Math.min(1, pitch / 64) ** 2;
  const usual = roundLength(pitch / 20);
  const pixel = tile?.pixel ?? options.pixel ?? (isSmall ? Math.min(1, usual) : usual);
  const cores = tile ? [area] : splitIntoBlocks(area, pixel, process);

  const reach = process.nominal.tile;
  const near = (shapes: Shapes): Shapes =>
    shapesIn(shapes, scaled(grown(area, reach), 1 / nmPerUnit));
  const target = job.target ? near(job.target) : concatShapes(job.masks.map(near));
  const masks = job.masks.map((mask) => new Cropper(near(mask)));
  const wanted = new Cropper(target);
  const inUnits = (box: Box): Box => wholeBox(scaled(box, 1 / nmPerUnit));

  const results: BlockResult[] = [];
  let done = 0;
  run.expect(cores.length > 3 ? Infinity : 0);
  await run.share(SIMULATE_BLOCK, {
    count: cores.length,
    inputOf(n) {
      if (run.over) return null;
      const within = cores[n];
      const grid =
        tile ??
        gridOver(grown(within, BLOCK.margin * pitch + spacerReach(recipe, nmPerUnit)), pixel);
      const window = boxOfGrid(grid);
      const lit = inUnits(grown(window, reach / 2));
      const features = wanted.regionsIn(inUnits(window));
      const whole = pickRegions(wanted.regions, features);
      const { rects, featureOf } = rectsOfFeatures(whole, nmPerUnit);
      return {
        process,
        recipe,
        nmPerUnit,
        grid,
        within,
        masks: masks.map((mask) => rectsOf(mask.crop(lit), nmPerUnit)),
        target: clipped(rects, window),
        featureOf: Int32Array.from(indicesIn(rects, window), (i) => features[featureOf[i]]),
        sites: findSites(whole.shapes, nmPerUnit, within),
      };
    },
    take(result, n) {
      results[n] = result;
      run.report('Simulating', ++done / cores.length);
    },
  });
  const finished = results.filter(Boolean);
  return {
    ...sumFigures(finished.map(({ figures }) => figures)),
    defects: mergeFindings(finished),
    pixel,
  };
}

function wholeBox([left, bottom, right, top]: Box): Box {
  return [Math.floor(left), Math.floor(bottom), Math.ceil(right), Math.ceil(top)];
}

/** In nm: the region, or else everything with a margin. */
export function areaOf({ masks, target, region, nmPerUnit }: Job, margin: number): Box {
  if (region) return scaled(region, nmPerUnit);
  return grown(
    scaled(boundsOfAll(target ? [target, ...masks] : masks) ?? [0, 0, 0, 0], nmPerUnit),
    margin,
  );
}

function splitIntoBlocks(
  [left, bottom, right, top]: Box,
  pixel: number,
  { nominal }: Process,
): Box[] {
  const pitch = finestPitch(nominal);
  if (!(pixel >= pitch / 256 && pixel <= pitch / 4)) {
    const [least, most] = [pitch / 256, pitch / 4].map((nm) => nm.toPrecision(2));
    throw new InputError(
      `With these optics the pixel must be from about ${least} to ${most} nm, not ${pixel}.`,
    );
  }
  const side = Math.min(
    BLOCK.pixels * pixel,
    BLOCK.tiles * tileStep(nominal) - 2 * BLOCK.margin * pitch,
  );
  const [columns, rows] = [Math.ceil((right - left) / side), Math.ceil((top - bottom) / side)];
  if (columns * rows > MOST_BLOCKS) {
    const most = Math.floor((Math.sqrt(MOST_BLOCKS) * side) / 1000);
    throw new InputError(
      `At most ${most} × ${most} µm can be simulated at once with these optics. Choose a region.`,
    );
  }
  return Array.from({ length: columns * rows }, (_, n) => {
    const [x, y] = [left + (n % columns) * side, bottom + Math.floor(n / columns) * side];
    return [x, y, Math.min(right, x + side), Math.min(top, y + side)];
  });
}

interface Block {
  process: Process;
  /** With the unit of its widths. */
  recipe?: Recipe;
  nmPerUnit?: number;
  grid: Grid;
  within: Box;
  masks: Rects[];
  target: Rects;
  featureOf: Int32Array;
  sites: Site[];
}

type BlockResult = Findings & { figures: Figures };

export const SIMULATE_BLOCK: Task<Block, BlockResult> = {
  name: 'simulate-block',
  run({ process, recipe, nmPerUnit = 1, grid, within, masks, target, featureOf, sites }) {
    const { nominal, defocused, threshold, epeLimit } = process;
    const imager = new Imager(nominal, grid);
    const [sharp, blurred] = [nominal, defocused].map((kernels) =>
      masks.map((mask, m) => imageOfMask(imager, kernels, mask, m, recipe)),
    );
    const {
      nominal: image,
      outer,
      inner,
    } = developCorners(sharp, blurred, recipe, grid, nmPerUnit, threshold);
    const labels = paintLabels(target, grid, featureOf);
    const print = { grid, image, threshold };
    return {
      figures: measure(print, inner, { labels, sites, within, epeLimit }, outer),
      ...findDefects(print, labels, within),
    };
  },
};
