import { decompose, DEFAULT_TIME_LIMIT, type DecomposeOptions } from '../decompose/decompose.ts';
import type { Decomposition, Target } from '../decompose/decomposition.ts';
import { rulesAsUsed } from '../decompose/rules-as-used.ts';
import { MAX_MASKS, type Rules } from '../decompose/rules.ts';
import { namingFile } from '../formats/format.ts';
import { InputError } from '../jobs/input-error.ts';
import { PROCESS_KEYS } from '../formats/rules/process-settings.ts';
import type { RuleFile } from '../formats/rules/rule-file.ts';
import type { WrittenMasks } from '../formats/written-masks.ts';
import type { LayerShapes } from '../layout/layer-shapes.ts';
import { layerKey, type Layer } from '../layout/layout.ts';
import { toUnits } from '../layout/units.ts';
import { fromProcessMasks, refuseMasks } from '../processes/given-masks.ts';
import { isPatterned } from '../processes/patterned.ts';
import { printedBy } from '../processes/steps.ts';
import { processRulesOf, type ProcessSettings } from '../processes/table.ts';
import { narrowestOf, type ChosenRules } from '../project/engine-rules.ts';
import { chooseRules, toEngineRules, type RuleOptions } from './choose-rules.ts';
import { decomposeByEdges, type EdgeFinder } from './given-edges.ts';
import { interruptible } from './interrupt.ts';
import { OpenCell, type InputOptions } from './open-cell.ts';
import type { Pin } from './option-values.ts';
import { withProgressBar } from './progress-bar.ts';
import {
  buildTarget,
  chooseLayers,
  chooseWritten,
  findLimits,
  marksOfProject,
  warnOfUnkeptPins,
} from './target.ts';
import { warn } from './terminal.ts';
import { withThreads } from './thread-pool.ts';
import { flattenWritten } from './written.ts';

/** Lengths are in nanometres. */
export interface SolveOptions extends InputOptions, RuleOptions, ProcessSettings {
  output?: string;
  json?: boolean;
  keepLayout?: boolean;
  hierarchy?: boolean;
  ignoreMasks?: boolean;
  balanceWeight?: number;
  balanceWindow?: number;
  pin?: Pin[];
  candidates?: Rules['candidates'];
  solver?: string;
  simplify?: DecomposeOptions['simplify'];
  threads?: number;
  timeLimit?: number;
  seed?: number;
  prove?: boolean;
}

/** What a command was asked to decompose, before anything is flattened. */
export interface Problem {
  cell: OpenCell;
  maskOfLayer: Map<Layer, number>;
  rules: ChosenRules;
  options: SolveOptions;
  /** Set if the input is taken as the masks that it says it holds. */
  written?: WrittenMasks;
}

export interface Solved {
  result: Decomposition;
  /** As used, in nm. */
  rules: RuleFile;
  keepOut: LayerShapes;
}

export function openProblem(file: string, given: SolveOptions): Problem {
  const cell = new OpenCell(file, given);
  cell.warnIfGuessed();
  return problemOf(cell, given);
}

/** A project's settings, and a contest case's window, stand in for the options that are not given. */
export function problemOf(cell: OpenCell, given: SolveOptions): Problem {
  const written = given.layer || given.pin ? undefined : cell.written;
  const layersFor = (masks: number): Map<Layer, number> =>
    written
      ? chooseWritten(cell, written, { ...given, masks })
      : chooseLayers(cell, { ...given, masks });
  const rules = chooseRules(given, cell, () => [...layersFor(MAX_MASKS).keys()]);
  const own: SolveOptions = { balanceWindow: cell.contest?.densityWindow, ...written?.process };
  for (const key of cell.project ? PROJECT_SETTINGS : [])
    Object.assign(own, { [key]: cell.project!.rules[key] });
  const options = { ...own, ...given };
  // Masks of one process are no anchors for another, so what they print is decomposed afresh.
  const changed = PROCESS_KEYS.some(
    (key) => written?.process && options[key] !== written.process[key],
  );
  if (changed) options.ignoreMasks = true;
  if ((options.process ?? 'masks') === 'masks') {
    if (given.maskSpace !== undefined)
      throw new InputError(
        'Litho-etch takes no --mask-space: the distance parts its shapes. To forbid notches too, add --notches conflict.',
      );
    if (given.maskWidth !== undefined) rules.minWidth = given.maskWidth;
  }
  return { cell, maskOfLayer: layersFor(rules.masks), rules, options, written };
}

