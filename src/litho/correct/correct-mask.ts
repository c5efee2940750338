// One mask on one grid, by any method.
import { shapeCount, type Shapes } from '../../geometry/shapes.ts';
import { finish } from '../../jobs/run.ts';
import type { Task } from '../../jobs/task.ts';
import { unitsOf } from './fragments.ts';
import { correctIlt } from './ilt.ts';
import { correctLite } from './lite.ts';
import { mendMask } from './mask-faults.ts';
import type { MethodName } from './methods.ts';
import { correctMosaic } from './mosaic.ts';
import type { Corrected, Correcting, Problem } from './problem.ts';

const CORRECTORS: Record<MethodName, (problem: Problem) => Correcting> = {
  lite: correctLite,
  'mosaic-fast': (problem) => correctMosaic(problem, 'fast'),
  'mosaic-exact': (problem) => correctMosaic(problem, 'exact'),
  ilt: correctIlt,
};

export function* correctMask(method: MethodName, problem: Problem): Correcting {
  if (shapeCount(problem.target) === 0) return { mask: problem.target };
  const corrected = yield* CORRECTORS[method](problem);
  return { ...corrected, mask: underRule(corrected.mask, problem) };
}

export function underRule(
  mask: Shapes,
  { maskRule, nmPerUnit }: Pick<Problem, 'maskRule' | 'nmPerUnit'>,
): Shapes {
  return maskRule ? mendMask(mask, unitsOf(maskRule, nmPerUnit)) : mask;
}

export const CORRECT_MASK: Task<{ method: MethodName; problem: Problem }, Corrected> = {
  name: 'correct-mask',
  run: ({ method, problem }) => finish(correctMask(method, problem)),
};
