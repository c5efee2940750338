import type { Shapes } from '../../geometry/shapes.ts';
import {
  boxOfGrid,
  coverageOf,
  rectsAbove,
  regridded,
  roundLength,
  valueAt,
  type Grid,
} from '../grid.ts';
import { Imager } from '../imager.ts';
import { finestPitch, type Kernels } from '../kernels.ts';
import { rectsOf, shapesOf } from '../rects.ts';
import { findSites } from '../sites.ts';
import { logistic, type Goal, type Loss } from './losses.ts';
import type { Problem } from './problem.ts';

/** Per pixel, the unbounded variable whose logistic is the mask's transmission. */
export type Levels = Float32Array;

/** In nm: 4 at 193 nm. */
export function finestPixel({ nominal }: Problem['process']): number {
  return roundLength(finestPitch(nominal) / 22);
}

/** Differentiates losses by the pixels of masks, at one pixel size. */
export class PixelModel {
  readonly goal: Goal;
  /** Those of the last evaluation, in the order that a `Loss` takes them. */
  readonly images: Float32Array[] = [];
  private readonly imager: Imager;
  private readonly corners: Kernels[];
  private readonly nmPerUnit: number;
  private readonly buffers: Float32Array[][] = [[], [], []];

  /** `corners` are the kernels under which each mask is imaged. */
  constructor(
    problem: Pick<Problem, 'target' | 'nmPerUnit' | 'process' | 'grid'>,
    pixel: number,
    corners: Kernels[],
  ) {
    const { target, nmPerUnit, process } = problem;
    const grid = regridded(problem.grid, pixel);
    this.imager = new Imager(corners[0], grid);
    this.corners = corners;
    this.nmPerUnit = nmPerUnit;
    this.goal = {
      grid,
      target: coverageOf(rectsOf(target, nmPerUnit), grid),
      sites: findSites(target, nmPerUnit, boxOfGrid(grid)),
      threshold: process.threshold,
      epeLimit: process.epeLimit,
    };
  }

  /** 1 inside the shapes and -1 outside. */
  levelsOf(shapes: Shapes): Levels {
    return coverageOf(rectsOf(shapes, this.nmPerUnit), this.goal.grid).map(
      (share) => 2 * share - 1,
    );
  }

  /** Interpolates the levels of another grid. */
  refined(levels: Levels, from: Grid): Levels {
    const { left, bottom, pixel, width } = this.goal.grid;
    return this.imager
      .blank()
      .map((_, i) =>
        valueAt(
          levels,
          from,
          left + ((i % width) + 0.5) * pixel,
          bottom + (Math.floor(i / width) + 0.5) * pixel,
        ),
      );
  }

  shapesOf(levels: Levels): Shapes {
    return shapesOf(rectsAbove(levels, this.goal.grid, 0), this.nmPerUnit);
  }

  /**
   * The loss, and its slopes by each mask's levels, valid until the next call. With `binary` the
   * masks are imaged as they would be written, and only the slopes pretend that they are smooth. It
   * may also give the binary pixels to image in place of each mask's own.
   */
  evaluate(
    masks: Levels[],
    steepness: number,
    loss: Loss,
    binary: boolean | Float32Array[] = false,
  ): { value: number; slopes: Float32Array[] } {
    const { imager, corners, images } = this;
    const buffer = (kind: number, n: number): Float32Array =>
      (this.buffers[kind][n] ??= imager.blank());
    const spectra = masks.map((levels, m) => {
      const smooth = buffer(0, m);
      const shown = binary === true ? buffer(1, m) : binary ? binary[m] : smooth;
      for (let i = 0; i < levels.length; i++) {
        smooth[i] = logistic(steepness * levels[i]);
        if (binary === true) shown[i] = levels[i] > 0 ? 1 : 0;
      }
      const spectrum = imager.spectraOfPixels(shown);
      corners.forEach((kernels, c) => {
        const n = m * corners.length + c;
        images[n] = imager.image(kernels, spectrum, images[n]);
      });
      return spectrum;
    });
    const byImage = images.map((_, n) => buffer(2, n).fill(0));
    const value = loss(images, byImage);
    const slopes = spectra.map((spectrum, m) => {
      const out = imager.maskSlopes(
        spectrum,
        corners.map((kernels, c) => [kernels, byImage[m * corners.length + c]]),
        buffer(1, m),
      );
      const smooth = buffer(0, m);
      for (let i = 0; i < out.length; i++) out[i] *= steepness * smooth[i] * (1 - smooth[i]);
      return out;
    });
    return { value, slopes };
  }
}
