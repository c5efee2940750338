import { groupBy, membersOf, type Groups } from '../../geometry/groups.ts';
import { regionShapes } from '../../geometry/regions.ts';
import { concatShapes, shapeCount } from '../../geometry/shapes.ts';
import type { Control } from '../../jobs/control.ts';
import { Run } from '../../jobs/run.ts';
import { RuleSet } from '../../rules/rule-set.ts';
import { countErrors } from '../check/error-counts.ts';
import type { Findings } from '../check/findings.ts';
import { decompose } from '../decompose.ts';
import type { Decomposition } from '../decomposition.ts';
import { labelComponents } from '../proof/components.ts';
import { costOf } from '../rules.ts';
import { Problem } from '../search/problem.ts';
import { featuresAround, neighboursInGraph, type Neighbours } from './around.ts';
import { explainConflict } from './conflict.ts';
import { addsErrors, MoveChecker, type MoveRules } from './move-checker.ts';
import { movesAwayFrom, type Move } from './moves.ts';
import { memberOf, subTarget } from './sub-target.ts';

/** The whole layout after a fix. */
interface Outcome {
  cost: number;
  conflicts: number;
  /** Whether the features solved again have a complete proof. If not, another solve may differ. */
  exact: boolean;
}

export interface Fix extends Move, Outcome {
  feature: number;
  /** A point inside the feature. */
  at: [x: number, y: number];
}

export interface FixOptions extends Control, MoveRules {
  /** Called with the fixes so far, since each can take seconds to confirm in a large layout. */
  onFound?: (fixes: Fix[]) => void;
  /** How many fixes are enough, and how long to look for them. */
  most?: number;
  seconds?: number;
}

const MAX_FIXES = 3;
const SECONDS = 15;
/** A move is tried on this many features round it before the rest are solved again. */
const NEIGHBOURHOOD = 60;
/** Rails and the like are not moved. */
const MAX_SHAPES = 64;
const MAX_NEIGHBOURS = 64;
/** In reaches. */
const MAX_LENGTH = 3;

/**
 * The smallest legal moves among the features that cause conflict `n` that leave fewer conflicts,
 * a lower cost and no more errors of any kind.
 */
export async function suggestFixes(
  d: Decomposition,
  n: number,
  options: FixOptions,
): Promise<Fix[]> {
  const { features, edges, causes } = await explainConflict(d, n, options);
  const run = new Run(options, options.seconds ?? SECONDS);
  const trials = new Trials(d, options, run);
  const ruleSet = new RuleSet(d.rules);
  const notched = causes.some(({ kind }) => kind === 'notches');
  const byStitchEnds = causes.some(({ kind }) => kind === 'stitchEnds');
  const moves = [...features].flatMap((feature) => {
    const own = regionShapes(d.features, feature);
    if (shapeCount(own) > MAX_SHAPES || trials.neighboursOf(feature).length > MAX_NEIGHBOURS)
      return [];
    // What the line end of a stitch would be near has no edge to it.
    const near = byStitchEnds
      ? features.filter((g) => g !== feature)
      : edges.filter((_, at) => edges[at ^ 1] === feature);
    const partners = notched ? [...near, feature] : [...near];
    const others = concatShapes(partners.map((g) => regionShapes(d.features, g)));
    return movesAwayFrom(own, others, ruleSet, options.grid).map((move) => ({ ...move, feature }));
  });

  const fixes: Fix[] = [];
  for (const move of moves.toSorted((a, b) => a.length - b.length)) {
    if (run.due) await run.pause();
    if (
      run.over ||
      fixes.length === (options.most ?? MAX_FIXES) ||
      move.length > MAX_LENGTH * ruleSet.reach
    )
      break;
    if (fixes.some((fix) => fix.feature === move.feature && fix.direction === move.direction))
      continue;
    const outcome = await trials.outcomeOf(move.feature, move);
    if (!outcome) continue;
    const p = d.graph.pieceStarts[move.feature];
    fixes.push({ ...move, ...outcome, at: [d.anchors[2 * p], d.anchors[2 * p + 1]] });
    options.onFound?.([...fixes]);
  }
  return fixes;
}

/** Solves the layout again with one feature changed. */
class Trials {
  readonly neighboursOf: Neighbours;
  private readonly d: Decomposition;
  private readonly options: FixOptions;
  private readonly run: Run;
  private readonly checker: MoveChecker;
  private readonly componentOf: Int32Array;
  private readonly components: Groups;
  /** The conflicts of each neighbourhood that has been solved as it is. */
  private readonly unmoved = new Map<string, number>();

  constructor(d: Decomposition, options: FixOptions, run: Run) {
    this.d = d;
    this.options = options;
    this.run = run;
    this.neighboursOf = neighboursInGraph(new Problem(d.graph, d.rules));
    this.checker = new MoveChecker(d, options);
    this.componentOf = labelComponents(d);
    this.components = groupBy(this.componentOf, this.componentOf.length);
  }

  /** Null if the move is illegal, adds an error or does no good. */
  async outcomeOf(f: number, move: Move): Promise<Outcome | null> {
    const { report, rules, cost: present } = this.d;
    if (!this.checker.isLegal(f, move)) return null;
    const reach = Math.max(new RuleSet(rules).reach, rules.minSpacing ?? 0);
    const seeds = [f, ...this.checker.othersAround(f, move.after, reach).keys()];
    const labels = new Set(seeds.map((g) => this.componentOf[g]));
    const affected = [...labels].flatMap((label) => [...membersOf(this.components, label)]);
    const nearby = featuresAround(this.neighboursOf, seeds, NEIGHBOURHOOD);
    if (affected.length > NEIGHBOURHOOD && !(await this.helps(nearby, f, move))) return null;

    const solved = await this.solve(affected, f, move);
    const isAffected = (g: number): boolean => labels.has(this.componentOf[g]);
    const within = ({ features }: Findings): number => features.filter(isAffected).length / 2;
    const errors = {
      spacingErrors: within(report.spacingErrors),
      maskRuleErrors: within(report.maskRuleErrors),
      stitchesInKeepOut: within(report.stitchesInKeepOut),
    };
    if (addsErrors(errors, countErrors(solved.report))) return null;
    const conflicts =
      report.conflicts.count - within(report.conflicts) + solved.report.conflicts.count;
    const stitches =
      report.stitches.features.filter((g) => !isAffected(g)).length + solved.report.stitches.count;
    const cost = costOf(conflicts, stitches, rules);
    if (cost >= present || conflicts >= report.conflicts.count) return null;
    return { cost, conflicts, exact: solved.proof === 'complete' };
  }

  private async helps(nearby: number[], f: number, move: Move): Promise<boolean> {
    const conflictsWith = async (some?: Move): Promise<number> =>
      (await this.solve(nearby, f, some)).report.conflicts.count;
    const key = String(nearby.toSorted((a, b) => a - b));
    if (!this.unmoved.has(key)) this.unmoved.set(key, await conflictsWith());
    return (await conflictsWith(move)) < this.unmoved.get(key)!;
  }

  private solve(features: number[], moved: number, move?: Move): Promise<Decomposition> {
    const { d, options, run } = this;
    const { yieldToEventLoop, signal } = options;
    const members = features.map((f) => memberOf(d, f, f === moved ? move : undefined));
    const timeLimit = Math.max(0, run.secondsLeft) / 2;
    return decompose(subTarget(members, d), d.rules, { yieldToEventLoop, signal, timeLimit });
  }
}
