import type { Task } from '../../jobs/task.ts';
import { CORRECT_MASK } from '../correct/correct-mask.ts';
import { maskGridOf } from '../correct/correct.ts';
import { boxOfGrid, regridded, roundLength } from '../grid.ts';
import { finestPitch } from '../kernels.ts';
import { rectsOf, rectsOfFeatures } from '../rects.ts';
import { SIMULATE_BLOCK } from '../simulate.ts';
import { findSites } from '../sites.ts';
import { masksOf, type Colouring, type Contacts } from './contacts.ts';
import { SCORE } from './trial.ts';

/** Scores a colouring in earnest: corrects both masks with OPC-lite, and prints them at all corners. */
export const SCORE_COLOURING: Task<
  { contacts: Contacts; colouring: Colouring },
  { score: number }
> = {
  name: 'judge-colouring',
  run({ contacts: { features, nmPerUnit, process, grid }, colouring }) {
    const shared = { nmPerUnit, process, grid, maskGrid: maskGridOf(process), cleanUp: false };
    const masks = masksOf(features, colouring).map((target) =>
      rectsOf(CORRECT_MASK.run({ method: 'lite', problem: { ...shared, target } }).mask, nmPerUnit),
    );
    const fine = regridded(grid, roundLength(finestPitch(process.nominal) / 44));
    const { rects: target, featureOf } = rectsOfFeatures(features, nmPerUnit);
    const sites = findSites(features.shapes, nmPerUnit);
    const { figures, defects } = SIMULATE_BLOCK.run({
      process,
      grid: fine,
      within: boxOfGrid(fine),
      masks,
      target,
      featureOf,
      sites,
    });
    return {
      score:
        figures.l2 +
        figures.pvBand +
        SCORE.violation * figures.epeViolations +
        SCORE.defect * defects.length,
    };
  },
};
