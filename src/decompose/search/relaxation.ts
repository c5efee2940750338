import { membersOf } from '../../geometry/groups.ts';
import type { Run } from '../../jobs/run.ts';
import type { Limits } from '../../optimize/elimination.ts';
import type { Clause } from '../decomposition.ts';
import { ABSENT } from './cut-merger.ts';
import type { Outcome, PartSolver } from './part-solver.ts';
import { colourBack, components, markedFeatures, peel } from './peel.ts';
import { ReducedCore } from './reduced-core.ts';

/** In a denser component, ordering the variables takes long and mini-buckets prove little. */
const MAX_MEAN_DEGREE = 48;

/** What one round of solving leaves to do. */
export interface Round {
  /** No colouring costs less. */
  bound: number;
  /** Features that were stuck or conflicted with themselves. They count from now on. */
  defects: number[];
  /** Features where the elimination was approximate. */
  doubtful: number[];
  /** The features of components without a proven optimum. */
  open: number[];
  /** The part of `bound` that is theirs. */
  openBound: number;
  /** Whether a component went past the limit on work. */
  overflowed: boolean;
}

/**
 * The problem less the features that can be set aside and the self-conflicts not yet met. Its
 * optimum is a lower bound, and it takes back whatever turns out to matter.
 */
export class Relaxation {
  private readonly parts: PartSolver;
  private readonly reduced: ReducedCore;
  private readonly kept: Uint8Array;
  /** Per feature: whether its component must be solved again. */
  private readonly stale: Uint8Array;
  /** At the first feature of each component: its bound. */
  private readonly bounds: Float64Array;
  private readonly selfConflicts = new Map<number, Clause[]>();
  /** An optimal colouring of the solved components. */
  private readonly core: Uint8Array;

  constructor(parts: PartSolver, grain: number) {
    const { problem } = parts;
    this.parts = parts;
    this.reduced = new ReducedCore(parts, grain);
    this.kept = markedFeatures(problem);
    this.stale = new Uint8Array(problem.featureCount).fill(1);
    this.bounds = new Float64Array(problem.featureCount);
    this.core = new Uint8Array(problem.pieceCount);
  }

  /** Solves the relaxation and extends the answer to all of `colouring`, staying close to what is there. */
  async solve(colouring: Uint8Array, limits: Limits, run: Run): Promise<Round> {
    const { problem } = this.parts;
    const { role, order } = peel(problem, this.kept);
    const groups = components(problem, role);
    const round: Round = {
      bound: 0,
      defects: [],
      doubtful: [],
      open: [],
      openBound: 0,
      overflowed: false,
    };
    const active = new Uint8Array(problem.featureCount);
    const solved = new Uint8Array(problem.featureCount);
    const due: Int32Array[] = [];
    for (let c = 0; c + 1 < groups.starts.length; c++) {
      const features = membersOf(groups, c);
      if (!this.isHopeless(features)) flag(features, active);
      if (features.some((f) => this.stale[f] === 1)) due.push(features);
    }
    if (!(await this.reduced.reduce(active, this.selfConflicts, run))) active.fill(0);
    for (const features of due) {
      flag(features, solved);
      problem.copyColours(features, colouring, this.core);
      const steps = active[features[0]] === 1 && this.reduced.solve(features, this.core, limits);
      this.record(features, steps ? await run.drive(steps) : undefined, role, round);
    }
    this.reduced.extend(solved, this.core);
    for (const features of due) this.learn(features, round);
    for (let c = 0; c + 1 < groups.starts.length; c++)
      round.bound += this.bounds[groups.items[groups.starts[c]]];
    problem.copyColours(groups.items, this.core, colouring);
    for (const f of colourBack(problem, order, role, colouring)) {
      this.kept[f] = 1;
      round.defects.push(f);
    }
    for (const f of round.defects) this.stale[f] = 1;
    return round;
  }

  /** The bound of `solve` without its colouring, which needs far less memory. `open` are the features that it left open. */
  async bound(open: number[], limits: Limits, run: Run): Promise<number> {
    const { problem } = this.parts;
    const groups = components(problem, peel(problem, this.kept).role);
    const all = Array.from({ length: groups.starts.length - 1 }, (_, c) => membersOf(groups, c));
    const active = new Uint8Array(problem.featureCount);
    for (const features of all) if (!this.isHopeless(features)) flag(features, active);
    if (!(await this.reduced.reduce(active, this.selfConflicts, run))) return 0;
    const isOpen = new Set(open);
    let bound = 0;
    for (const features of all) {
      const known = features.reduce((sum, f) => sum + this.bounds[f], 0);
      const due = active[features[0]] === 1 && features.some((f) => isOpen.has(f));
      bound += due ? Math.max(known, await this.reduced.bound(features, limits, run)) : known;
    }
    return bound;
  }

  private isHopeless(features: Int32Array): boolean {
    const { starts } = this.parts.problem.neighbours;
    let ends = 0;
    for (let n = 0; n < features.length; n++) ends += starts[features[n] + 1] - starts[features[n]];
    return ends > MAX_MEAN_DEGREE * features.length;
  }

  /** Takes a component's bound. One that was not solved is coloured greedily. */
  private record(
    features: Int32Array,
    outcome: (Outcome & { finished: boolean }) | undefined,
    role: Uint8Array,
    round: Round,
  ): void {
    const { bounds } = this;
    let earlierBound = 0;
    for (let n = 0; n < features.length; n++) {
      earlierBound += bounds[features[n]];
      bounds[features[n]] = this.stale[features[n]] = 0;
    }
    bounds[features[0]] = Math.max(earlierBound, outcome?.bound ?? 0);
    if (outcome?.exact) return;
    for (const f of features) round.open.push(f);
    for (const f of outcome?.doubtful ?? []) round.doubtful.push(f);
    round.openBound += bounds[features[0]];
    this.stale[features[0]] = 1;
    if (outcome?.finished) return;
    round.overflowed = true;
    for (const f of features) role[f] = ABSENT;
    colourBack(this.parts.problem, features, role, this.core);
  }

  /** Adds the self-conflicts that a component's colouring has and its model lacked. */
  private learn(features: Int32Array, round: Round): void {
    const { selfConflicts } = this;
    const known: Clause[] = [];
    for (let n = 0; n < features.length && selfConflicts.size > 0; n++)
      if (selfConflicts.has(features[n])) known.push(...selfConflicts.get(features[n])!);
    const count = known.length;
    this.parts.learnSelfConflicts(features, this.core, known).forEach((f, n) => {
      selfConflicts.set(f, [...(selfConflicts.get(f) ?? []), known[count + n]]);
      this.reduced.forget(f);
      round.defects.push(f);
    });
  }
}

function flag(features: Int32Array, flags: Uint8Array): void {
  for (let n = 0; n < features.length; n++) flags[features[n]] = 1;
}
