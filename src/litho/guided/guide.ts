import { scaled } from '../../geometry/boxes.ts';
import { findRegions, regionCount, type Regions } from '../../geometry/regions.ts';
import { boundsOf, type Shapes } from '../../geometry/shapes.ts';
import type { Control } from '../../jobs/control.ts';
import { InputError } from '../../jobs/input-error.ts';
import { Run } from '../../jobs/run.ts';
import { Random } from '../../optimize/random.ts';
import {
  asWritten,
  frameOf,
  maskGridOf,
  refuseLargeFrame,
  validateMaskRule,
  type Correction,
  type CorrectOptions,
} from '../correct/correct.ts';
import { finestPitch } from '../kernels.ts';
import type { Process } from '../process.ts';
import { rectsOf } from '../rects.ts';
import type { Job } from '../simulate.ts';
import { candidateColourings } from './candidates.ts';
import { masksOf, type Colouring, type Contacts } from './contacts.ts';
import type { GuideName } from './guides.ts';
import { SCORE_COLOURING } from './score-colouring.ts';
import { pictureOf, runNetwork } from './network.ts';
import { TRY_COLOURINGS } from './trial.ts';
import { optimiseUnified } from './unified.ts';
import trained from './weights.json' with { type: 'json' };

const MOST = { features: 100, tiles: 9, candidates: 48 };
const STAGE = 'Decomposing for print';
const FINALISTS = 6;
const TRIALS_PER_TASK = 4;

export interface Guided {
  features: Regions;
  colouring: Colouring;
  /** Two, as drawn. */
  masks: Shapes[];
  /** From `unified`, the two masks that it optimised. Those of the other guides are yet to be corrected. */
  correction?: Correction;
}

/** Splits whole features over two masks, by how the result would print. */
export async function decomposeForPrint(
  { target, nmPerUnit, region, tile }: Omit<Job, 'masks'> & { target: Shapes },
  process: Process,
  options: Control & { guide?: GuideName; seed?: number } & Pick<
      CorrectOptions,
      'maskGrid' | 'maskRule'
    > = {},
): Promise<Guided> {
  const { guide = 'trials', seed = 1, maskGrid = maskGridOf(process), maskRule } = options;
  validateMaskRule(maskRule, process);
  const {
    grid,
    tiles,
    masks: [taken],
  } = frameOf({ masks: [target], nmPerUnit, region, tile }, process);
  refuseLargeFrame(STAGE, tiles, MOST.tiles, process);
  const { shapes, starts } = findRegions(taken);
  const features = { shapes, starts };
  const count = regionCount(features);
  if (count === 0 || count > MOST.features)
    throw new InputError(
      `Decomposing for print takes 1 to ${MOST.features} features, not ${count}. Choose one cell or a small region.`,
    );
  const contacts = { features, nmPerUnit, process, grid };
  const [run, random] = [new Run(options), new Random(seed)];
  run.report(STAGE, 0);
  if (guide === 'unified') {
    const found = await run.drive(optimiseUnified(contacts, random, maskRule));
    const colouring = found?.colouring ?? new Uint8Array(count);
    const correction = found && asWritten(found.optimised, { nmPerUnit, maskGrid, maskRule });
    return { features, colouring, masks: masksOf(features, colouring), correction };
  }
  const choose = guide === 'network' ? chooseByNetwork : chooseByTrials;
  const colouring = await choose(
    contacts,
    candidateColourings(contacts, MOST.candidates, random),
    run,
  );
  return { features, colouring, masks: masksOf(features, colouring) };
}

function bestFirst(colourings: Colouring[], scores: number[]): Colouring[] {
  return [...colourings.keys()].sort((i, j) => scores[i] - scores[j]).map((i) => colourings[i]);
}

/** Every candidate gets a rough trial, and the best few are judged in earnest. */
async function chooseByTrials(
  contacts: Contacts,
  candidates: Colouring[],
  run: Run,
): Promise<Colouring> {
  run.expect(Infinity);
  const rough = candidates.map(() => Number.MAX_VALUE);
  await run.share(TRY_COLOURINGS, {
    count: Math.ceil(candidates.length / TRIALS_PER_TASK),
    inputOf: (n) =>
      run.over
        ? null
        : {
            contacts,
            colourings: candidates.slice(n * TRIALS_PER_TASK, (n + 1) * TRIALS_PER_TASK),
          },
    take(verdicts, n) {
      verdicts.forEach(({ score }, i) => (rough[n * TRIALS_PER_TASK + i] = score));
      run.report(STAGE, (n * TRIALS_PER_TASK) / candidates.length / 2);
    },
  });
  const finalists = bestFirst(candidates, rough).slice(0, FINALISTS);
  const scores = finalists.map(() => Number.MAX_VALUE);
  await run.share(SCORE_COLOURING, {
    count: finalists.length,
    inputOf: (n) => (run.over ? null : { contacts, colouring: finalists[n] }),
    take({ score }, n) {
      scores[n] = score;
      run.report(STAGE, (1 + n / finalists.length) / 2);
    },
  });
  return bestFirst(finalists, scores)[0];
}

/** A choice that bridges when it is tried gives way to the next, a few times at most. */
function chooseByNetwork(contacts: Contacts, candidates: Colouring[]): Colouring {
  const ranked = bestFirst(candidates, networkScores(contacts, candidates));
  const isClean = (colouring: Colouring): boolean =>
    TRY_COLOURINGS.run({ contacts, colourings: [colouring] })[0].bridges === 0;
  return ranked.slice(0, FINALISTS).find(isClean) ?? ranked[0];
}

/** Lower is better. */
export function networkScores(
  { features, nmPerUnit, process }: Contacts,
  colourings: Colouring[],
): number[] {
  const weights = trained.map((layer) => Float32Array.from(layer));
  const bounds = scaled(boundsOf(features.shapes)!, nmPerUnit);
  const scoreOf = (mask: Shapes): number =>
    runNetwork(weights, pictureOf(rectsOf(mask, nmPerUnit), bounds, finestPitch(process.nominal)))
      .score;
  return colourings.map((colouring) =>
    masksOf(features, colouring).reduce((sum, mask) => sum + scoreOf(mask), 0),
  );
}
