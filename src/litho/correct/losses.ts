// Smooth stand-ins for the contest's figures. Each adds its slopes by intensity to those given.
import { addAt, type Grid } from '../grid.ts';
import { brightest } from '../imager.ts';
import { CORNER_DOSES } from '../process.ts';
import { intensityAlong, probesOf, type Site } from '../sites.ts';

/** `images` and `slopes` go mask by mask: the nominal image, then the defocused one if there is one. */
export type Loss = (images: Float32Array[], slopes: Float32Array[]) => number;

export interface Goal {
  grid: Grid;
  /** Per pixel: the share that should print. */
  target: Float32Array;
  sites: Site[];
  threshold: number;
  epeLimit: number;
}

/** Past this, the logistic function is taken as 0 or 1. */
const SATURATED = 11;

export function logistic(x: number): number {
  return x < -SATURATED ? 0 : x > SATURATED ? 1 : 1 / (1 + Math.exp(-x));
}

export function sumOf(...losses: Loss[]): Loss {
  return (images, slopes) => losses.reduce((sum, loss) => sum + loss(images, slopes), 0);
}

/** Costs per nm². */
interface AreaWeights {
  /** Of the nominal print's error squared, and to the fourth power. */
  square?: number;
  fourth?: number;
  /** Of each corner's error squared. */
  corners?: number;
  /** Of the difference between the corners. */
  band?: number;
}

/** The resist is the logistic of `sharpness` times the intensity's share above the threshold. */
export function areaLoss(
  { grid, target, threshold }: Goal,
  sharpness: number,
  weights: AreaWeights,
): Loss {
  const area = grid.pixel ** 2;
  const [square, fourth, corners, band] = [
    weights.square,
    weights.fourth,
    weights.corners,
    weights.band,
  ].map((weight = 0) => weight * area);
  const gain = sharpness / threshold;
  const [outerGain, innerGain] = [gain * CORNER_DOSES.outer, gain * CORNER_DOSES.inner];
  const dark = (sharpness - SATURATED) / outerGain;
  return ([nominal, defocused], [byNominal, byDefocused]) => {
    let sum = 0;
    for (let i = 0; i < target.length; i++) {
      const wanted = target[i];
      if (wanted === 0 && nominal[i] < dark && defocused[i] < dark) continue;
      const z = logistic(gain * nominal[i] - sharpness);
      const outer = logistic(outerGain * nominal[i] - sharpness);
      const inner = logistic(innerGain * defocused[i] - sharpness);
      const error = z - wanted;
      const spread = outer > inner ? band : -band;
      sum += (square + fourth * error * error) * error * error + spread * (outer - inner);
      sum += corners * ((outer - wanted) * (outer - wanted) + (inner - wanted) * (inner - wanted));
      byNominal[i] += (2 * square + 4 * fourth * error * error) * error * gain * z * (1 - z);
      byNominal[i] += (2 * corners * (outer - wanted) + spread) * outerGain * outer * (1 - outer);
      byDefocused[i] += (2 * corners * (inner - wanted) - spread) * innerGain * inner * (1 - inner);
    }
    return sum;
  };
}

/** MOSAIC's count of EPE violations: the squared error summed along each site's normal, thresholded softly. */
export function windowLoss(
  { grid, sites, threshold, epeLimit }: Goal,
  sharpness: number,
  weight: number,
): Loss {
  const gain = sharpness / threshold;
  const steps = Array.from({ length: 16 }, (_, n) => ((n - 7.5) / 8) * epeLimit);
  // The sum is in EPE limits, so a violation is a sum of 1.
  const [share, softness] = [1 / 8, 4];
  return ([image], [slopes]) =>
    sites.reduce((total, site) => {
      const prints = steps.map((by) =>
        logistic(gain * intensityAlong({ image, grid }, site, by) - sharpness),
      );
      const errors = prints.map((z, n) => z - (steps[n] < 0 ? 1 : 0));
      const violation = logistic(
        softness * (errors.reduce((sum, error) => sum + share * error * error, 0) - 1),
      );
      const outer = weight * softness * violation * (1 - violation);
      steps.forEach((by, n) => {
        const slope = outer * 2 * share * errors[n] * gain * prints[n] * (1 - prints[n]);
        addAt(slopes, grid, site.x + by * site.nx, site.y + by * site.ny, slope);
      });
      return total + weight * violation;
    }, 0);
}

/** Pushes each site's two probes a `margin`, as a share of the threshold, onto their right sides. */
export function probeLoss(
  { grid, sites, threshold, epeLimit }: Goal,
  margin: number,
  weight: number,
): Loss {
  return ([image], [slopes]) => {
    let sum = 0;
    for (const by of probesOf(epeLimit)) {
      const side = by < 0 ? -1 : 1;
      for (const site of sites) {
        const wrong =
          1 + (side * (intensityAlong({ image, grid }, site, by) / threshold - 1)) / margin;
        if (wrong <= 0) continue;
        // Huber's loss, so that a hopeless site cannot drag the rest.
        sum += weight * (wrong < 1 ? (wrong * wrong) / 2 : wrong - 0.5);
        addAt(
          slopes,
          grid,
          site.x + by * site.nx,
          site.y + by * site.ny,
          (weight * side * Math.min(1, wrong)) / (margin * threshold),
        );
      }
    }
    return sum;
  };
}

/** The squared error of two masks' united nominal print, min(Z₁ + Z₂, 1). */
export function unitedLoss({ grid, target, threshold }: Goal, sharpness: number): Loss {
  const [gain, area] = [sharpness / threshold, grid.pixel ** 2];
  return ([first, second], [byFirst, bySecond]) => {
    let sum = 0;
    for (let i = 0; i < target.length; i++) {
      const a = logistic(gain * first[i] - sharpness);
      const b = logistic(gain * second[i] - sharpness);
      const error = Math.min(a + b, 1) - target[i];
      sum += area * error * error;
      if (a + b > 1) continue;
      byFirst[i] += 2 * area * error * gain * a * (1 - a);
      bySecond[i] += 2 * area * error * gain * b * (1 - b);
    }
    return sum;
  };
}

/** The hinge's margin, and its weight per probe. */
const UNITED_PROBES = { margin: 0.03, weight: 200 };

/** `unitedLoss`, with `probeLoss` on the brighter of the two images. Without it, the least L2 is often to leave a small contact dark. */
export function unitedProbedLoss(goal: Goal, sharpness: number): Loss {
  const probes = probeLoss(goal, UNITED_PROBES.margin, UNITED_PROBES.weight);
  return sumOf(unitedLoss(goal, sharpness), (images, slopes) => {
    const byBrighter = new Float32Array(goal.target.length);
    const value = probes([brightest(images)], [byBrighter]);
    for (let i = 0; i < byBrighter.length; i++)
      slopes[images[0][i] >= images[1][i] ? 0 : 1][i] += byBrighter[i];
    return value;
  });
}
