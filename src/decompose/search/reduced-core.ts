import { IntList } from '../../geometry/int-list.ts';
import type { Run } from '../../jobs/run.ts';
import { Elimination, type Limits } from '../../optimize/elimination.ts';
import { FactorModel } from '../../optimize/factor-model.ts';
import { assignBack } from '../../optimize/trace.ts';
import { Chunks } from './chunks.ts';
import type { Clause } from '../decomposition.ts';
import { SCALE } from './model-builder.ts';
import type { Outcome, PartSolver } from './part-solver.ts';
import { REDUCE_CHUNK, type Reduction } from './reduction.ts';

/** With this share of its time left, a bound goes on with small tables, so that it finishes. */
const HURRY_SHARE = 0.3;
const HURRIED_TABLE = 2 ** 13;

interface Reduced extends Reduction {
  features: Int32Array;
  /** Per variable. Those left over are set by `solve`, and the others by `extend`. */
  values: Uint8Array;
  /** Whether `extend` has anything new to do here. */
  touched: boolean;
}

/**
 * Solves the core of a problem in three steps. Chunks are reduced on their own, on any thread, and
 * only when they have changed. What is left of each component is solved as one model. Its answer is
 * then extended back through the chunks.
 */
export class ReducedCore {
  private readonly parts: PartSolver;
  private readonly chunks: Chunks;
  private readonly reduced: (Reduced | undefined)[] = [];
  /** Per feature: its place in its chunk's reduction. */
  private readonly placeOf: Int32Array;
  private active: Uint8Array;

  constructor(parts: PartSolver, grain: number) {
    this.parts = parts;
    this.chunks = new Chunks(parts.problem, grain);
    this.placeOf = new Int32Array(parts.problem.featureCount);
    this.active = new Uint8Array(parts.problem.featureCount);
  }

  /** The model of this feature has changed. */
  forget(f: number): void {
    this.reduced[this.chunks.chunkOf[f]] = undefined;
  }

  /** Reduces the `active` features. Returns false if the run was over first. */
  async reduce(
    active: Uint8Array,
    selfConflicts: Map<number, Clause[]>,
    run: Run,
  ): Promise<boolean> {
    const { chunks, reduced, parts } = this;
    const { starts, items } = parts.problem.neighbours;
    for (let f = 0; f < active.length && reduced.length > 0; f++) {
      if (active[f] === this.active[f]) continue;
      this.forget(f);
      for (let at = starts[f]; at < starts[f + 1]; at++) this.forget(items[at]);
    }
    this.active = active;
    const due: Int32Array[] = [];
    for (let chunk = 0; chunk < chunks.count; chunk++) {
      const features = reduced[chunk] ? null : chunks.featuresOf(chunk, active);
      if (features?.length) due.push(features);
    }
    let done = 0;
    await run.share(REDUCE_CHUNK, {
      count: due.length,
      inputOf: (n) => (run.over ? null : chunks.extract(due[n], active, selfConflicts)),
      take: (reduction, n) => {
        const features = due[n];
        const values = new Uint8Array(reduction.pieceOf.length);
        reduced[chunks.chunkOf[features[0]]] = { ...reduction, features, values, touched: false };
        for (let place = 0; place < features.length; place++) this.placeOf[features[place]] = place;
        parts.effort += reduction.effort;
        run.report('Colouring', 0.3 + (0.3 * ++done) / due.length);
      },
    });
    return done === due.length;
  }

  /**
   * Solves what is left of a component, and writes the masks of the pieces involved to `colouring`.
   * If that is too wide for the limits, the outcome has only the bound that the chunks found.
   */
  *solve(
    features: Int32Array,
    colouring: Uint8Array,
    limits: Limits,
  ): Generator<void, Outcome & { finished: boolean }> {
    const { parts } = this;
    const { problem } = parts;
    const { model, pieceOf, excuses, cost } = this.gather(features);
    const bound = problem.roundUp(cost / SCALE);
    if (model.tables.length === 0) return { bound, exact: true, doubtful: [], finished: true };
    const elimination = new Elimination(model, parts.store, limits);
    const finished = yield* elimination.run();
    parts.effort += elimination.effort;
    if (!finished) return { bound, exact: false, doubtful: [], finished };
    const values = elimination.assign((v) => (pieceOf[v] < 0 ? 0 : colouring[pieceOf[v]]));
    pieceOf.forEach((p, v) => p >= 0 && (colouring[p] = values[v]));
    for (const [chunk, own, v] of excuses) chunk.values[own] = values[v];
    const doubtful = elimination.split.map((v) => pieceOf[v]).filter((p) => p >= 0);
    return {
      bound: problem.roundUp((cost + elimination.cost) / SCALE),
      exact: elimination.split.length === 0,
      doubtful: doubtful.map((p) => problem.featureOf[p]),
      finished,
    };
  }

