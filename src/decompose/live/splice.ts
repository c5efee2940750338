import { areaOf } from '../../geometry/booleans.ts';
import type { Regions } from '../../geometry/regions.ts';
import { shapeCount, ShapesBuilder } from '../../geometry/shapes.ts';
import type { CheckReport } from '../check.ts';
import { findingsOfEachKind, renumberFindings } from '../check/findings.ts';
import type { ConflictGraph, Decomposition, Mark } from '../decomposition.ts';
import { drawMasks } from '../masks.ts';
import { costOf } from '../rules.ts';
import { renumberClauses, withClauses } from '../search/clauses.ts';
import { joinRows, type Runs } from './rows.ts';

/** Per item: its number once those `dropped` are gone, or -1. The last entry counts those kept. */
export function renumber(dropped: Uint8Array): Int32Array {
  const numbers = new Int32Array(dropped.length + 1);
  let kept = 0;
  for (let n = 0; n < dropped.length; n++) numbers[n] = dropped[n] === 1 ? -1 : kept++;
  numbers[dropped.length] = kept;
  return numbers;
}

/**
 * A decomposition with the features that `renumber` dropped replaced by `patch`, which comes last. Nothing dropped
 * or in the patch may be near what stays, and what stays must be optimal: then the graphs, the
 * checker's reports and the bounds simply add. `leftOut` is what the proof of the part that stays leaves out.
 */
export function splice(
  base: Decomposition,
  feature: Int32Array,
  patch: Decomposition,
  leftOut: string[],
): Decomposition {
  const { rules } = base;
  const { featureOf, pieceStarts } = base.graph;
  const featureRuns = runsOf(feature);
  const pieceRuns: Runs = featureRuns.map(([from, to]) => [pieceStarts[from], pieceStarts[to]]);
  const piece = numbersOf(pieceRuns, featureOf.length);
  const cutRuns = runsOf(piece, base.graph.stitchEdges, 2);

  const pieces = joinRegions(base.pieces, pieceRuns, patch.pieces);
  const clauses = [
    ...renumberClauses(base.graph.clauses, (p) => piece[p]),
    ...renumberClauses(patch.graph.clauses, (p) => piece[featureOf.length] + p),
  ];
  const marks = new Map<number, Mark[]>();
  for (const [f, own] of base.marks ?? []) if (feature[f] >= 0) marks.set(feature[f], own);
  for (const [f, own] of patch.marks ?? []) marks.set(feature.at(-1)! + f, own);
  const colouring = joinRows(base.colouring, pieceRuns, 1, patch.colouring);
  const report = joinReports(base, feature, pieceRuns, patch.report);
  const stays = (key: 'conflicts' | 'stitches'): number =>
    report[key].count - patch.report[key].count;
  const cost = costOf(report.conflicts.count, report.stitches.count, rules);
  const keptCost = costOf(stays('conflicts'), stays('stitches'), rules);
  return {
    rules,
    features: joinRegions(base.features, featureRuns, patch.features),
    keepOut: patch.keepOut,
    marks,
    pieces,
    anchors: joinRows(base.anchors, pieceRuns, 2, patch.anchors),
    cuts: joinRows(base.cuts, cutRuns, 4, patch.cuts),
    graph: withClauses<ConflictGraph>(
      {
        pieceStarts: joinStarts(base.graph.pieceStarts, featureRuns, patch.graph.pieceStarts),
        featureOf: joinNumbers(featureOf, feature, patch.graph.featureOf),
        conflictEdges: joinNumbers(base.graph.conflictEdges, piece, patch.graph.conflictEdges),
        selfEdges: joinNumbers(base.graph.selfEdges, piece, patch.graph.selfEdges),
        stitchEdges: joinNumbers(base.graph.stitchEdges, piece, patch.graph.stitchEdges),
        forced: joinRows(base.graph.forced, cutRuns, 1, patch.graph.forced),
        pins: joinRows(base.graph.pins, pieceRuns, 1, patch.graph.pins),
      },
      clauses,
    ),
    colouring,
    masks: drawMasks(pieces, colouring, rules.masks),
    report,
    cost,
    lowerBound: patch.optimal ? cost : Math.round(1000 * (keptCost + patch.lowerBound)) / 1000,
    optimal: patch.optimal,
    proof: patch.proof === 'complete' && leftOut.length > 0 ? 'partial' : patch.proof,
    leftOut: patch.optimal ? [...new Set([...leftOut, ...patch.leftOut])] : [],
    seconds: patch.seconds,
  };
}

