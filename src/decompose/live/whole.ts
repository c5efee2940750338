import type { Box } from '../../geometry/shapes.ts';
import { hashOf } from '../../jobs/hash.ts';
import { Run } from '../../jobs/run.ts';
import { colourAndProve, type DecomposeOptions } from '../decompose.ts';
import type { Decomposition, Target } from '../decomposition.ts';
import { prepare } from '../prepare.ts';
import { labelComponents } from '../proof/components.ts';
import type { Rules } from '../rules.ts';
import { findSolver, SOLVERS } from '../solvers/table.ts';
import { hashTarget } from '../target-hash.ts';
import { stillStitched, stitchesBeyond } from './found-stitches.ts';
import type { Seen } from './previous-masks.ts';
import { restoreResult } from './restore.ts';
import {
  checksumOf,
  ROW_LENGTH,
  storedCuts,
  storedMasks,
  type StoredColouring,
} from './stored-colouring.ts';

export interface LiveOptions extends DecomposeOptions {
  /**
   * For the first update. If it was stored for this very target under these rules, it is the answer.
   * Otherwise its colours are kept where they can be.
   */
  stored?: StoredColouring;
  /** For a later update: colours to stay near, in place of the last update's. */
  seen?: Seen;
  /**
   * Recolours the default solver's answer when it had no earlier colours to keep. It must leave the
   * graph as it is. Later updates start from what it returns.
   */
  recolour?: (fresh: Decomposition) => Promise<Decomposition>;
}

/** With more features, nobody follows single colours through a change of rules. */
const MAX_STEADY = 1000;

export interface State {
  target: Target;
  /** The rules and options that the answer depends on. */
  settings: string;
  decomposition: Decomposition;
  /** Per shape of the target. */
  featureOfShape: Int32Array;
  /** Per feature: the first of its component. */
  componentOf: Int32Array;
  /** The features from here on were not proven optimal, and are solved again at the next update. */
  firstUnproven: number;
  /** The features whose proof is only partial, and what it leaves out. */
  partial: number[];
  leftOut: string[];
  /** The stitches that the first candidates lacked. They are offered again, so that they stay. */
  foundStitches: Box[];
  options: DecomposeOptions;
  stored?: StoredColouring;
}

/** What an answer depends on, besides the rules and the solver. */
export function inputHash(target: Target, { timeLimit, simplify }: DecomposeOptions): string {
  return hashOf(hashTarget(target), timeLimit, simplify);
}

export async function solveWhole(
  target: Target,
  rules: Rules,
  settings: string,
  options: LiveOptions,
  run: Run,
): Promise<State> {
  const { stored } = options;
  const exact =
    stored?.rules === settings &&
    !options.prove &&
    stored.checksum === checksumOf(stored, inputHash(target, options));
  const steady = findSolver(options.solver) === SOLVERS[0];
  const guides =
    stored !== undefined &&
    steady &&
    !startsAfresh(
      {
        masks: stored.masks,
        balanceWindow: rules.balanceWindow,
        settings: stored.rules,
        features: stored.features.length / ROW_LENGTH.features,
      },
      rules,
      settings,
    );
  const offered = exact || guides ? storedCuts(stored) : [];
  const ready = await prepare(target, rules, run, offered);
  const { prepared, featureOfShape } = ready;
  const previous = exact || guides ? storedMasks(stored, prepared) : undefined;
  const restored = exact ? await restoreResult(stored, prepared, previous!, run) : null;
  const { decomposition: found, unproven } =
    restored ?? (await colourAndProve(ready, options, run, guides ? previous : undefined));
  const decomposition = (steady && !previous && (await options.recolour?.(found))) || found;
  return {
    target,
    settings,
    options,
    stored: restored ? stored : undefined,
    decomposition,
    featureOfShape,
    componentOf: labelComponents(decomposition),
    firstUnproven: decomposition.optimal ? Infinity : 0,
    partial: unproven,
    leftOut: decomposition.leftOut,
    foundStitches: [
      ...stillStitched(offered, decomposition),
      ...stitchesBeyond(prepared, decomposition),
    ],
  };
}

/** Whether balance now matters more than keeping colours steady. */
export function startsAfresh(
  before: Pick<Rules, 'masks' | 'balanceWeight' | 'balanceWindow'> & {
    settings: string;
    features: number;
  },
  rules: Rules,
  settings: string,
): boolean {
  if (rules.balanceWeight || before.balanceWeight) return true;
  if (rules.masks !== before.masks || rules.balanceWindow !== before.balanceWindow) return true;
  return settings !== before.settings && before.features > MAX_STEADY;
}
