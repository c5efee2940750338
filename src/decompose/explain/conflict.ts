import { countTo, groupByKey } from '../../geometry/groups.ts';
import type { Control } from '../../jobs/control.ts';
import { Run } from '../../jobs/run.ts';
import { findUncolourable } from '../../optimize/colourable.ts';
import type { Limits } from '../../optimize/elimination.ts';
import { TableStore } from '../../optimize/table-store.ts';
import type { Decomposition } from '../decomposition.ts';
import { FREE } from '../search/cut-merger.ts';
import { PartSolver } from '../search/part-solver.ts';
import { Problem } from '../search/problem.ts';
import { subgraph } from '../search/subgraph.ts';
import {
  featuresAround,
  nearAsDrawn,
  neighboursInGraph,
  neighboursWithAnyStitch,
  type Neighbours,
} from './around.ts';
import { findCauses, type Cause } from './causes.ts';
import {
  describeCore,
  describeNoCore,
  describeStitchable,
  isNative,
  type Description,
} from './describe.ts';
import { mustConflict, patternOf, type Pattern, type Verdict } from './pattern.ts';

export interface Explanation extends Description {
  /**
   * Features that cannot be coloured without a conflict, but can once any one is taken away. For the
   * kind "stitchable" that holds only with the solver's stitch candidates. For the kinds "avoidable"
   * and "unknown" there is no such set, and these are just the two in conflict.
   */
  features: Int32Array;
  /** Pairs of those features that are near. */
  edges: Int32Array;
  causes: Cause[];
  /** Whether it is proven that no legal stitch cures it, and that no choice of the user's causes it. */
  native: boolean;
}

const LIMITS: Limits = { maxTable: 1 << 18, maxWork: 1 << 23 };
/** The most features that are searched with the solver's stitch candidates, and with every stitch. */
const MAX_FEATURES = 4096;
const MAX_WITH_EVERY_STITCH = 100;
const SECONDS = 10;

type Excused = (f: number, g: number) => boolean;
type Test = (features: number[]) => Promise<Verdict>;

/** Why conflict `n` of the report is there. */
export async function explainConflict(
  d: Decomposition,
  n: number,
  control?: Control,
): Promise<Explanation> {
  const problem = new Problem(d.graph, d.rules);
  const run = new Run(control, SECONDS);
  const pair = [...new Set(d.report.conflicts.features.subarray(2 * n, 2 * n + 2))];
  const explanation = (features: number[], description: Description): Explanation => ({
    ...description,
    features: Int32Array.from(features),
    edges: edgesAmong(problem, features).map((f) => features[f]),
    causes: [],
    native: false,
  });

  const inGraph = await findCoreInGraph(problem, pair, otherConflicts(d)(n), run);
  if (!inGraph || run.over)
    return explanation(pair, describeNoCore(inGraph === null && !run.over, d.optimal));

  const testPattern = (pattern: Pattern): Promise<Verdict> => mustConflict(pattern, run, control);
  const test: Test = (features) => testPattern(patternOf(d, problem, features));
  let features = inGraph;
  const verdict = await test(features);
  if (verdict === false) {
    const seeds = [...new Set([...pair, ...inGraph])];
    const wider = await grow(
      neighboursWithAnyStitch(d, problem),
      seeds,
      MAX_WITH_EVERY_STITCH,
      (some) => test(withoutOtherConflicts(d, n, some, seeds.length)),
    );
    if (!wider) return explanation(inGraph, describeStitchable(inGraph.length, d));
    features = await shrink(withoutOtherConflicts(d, n, wider, seeds.length), test);
  } else if (verdict && features.some((f) => problem.clausesOf(f).some(({ hard }) => hard))) {
    // The graph ties a group together as a chain, so it needs members that the conflict does not.
    features = await shrink(features, test);
  }
  const { causes, settled } = await findCauses(patternOf(d, problem, features), testPattern);
  const core = {
    size: features.length,
    edges: edgesAmong(problem, features),
    causes,
    proven: verdict !== undefined && settled,
    holdsPair: pair.every((f) => features.includes(f)),
  };
  const description = describeCore(core, d.rules.masks);
  return { ...explanation(features, description), causes, native: isNative(core) };
}

/**
 * For many conflicts of one result: the features that the solver's stitch candidates cannot colour,
 * and the name of their shape. It is far quicker than `explainConflict`, which tries every stitch.
 */
export function faultFinder(
  d: Decomposition,
): (n: number) => Promise<{ features: number[]; cause: string }> {
  const problem = new Problem(d.graph, d.rules);
  const others = otherConflicts(d);
  return async (n) => {
    const run = new Run(undefined, SECONDS);
    const pair = [...new Set(d.report.conflicts.features.subarray(2 * n, 2 * n + 2))];
    const features =
      (await findCoreByEdges(problem, pair, others(n))) ??
      (await findCoreInGraph(problem, pair, others(n), run));
    if (!features || run.over)
      return { features: pair, cause: describeNoCore(features === null, d.optimal).title };
    const edges = edgesAmong(problem, features);
    const core = { size: features.length, edges, causes: [], proven: false, holdsPair: true };
    return { features, cause: describeCore(core, d.rules.masks).title };
  };
}

