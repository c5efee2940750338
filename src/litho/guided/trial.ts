import type { Shapes } from '../../geometry/shapes.ts';
import type { Task } from '../../jobs/task.ts';
import { unitedLoss, type Loss } from '../correct/losses.ts';
import { PixelModel, type Levels } from '../correct/pixel-masks.ts';
import { findDefects } from '../defects.ts';
import { boxOfGrid, paintLabels } from '../grid.ts';
import { brightest } from '../imager.ts';
import { finestPitch, leadingKernels } from '../kernels.ts';
import { Adam, rootMeanSquare } from '../numeric/descent.ts';
import { rectsOfFeatures } from '../rects.ts';
import { countViolations, type Print } from '../sites.ts';
import { masksOf, type Colouring, type Contacts } from './contacts.ts';

/** Per EPE violation and per defect, beside 1 per nm² of L2. From Zhong and others. */
export const SCORE = { violation: 3500, defect: 8000 };
const ROUGH = { kernels: 8, pixelsPerPitch: 6, steps: 6 };
const DESCENT = { steepness: 4, sharpness: 8, rate: 0.2 };

/** Two masks, part of the way through their joint optimisation. */
export interface Attempt {
  masks: Levels[];
  optimisers: Adam[];
}

export interface Verdict {
  print: Print;
  epeViolations: number;
  /** Pairs of features. */
  bridges: number[][];
  /** Lower is better. */
  score: number;
}

/** Short, coarse optimisations of two masks together, to see how a colouring would print. */
export class Trials {
  readonly model: PixelModel;
  private readonly labels: Int32Array;
  private readonly loss: Loss;

  constructor({ features, nmPerUnit, process, grid }: Contacts, lossOf = unitedLoss) {
    const pixel = finestPitch(process.nominal) / ROUGH.pixelsPerPitch;
    this.model = new PixelModel({ target: features.shapes, nmPerUnit, process, grid }, pixel, [
      leadingKernels(process.nominal, ROUGH.kernels),
    ]);
    this.loss = lossOf(this.model.goal, DESCENT.sharpness);
    const { rects, featureOf } = rectsOfFeatures(features, nmPerUnit);
    this.labels = paintLabels(rects, this.model.goal.grid, featureOf);
  }

  begin(shapes: Shapes[]): Attempt {
    const masks = shapes.map((mask) => this.model.levelsOf(mask).map((level) => 0.8 * level));
    return { masks, optimisers: masks.map(({ length }) => new Adam(length)) };
  }

  /** Judges the masks as they were before the last step. */
  descend({ masks, optimisers }: Attempt, steps: number): Verdict {
    const { model, loss } = this;
    const { grid, threshold, sites, epeLimit } = model.goal;
    let l2 = 0;
    for (let step = 0; step < steps; step++) {
      const { value, slopes } = model.evaluate(masks, DESCENT.steepness, loss);
      masks.forEach((levels, m) =>
        optimisers[m].step(
          levels,
          slopes[m],
          DESCENT.rate,
          0.3 * rootMeanSquare(slopes[m]) + 1e-20,
        ),
      );
      l2 = value;
    }
    const print = { grid, image: brightest(model.images), threshold };
    const { defects } = findDefects(print, this.labels, boxOfGrid(grid));
    const bridges = defects.filter(({ kind }) => kind === 'bridge').map(({ features }) => features);
    const epeViolations = countViolations(print, sites, epeLimit);
    return {
      print,
      epeViolations,
      bridges,
      score: l2 + SCORE.violation * epeViolations + SCORE.defect * bridges.length,
    };
  }
}

export const TRY_COLOURINGS: Task<
  { contacts: Contacts; colourings: Colouring[]; steps?: number },
  { score: number; bridges: number }[]
> = {
  name: 'try-colourings',
  run({ contacts, colourings, steps = ROUGH.steps }) {
    const trials = new Trials(contacts);
    return colourings.map((colouring) => {
      const { score, bridges } = trials.descend(
        trials.begin(masksOf(contacts.features, colouring)),
        steps,
      );
      return { score, bridges: bridges.length };
    });
  },
};
