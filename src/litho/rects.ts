import { unitedOutlines } from '../geometry/any-angle.ts';
import { BoxIndex } from '../geometry/box-index.ts';
import { intersection } from '../geometry/boxes.ts';
import { countTo } from '../geometry/groups.ts';
import {
  findRegions,
  isRectilinear,
  pickRegions,
  regionCount,
  regionOfShapes,
  regionShapes,
  type Regions,
} from '../geometry/regions.ts';
import {
  boundsOf,
  boxOf,
  isRectangle,
  ShapesBuilder,
  pickShapes,
  rectangles,
  shapeCount,
  type Box,
  type Shapes,
} from '../geometry/shapes.ts';
import { edgesOf } from '../layout/reshape.ts';

/** Disjoint rectangles in nanometres: left, bottom, right, top. */
export type Rects = Float64Array;

/** A slanted shape is cut into rows 1 nm high, or into this many if that is fewer. */
const MOST_ROWS = 20_000;

export function rectsOf(shapes: Shapes, nmPerUnit: number): Rects {
  return rectsOfFeatures(findRegions(shapes), nmPerUnit).rects;
}

/** `featureOf` is per rectangle. */
export function rectsOfFeatures(
  features: Regions,
  nmPerUnit: number,
): { rects: Rects; featureOf: Int32Array } {
  const { shapes, starts } = features;
  const rects: number[] = [];
  const featureOf: number[] = [];
  for (let f = 0; f < regionCount(features); f++) {
    if (!isRectilinear(features, f))
      addRows(rects, unitedOutlines(regionShapes(features, f)), nmPerUnit);
    else
      for (let at = 4 * starts[f]; at < 4 * starts[f + 1]; at++)
        rects.push(shapes.boxes[at] * nmPerUnit);
    while (4 * featureOf.length < rects.length) featureOf.push(f);
  }
  return { rects: Float64Array.from(rects), featureOf: Int32Array.from(featureOf) };
}

function addRows(rects: number[], loops: Shapes, nmPerUnit: number): void {
  const [, bottom, , top] = boundsOf(loops) ?? [0, 0, 0, 0];
  const count = Math.min(MOST_ROWS, Math.ceil((top - bottom) * nmPerUnit));
  const step = (top - bottom) / count;
  const crossings = Array.from({ length: count }, (): number[] => []);
  for (let i = 0; i < shapeCount(loops); i++) {
    for (const [x0, y0, x1, y1] of edgesOf(loops, i)) {
      const [from, to] = [Math.min(y0, y1), Math.max(y0, y1)].map((y) =>
        Math.ceil((y - bottom) / step - 0.5),
      );
      for (let row = from; row < to; row++)
        crossings[row].push(x0 + ((bottom + (row + 0.5) * step - y0) * (x1 - x0)) / (y1 - y0));
    }
  }
  crossings.forEach((xs, row) => {
    xs.sort((a, b) => a - b);
    const [low, high] = [
      (bottom + row * step) * nmPerUnit,
      (bottom + (row + 1) * step) * nmPerUnit,
    ];
    for (let at = 0; at < xs.length; at += 2)
      rects.push(xs[at] * nmPerUnit, low, xs[at + 1] * nmPerUnit, high);
  });
}

/** Rounded to the database unit. */
export function shapesOf(rects: Rects, nmPerUnit: number): Shapes {
  return rectangles(Int32Array.from(rects, (nm) => Math.round(nm / nmPerUnit)));
}

/** The indices of the boxes that overlap a window. */
export function indicesIn(boxes: ArrayLike<number>, [left, bottom, right, top]: Box): number[] {
  const found: number[] = [];
  for (let at = 0; at < boxes.length; at += 4) {
    if (boxes[at] < right && boxes[at + 2] > left && boxes[at + 1] < top && boxes[at + 3] > bottom)
      found.push(at >> 2);
  }
  return found;
}

export function shapesIn(shapes: Shapes, window: Box): Shapes {
  return pickShapes(shapes, indicesIn(shapes.boxes, window));
}

/** In the order of `indicesIn`. */
export function clipped(rects: Rects, window: Box): Rects {
  const chosen = indicesIn(rects, window);
  const parts = new Float64Array(4 * chosen.length);
  for (let at = 0; at < parts.length; at++) {
    const value = rects[4 * chosen[at >> 2] + (at & 3)];
    parts[at] = at & 2 ? Math.min(value, window[at & 3]) : Math.max(value, window[at & 3]);
  }
  return parts;
}

export function shifted(rects: Rects, dx: number, dy: number): Rects {
  return rects.map((value, at) => value + (at & 1 ? dy : dx));
}

/** The parts of shapes in a window. A slanted shape that crosses its edge is kept whole. */
export function cropped(shapes: Shapes, window: Box): Shapes {
  const parts = findRegions(shapesIn(shapes, window)).shapes;
  const [left, bottom, right, top] = window.map(Math.round);
  const rounded: Box = [left, bottom, right, top];
  return cutTo(parts, indicesIn(parts.boxes, rounded), rounded);
}

function cutTo(parts: Shapes, chosen: number[], window: Box): Shapes {
  const builder = new ShapesBuilder();
  for (const i of chosen) {
    if (!isRectangle(parts, i)) builder.addShape(parts, i);
    else builder.addRectangle(...intersection(boxOf(parts, i), window));
  }
  return builder.build();
}

/** As `cropped`, for many windows on the same shapes. Their sides are whole database units. */
export class Cropper {
  readonly regions: Regions;
  private readonly index: BoxIndex;
  private owners: Int32Array | undefined;

  constructor(shapes: Shapes) {
    this.regions = findRegions(shapes);
    this.index = new BoxIndex(this.regions.shapes.boxes);
  }

  crop(window: Box): Shapes {
    const chosen = this.index.near(window, -0.5).sort((i, j) => i - j);
    return cutTo(this.regions.shapes, chosen, window);
  }

  /** The regions that touch a window, in rising order. */
  regionsIn(window: Box): Int32Array {
    const owners = (this.owners ??= regionOfShapes(this.regions));
    return Int32Array.from(new Set(this.index.near(window).map((i) => owners[i]))).sort();
  }
}

/** The features that have only level and upright edges, as rectangles, and the others. */
export function splitSlanted(shapes: Shapes): { straight: Shapes; slanted: Shapes } {
  const features = findRegions(shapes);
  const [straight, slanted] = [true, false].map(
    (wanted) =>
      pickRegions(
        features,
        countTo(regionCount(features)).filter((f) => isRectilinear(features, f) === wanted),
      ).shapes,
  );
  return { straight, slanted };
}
