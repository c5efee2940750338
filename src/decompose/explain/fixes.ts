import { BoxIndex } from '../../geometry/box-index.ts';
import { membersOf } from '../../geometry/groups.ts';
import { locate } from '../../geometry/locate.ts';
import { regionOfShapes, regionShapes } from '../../geometry/regions.ts';
import {
  boundsOf,
  concatShapes,
  NO_SHAPES,
  pickShapes,
  shapeCount,
  ShapesBuilder,
  type Shapes,
} from '../../geometry/shapes.ts';
import type { Control } from '../../jobs/control.ts';
import { Run } from '../../jobs/run.ts';
import { decompose } from '../decompose.ts';
import type { Decomposition, Mark, Target } from '../decomposition.ts';
import { pinnedStitches } from '../pin-stitches.ts';
import { costOf } from '../rules.ts';
import { Problem } from '../search/problem.ts';
import { explainConflict } from './conflict.ts';
import { isLegal, movesAwayFrom, type Move, type MoveRules } from './moves.ts';
import { featuresAround } from './around.ts';

export interface Fix extends Move {
  feature: number;
  /** A point inside the feature. */
  at: [x: number, y: number];
  /** The cost of the whole layout afterwards. */
  cost: number;
}

export interface FixOptions extends Control, MoveRules {
  marks?: readonly Mark[];
  /** Shapes of other layers. Those wholly inside a feature must stay so. */
  contacts?: Shapes;
}

const MAX_FIXES = 3;
const SECONDS = 15;
/** A move is tried on this many features round it before the rest are solved again. */
const NEIGHBOURHOOD = 60;
/** Rails and the like are not moved. */
const MAX_SHAPES = 64;
const MAX_NEIGHBOURS = 64;
/** In colouring distances. */
const MAX_LENGTH = 3;

/** The smallest legal moves among the features that cause conflict `n` that lower the cost. */
export async function suggestFixes(
  d: Decomposition,
  n: number,
  options: FixOptions,
): Promise<Fix[]> {
  const run = new Run(options, SECONDS);
  const trials = new Trials(d, options, run);
  const { features, edges } = await explainConflict(d, n, options);
  const moves = [...features].flatMap((feature) => {
    const own = regionShapes(d.features, feature);
    if (shapeCount(own) > MAX_SHAPES || trials.neighbourCount(feature) > MAX_NEIGHBOURS) return [];
    const partners = edges.filter((_, at) => edges[at ^ 1] === feature);
    const others = concatShapes(Array.from(partners, (g) => regionShapes(d.features, g)));
    return movesAwayFrom(own, others, d.rules.distance, options.grid).map((move) => ({
      ...move,
      feature,
    }));
  });

  const fixes: Fix[] = [];
  for (const move of moves.toSorted((a, b) => a.length - b.length)) {
    if (run.due) await run.pause();
    if (run.over || fixes.length === MAX_FIXES || move.length > MAX_LENGTH * d.rules.distance)
      break;
    if (fixes.some((fix) => fix.feature === move.feature && fix.direction === move.direction))
      continue;
    const cost = await trials.costAfter(move.feature, move);
    const p = d.graph.pieceStarts[move.feature];
    if (cost < d.cost) fixes.push({ ...move, at: [d.anchors[2 * p], d.anchors[2 * p + 1]], cost });
  }
  return fixes;
}

/** Solves the layout again with one feature changed. */
class Trials {
  private readonly d: Decomposition;
  private readonly options: FixOptions;
  private readonly run: Run;
  private readonly problem: Problem;
  private readonly index: BoxIndex;
  private readonly featureOf: Int32Array;
  /** Each mark, with the feature it lies on. */
  private readonly marks: { mark: Mark; feature: number }[];

