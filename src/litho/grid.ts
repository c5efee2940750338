import type { Box } from '../geometry/shapes.ts';
import type { Rects } from './rects.ts';

/** Square pixels, in nm, row by row from the bottom. An image holds the values at their centres. */
export interface Grid {
  left: number;
  bottom: number;
  pixel: number;
  width: number;
  height: number;
  /** The grid is exactly one tile of the kernels, and the layout repeats beyond it. */
  periodic?: boolean;
}

/** Pixel edges fall on whole multiples of `pixel`. */
export function gridOver([left, bottom, right, top]: Box, pixel: number): Grid {
  const [column, row] = [Math.floor(left / pixel), Math.floor(bottom / pixel)];
  const width = Math.max(2, Math.ceil(right / pixel) - column);
  const height = Math.max(2, Math.ceil(top / pixel) - row);
  return { left: column * pixel, bottom: row * pixel, pixel, width, height };
}

/** About the same area at another pixel size; a periodic grid keeps exactly its own. */
export function regridded(grid: Grid, pixel: number): Grid {
  const width = Math.ceil((grid.width * grid.pixel) / pixel);
  const height = Math.ceil((grid.height * grid.pixel) / pixel);
  return {
    ...grid,
    pixel: grid.periodic ? (grid.width * grid.pixel) / width : pixel,
    width,
    height,
  };
}

export function boxOfGrid({ left, bottom, pixel, width, height }: Grid): Box {
  return [left, bottom, left + width * pixel, bottom + height * pixel];
}

/** The power of two nearest to a length. */
export function roundLength(nm: number): number {
  return 2 ** Math.round(Math.log2(nm));
}

/** The pixel below and left of a point, and the point's shares of the way to the next ones. */
function cellAt(
  { left, bottom, pixel, width, height }: Grid,
  x: number,
  y: number,
): [number, number, number] {
  const u = Math.min(width - 1, Math.max(0, (x - left) / pixel - 0.5));
  const v = Math.min(height - 1, Math.max(0, (y - bottom) / pixel - 0.5));
  const [column, row] = [Math.min(width - 2, Math.floor(u)), Math.min(height - 2, Math.floor(v))];
  return [row * width + column, u - column, v - row];
}

/** Bilinear. */
export function valueAt(image: Float32Array, grid: Grid, x: number, y: number): number {
  const [at, u, v] = cellAt(grid, x, y);
  const above = at + grid.width;
  return (
    (1 - v) * ((1 - u) * image[at] + u * image[at + 1]) +
    v * ((1 - u) * image[above] + u * image[above + 1])
  );
}

/** The adjoint of `valueAt`. */
export function addAt(image: Float32Array, grid: Grid, x: number, y: number, amount: number): void {
  const [at, u, v] = cellAt(grid, x, y);
  image[at] += (1 - u) * (1 - v) * amount;
  image[at + 1] += u * (1 - v) * amount;
  image[at + grid.width] += (1 - u) * v * amount;
  image[at + grid.width + 1] += u * v * amount;
}

/** The columns and rows whose centres lie in a box: left, bottom, right, top, the last two beyond. */
export function pixelsIn(
  { left, bottom, pixel, width, height }: Grid,
  box: ArrayLike<number>,
  at = 0,
): Box {
  const column = (x: number): number =>
    Math.min(width, Math.max(0, Math.ceil((x - left) / pixel - 0.5)));
  const row = (y: number): number =>
    Math.min(height, Math.max(0, Math.ceil((y - bottom) / pixel - 0.5)));
  return [column(box[at]), row(box[at + 1]), column(box[at + 2]), row(box[at + 3])];
}

/** Per pixel: one more than the label of the rectangle at its centre, or 0. */
export function paintLabels(rects: Rects, grid: Grid, labels?: Int32Array): Int32Array {
  const painted = new Int32Array(grid.width * grid.height);
  for (let at = 0; at < rects.length; at += 4) {
    const [left, bottom, right, top] = pixelsIn(grid, rects, at);
    for (let row = bottom; row < top; row++)
      painted.fill(1 + (labels?.[at >> 2] ?? 0), row * grid.width + left, row * grid.width + right);
  }
  return painted;
}

/** Per pixel: the share of it that the rectangles cover. */
export function coverageOf(
  rects: Rects,
  { left, bottom, pixel, width, height }: Grid,
): Float32Array {
  const covered = new Float32Array(width * height);
  for (let at = 0; at < rects.length; at += 4) {
    const [x0, x1] = [
      Math.max(0, (rects[at] - left) / pixel),
      Math.min(width, (rects[at + 2] - left) / pixel),
    ];
    const [y0, y1] = [
      Math.max(0, (rects[at + 1] - bottom) / pixel),
      Math.min(height, (rects[at + 3] - bottom) / pixel),
    ];
    if (x1 <= x0 || y1 <= y0) continue;
    for (let y = Math.floor(y0); y < y1; y++) {
      const share = Math.min(y + 1, y1) - Math.max(y, y0);
      for (let x = Math.floor(x0); x < x1; x++)
        covered[y * width + x] += share * (Math.min(x + 1, x1) - Math.max(x, x0));
    }
  }
  return covered;
}

/** The pixels above `level`. A run that repeats the one below joins its rectangle. */
export function rectsAbove(
  image: ArrayLike<number>,
  { left, bottom, pixel, width, height }: Grid,
  level: number,
): Rects {
  const rects: number[] = [];
  const openAt = new Int32Array(width).fill(-1);
  for (let y = 0; y < height; y++) {
    const [low, high] = [bottom + y * pixel, bottom + (y + 1) * pixel];
    for (let x = 0; x < width; x++) {
      if (image[y * width + x] <= level) continue;
      const from = x;
      while (x < width && image[y * width + x] > level) x++;
      const [below, right] = [openAt[from], left + x * pixel];
      if (below >= 0 && rects[below + 2] === right && rects[below + 3] === low)
        rects[below + 3] = high;
      else openAt[from] = rects.push(left + from * pixel, low, right, high) - 4;
    }
  }
  return Float64Array.from(rects);
}
