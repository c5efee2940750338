import { expect, test } from 'vitest';
import { Run } from '../../jobs/run.ts';
import { Random } from '../../optimize/random.ts';
import { leastCost, randomGraph } from '../../testing/brute-force.ts';
import { PartSolver } from './part-solver.ts';
import { Problem } from './problem.ts';
import { Relaxation } from './relaxation.ts';

test('the bound alone never passes brute force, and rises with larger tables', async () => {
  const rules = { masks: 2, stitchWeight: 0.1 };
  const small = { maxTable: 2, maxWork: 1e6, approximate: true };
  let raised = 0;
  for (let seed = 0; seed < 150; seed++) {
    const graph = randomGraph(new Random(seed), 11, rules.masks);
    const problem = new Problem(graph, rules);
    // Chunks of one feature leave most variables to the last elimination.
    const relaxation = new Relaxation(new PartSolver(problem), 1);
    const round = await relaxation.solve(new Uint8Array(problem.pieceCount), small, new Run());
    const least = leastCost(graph, rules);
    for (const maxTable of [4, 1024]) {
      const limits = { ...small, maxTable, forgetAfter: 8 };
      const bound = await relaxation.bound(round.open, limits, new Run());
      expect(bound / problem.conflictCost, `seed ${seed}`).toBeLessThanOrEqual(least);
      if (bound > round.bound) raised++;
    }
  }
  expect(raised).toBeGreaterThan(10);
});
