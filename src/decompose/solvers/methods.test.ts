import { describe, expect, test } from 'vitest';
import { finish, Run } from '../../jobs/run.ts';
import { neighbourSets } from '../../optimize/network.ts';
import { Random } from '../../optimize/random.ts';
import { dot, solveSemidefinite } from '../../optimize/semidefinite.ts';
import { loadBenchmark } from '../../testing/benchmarks.ts';
import { colourings } from '../../testing/brute-force.ts';
import { hasData } from '../../testing/data.ts';
import { leastOf, partContext, randomPart, recount, writtenPart } from '../../testing/parts.ts';
import { decompose } from '../decompose.ts';
import { measureDensity } from '../density.ts';
import { Encoding } from '../parts/encoding.ts';
import { withEdgeCost } from '../parts/part.ts';
import { colourByBacktracking } from './backtrack.ts';
import { colourByExactCover } from './exact-cover.ts';
import { colourByEdgeIlp } from './ilp.ts';
import { independentSet } from './independent-sets.ts';
import { greedyPasses } from './linear-assignment.ts';
import { cycleCuts } from './lp-rounding.ts';
import { colourByBilevelSat } from './sat.ts';
import { crowdingIn, relaxationOf } from './sdp.ts';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const uncut = (part) => ({ ...withEdgeCost(part), stitches: [] });
const K4 = '01 02 03 12 13 23';

test('the original ILP reaches the least edge cost', async () => {
  for (const part of seeds(10).map((seed) => withEdgeCost(randomPart(seed, 7, 3)))) {
    expect(recount(part, (await colourByEdgeIlp(part, partContext())).colours)).toBe(leastOf(part));
  }
});

test('bilevel SAT has the fewest conflicts', async () => {
  for (const part of seeds(30).map((seed) => randomPart(seed, 9, 2))) {
    const conflictsOnly = { ...part, stitches: [] };
    expect(recount(conflictsOnly, (await colourByBilevelSat(part, partContext())).colours)).toBe(
      leastOf(conflictsOnly),
    );
  }
});

test('backtracking is exact in any order of vertices', async () => {
  for (const seed of seeds(30)) {
    const part = randomPart(seed, 7, 3);
    const order = new Random(seed).shuffle(Int32Array.from(part.pins.keys()));
    const moved = (edge) => ({ ...edge, u: order[edge.u], v: order[edge.v] });
    const shuffled = {
      ...part,
      conflicts: part.conflicts.map(moved),
      stitches: part.stitches.map(moved),
    };
    expect((await colourByBacktracking(shuffled, partContext())).bound).toBe(leastOf(part));
  }
});

describe('the SDP', () => {
  function relax(part) {
    const entries = relaxationOf(part);
    const vectors = finish(solveSemidefinite(part.pins.length, entries, new Random(1)));
    const x = (i, j) => dot(vectors[i], vectors[j]);
    const bound = entries.reduce(
      (sum, { i, j, cost }) => sum + (cost > 0 ? x(i, j) + 0.5 : -cost * (1 - x(i, j))),
      0,
    );
    return { x, bound: (2 / 3) * bound };
  }

  test("gives the paper's matrix for its example, and known optima", () => {
    const { x } = relax(writtenPart(3, '01 02 04 12 14 23 34', '03'));
    const upper = [
      [0, 1],
      [0, 2],
      [0, 3],
      [0, 4],
      [1, 2],
      [1, 3],
      [1, 4],
      [2, 3],
      [3, 4],
    ];
    expect(upper.map(([i, j]) => +x(i, j).toFixed(1))).toEqual([
      -0.5, -0.5, 1, -0.5, -0.5, -0.5, -0.5, -0.5, -0.5,
    ]);
    expect(x(2, 4)).toBeCloseTo(1, 1);
    expect(relax(writtenPart(3, K4)).bound).toBeCloseTo(2 / 3, 2);
    // The maximum-cut relaxation of a 5-cycle sets its vectors 144° apart.
    expect(relax(writtenPart(2, '01 12 23 34 40')).x(0, 1)).toBeCloseTo(Math.cos(0.8 * Math.PI), 2);
  });

  test('bounds the edge cost', () => {
    for (const part of seeds(25).map((seed) => withEdgeCost(randomPart(seed, 7, 3))))
      expect(relax(part).bound).toBeLessThan(leastOf(part) / 10 + 0.01);
  });

  test.skipIf(!hasData)(
    'crowding is the product of densities, and nothing at weight 0',
    async () => {
      const { shapes, rules } = loadBenchmark('sim_c1', 120);
      const solved = await decompose({ shapes }, { ...rules, stitches: false, balanceWindow: 1e6 });
      const pieces = [...solved.colouring.keys()];
      const part = {
        pieces: [0, 1].map((mask) => pieces.filter((p) => solved.colouring[p] === mask)),
      };
      const [a, b] = solved.report.maskAreas;
      expect(crowdingIn(solved, 1)(part)[0].cost / ((a * b) / 1e24)).toBeCloseTo(1, 9);
    },
  );
});