/** Like `findCoreInGraph`, but by the edges between features alone, which is quick and nearly always enough. */
async function findCoreByEdges(
  problem: Problem,
  pair: number[],
  others: Excused,
): Promise<number[] | null | undefined> {
  const within = (all: number[], excused?: Excused) => {
    const { conflictEdges, featureOf } = subgraph(problem, all, excused);
    const pieces = [...new Set(conflictEdges.toSorted())];
    const nodeOf = new Map(pieces.map((p, node) => [p, node]));
    const ends = Array.from(conflictEdges, (p) => nodeOf.get(p)!);
    const owners = pieces.map((p) => all[featureOf[p]]);
    return (features: number[]): number[] | null | undefined => {
      const kept = new Set(features);
      const edges = ends.filter(
        (_, at) => kept.has(owners[ends[at]]) && kept.has(owners[ends[at ^ 1]]),
      );
      const nodes = findUncolourable(pieces.length, edges, problem.masks);
      const blamed = new Set(nodes?.map((node) => owners[node]));
      return nodes && features.filter((f) => blamed.has(f));
    };
  };
  const shrunk = (features: number[], excused?: Excused): Promise<number[]> => {
    const find = within(features, excused);
    return shrink(features, async (fewer) => Boolean(find(fewer)));
  };
  const clique = growClique(problem, pair, problem.masks + 1);
  if (clique && within(clique, others)(clique)) return clique;
  let blamed: number[] | null | undefined;
  await grow(neighboursInGraph(problem), pair, MAX_FEATURES, async (features) => {
    blamed = within(features, others)(features);
    return blamed === undefined ? undefined : blamed !== null;
  });
  return blamed && shrunk(await shrunk(blamed, others));
}

/** `size` features that are all near each other and include these, which is the commonest cause by far. */
function growClique(problem: Problem, members: number[], size: number): number[] | undefined {
  if (members.length >= size) return members;
  const [fewest, ...rest] = members
    .map((f) => new Set(nearAsDrawn(problem, f)))
    .toSorted((a, b) => a.size - b.size);
  const last = members.length > 2 ? members.at(-1)! : -1;
  for (const f of fewest) {
    if (f <= last || members.includes(f) || !rest.every((near) => near.has(f))) continue;
    const clique = growClique(problem, [...members, f], size);
    if (clique) return clique;
  }
  return undefined;
}

/** The near pairs, by their places in `features`. */
function edgesAmong(problem: Problem, features: number[]): Int32Array {
  const placeOf = new Map(features.map((f, place) => [f, place]));
  return Int32Array.from(
    features.flatMap((f, place) =>
      [...nearAsDrawn(problem, f)].flatMap((g) => {
        const other = placeOf.get(g) ?? -1;
        return other > place ? [place, other] : [];
      }),
    ),
  );
}

/** A minimal set that the graph cannot colour; null if there is none; undefined if none was found. */
async function findCoreInGraph(
  problem: Problem,
  pair: number[],
  others: Excused,
  run: Run,
): Promise<number[] | null | undefined> {
  const store = new TableStore();
  const test =
    (excused?: Excused): Test =>
    (features) =>
      mustConflictInGraph(problem, features, excused, store, run);
  // With every other conflict excused, a set that cannot be coloured must owe that to this one.
  const core = await grow(neighboursInGraph(problem), pair, MAX_FEATURES, test(others));
  return core && shrink(await shrink(core, test(others)), test());
}

/**
 * The features, less the later of each two that are in a conflict other than `n`. The first `kept`
 * stay. A conflict among the rest is then owed to conflict `n`.
 */
function withoutOtherConflicts(
  { report }: Decomposition,
  n: number,
  features: number[],
  kept: number,
): number[] {
  const placeOf = new Map(features.map((f, place) => [f, place]));
  const { features: pairs, count } = report.conflicts;
  for (let other = 0; other < count; other++) {
    const [a, b] = [placeOf.get(pairs[2 * other]), placeOf.get(pairs[2 * other + 1])];
    if (other === n || a === undefined || b === undefined) continue;
    if (Math.max(a, b) >= kept) placeOf.delete(features[Math.max(a, b)]);
  }
  return [...placeOf.keys()];
}

function otherConflicts({ report }: Decomposition): (n: number) => Excused {
  const keyOf = (f: number, g: number): number => Math.min(f, g) * report.features + Math.max(f, g);
  const { features, count } = report.conflicts;
  const byKey = groupByKey(countTo(count), (n) => keyOf(features[2 * n], features[2 * n + 1]));
  return (n) => (f, g) => byKey.get(keyOf(f, g))?.some((other) => other !== n) ?? false;
}

async function mustConflictInGraph(
  problem: Problem,
  features: number[],
  excused: Excused | undefined,
  store: TableStore,
  run: Run,
): Promise<Verdict> {
  const part = new Problem(subgraph(problem, features, excused), {
    masks: problem.masks,
    stitchWeight: 0,
  });
  const role = new Uint8Array(features.length).fill(FREE);
  const steps = new PartSolver(part, store).solveFully(
    countTo(features.length),
    role,
    new Uint8Array(part.pieceCount),
    LIMITS,
  );
  const conflicts = await run.drive(steps);
  return typeof conflicts === 'number' ? conflicts > 0 : undefined;
}

/** The nearest features that must conflict; null if the whole component need not; else undefined. */
async function grow(
  neighboursOf: Neighbours,
  seeds: number[],
  most: number,
  test: Test,
): Promise<number[] | null | undefined> {
  for (let size = Math.max(2, seeds.length); size <= most; size = Math.ceil(1.5 * size)) {
    const features = featuresAround(neighboursOf, seeds, size);
    const verdict = await test(features);
    if (verdict !== false) return verdict && features;
    if (features.length < size) return null;
  }
  return undefined;
}

/** Drops the features it can, the farthest first, in ever smaller batches. */
async function shrink(features: number[], test: Test): Promise<number[]> {
  for (
    let batch = 2 ** Math.max(0, Math.floor(Math.log2(features.length / 4)));
    batch >= 1;
    batch /= 2
  ) {
    for (let end = features.length; end > 0; end -= batch) {
      const fewer = features.toSpliced(Math.max(0, end - batch), Math.min(batch, end));
      if (await test(fewer)) features = fewer;
    }
  }
  return features;
}