  constructor(d: Decomposition, options: FixOptions, run: Run) {
    const marks = [...pinnedStitches(d), ...(options.marks ?? [])];
    this.d = d;
    this.options = options;
    this.run = run;
    this.problem = new Problem(d.graph, d.rules);
    this.index = new BoxIndex(d.features.shapes.boxes);
    this.featureOf = regionOfShapes(d.features);
    this.marks = locate(d.features.shapes, marks).map((shape, n) => ({
      mark: marks[n],
      feature: this.featureOf[shape],
    }));
  }

  neighbourCount(f: number): number {
    return membersOf(this.problem.neighbours, f).length;
  }

  /** Infinite if the move is illegal, or does no good nearby. */
  async costAfter(f: number, move: Move): Promise<number> {
    const { d, options, problem } = this;
    const around = this.shapesAround(f, move.after);
    const contacts = options.contacts ?? NO_SHAPES;
    if (
      this.losesMark(f, move) ||
      !isLegal(move, pickShapes(d.features.shapes, around), contacts, options)
    )
      return Infinity;

    const seeds = [f, ...around.map((shape) => this.featureOf[shape])];
    const nearby = featuresAround(problem, seeds, NEIGHBOURHOOD);
    const affected = featuresAround(problem, seeds, Infinity);
    if (
      affected.length > nearby.length &&
      (await this.solve(nearby, f, move)) >= (await this.solve(nearby, f))
    )
      return Infinity;
    const cost =
      d.cost - this.presentCost(new Set(affected)) + (await this.solve(affected, f, move));
    return Math.round(1000 * cost) / 1000;
  }

  /** A pull that took a pin away with it would only seem to help. */
  private losesMark(f: number, { trim, after }: Move): boolean {
    const marks = this.marks.filter(({ feature }) => feature === f).map(({ mark }) => mark);
    return trim !== null && locate(after, marks).includes(-1);
  }

  /** The shapes of other features that could be near `shapes`, or too close to them. */
  private shapesAround(f: number, shapes: Shapes): number[] {
    const reach = Math.max(this.d.rules.distance, this.options.minSpacing);
    return this.index.near(boundsOf(shapes)!, reach).filter((shape) => this.featureOf[shape] !== f);
  }

  private presentCost(features: Set<number>): number {
    const { report, rules } = this.d;
    const conflicts = report.conflicts.features.filter((f) => features.has(f)).length / 2;
    return costOf(conflicts, report.stitches.features.filter((f) => features.has(f)).length, rules);
  }

  private async solve(features: number[], moved: number, move?: Move): Promise<number> {
    const { breathe, signal } = this.options;
    const timeLimit = Math.max(0, SECONDS - this.run.seconds) / 2;
    return (
      await decompose(this.targetOf(features, moved, move), this.d.rules, {
        breathe,
        signal,
        timeLimit,
      })
    ).cost;
  }

  /** Pins that came from layers are carried by shapes, and marks go along with a feature that slides. */
  private targetOf(features: number[], moved: number, move?: Move): Target {
    const { graph, features: regions } = this.d;
    const chosen = new Set(features);
    const own = this.marks.filter(({ feature }) => chosen.has(feature));
    const marked = new Set(
      own.filter(({ mark }) => mark.kind === 'pin').map(({ feature }) => feature),
    );
    const builder = new ShapesBuilder();
    const pins: number[] = [];
    for (const f of features) {
      if (move && f === moved) builder.addRange(move.after, 0, shapeCount(move.after));
      else builder.addRange(regions.shapes, regions.starts[f], regions.starts[f + 1]);
      while (pins.length < builder.count)
        pins.push(marked.has(f) ? 0 : graph.pins[graph.pieceStarts[f]]);
    }
    const [dx, dy] = move?.move ?? [0, 0];
    const marks = own.map(({ mark, feature }) =>
      feature === moved ? { ...mark, x: mark.x + dx, y: mark.y + dy } : mark,
    );
    return { shapes: builder.build(), pins: Uint8Array.from(pins), marks };
  }
}
