import type { Shapes } from '../../geometry/shapes.ts';
import { underRule } from '../correct/correct-mask.ts';
import { LegalPixels } from '../correct/legal-pixels.ts';
import { unitedProbedLoss } from '../correct/losses.ts';
import { finestPixel, PixelModel, type Levels } from '../correct/pixel-masks.ts';
import type { Grid } from '../grid.ts';
import { Adam, rootMeanSquare } from '../numeric/descent.ts';
import type { Contacts } from './contacts.ts';

/** Pixels are in the finest ones. The mask's steepness, the resist's sharpness and the rate go from first to last. */
const STAGES = [
  {
    pixel: 2,
    steps: 60,
    steepness: [4, 10],
    sharpness: [14, 30],
    rate: [0.1, 0.05],
    binary: false,
  },
  { pixel: 1, steps: 40, steepness: [3, 3], sharpness: [30, 45], rate: [0.1, 0.01], binary: true },
];
const BOUND = 1.2;

/** Goes on with the joint descent of two coarse, grey masks until they are fine and binary. Yields after each step. */
export function* finishMasks(
  { features, nmPerUnit, process, grid }: Contacts,
  coarse: { grid: Grid; masks: Levels[] },
  maskRule: number | undefined,
): Generator<void, Shapes[]> {
  const problem = { target: features.shapes, nmPerUnit, process, grid };
  let last = coarse;
  let best = { value: Infinity, masks: [] as Shapes[] };
  for (const { pixel, steps, binary, ...ramps } of STAGES) {
    const model = new PixelModel(problem, pixel * finestPixel(process), [process.nominal]);
    const masks = last.masks.map((levels) => model.refined(levels, last.grid));
    const optimisers = masks.map(({ length }) => new Adam(length));
    const legal =
      binary && maskRule
        ? masks.map((levels) => new LegalPixels(model.goal.grid, maskRule, levels))
        : undefined;
    const legalPixels = legal?.map(({ pixels }) => pixels);
    for (let step = 0; step < steps; step++) {
      const ramped = ([from, to]: number[]): number => from * (to / from) ** (step / steps);
      legal?.forEach((each, m) => each.follow(masks[m]));
      const loss = unitedProbedLoss(model.goal, ramped(ramps.sharpness));
      const { value, slopes } = model.evaluate(
        masks,
        ramped(ramps.steepness),
        loss,
        legalPixels ?? binary,
      );
      if (binary && value < best.value)
        best = { value, masks: (legalPixels ?? masks).map((shown) => model.shapesOf(shown)) };
      masks.forEach((levels, m) =>
        optimisers[m].step(
          levels,
          slopes[m],
          ramped(ramps.rate),
          0.03 * rootMeanSquare(slopes[m]) + 1e-20,
          BOUND,
        ),
      );
      yield;
    }
    last = { grid: model.goal.grid, masks };
  }
  return best.masks.map((mask) => underRule(mask, { maskRule, nmPerUnit }));
}
