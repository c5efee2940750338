// Gao, Xu, Yu and Pan, "MOSAIC: mask optimizing solution with process window aware inverse correction".
import { concatShapes, rectangles } from '../../geometry/shapes.ts';
import { descend, rootMeanSquare } from '../numeric/descent.ts';
import { placeAssists } from './assists.ts';
import { fragment } from './fragments.ts';
import { LegalPixels } from './legal-pixels.ts';
import { areaLoss, sumOf, windowLoss, type Goal, type Loss } from './losses.ts';
import { finestPixel, PixelModel } from './pixel-masks.ts';
import type { Correcting, Problem } from './problem.ts';

const ITERATIONS = 20;
/** The paper's θ_Z of 50, at its threshold. */
const SHARPNESS = 50 * 0.225;
const STEEPNESS = 4;
/** The contest's score: per EPE violation, and per nm² of PV band. */
const SCORE = { violation: 5000, band: 4 };
/** Of the first gradient's size. */
const SETTLED = 0.015;
/** The step shrinks, and jumps back up at this interval to leave a local minimum. */
const STEP = { first: 1.5, shrink: 0.8, jump: 7 };

export function mosaicLoss(goal: Goal, variant: 'fast' | 'exact'): Loss {
  // One violation stands for an error as deep as the EPE limit along 40 nm of edge.
  const fourth = SCORE.violation / (40 * 15);
  if (variant === 'fast') return areaLoss(goal, SHARPNESS, { fourth, corners: SCORE.band });
  const violation = (SCORE.violation * goal.epeLimit) / 15;
  return sumOf(
    windowLoss(goal, SHARPNESS, violation),
    areaLoss(goal, SHARPNESS, { corners: SCORE.band }),
  );
}

export function* correctMosaic(problem: Problem, variant: 'fast' | 'exact'): Correcting {
  const { nominal, defocused } = problem.process;
  const model = new PixelModel(problem, finestPixel(problem.process), [nominal, defocused]);
  const loss = mosaicLoss(model.goal, variant);
  const assists = rectangles(Int32Array.from(placeAssists(fragment(problem), problem).flat()));
  const levels = model.levelsOf(concatShapes([problem.target, assists])).map((level) => level / 2);
  const legal = problem.maskRule && new LegalPixels(model.goal.grid, problem.maskRule, levels);
  const shown = legal ? legal.pixels : levels;
  let best = { value: Infinity, levels };
  let firstSize = 0;
  for (let iteration = 0; iteration <= ITERATIONS; iteration++) {
    if (legal) legal.follow(levels);
    const { value, slopes } = model.evaluate([levels], STEEPNESS, loss, legal ? [shown] : true);
    if (value < best.value) best = { value, levels: shown.slice() };
    yield { fraction: iteration / ITERATIONS, mask: () => model.shapesOf(shown) };
    const size = rootMeanSquare(slopes[0]);
    firstSize ||= size;
    if (size <= SETTLED * firstSize) break;
    descend(
      levels,
      slopes[0],
      (STEP.first * STEP.shrink ** (iteration % STEP.jump)) /
        (1 + Math.floor(iteration / STEP.jump)),
    );
  }
  return { mask: model.shapesOf(best.levels) };
}
