// A binary mask that keeps a min width and space while it follows the levels of a descent.
import type { Grid } from '../grid.ts';
import type { Levels } from './pixel-masks.ts';

/**
 * It starts legal and takes only moves that keep it so. A mask of square pixels is legal when no row
 * or column has a run under the rule, clear or dark, and no two corners that point at each other are
 * closer than the rule.
 */
export class LegalPixels {
  /** 1 where the mask is clear. */
  readonly pixels: Float32Array;
  private readonly width: number;
  private readonly height: number;
  /** The rule in pixels, rounded up. */
  private readonly size: number;
  /** The steps in x and y, both from 0, that are shorter than the rule. */
  private readonly steps: number[] = [];
  /** The widths and heights of the rectangles that one move may set. */
  private readonly moves: [number, number][];
  private readonly saved: Float32Array;

  constructor({ width, height, pixel }: Grid, rule: number, levels: Levels) {
    const size = Math.ceil(rule / pixel);
    [this.width, this.height, this.size] = [width, height, size];
    this.pixels = new Float32Array(width * height);
    for (let dx = 0; dx < size; dx++)
      for (let dy = 0; pixel * Math.hypot(dx, dy) < rule; dy++) this.steps.push(dx, dy);
    const lengths = [...new Set([2, size, size + 1, 2 * size])];
    this.moves = [
      [1, 1],
      ...lengths.flatMap((length): [number, number][] => [
        [length, 1],
        [1, length],
      ]),
      [size, size],
    ];
    this.saved = new Float32Array(size * (size + 2));
    this.startInSquares(levels);
  }

  /** One pass of the moves that bring the mask nearer to the levels' signs, weighted by their size. */
  follow(levels: Levels): void {
    const { pixels, width, height } = this;
    const rim = this.rim();
    for (let y = rim; y < height - rim; y++) {
      for (let x = rim, at = y * width + x; x < width - rim; x++, at++)
        if (levels[at] > 0 !== pixels[at] > 0) this.moveAt(x, y, levels);
    }
  }

  /** This many pixels along the border stay dark, so that no move or check leaves the grid. */
  private rim(): number {
    return this.size + 1;
  }

  /** Squares as large as the rule are legal unless two touch at a corner alone. */
  private startInSquares(levels: Levels): void {
    const { size, width, height } = this;
    const rim = this.rim();
    for (let y = rim; y + size <= height - rim; y += size) {
      for (let x = rim; x + size <= width - rim; x += size)
        if (this.gain(x, y, size, size, 1, levels) > 0) this.fill(x, y, size, size, 1);
    }
    for (let changed = true; changed;) {
      changed = false;
      for (let y = rim + size; y < height - rim; y += size) {
        for (let x = rim + size; x < width - rim; x += size) {
          const [at, { pixels }] = [y * width + x, this];
          const value = pixels[at];
          if (pixels[at - width - 1] !== value) continue;
          if (pixels[at - 1] === value || pixels[at - width] === value) continue;
          this.fill(value ? x - size : x, y, size, size, 1);
          changed = true;
        }
      }
    }
  }

  /** Makes the first legal move that gains, of those that flip this pixel. */
  private moveAt(x: number, y: number, levels: Levels): void {
    const { pixels, width, height } = this;
    const at = y * width + x;
    const value = 1 - pixels[at];
    const besideRow = pixels[at - width] === value || pixels[at + width] === value;
    const besideColumn = pixels[at - 1] === value || pixels[at + 1] === value;
    const rim = this.rim();
    for (const [w, h] of this.moves) {
      const isBlock = w > 1 && h > 1;
      if (!isBlock && !((h === 1 && besideRow) || (w === 1 && besideColumn))) continue;
      for (
        let bottom = Math.max(rim, y - h + 1);
        bottom <= Math.min(y, height - rim - h);
        bottom++
      ) {
        for (let left = Math.max(rim, x - w + 1); left <= Math.min(x, width - rim - w); left++) {
          if (this.gain(left, bottom, w, h, value, levels) <= 0) continue;
          if (this.trySet(left, bottom, w, h, value)) return;
        }
      }
    }
  }

  private gain(x: number, y: number, w: number, h: number, value: number, levels: Levels): number {
    const { pixels, width } = this;
    let sum = 0;
    for (let row = y; row < y + h; row++)
      for (let at = row * width + x, end = at + w; at < end; at++)
        sum += (value - pixels[at]) * levels[at];
    return sum;
  }

  private fill(x: number, y: number, w: number, h: number, value: number): void {
    for (let row = y; row < y + h; row++)
      this.pixels.fill(value, row * this.width + x, row * this.width + x + w);
  }

  private trySet(x: number, y: number, w: number, h: number, value: number): boolean {
    const { pixels, saved, width } = this;
    for (let row = 0, n = 0; row < h; row++) {
      for (let at = (y + row) * width + x, end = at + w; at < end; at++) {
        saved[n++] = pixels[at];
        pixels[at] = value;
      }
    }
    if (this.isLegalRound(x, y, w, h)) return true;
    for (let row = 0, n = 0; row < h; row++)
      for (let at = (y + row) * width + x, end = at + w; at < end; at++) pixels[at] = saved[n++];
    return false;
  }

  /** A rectangle has just been set to one value, so every new edge and corner lies on its border. */
  private isLegalRound(x: number, y: number, w: number, h: number): boolean {
    const { width } = this;
    const first = y * width + x;
    for (let row = 0; row < h; row++) if (!this.runsHold(first + row * width, 1, w)) return false;
    for (let column = 0; column < w; column++)
      if (!this.runsHold(first + column, width, h)) return false;
    for (let row = 0; row <= h; row++) {
      for (let column = 0; column <= w; column++)
        if (!this.cornerHolds(first + row * width + column)) return false;
    }
    return true;
  }

  /** Whether the run that takes in these pixels, and any that ends against them, are long enough. */
  private runsHold(first: number, stride: number, count: number): boolean {
    const { pixels, size } = this;
    let length = count;
    for (let way = -stride; way <= stride; way += 2 * stride) {
      const next = way < 0 ? first - stride : first + count * stride;
      let run = 1;
      while (run < size && pixels[next + run * way] === pixels[next]) run++;
      if (pixels[next] === pixels[first]) length += run;
      else if (run < size) return false;
    }
    return length >= size;
  }

  /** For the lattice point at the lower left of pixel `at`. */
  private cornerHolds(at: number): boolean {
    const { steps, width, pixels } = this;
    if (pixels[at] + pixels[at - width - 1] === 2 - pixels[at - 1] - pixels[at - width])
      return pixels[at] !== pixels[at - width - 1];
    for (let sx = -1; sx <= 1; sx += 2) {
      for (let sy = -width; sy <= width; sy += 2 * width) {
        const value = this.cornerAt(at, sx, sy);
        if (value < 0) continue;
        for (let n = 0; n < steps.length; n += 2)
          if (this.cornerAt(at + sx * steps[n] + sy * steps[n + 1], -sx, -sy) === value)
            return false;
      }
    }
    return true;
  }

  /** The value of the pixel whose corner at this lattice point is convex and points along `sx` and `sy`, or -1. */
  private cornerAt(at: number, sx: number, sy: number): number {
    const { pixels } = this;
    const behind = at - Math.max(0, sx) - Math.max(0, sy);
    const value = pixels[behind];
    return pixels[behind + sx] !== value && pixels[behind + sy] !== value ? value : -1;
  }
}
