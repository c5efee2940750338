import type { Box } from '../geometry/shapes.ts';
import { pixelsIn } from './grid.ts';
import { CORNER_DOSES } from './process.ts';
import { countViolations, violationsAt, type Print, type Site } from './sites.ts';

export const NO_FIGURES = {
  /** Where the nominal print and the target differ. Areas are in nm². */
  l2: 0,
  /** Where the outer and inner corners print differently. */
  pvBand: 0,
  epeViolations: 0,
  epeInner: 0,
  epeOuter: 0,
  /** At the limit of recent papers, whatever the process's own. */
  epeViolations3nm: 0,
  epeSites: 0,
  targetArea: 0,
  printedArea: 0,
  printedAreaMax: 0,
  printedAreaMin: 0,
};

export type Figures = typeof NO_FIGURES;

/** The target on a print's grid. Only what lies in `within`, in nm, is counted. */
export interface TargetRaster {
  labels: Int32Array;
  sites: readonly Site[];
  within: Box;
  epeLimit: number;
}

export function measure(
  print: Print,
  defocused: Float32Array,
  { labels, sites, within, epeLimit }: TargetRaster,
  overdosed = print.image,
): Figures {
  const { grid, image, threshold } = print;
  const [outerLevel, innerLevel] = [threshold / CORNER_DOSES.outer, threshold / CORNER_DOSES.inner];
  const [left, bottom, right, top] = pixelsIn(grid, within);
  // Pixels by kind: bits for target, nominal, outer and inner.
  const counts = new Int32Array(16);
  for (let row = bottom; row < top; row++) {
    for (let at = row * grid.width + left, end = at + right - left; at < end; at++) {
      const kind =
        +(labels[at] > 0) |
        (+(image[at] >= threshold) << 1) |
        (+(overdosed[at] >= outerLevel) << 2) |
        (+(defocused[at] >= innerLevel) << 3);
      if (kind) counts[kind]++;
    }
  }
  /** Where exactly one of the given bits is set. */
  const area = (a: number, b = 0): number =>
    grid.pixel ** 2 *
    counts.reduce((sum, count, kind) => (!(kind & a) === !(kind & b) ? sum : sum + count), 0);
  const violations = sites.map((site) => violationsAt(print, site, epeLimit));
  const [epeInner, epeOuter] = [0, 1].map((side) => violations.filter((both) => both[side]).length);
  return {
    l2: area(1, 2),
    pvBand: area(4, 8),
    epeViolations: epeInner + epeOuter,
    epeInner,
    epeOuter,
    epeViolations3nm: countViolations(print, sites, 3),
    epeSites: sites.length,
    targetArea: area(1),
    printedArea: area(2),
    printedAreaMax: area(4),
    printedAreaMin: area(8),
  };
}

export function sumFigures(all: readonly Figures[]): Figures {
  const sum = { ...NO_FIGURES };
  for (const figures of all)
    for (const key of Object.keys(sum) as (keyof Figures)[]) sum[key] += figures[key];
  return sum;
}
