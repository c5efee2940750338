import type { Run } from '../jobs/run.ts';

/** Variables are numbered from 1, and a negative literal is a variable's complement. */
export interface Formula {
  variables: number;
  clauses: number[][];
}

/** Variables that cost a whole number each when they are true. */
export type Objective = [variable: number, weight: number][];

export interface SatSolution {
  /** By variable. Null if there is no solution, or time ran out before the first. */
  values: boolean[] | null;
  /** That no solution costs less, or that there is none. */
  proven: boolean;
}

interface Limits {
  /** Solutions that cost this much or more are of no use. */
  below?: number;
  /** Calls of the solver. Unlike a time limit, this ends the search at the same point on any machine. */
  rounds?: number;
}

/** The solver returns after this many conflicts, so that a cancel can arrive. */
const CONFLICTS = 2000;

/**
 * Minimises by satisfiability, with CaDiCaL: solve, demand a lower cost, and repeat until that is
 * unsatisfiable. An adder network sums the cost. `recount` may give a solution's true cost, where
 * flags can be true without need.
 */
export async function minimiseBySat(
  formula: Formula,
  objective: Objective,
  run: Run,
  recount = (values: boolean[]): number =>
    objective.reduce((sum, [v, weight]) => (values[v] ? sum + weight : sum), 0),
  { below = Infinity, rounds = Infinity }: Limits = {},
): Promise<SatSolution> {
  const { Cadical } = await import('cadical-wasm');
  const solver = await Cadical.create({ quiet: true, phase: false, lucky: false });
  let values: boolean[] | null = null;
  try {
    const adder: Formula = { variables: formula.variables, clauses: [] };
    const sum = addUp(adder, objective);
    solver.ensureVars(adder.variables);
    solver.addClauses(formula.clauses);
    solver.addClauses(adder.clauses);
    if (below <= 0) return { values, proven: true };
    if (below < 2 ** sum.length) solver.addClauses(atMost(sum, below - 1));
    for (let round = 0; round < rounds && !run.over; round++) {
      if (run.due) await run.pause();
      const status = solver.solve({ conflicts: CONFLICTS });
      if (status === 'unknown') continue;
      if (status === 'unsatisfiable') return { values, proven: true };
      values = Array.from({ length: formula.variables + 1 }, (_, v) => v > 0 && solver.value(v));
      const cost = recount(values);
      if (cost === 0) return { values, proven: true };
      solver.addClauses(atMost(sum, cost - 1));
    }
    return { values, proven: false };
  } finally {
    solver.dispose();
  }
}

/** Adds full and half adders. Returns the bits of the sum, lowest first; 0 for one that is never set. */
function addUp(formula: Formula, objective: Objective): number[] {
  const columns: number[][] = [];
  for (const [v, weight] of objective) {
    for (let bit = 0; weight >> bit > 0; bit++)
      if ((weight >> bit) & 1) (columns[bit] ??= []).push(v);
  }
  const sum: number[] = [];
  for (let bit = 0; bit < columns.length; bit++) {
    const column = columns[bit] ?? [];
    let next = 0;
    while (column.length - next > 1) {
      const inputs = column.slice(next, next + 3);
      const [odd, carry] = [++formula.variables, ++formula.variables];
      for (let row = 0; row < 1 << inputs.length; row++) {
        const otherwise = inputs.map((v, n) => ((row >> n) & 1 ? -v : v));
        const ones = otherwise.filter((literal) => literal < 0).length;
        formula.clauses.push([...otherwise, ones % 2 === 1 ? odd : -odd]);
        // Two equal inputs decide a full adder's carry, whatever the third.
        const deciding = otherwise.filter((literal) => literal < 0 === ones > 1);
        formula.clauses.push([
          ...(inputs.length === 3 ? deciding : otherwise),
          ones > 1 ? carry : -carry,
        ]);
      }
      next += inputs.length;
      column.push(odd);
      (columns[bit + 1] ??= []).push(carry);
    }
    sum.push(column[next] ?? 0);
  }
  return sum;
}

/** A number is too large if it has a bit that the limit lacks, and all of the limit's above that. */
function atMost(bits: number[], limit: number): number[][] {
  const isSet = (place: number): boolean => Math.floor(limit / 2 ** place) % 2 === 1;
  return bits.flatMap((bit, place) => {
    const above = bits.filter((_, higher) => higher > place && isSet(higher));
    return bit === 0 || isSet(place) || above.includes(0) ? [] : [[bit, ...above].map((v) => -v)];
  });
}
