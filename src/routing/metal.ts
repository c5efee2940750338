import type { Box } from '../geometry/shapes.ts';
import { gapSquared, type Shape } from './shape.ts';

/** The side of a bin, in steps. */
const BIN = 6;
const MOST_BINS_A_SIDE = 1024;

/** The shapes that stand now, in square bins, since they come and go. */
export class Metal {
  /** Per layer: the largest spacing that any shape has needed. */
  readonly widestSpacing: number[];
  private readonly die: Box;
  private readonly side: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly bins: (Shape[] | undefined)[][];

  constructor(die: Box, step: number, layers: number) {
    const [width, height] = [die[2] - die[0], die[3] - die[1]];
    this.die = die;
    this.side = Math.max(BIN * step, Math.max(width, height) / MOST_BINS_A_SIDE);
    this.columns = Math.floor(width / this.side) + 1;
    this.rows = Math.floor(height / this.side) + 1;
    this.bins = Array.from({ length: layers }, () =>
      Array.from({ length: this.columns * this.rows }),
    );
    this.widestSpacing = this.bins.map(() => 0);
  }

  add(shape: Shape): void {
    const { layer, spacing } = shape;
    this.widestSpacing[layer] = Math.max(this.widestSpacing[layer], spacing);
    this.eachBin(shape.box, (bin) => (this.bins[layer][bin] ??= []).push(shape));
  }

  remove(shape: Shape): void {
    this.eachBin(shape.box, (bin) => {
      const shapes = this.bins[shape.layer][bin]!;
      shapes.splice(shapes.lastIndexOf(shape), 1);
    });
  }

  /** The shapes on a layer that are nearer than `reach` to a box. */
  near(layer: number, box: Box, reach: number): Shape[] {
    const found: Shape[] = [];
    const left = this.column(box[0] - reach);
    const right = this.column(box[2] + reach);
    const bottom = this.row(box[1] - reach);
    const top = this.row(box[3] + reach);
    for (let row = bottom; row <= top; row++) {
      for (let column = left; column <= right; column++) {
        const shapes = this.bins[layer][row * this.columns + column];
        for (let i = 0; shapes && i < shapes.length; i++) {
          const other = shapes[i].box;
          if (gapSquared(box, other) >= reach * reach) continue;
          // A shape in several of these bins is reported from the first.
          if (column > left && column > this.column(other[0])) continue;
          if (row === bottom || row === this.row(other[1])) found.push(shapes[i]);
        }
      }
    }
    return found;
  }

  /** Those nearer to a shape than either's spacing allows. */
  tooNear({ layer, box, spacing }: Shape): Shape[] {
    return this.near(layer, box, Math.max(spacing, this.widestSpacing[layer])).filter(
      (other) => gapSquared(box, other.box) < Math.max(spacing, other.spacing) ** 2,
    );
  }

  private eachBin(box: Box, visit: (bin: number) => unknown): void {
    for (let row = this.row(box[1]); row <= this.row(box[3]); row++)
      for (let column = this.column(box[0]); column <= this.column(box[2]); column++)
        visit(row * this.columns + column);
  }

  private column(x: number): number {
    return Math.max(0, Math.min(this.columns - 1, Math.floor((x - this.die[0]) / this.side)));
  }

  private row(y: number): number {
    return Math.max(0, Math.min(this.rows - 1, Math.floor((y - this.die[1]) / this.side)));
  }
}