test('proper colourings keep every odd-cycle cut of the LP', () => {
  let cuts = 0;
  for (const part of seeds(12).map((seed) => uncut(randomPart(seed, 6, 4)))) {
    const { bits } = new Encoding(part);
    const clauses = cycleCuts(part, bits, [...bits.keys()]);
    cuts += clauses.length;
    const broken = Array.from(colourings(new Uint8Array(6), 4), (colours) => {
      const ones = bits.flatMap((own, v) => own.filter((_, bit) => (colours[v] >> bit) & 1));
      const holds = (literal) => ones.includes(Math.abs(literal)) === literal > 0;
      return recount(part, colours) === 0 && !clauses.every((clause) => clause.some(holds));
    });
    expect(broken).not.toContain(true);
  }
  expect(cuts).toBeGreaterThan(50);
});

test('exact cover gives up one edge of K5 less an edge, and none of a colourable graph', async () => {
  const overlapping = writtenPart(3, `${K4} 04 14 24`);
  expect(recount(overlapping, (await colourByExactCover(overlapping, partContext())).colours)).toBe(
    10,
  );
  for (const part of seeds(40).map((seed) => uncut(randomPart(seed, 7, 3)))) {
    const { colours } = await colourByExactCover(part, partContext());
    expect(recount(part, colours) === 0).toBe(leastOf(part) === 0);
  }
});

test('each extracted set is independent and maximal', () => {
  for (const part of seeds(40).map((seed) => randomPart(seed, 14, 3))) {
    const near = neighbourSets(14, part.conflicts);
    const left = new Set([...near.keys()].filter((v) => v % 5 > 0));
    const set = independentSet(near, left);
    for (const v of left) expect(set.includes(v)).toBe(!set.some((w) => near[v].has(w)));
  }
});

test('linear assignment colours every vertex in each pass, and its passes differ', () => {
  let differing = 0;
  for (const part of seeds(30).map((seed) => randomPart(seed, 16, 4))) {
    const passes = greedyPasses(
      part,
      [...part.pins.keys()],
      part.pins.map(() => []),
    );
    for (const { colours, cost } of passes)
      expect([Math.min(...colours), cost]).toEqual([0, recount(part, colours)]);
    differing += new Set(passes.map(({ cost }) => cost)).size > 1;
  }
  expect(differing).toBeGreaterThan(10);
});

test.skipIf(!hasData).each([
  ['lp', 'independent-sets'],
  ['sdp-balanced', 'sdp'],
  ['rows-balanced', 'rows-minimal'],
])('%s evens out the windows of sim_c1 at the cost of %s', async (...solvers) => {
  const { shapes, rules } = loadBenchmark('sim_c1', 120);
  const [even, plain] = await Promise.all(
    solvers.map((solver) => decompose({ shapes }, rules, { solver })),
  );
  const unevenness = ({ masks }) => {
    const { areas } = measureDensity(shapes, masks, rules);
    const spreads = areas[0].map(
      (_, window) =>
        Math.max(...areas.map((own) => own[window])) - Math.min(...areas.map((own) => own[window])),
    );
    return spreads.reduce((sum, spread) => sum + spread);
  };
  expect(even.cost).toBe(plain.cost);
  expect(unevenness(even)).toBeLessThan(0.9 * unevenness(plain));
});

test('a run that is over is no proof', async () => {
  const part = writtenPart(3, K4);
  expect((await colourByBacktracking(part, { ...partContext(), run: new Run({}, 0) })).bound).toBe(
    0,
  );
});