const PROJECT_SETTINGS = [
  'solver',
  'timeLimit',
  'candidates',
  'simplify',
  'balanceWeight',
  'balanceWindow',
  ...PROCESS_KEYS,
] as const;

/** The wires that the written masks of another process than litho-etch stand for. */
function targetOfProcess(cell: OpenCell, written: WrittenMasks): Target {
  const { masks, target } = flattenWritten(cell, written);
  const process = processRulesOf(written.process!, cell.layout.nmPerUnit)!;
  namingFile(cell.file, () => refuseMasks(masks, process));
  return { shapes: target ?? printedBy(masks, process) };
}

/** The target and the rules in database units. */
export async function flattenProblem({
  cell,
  maskOfLayer,
  rules: chosen,
  options,
  written,
}: Problem): Promise<{
  target: Target;
  rules: Rules;
  keepOut: LayerShapes;
}> {
  const { nmPerUnit } = cell.layout;
  const drawn = await withProgressBar((show) => {
    show({ stage: 'Flattening', fraction: 0 });
    return written?.process ? targetOfProcess(cell, written) : buildTarget(cell, maskOfLayer);
  });
  const limits = findLimits(cell, [...maskOfLayer.keys()], drawn.shapes, chosen);
  const marks = [...marksOfProject(cell, options), ...limits.marks];
  const rules = {
    ...toEngineRules(chosen, nmPerUnit, narrowestOf(drawn.shapes)),
    candidates: options.candidates,
    balanceWeight: options.balanceWeight,
    balanceWindow: options.balanceWindow && toUnits(options.balanceWindow, nmPerUnit),
  };
  return { target: { ...drawn, marks, keepOut: limits.keepOut }, rules, keepOut: limits.byLayer };
}

export async function solve(problem: Problem, findEdges?: EdgeFinder): Promise<Solved> {
  const { cell, options, written } = problem;
  const { solver, simplify, threads, timeLimit, seed, prove } = options;
  const { nmPerUnit } = cell.layout;
  const interrupt = interruptible();
  const { target, rules, keepOut } = await flattenProblem(problem);
  const result = await withProgressBar((onProgress) =>
    withThreads(threads, async (pool) => {
      const control = { ...interrupt, solver, simplify, pool, timeLimit, seed, prove, onProgress };
      const process = processRulesOf(options, nmPerUnit);
      if (process && written?.process && !options.ignoreMasks) {
        const given = { target: target.shapes, keepOut: target.keepOut };
        return fromProcessMasks(flattenWritten(cell, written).masks, rules, process, given);
      }
      if (process)
        return (await import('../processes/pattern.ts')).pattern(target, rules, process, control);
      // A project's own colouring comes back as the app showed it.
      const stored = options.layer || options.pin ? undefined : cell.project?.colouring;
      if (findEdges) return decomposeByEdges(target, rules, control, findEdges);
      let best: Decomposition;
      if (stored) {
        const { LiveDecomposer } = await import('../decompose/live.ts');
        best = (await new LiveDecomposer().update(target, rules, { ...control, stored }))
          .decomposition;
      } else best = await decompose(target, rules, control);
      if (!options.hierarchy) return best;
      const { matchCopies } = await import('../decompose/match-copies.ts');
      const keys = [...problem.maskOfLayer.keys()].map(layerKey);
      return matchCopies(best, { layout: cell.layout, cell: cell.name, keys }, control);
    }),
  );
  if (interrupt.signal.aborted) warn('Interrupted. This is the best result so far.');
  else if (result.proof !== 'complete' && result.seconds >= (timeLimit ?? DEFAULT_TIME_LIMIT))
    warn('The time limit ended the search. This is the best result so far; see --time-limit.');
  if (!isPatterned(result)) warnOfUnkeptPins(target, result.masks, nmPerUnit);
  const limits = { ...problem.rules, keepOut: [...keepOut.keys()] };
  return { result, keepOut, rules: rulesAsUsed(result.rules, nmPerUnit, limits) };
}
