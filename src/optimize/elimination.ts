import { IntList } from '../geometry/int-list.ts';
import type { FactorModel } from './factor-model.ts';
import { FillGraph } from './fill-graph.ts';
import { eliminateInParts, type Table } from './mini-buckets.ts';
import type { Message, TableStore } from './table-store.ts';
import { assignBack, type Trace } from './trace.ts';

export interface Limits {
  /** The most entries in one table. */
  maxTable: number;
  /** The most entries in all, counting a repeated table once. */
  maxWork: number;
  /** Whether to go on past `maxTable`, for a bound in place of the optimum. */
  approximate?: boolean;
  /** Stops once every variable left would link more pairs of its neighbours than this. */
  maxFill?: number;
  /**
   * Forgets spent tables whenever the store has grown by this many entries, so that memory does not
   * limit the work. That leaves a cost, but no assignment.
   */
  forgetAfter?: number;
}

const STEP = 1 << 20;
/** What a factor costs to handle beyond its entries, in entries. */
const OVERHEAD = 64;
/** The same, with the making of it. */
const EFFORT_PER_FACTOR = 100;

/**
 * Minimises a factor model by variable elimination (min-sum bucket elimination), adding its
 * messages to the model. Answers never depend on what the store remembers.
 */
export class Elimination {
  /** The optimum once `run` succeeds; a lower bound if any variable was split. */
  cost = 0;
  /** Per variable eliminated, in that order: its share of `cost`. */
  readonly costs = new IntList();
  /** The variables whose buckets were too large, and were eliminated in parts. */
  readonly split: number[] = [];
  /** The entries of the tables made, counting a repeated one once. */
  private work = 0;
  /** The size of the store when it last forgot. */
  private kept = 0;
  private readonly model: FactorModel;
  private readonly store: TableStore;
  private limits: Limits;
  private readonly graph: FillGraph;
  private readonly id: number;
  /** Per variable: a list of its factors, linked through the model's scope entries. */
  private readonly heads: Int32Array;
  private readonly nextEntry = new IntList();
  private readonly factorOfEntry = new IntList();
  /** Per factor: 1 once it is in a bucket. */
  private readonly spent = new IntList();
  private readonly order = new IntList();
  /** The factors of each bucket, in the order of elimination. */
  private readonly members = new IntList();
  private readonly memberStarts = new IntList();
  private readonly placeOf: Int32Array;
  private readonly bucket = new IntList();
  private readonly scope = new IntList();

  constructor(model: FactorModel, store: TableStore, limits: Limits) {
    this.model = model;
    this.store = store;
    this.limits = limits;
    this.id = ++store.models;
    this.graph = new FillGraph(model.domains.view(), limits.maxTable, model.tables.length);
    this.heads = new Int32Array(model.domains.length).fill(-1);
    this.placeOf = new Int32Array(model.domains.length).fill(-1);
    this.memberStarts.push(0);
  }

  /** Roughly the table entries' worth of work done: a clock that runs the same each time. */
  get effort(): number {
    return this.work + EFFORT_PER_FACTOR * this.model.tables.length;
  }

  /** Keeps a variable from being eliminated. */
  hold(v: number): void {
    this.graph.hold(v);
  }

  /** Lowers `maxTable` for the rest of the elimination. */
  limitTables(maxTable: number): void {
    if (maxTable >= this.limits.maxTable) return;
    this.limits = { ...this.limits, maxTable };
    this.graph.limitTables(maxTable);
  }

  /** Whether it finished within the limits. It yields now and then, so that the caller can pause. */
  *run(): Generator<void, boolean> {
    while (this.spent.length < this.model.tables.length) {
      this.admit(Math.min(this.model.tables.length, this.spent.length + STEP / OVERHEAD));
      if (this.exhausted) return false;
      yield;
    }
    for (;;) {
      const finished = this.step();
      if (finished !== undefined) return finished;
      yield;
    }
  }

  /** An optimal assignment. Ties go to the first value at or after `favourite(variable)`. */
  assign(favourite: (variable: number) => number): Uint8Array {
    const domains = this.model.domains.data;
    const assignment = new Uint8Array(this.model.domains.length);
    for (let v = 0; v < assignment.length; v++) assignment[v] = favourite(v) % domains[v];
    assignBack(
      this.trace((list) => list.view(), this.store.contents),
      assignment,
    );
    return assignment;
  }

  /** A copy that outlives the model and the store. */
  exportTrace(): Trace {
    const { entries, tableStarts } = this.store.contents;
    const contents = { entries: entries.slice(), tableStarts: tableStarts.slice() };
    return this.trace((list) => list.toArray(), contents);
  }

  /** The factors in no bucket. With `cost`, they are the model less the variables eliminated. */
  factorsLeft(): Int32Array {
    const left = new IntList();
    for (let f = 0; f < this.model.tables.length; f++)
      if (f >= this.spent.length || this.spent.data[f] === 0) left.push(f);
    return left.view();
  }

  private trace(read: (list: IntList) => Int32Array, contents: TableStore['contents']): Trace {
    const { model } = this;
    return {
      ...contents,
      domains: read(model.domains),
      tables: read(model.tables),
      scopes: read(model.scopes),
      scopeStarts: read(model.scopeStarts),
      order: read(this.order),
      members: read(this.members),
      memberStarts: read(this.memberStarts),
    };
  }

