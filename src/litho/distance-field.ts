import type { Grid } from './grid.ts';

/**
 * Per pixel: how far, in nm, its centre lies outside the area where `field` is 0 or more. Inside, it is
 * negative. The outline is found between pixels, so the result moves smoothly with the field.
 */
export function distancesOutside(
  field: Float32Array,
  { width, height, pixel }: Grid,
): Float32Array {
  const far = width + height;
  // The nearest known point of the outline, and its squared distance, in pixels.
  const [nearX, nearY] = [0, 1].map(() => new Float32Array(field.length));
  const squares = new Float32Array(field.length).fill(far * far);
  const offer = (at: number, x: number, y: number, toX: number, toY: number): void => {
    const square = (x - toX) * (x - toX) + (y - toY) * (y - toY);
    if (square >= squares[at]) return;
    squares[at] = square;
    nearX[at] = toX;
    nearY[at] = toY;
  };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      for (let up = 0; up < 2; up++) {
        const next = up ? at + width : at + 1;
        if ((up ? y + 1 === height : x + 1 === width) || field[at] >= 0 === field[next] >= 0)
          continue;
        const share = field[at] / (field[at] - field[next]);
        const [toX, toY] = up ? [x, y + share] : [x + share, y];
        offer(at, x, y, toX, toY);
        offer(next, x + 1 - up, y + up, toX, toY);
      }
    }
  }
  const takeFrom = (at: number, x: number, y: number, other: number): void => {
    if (squares[other] < far * far) offer(at, x, y, nearX[other], nearY[other]);
  };
  // Upwards and then downwards, each row takes from the one before, and then from itself both ways.
  for (const rise of [1, -1]) {
    for (let n = 0; n < height; n++) {
      const y = rise > 0 ? n : height - 1 - n;
      const row = y * width;
      for (let x = 0; x < width; x++) {
        if (n > 0) takeFrom(row + x, x, y, row + x - rise * width);
        if (x > 0) takeFrom(row + x, x, y, row + x - 1);
      }
      for (let x = width - 2; x >= 0; x--) takeFrom(row + x, x, y, row + x + 1);
    }
  }
  return squares.map((square, at) => (field[at] >= 0 ? -pixel : pixel) * Math.sqrt(square));
}
