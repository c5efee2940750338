import type { Run } from '../../jobs/run.ts';
import type { Limits } from '../../optimize/elimination.ts';
import type { Random } from '../../optimize/random.ts';
import { ABSENT, FREE } from './cut-merger.ts';
import type { PartSolver } from './part-solver.ts';

const WINDOW: Limits = { maxTable: 2500, maxWork: 1 << 19 };
const MAX_SIZE = 2000;
/** A sweep's tables grow by this factor at a time, up to this size. */
const [GROWTH, MAX_TABLE] = [3, 2 ** 18];

/** Improves a colouring by solving windows of it exactly, as large as they can be while narrow. */
export class WindowSearch {
  private readonly parts: PartSolver;
  private readonly random: Random;
  private size = 24;
  private limits = WINDOW;

  constructor(parts: PartSolver, random: Random) {
    this.parts = parts;
    this.random = random;
  }

  /** Solves a small window round each feature that is still costly, keeping masks where it can. */
  async repair(features: number[], colouring: Uint8Array, run: Run): Promise<void> {
    const { parts } = this;
    for (const f of features) {
      if (run.due) await run.pause();
      if (run.over) return;
      for (let size = 24; size >= 1 && parts.counter.isCostly(f, colouring); size >>= 1) {
        if (parts.improve(parts.windowAround(f, size), colouring, WINDOW) !== null) break;
      }
    }
  }

  /** A lower bound where elimination gives none: the summed optima of disjoint groups of `features`. */
  async bound(features: number[], run: Run): Promise<number> {
    const { parts } = this;
    const { featureCount, pieceCount, masks } = parts.problem;
    const taken = new Uint8Array(featureCount).fill(1);
    for (const f of features) taken[f] = 0;
    const role = new Uint8Array(featureCount).fill(ABSENT);
    const scratch = new Uint8Array(pieceCount);
    let bound = 0;
    for (const seed of features) {
      if (taken[seed] === 1) continue;
      if (run.over) break;
      const group = parts.windowAround(seed, masks + 6, (f) => taken[f] === 0);
      for (const f of group) {
        role[f] = FREE;
        taken[f] = 1;
      }
      bound +=
        (await run.drive(parts.solve(group, role, scratch, [], { ...WINDOW, approximate: true })))
          ?.bound ?? 0;
      for (const f of group) role[f] = ABSENT;
    }
    return bound;
  }

  /** Lets later sweeps solve wider windows, which is slower but finds what narrow ones cannot. */
  widen(): void {
    const { maxTable, maxWork } = this.limits;
    if (GROWTH * maxTable <= MAX_TABLE)
      this.limits = { maxTable: GROWTH * maxTable, maxWork: GROWTH * maxWork };
  }

  /** Covers the `features` with windows once, or until it has saved `enough`. Returns the saving. */
  async sweep(
    features: number[],
    colouring: Uint8Array,
    enough: number,
    run: Run,
  ): Promise<number> {
    const { parts, random } = this;
    const covered = new Uint8Array(parts.problem.featureCount);
    let saved = 0;
    parts.effort += features.length;
    if (run.due) await run.pause();
    for (const seed of random.shuffle(Int32Array.from(features))) {
      if (covered[seed] === 1 || !parts.counter.isCostly(seed, colouring)) continue;
      if (run.due) await run.pause();
      if (run.over || saved >= enough) break;
      const window = parts.windowAround(seed, Math.round(this.size));
      const saving = parts.improve(window, colouring, this.limits, random);
      this.size = Math.max(1, Math.min(MAX_SIZE, this.size * (saving === null ? 0.85 : 1.04)));
      if (saving === null) continue;
      saved += saving;
      for (const f of window) covered[f] = 1;
    }
    return saved;
  }
}
