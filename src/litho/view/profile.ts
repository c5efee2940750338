import { grown } from '../../geometry/boxes.ts';
import { pixelsIn, valueAt } from '../grid.ts';
import type { Print } from '../sites.ts';

/** What lies along the cut line. */
export interface Profile {
  /** Per mask: its intensity as a share of the threshold. */
  intensities: number[][];
  /** Where the target is. */
  inside: boolean[];
  /** The printed wires and gaps that lie wholly on the line, in order, with their lengths in nm. */
  runs: { isWire: boolean; length: number }[];
}

const POINTS = 160;
const MOST_SAMPLES = 20_000;

export function profileAlong(
  [x0, y0, x1, y1]: readonly number[],
  images: Float32Array[],
  { grid, image, threshold }: Print,
  labels: Int32Array,
): Profile {
  const pointsOf = (count: number): number[][] =>
    Array.from({ length: count }, (_, n) => n / (count - 1)).map((t) => [
      x0 + t * (x1 - x0),
      y0 + t * (y1 - y0),
    ]);
  const labelAt = ([x, y]: number[]): number => {
    const [column, row] = pixelsIn(grid, grown([x, y, x, y], grid.pixel / 2));
    return labels[row * grid.width + column];
  };
  const length = Math.hypot(x1 - x0, y1 - y0);
  const count = Math.min(MOST_SAMPLES, 2 + Math.ceil((4 * length) / grid.pixel));
  const excess = pointsOf(count).map(([x, y]) => valueAt(image, grid, x, y) - threshold);
  const edges = excess
    .slice(1)
    .flatMap((value, n) =>
      value >= 0 === excess[n] >= 0
        ? []
        : { opens: value >= 0, at: ((n + excess[n] / (excess[n] - value)) * length) / (count - 1) },
    );
  const points = pointsOf(POINTS);
  return {
    intensities: images.map((each) =>
      points.map(([x, y]) => valueAt(each, grid, x, y) / threshold),
    ),
    inside: points.map((point) => labelAt(point) > 0),
    runs: edges.slice(1).map(({ at }, n) => ({ isWire: edges[n].opens, length: at - edges[n].at })),
  };
}
