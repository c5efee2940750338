import type { Run } from '../../jobs/run.ts';
import type { Limits } from '../../optimize/elimination.ts';
import { Random } from '../../optimize/random.ts';
import type { ConflictGraph } from '../decomposition.ts';
import type { CostRules } from '../rules.ts';
import { Incumbent } from '../search/incumbent.ts';
import { moveNearest } from '../search/nearest.ts';
import { PartSolver } from '../search/part-solver.ts';
import { Problem } from '../search/problem.ts';
import { Relaxation, type Round } from '../search/relaxation.ts';
import { WindowSearch } from '../search/windows.ts';
import { spacedColouring } from '../spacing.ts';
import { withoutCuts } from '../whole-graph.ts';
import type { Solution, SolveContext } from './solver.ts';

/** Each round allows larger tables, so that a first answer comes at once. All fit in 250 MB. */
const ROUND_LIMITS: Limits[] = [14, 17, 19, 21, 23].map((bits) => ({
  maxTable: 2 ** bits,
  maxWork: 60e6,
  approximate: true,
}));

/** A sweep that saves less than this share of the cost calls for wider windows. */
const STALLED = 0.004;
/** The share of the time left that is planned for the bound alone. It tends to need half of that. */
const BOUND_SHARE = 0.9;
/** Measured on cell rows: what doubling the largest table multiplies the work by. */
const WORK_PER_BIT = 1.7;
/** Many tables of this size are alive at once. */
const MAX_BOUND_TABLE = 2 ** 21;

export async function solveByElimination(
  { graph, rules }: { graph: ConflictGraph; rules: CostRules },
  { run, seed, offer, previous, crowding, start, work = Infinity, observer }: SolveContext,
): Promise<Solution> {
  const problem = new Problem(graph, rules);
  const parts = new PartSolver(problem);
  const random = new Random(seed);
  const relaxation = new Relaxation(parts, run.grain);
  const windows = new WindowSearch(parts, random);
  const best = new Incumbent(parts, start ?? spacedColouring(problem, crowding, previous));
  if (start || previous) best.propose(best.colouring);
  let bound = 0;
  const solution = (): Solution => ({
    colouring: best.colouring,
    lowerBound: bound / problem.conflictCost,
  });
  const finished = (): boolean => best.cost <= bound || run.over || parts.effort > work;
  const sweep = async (features: number[]): Promise<void> => {
    run.report('Improving', 0.3 + 0.55 * run.timeUsed);
    await offer?.(solution());
    best.cost -= await windows.sweep(features, best.colouring, best.cost - bound, run);
  };

  for (let rung = 0; rung === 0 || !finished(); rung++) {
    const colouring = best.colouring.slice();
    const effort = parts.effort;
    const started = run.seconds;
    const limits = ROUND_LIMITS[Math.min(rung, ROUND_LIMITS.length - 1)];
    const round = await relaxation.solve(colouring, limits, run);
    const seconds = run.seconds - started;
    // Later rounds may use cuts that this one dropped, so their colours do not fit its parts.
    if (observer && rung === 0)
      (await import('./elimination-steps.ts')).reportElimination(problem, colouring, observer);
    const roundEffort = parts.effort - effort;
    const wide = isWide(round);
    await windows.repair(
      wide ? round.defects : [...round.defects, ...round.doubtful],
      colouring,
      run,
    );
    best.propose(colouring);
    bound = Math.max(bound, round.bound);
    if (round.overflowed && rung === 0)
      bound = Math.max(
        bound,
        round.bound - round.openBound + (await windows.bound(round.open, run)),
      );
    if (finished()) break;
    await offer?.(solution());

    if (wide && rung === 0 && graph.stitchEdges.length > 0)
      best.propose(await colourWhole(graph, rules, run));
    // A limit on work asks for a result that does not depend on the clock.
    const outgrown = work === Infinity && outgrowsMemory(round, roundEffort, limits);
    if (outgrown) {
      await sweep(round.open);
      run.report('Raising the bound', 0.3 + 0.55 * run.timeUsed);
      const larger = limitsForTime(limits, seconds, BOUND_SHARE * run.secondsLeft);
      if (larger.maxTable > limits.maxTable && !finished())
        bound = Math.max(bound, await relaxation.bound(round.open, larger, run));
    }
    // Windows get as much work as the bound had, and all the rest once the bound can rise no more.
    const last =
      outgrown || round.overflowed || (round.open.length > 0 && rung >= ROUND_LIMITS.length - 1);
    const until = last ? Infinity : parts.effort + (wide ? roundEffort : 0);
    while (parts.effort < until && !finished()) {
      const before = best.cost;
      await sweep(round.open);
      if (last && work === Infinity && before - best.cost < STALLED * before) windows.widen();
    }
  }
  if (previous) await moveNearest(parts, best.colouring, previous, run);
  return solution();
}

/** Whether the elimination was approximate all over, not just in a few spots. */
function isWide(round: Round): boolean {
  return round.overflowed || round.doubtful.length > round.open.length / 100;
}

/** Whether a round was so wide, and so near its limit on work, that the next one would pass it. */
function outgrowsMemory(round: Round, effort: number, { maxWork }: Limits): boolean {
  const veryWide = round.doubtful.length > round.open.length / 4;
  return !round.overflowed && veryWide && effort * WORK_PER_BIT ** 2 > maxWork;
}

/** For the bound alone: the largest tables that fit in `seconds`, given what `limits` took. */
function limitsForTime(limits: Limits, took: number, seconds: number): Limits {
  const growth = 2 ** (Math.log(Math.max(1, seconds / took)) / Math.log(WORK_PER_BIT));
  const maxTable = Math.min(MAX_BOUND_TABLE, limits.maxTable * growth);
  return { maxTable, maxWork: Infinity, approximate: true, forgetAfter: 2 ** 24 };
}

/** Cuts add width, so where the graph is wide a colouring of whole features is the better start. */
async function colourWhole(graph: ConflictGraph, rules: CostRules, run: Run): Promise<Uint8Array> {
  const parts = new PartSolver(new Problem(withoutCuts(graph), rules));
  const masks = new Uint8Array(parts.problem.pieceCount);
  await new Relaxation(parts, run.grain).solve(masks, ROUND_LIMITS[0], run);
  return Uint8Array.from(graph.featureOf, (f) => masks[f]);
}