/** The stretches of items that are kept; or of `rows`, going by the item that each starts with. */
function runsOf(numbers: Int32Array, rows?: Int32Array, width = 1): Runs {
  const count = rows ? rows.length / width : numbers.length - 1;
  const runs: Runs = [];
  for (let n = 0, from = 0; n <= count; n++) {
    if (n < count && numbers[rows ? rows[n * width] : n] >= 0) continue;
    if (n > from) runs.push([from, n]);
    from = n + 1;
  }
  return runs;
}

/** As `renumber`, from the runs that are kept. */
function numbersOf(runs: Runs, count: number): Int32Array {
  const numbers = new Int32Array(count + 1).fill(-1);
  let kept = 0;
  for (let run = 0; run < runs.length; run++) {
    for (let n = runs[run][0], to = runs[run][1]; n < to; n++) numbers[n] = kept++;
  }
  numbers[count] = kept;
  return numbers;
}

/** The values that name kept items, renumbered, then the patch's, numbered after them. */
export function joinNumbers(values: Int32Array, numbers: Int32Array, more: Int32Array): Int32Array {
  const joined = new Int32Array(values.length + more.length);
  let length = 0;
  for (let at = 0; at < values.length; at++)
    if (numbers[values[at]] >= 0) joined[length++] = numbers[values[at]];
  const kept = numbers[numbers.length - 1];
  for (let at = 0; at < more.length; at++) joined[length++] = more[at] + kept;
  return joined.subarray(0, length);
}

function joinStarts(starts: Int32Array, runs: Runs, more: Int32Array): Int32Array {
  const joined = new Int32Array(runs.reduce((sum, [from, to]) => sum + to - from, more.length));
  let at = 0;
  for (const [from, to] of runs) at = copyShifted(starts, from, to, joined, at);
  copyShifted(more, 0, more.length - 1, joined, at);
  return joined;
}

/** Continues `joined` from `at` with the ranges `from` to `to`. Returns where it ends. */
function copyShifted(
  starts: Int32Array,
  from: number,
  to: number,
  joined: Int32Array,
  at: number,
): number {
  const shift = joined[at] - starts[from];
  for (let n = from + 1; n <= to; n++) joined[++at] = starts[n] + shift;
  return at;
}

function joinRegions({ shapes, starts }: Regions, runs: Runs, more: Regions): Regions {
  const builder = new ShapesBuilder(shapeCount(shapes) + shapeCount(more.shapes));
  for (const [from, to] of runs) builder.addRange(shapes, starts[from], starts[to]);
  builder.addRange(more.shapes, 0, shapeCount(more.shapes));
  return { shapes: builder.build(), starts: joinStarts(starts, runs, more.starts) };
}

function joinReports(
  base: Decomposition,
  feature: Int32Array,
  pieceRuns: Runs,
  more: CheckReport,
): CheckReport {
  const { stitches, maskAreas, lostArea, addedArea } = base.report;
  const stitchRuns = runsOf(feature, stitches.features);
  const stitchFeatures = joinNumbers(stitches.features, feature, more.stitches.features);
  const droppedAreas = areasLeftOut(base, pieceRuns);
  return {
    features: feature[feature.length - 1] + more.features,
    ...findingsOfEachKind((kind) => [
      ...renumberFindings(base.report[kind], (f) => feature[f]),
      ...renumberFindings(more[kind], (f) => feature[feature.length - 1] + f),
    ]),
    stitches: {
      count: stitchFeatures.length,
      features: stitchFeatures,
      masks: joinRows(stitches.masks, stitchRuns, 2, more.stitches.masks),
      boxes: joinRows(stitches.boxes, stitchRuns, 4, more.stitches.boxes),
    },
    maskAreas: maskAreas.map((area, mask) => area - droppedAreas[mask] + more.maskAreas[mask]),
    lostArea: lostArea + more.lostArea,
    addedArea: addedArea + more.addedArea,
  };
}

/** Per mask: the area of the pieces outside the runs. */
function areasLeftOut({ pieces, colouring, rules }: Decomposition, runs: Runs): number[] {
  const builders = Array.from({ length: rules.masks }, () => new ShapesBuilder());
  let p = 0;
  for (const [from, to] of [...runs, [colouring.length, colouring.length]]) {
    for (; p < from; p++)
      builders[colouring[p]].addRange(pieces.shapes, pieces.starts[p], pieces.starts[p + 1]);
    p = to;
  }
  return builders.map((builder) => areaOf(builder.build()));
}