  /** A bound for a component, as high as the time allows. */
  async bound(features: Int32Array, limits: Limits, run: Run): Promise<number> {
    const { model, cost } = this.gather(features);
    const elimination = new Elimination(model, this.parts.store, limits);
    const hurryAt = HURRY_SHARE * run.secondsLeft;
    const steps = elimination.run();
    while (!run.over && !steps.next().done) {
      if (run.secondsLeft < hurryAt) elimination.limitTables(HURRIED_TABLE);
      if (run.due) await run.pause();
    }
    // No table has a negative entry, so the cost found so far is a bound too.
    return this.parts.problem.roundUp((cost + elimination.cost) / SCALE);
  }

  /** Colours the rest of the `solved` features optimally, staying close to `colouring`. */
  extend(solved: Uint8Array, colouring: Uint8Array): void {
    const { pieceStarts } = this.parts.problem;
    for (const chunk of this.reduced) {
      if (!chunk?.touched) continue;
      const { trace, pieceOf, variableOf, features, values } = chunk;
      chunk.touched = false;
      for (let v = 0; v < values.length; v++)
        if (pieceOf[v] >= 0) values[v] = colouring[pieceOf[v]];
      assignBack(trace, values);
      for (let n = 0, own = 0; n < features.length; n++) {
        const f = features[n];
        for (let p = pieceStarts[f]; p < pieceStarts[f + 1]; p++, own++)
          if (solved[f] === 1) colouring[p] = values[variableOf[own]];
      }
    }
  }

  /** The factors left of a component as one model, and the cost that its chunks have found. */
  private gather(features: Int32Array): {
    model: FactorModel;
    pieceOf: Int32Array;
    excuses: [chunk: Reduced, own: number, variable: number][];
    cost: number;
  } {
    const { store, problem } = this.parts;
    const { scratch: variableOfPiece } = problem;
    const model = new FactorModel();
    const pieceOf = new IntList();
    const scope = new IntList();
    const excuses = new Map<number, [Reduced, number, number]>();
    let cost = 0;
    store.trim();
    for (let n = 0; n < features.length; n++) {
      const number = this.chunks.chunkOf[features[n]];
      const chunk = this.reduced[number]!;
      const { trace, left } = chunk;
      const place = this.placeOf[features[n]];
      chunk.touched = true;
      cost += chunk.costs[place];
      for (let at = left.starts[place]; at < left.starts[place + 1]; at++) {
        const factor = left.items[at];
        scope.length = 0;
        for (let s = trace.scopeStarts[factor]; s < trace.scopeStarts[factor + 1]; s++) {
          const own = trace.scopes[s];
          const p = chunk.pieceOf[own];
          const key = own * this.chunks.count + number;
          let v = p >= 0 ? variableOfPiece[p] : (excuses.get(key)?.[2] ?? -1);
          if (v < 0) {
            v = model.addVariable(trace.domains[own]);
            pieceOf.push(p);
            if (p >= 0) variableOfPiece[p] = v;
            else excuses.set(key, [chunk, own, v]);
          }
          scope.push(v);
        }
        const table = trace.tables[factor];
        const entries = trace.entries.subarray(
          trace.tableStarts[table],
          trace.tableStarts[table + 1],
        );
        model.addOver(store.add(entries), scope.data, scope.length);
      }
    }
    for (const p of pieceOf.view()) if (p >= 0) variableOfPiece[p] = -1;
    return { model, pieceOf: pieceOf.view(), excuses: [...excuses.values()], cost };
  }
}