  /** On a nearly complete graph, ordering alone can outweigh every table. */
  private get exhausted(): boolean {
    return Math.max(this.work, this.graph.effort / 4) > this.limits.maxWork;
  }

  private step(): boolean | undefined {
    const { graph, limits, members } = this;
    const effort = (): number => this.work + graph.effort + OVERHEAD * members.length;
    for (const until = effort() + STEP; effort() < until;) {
      const v = graph.choose();
      if (v < 0) return true;
      if (this.exhausted || !(graph.fits(v) || limits.approximate)) return false;
      if (limits.maxFill !== undefined && graph.fillOf(v) > limits.maxFill) return false;
      this.eliminate(v);
      if (limits.forgetAfter && this.store.size > this.kept + limits.forgetAfter) this.forget();
    }
    return undefined;
  }

  private forget(): void {
    const { model, store } = this;
    const left = this.factorsLeft();
    const tables = store.keepOnly(left.map((f) => model.tables.data[f]));
    left.forEach((f, n) => (model.tables.data[f] = tables[n]));
    this.kept = store.size;
  }

  /** Takes in the model's factors up to `count`. */
  private admit(count: number): void {
    const { scopes, scopeStarts } = this.model;
    for (let f = this.spent.length; f < count; f++) {
      this.spent.push(0);
      this.graph.addScope(scopes.data, scopeStarts.data[f], scopeStarts.data[f + 1]);
      for (let at = scopeStarts.data[f]; at < scopeStarts.data[f + 1]; at++) {
        this.nextEntry.push(this.heads[scopes.data[at]]);
        this.factorOfEntry.push(f);
        this.heads[scopes.data[at]] = at;
      }
    }
  }

  /** Replaces the factors over `v` with a message over its neighbours. */
  private eliminate(v: number): void {
    const { model, graph, members, spent } = this;
    const first = members.length;
    for (let at = this.heads[v]; at >= 0; at = this.nextEntry.data[at]) {
      const f = this.factorOfEntry.data[at];
      if (spent.data[f] === 0) members.push(f);
      spent.data[f] = 1;
    }
    this.order.push(v);
    this.costs.push(0);
    this.memberStarts.push(members.length);
    if (graph.fits(v)) this.eliminateWhole(v, first);
    else this.eliminateSplit(v, first);

    graph.remove(v);
    this.admit(model.tables.length);
    const starts = model.scopeStarts.data;
    for (let m = first; m < members.length; m++) {
      graph.removeScope(model.scopes.data, starts[members.data[m]], starts[members.data[m] + 1], v);
    }
  }

  private eliminateWhole(v: number, first: number): void {
    const size = this.describe(v, first);
    const message = this.store.solveBucket(this.bucket, size);
    if (message.usedBy !== this.id) this.work += size;
    message.usedBy = this.id;
    this.send(message);
  }

  private eliminateSplit(v: number, first: number): void {
    const { model, store, scope } = this;
    const domains = model.domains.data;
    const bucket = Array.from(
      this.members.data.subarray(first, this.members.length),
      (f): Table => ({
        scope: [...model.scopeOf(f)],
        entries: store.entriesOf(model.tables.data[f]),
      }),
    );
    this.split.push(v);
    for (const part of eliminateInParts(bucket, v, domains, this.limits.maxTable)) {
      this.work += part.entries.length;
      scope.length = 0;
      scope.append(part.scope);
      this.send(
        store.toMessage(
          part.entries,
          part.scope.map((u) => domains[u]),
        ),
      );
    }
  }

  private send({ table, least, kept }: Message): void {
    const { scope } = this;
    let arity = 0;
    for (let place = 0; place < scope.length; place++)
      if ((kept >> place) & 1) scope.data[arity++] = scope.data[place];
    if (arity > 0) this.model.addOver(table, scope.data, arity);
    this.cost += least;
    this.costs.data[this.costs.length - 1] += least;
  }

  /** Writes the bucket of `v` as the kernel reads it, and its scope. Returns the result's size. */
  private describe(v: number, first: number): number {
    const { model, bucket, scope, placeOf, members } = this;
    const scopes = model.scopes.data;
    const starts = model.scopeStarts.data;
    const domains = model.domains.data;
    scope.length = 0;
    placeOf[v] = 0;
    for (let m = first; m < members.length; m++) {
      for (let at = starts[members.data[m]]; at < starts[members.data[m] + 1]; at++) {
        const u = scopes[at];
        if (placeOf[u] >= 0) continue;
        placeOf[u] = 0;
        scope.push(u);
        let place = scope.length - 1;
        for (; place > 0 && scope.data[place - 1] > u; place--)
          scope.data[place] = scope.data[place - 1];
        scope.data[place] = u;
      }
    }
    bucket.length = 0;
    bucket.push2(domains[v], scope.length);
    let size = 1;
    for (let place = 0; place < scope.length; place++) {
      placeOf[scope.data[place]] = place;
      bucket.push(domains[scope.data[place]]);
      size *= domains[scope.data[place]];
    }
    placeOf[v] = scope.length;
    for (let m = first; m < members.length; m++) {
      const f = members.data[m];
      bucket.push2(model.tables.data[f], starts[f + 1] - starts[f]);
      for (let at = starts[f]; at < starts[f + 1]; at++) bucket.push(placeOf[scopes[at]]);
    }
    for (let place = 0; place < scope.length; place++) placeOf[scope.data[place]] = -1;
    return size;
  }
}
