// Takes the images of the masks through the steps of a process, to what is left on the wafer.
import { shapeCount, type Box, type Shapes } from '../geometry/shapes.ts';
import { distancesOutside } from './distance-field.ts';
import { coverageOf, type Grid } from './grid.ts';
import { brightest, type Imager } from './imager.ts';
import type { Kernels } from './kernels.ts';
import { CORNER_DOSES, sizedFor, type Process } from './process.ts';
import type { Rects } from './rects.ts';
import { isWritten, runSteps, type Step } from './steps.ts';

/** Without one, each mask is exposed at the same dose and the prints are united. */
export interface Recipe {
  steps: readonly Step[];
  /** Per mask: its dose, relative to the first. Small cuts need far more light than long lines. */
  doses: readonly number[];
}

/** Each prints where it reaches the threshold. */
export interface Developed {
  nominal: Float32Array;
  /** At the process corners, whose doses are yet to be applied. */
  outer: Float32Array;
  inner: Float32Array;
}

/** In pixels: how far from an edge a value counts as 1. It only sets the scale. */
const SLOPE = 8;

/** Dose to size for each mask. The threshold is that of the first that is exposed to light. */
export function sizeRecipe(
  steps: readonly Step[],
  masks: readonly Shapes[],
  process: Process,
  nmPerUnit: number,
  region?: Box,
): { threshold: number; recipe: Recipe } {
  const levels = masks.map((mask, m) =>
    isWritten(steps, m) || shapeCount(mask) === 0
      ? undefined
      : sizedFor(process, [mask], nmPerUnit, region).threshold,
  );
  const threshold = levels.find(Boolean) ?? process.threshold;
  return {
    threshold,
    recipe: { steps, doses: levels.map((level = threshold) => threshold / level) },
  };
}

/** In nm: how far beyond a window the spacers inside it may have grown from. */
export function spacerReach(recipe: Recipe | undefined, nmPerUnit: number): number {
  return (
    nmPerUnit *
    (recipe?.steps.reduce((sum, step) => sum + (step.kind === 'spacer' ? step.width : 0), 0) ?? 0)
  );
}

/** The light from mask `m` at its dose. For e-beam it is the share of each pixel that is written. */
export function imageOfMask(
  imager: Imager,
  kernels: Kernels,
  rects: Rects,
  m: number,
  recipe?: Recipe,
): Float32Array {
  if (isWritten(recipe?.steps, m)) return coverageOf(rects, imager.grid);
  const image = imager.image(kernels, imager.spectraOfRects(rects));
  const dose = recipe?.doses[m] ?? 1;
  return dose === 1 ? image : image.map((light) => dose * light);
}

/** An image that reaches `threshold` just where the wafer has metal. */
export function develop(
  images: readonly Float32Array[],
  recipe: Recipe | undefined,
  grid: Grid,
  nmPerUnit: number,
  threshold: number,
): Float32Array {
  if (!recipe) return brightest(images);
  const scale = SLOPE * grid.pixel;
  // An area is a field that is 0 on its outline, and positive inside.
  const wires = runSteps<Float32Array>(recipe.steps, {
    empty: new Float32Array(images[0].length).fill(-1),
    exposed: (mask, beam) =>
      images[mask].map((value) => (beam ? 2 * value : value / threshold) - 1),
    unite: (a, b) => a.map((value, at) => Math.max(value, b[at])),
    subtract: (a, b) => a.map((value, at) => Math.min(value, -b[at])),
    spacer: (on, width) =>
      distancesOutside(on, grid).map((nm) =>
        Math.max(-1, Math.min(nm, width * nmPerUnit - nm) / scale),
      ),
  });
  return wires.map((value) => threshold * (1 + value));
}

/** `sharp` and `blurred` are the masks' images in and out of focus. */
export function developCorners(
  sharp: readonly Float32Array[],
  blurred: readonly Float32Array[],
  recipe: Recipe | undefined,
  grid: Grid,
  nmPerUnit: number,
  threshold: number,
): Developed {
  const at = (images: readonly Float32Array[], dose: number): Float32Array =>
    develop(images, recipe, grid, nmPerUnit, threshold / dose);
  const nominal = at(sharp, 1);
  return {
    nominal,
    outer: recipe ? at(sharp, CORNER_DOSES.outer) : nominal,
    inner: at(blurred, CORNER_DOSES.inner),
  };
}
