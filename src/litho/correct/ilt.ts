import { paintLabels } from '../grid.ts';
import { finestPitch } from '../kernels.ts';
import { Adam, rootMeanSquare } from '../numeric/descent.ts';
import { rectsOf } from '../rects.ts';
import { LegalPixels } from './legal-pixels.ts';
import { areaLoss, probeLoss, sumOf } from './losses.ts';
import { finestPixel, PixelModel, type Levels } from './pixel-masks.ts';
import type { Correcting, Problem } from './problem.ts';

type Ramp = [first: number, last: number];

interface Stage {
  /** In the finest pixels. */
  pixel: number;
  iterations: number;
  /** Of the mask's logistic function, and of the resist's. */
  steepness: Ramp;
  sharpness: Ramp;
  rate: Ramp;
  binary?: boolean;
}

/** Coarse, grey masks find the assist features cheaply. Finer, harder ones then place the edges. */
const STAGES: Stage[] = [
  { pixel: 4, iterations: 150, steepness: [3, 4], sharpness: [6, 14], rate: [0.2, 0.1] },
  { pixel: 2, iterations: 120, steepness: [4, 10], sharpness: [14, 30], rate: [0.1, 0.04] },
  {
    pixel: 1,
    iterations: 50,
    steepness: [10, 10],
    sharpness: [35, 45],
    rate: [0.03, 0.005],
    binary: true,
  },
];
/** Under a mask rule, the binary mask needs longer to make up for the shapes that it may not take. */
const RULED_STAGES: Stage[] = STAGES.with(-1, {
  pixel: 1,
  iterations: 80,
  steepness: [3, 3],
  sharpness: [25, 45],
  rate: [0.1, 0.01],
  binary: true,
});
/** Per nm² of L2 and of PV band, and per probe that is just on its wrong side. */
const WEIGHTS = { square: 1, band: 0.8, probe: 300, margin: 0.03, floor: 0.03 };
/** Levels stay where the logistic still has a slope. */
const BOUND = 1.2;
/** In pitches: how far from the target assist features may grow. */
const REACH = 3;

/** Multi-level inverse lithography: gradient descent on every pixel, from coarse to fine. */
export function* correctIlt(problem: Problem): Correcting {
  const { nominal, defocused, epeLimit } = problem.process;
  const finest = finestPixel(problem.process);
  const effortOf = ({ pixel, iterations }: Stage): number => iterations / pixel;
  const stages = problem.maskRule ? RULED_STAGES : STAGES;
  const effort = stages.reduce((sum, stage) => sum + effortOf(stage), 0);
  const reach = REACH * finestPitch(nominal);
  const surroundings = rectsOf(problem.target, problem.nmPerUnit).map(
    (side, at) => side + (at & 2 ? reach : -reach),
  );
  let fraction = 0;
  let last: { model: PixelModel; levels: Levels } | undefined;
  for (const stage of stages) {
    const model = new PixelModel(problem, finest * stage.pixel, [nominal, defocused]);
    const { goal } = model;
    const levels = last
      ? model.refined(last.levels, last.model.goal.grid)
      : model.levelsOf(problem.target);
    const free = paintLabels(surroundings, goal.grid);
    const adam = new Adam(levels.length);
    const legal =
      stage.binary && problem.maskRule
        ? new LegalPixels(goal.grid, problem.maskRule, levels)
        : undefined;
    const shown = legal?.pixels ?? levels;
    let least = Infinity;
    last = { model, levels };
    for (let iteration = 0; iteration < stage.iterations; iteration++) {
      const ramped = ([from, to]: Ramp): number =>
        from * (to / from) ** (iteration / stage.iterations);
      const loss = sumOf(
        areaLoss(goal, ramped(stage.sharpness), WEIGHTS),
        probeLoss(goal, WEIGHTS.margin, (WEIGHTS.probe * epeLimit) / 15),
      );
      legal?.follow(levels);
      const { value, slopes } = model.evaluate(
        [levels],
        ramped(stage.steepness),
        loss,
        legal ? [legal.pixels] : stage.binary,
      );
      if (stage.binary && value < least) [least, last] = [value, { model, levels: shown.slice() }];
      for (let i = 0; i < free.length; i++) slopes[0][i] *= free[i];
      adam.step(
        levels,
        slopes[0],
        ramped(stage.rate),
        WEIGHTS.floor * rootMeanSquare(slopes[0]) + 1e-20,
        BOUND,
      );
      fraction += effortOf(stage) / stage.iterations / effort;
      yield { fraction, mask: () => model.shapesOf(shown) };
    }
  }
  return { mask: last!.model.shapesOf(last!.levels) };
}
