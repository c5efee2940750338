// Where edge-placement error (EPE) is measured, and how.
import { holds } from '../geometry/boxes.ts';
import { traceOutlines } from '../geometry/merge.ts';
import { outlineOf, shapeCount, type Box, type Shapes } from '../geometry/shapes.ts';
import { valueAt, type Grid } from './grid.ts';

/** A point on the target's edge, in nm, and the outward normal there. */
export interface Site {
  x: number;
  y: number;
  nx: number;
  ny: number;
}

/** An aerial image and the intensity at which it prints. */
export interface Print {
  grid: Grid;
  image: Float32Array;
  threshold: number;
}

const SPACING = 40;
/** Shorter edges are steps of a curve or a jog, which no optics follow. */
const SHORTEST = 2;

/** OpenILT's rule, which counts along boundary pixels of 1 nm: from both ends, or at the middle. */
export function findSites(target: Shapes, nmPerUnit: number, within?: Box): Site[] {
  const loops = traceOutlines(target);
  const sites: Site[] = [];
  for (let i = 0; i < shapeCount(loops); i++) {
    const xy = outlineOf(loops, i);
    const corner = (n: number): number[] => [
      xy[(2 * n) % xy.length] * nmPerUnit,
      xy[(2 * n + 1) % xy.length] * nmPerUnit,
    ];
    for (let n = 0; 2 * n < xy.length; n++) {
      const [before, from, to, after] = [n, n + 1, n + 2, n + 3].map(corner);
      const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
      if (length < SHORTEST) continue;
      const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
      // A run of boundary pixels takes in one more at a concave corner.
      const extra = [
        (from[0] - before[0]) * dy - (from[1] - before[1]) * dx < 0 ? 1 : 0,
        dx * (after[1] - to[1]) - dy * (after[0] - to[0]) < 0 ? 1 : 0,
      ];
      const rises = dx > 0 || (dx === 0 && dy > 0);
      if (!rises) extra.reverse();
      for (const step of stepsAlong(-extra[0], length - 1 + extra[1])) {
        const along = rises ? step + 0.5 : length - step - 0.5;
        const [x, y] = [from[0] + along * dx, from[1] + along * dy];
        if (!within || holds(within, x, y)) sites.push({ x, y, nx: dy, ny: -dx });
      }
    }
  }
  return sites;
}

function stepsAlong(first: number, last: number): number[] {
  const middle = Math.floor((first + last) / 2);
  if (last - first <= 2 * SPACING) return [middle];
  const steps: number[] = [];
  for (let at = first + SPACING; at <= middle; at += SPACING) steps.push(at);
  for (let at = last - SPACING; at > middle; at -= SPACING) steps.push(at);
  return steps;
}

/** How far outwards the point that must print lies, then the one that must not. */
export function probesOf(limit: number): [inner: number, outer: number] {
  // The rule measures from the centre of the boundary pixel.
  return [-limit - 0.5, limit - 0.5];
}

export function intensityAlong(
  { image, grid }: Omit<Print, 'threshold'>,
  { x, y, nx, ny }: Site,
  outwards: number,
): number {
  return valueAt(image, grid, x + outwards * nx, y + outwards * ny);
}

/** A site can fall short and overshoot at once, and then counts twice. */
export function violationsAt(
  print: Print,
  site: Site,
  limit: number,
): [inner: number, outer: number] {
  const [inside, outside] = probesOf(limit).map((outwards) =>
    intensityAlong(print, site, outwards),
  );
  return [inside < print.threshold ? 1 : 0, outside >= print.threshold ? 1 : 0];
}

export function countViolations(print: Print, sites: readonly Site[], limit: number): number {
  return sites
    .flatMap((site) => violationsAt(print, site, limit))
    .reduce((sum, one) => sum + one, 0);
}

/** How far outside the site the printed edge lies, up to `reach` either way. */
export function edgeError(print: Print, site: Site, reach: number): number {
  let before = intensityAlong(print, site, 0) - print.threshold;
  const step = (before >= 0 ? reach : -reach) / 12;
  for (let n = 1; n <= 12; n++) {
    const now = intensityAlong(print, site, n * step) - print.threshold;
    if (now >= 0 !== before >= 0) return (n - now / (now - before)) * step;
    before = now;
  }
  return 12 * step;
}
