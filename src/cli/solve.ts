import { decompose, type DecomposeOptions } from '../decompose/decompose.ts';
import type { Decomposition, Target } from '../decompose/decomposition.ts';
import { narrowestWidth } from '../decompose/measure.ts';
import type { Rules } from '../decompose/rules.ts';
import { findRegions } from '../geometry/regions.ts';
import type { Layer } from '../layout/layout.ts';
import { toUnits } from '../layout/units.ts';
import { isPatterned } from '../processes/patterned.ts';
import { processRulesOf, type ProcessSettings } from '../processes/table.ts';
import { decomposeByEdges, type EdgeFinder } from './given-edges.ts';
import { interruptible } from './interrupt.ts';
import { OpenCell, type InputOptions } from './open-cell.ts';
import type { Pin } from './option-values.ts';
import { withProgressBar } from './progress-bar.ts';
import { buildTarget, warnOfUnkeptPins } from './target.ts';
import { warn } from './terminal.ts';
import { withThreads } from './thread-pool.ts';

/** Lengths are in nanometres. */
export interface SolveOptions extends InputOptions, ProcessSettings {
  layer?: string[];
  masks: number;
  distance: number;
  output?: string;
  json?: boolean;
  keepLayout?: boolean;
  ignoreMasks?: boolean;
  stitches: boolean;
  stitchWeight: number;
  minPiece?: number;
  overlap: number;
  balanceWeight?: number;
  balanceWindow?: number;
  pin?: Pin[];
  candidates?: Rules['candidates'];
  solver?: string;
  simplify?: DecomposeOptions['simplify'];
  threads?: number;
  timeLimit?: number;
  seed?: number;
}

export async function solve(
  cell: OpenCell,
  maskOfLayer: Map<Layer, number>,
  options: SolveOptions,
  findEdges?: EdgeFinder,
): Promise<Decomposition> {
  const { solver, simplify, threads, timeLimit, seed } = options;
  const { nmPerUnit } = cell.layout;
  const interrupt = interruptible();
  let target!: Target;
  const result = await withProgressBar(async (onProgress) => {
    onProgress({ stage: 'Flattening', fraction: 0 });
    target = buildTarget(cell, maskOfLayer);
    const rules = buildRules(options, target, nmPerUnit);
    return withThreads(threads, async (pool) => {
      const control = { ...interrupt, solver, simplify, pool, timeLimit, seed, onProgress };
      const process = processRulesOf(options, nmPerUnit);
      if (process)
        return (await import('../processes/pattern.ts')).pattern(target, rules, process, control);
      return findEdges
        ? decomposeByEdges(target, rules, control, findEdges)
        : decompose(target, rules, control);
    });
  });
  if (interrupt.signal.aborted) warn('Interrupted. This is the best result so far.');
  if (!isPatterned(result)) warnOfUnkeptPins(target, result.masks, nmPerUnit);
  return result;
}

export function buildRules(options: SolveOptions, target: Target, nmPerUnit: number): Rules {
  const { masks, stitches, stitchWeight } = options;
  let minPiece = toUnits(options.minPiece ?? 0, nmPerUnit);
  if (stitches && options.minPiece === undefined)
    minPiece = narrowestWidth(findRegions(target.shapes)) ?? 0;
  const distance = toUnits(options.distance, nmPerUnit);
  return {
    masks,
    distance,
    stitches,
    stitchWeight,
    minPiece,
    overlap: toUnits(options.overlap, nmPerUnit),
    candidates: options.candidates,
    balanceWeight: options.balanceWeight,
    balanceWindow: options.balanceWindow && toUnits(options.balanceWindow, nmPerUnit),
  };
}
