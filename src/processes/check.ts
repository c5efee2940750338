import { check, type CheckReport } from '../decompose/check.ts';
import {
  findingsOfEachKind,
  listFindings,
  packFindings,
  type Finding,
  type FindingKind,
} from '../decompose/check/findings.ts';
import { areaOf, grow, intersect, subtract, unite } from '../geometry/booleans.ts';
import { locate } from '../geometry/locate.ts';
import { findRegions, regionCount, regionOfShapes, type Regions } from '../geometry/regions.ts';
import { type Shapes } from '../geometry/shapes.ts';
import { runSteps, type Step, type Wafer } from '../litho/steps.ts';
import type { DesignRules } from '../rules/design-rules.ts';
import { checkLines, type LineFigures } from './lines/check-lines.ts';
import { findMaskFaults, maskRulesOf } from './mask-rules.ts';
import { countShots } from './shots.ts';
import { drawnAreas, stepsOf } from './steps.ts';
import { PROCESSES, type ProcessRules } from './table.ts';

// The checker, for the other processes. It rebuilds what prints from the masks' polygons alone.

export interface ProcessReport extends CheckReport {
  /** Separate shapes that optical cuts remove. */
  cuts: number;
  /** E-beam rectangles, none longer than the largest shot. */
  shots: number;
  /** Under spacers: strips one unit wide along the edges that an overlay error would move, and their length. */
  exposed?: { strips: Shapes; length: number };
  lines?: LineFigures;
  /** Under spacers and lines: the layers that the masks form on the wafer, to be drawn in their place. */
  picture?: Shapes[];
}

/** Runs the process's steps on perfect masks. Gives the wires, and the wafer just after the last step of a kind. */
function formWafer(
  masks: Shapes[],
  process: ProcessRules,
): { printed: Shapes; after: Partial<Record<Step['kind'], Wafer<Shapes>>> } {
  const after: Partial<Record<Step['kind'], Wafer<Shapes>>> = {};
  const printed = runSteps(
    stepsOf(process, masks.length),
    drawnAreas(masks),
    ({ kind }, wafer) => (after[kind] = wafer),
  );
  return { printed, after };
}

/** `masks` are in the order of the process's `maskNames`. A conflict's mask is its place there. */
export function checkProcess(
  target: Shapes,
  masks: Shapes[],
  rules: DesignRules,
  process: ProcessRules,
  keepOut?: Shapes,
): ProcessReport {
  const features = findRegions(target);
  const shotsOf = (shapes: Shapes): number =>
    countShots(findRegions(shapes), process.maxShot).reduce((sum, shots) => sum + shots, 0);
  // The min spacing holds between the target's features, and the other rules on each optical mask.
  const onMasks = { ...rules, minSpacing: 0, minWidth: 0 };
  const maskRules = maskRulesOf(process, rules);
  const checkMasks = (wanted: Shapes, optical: Shapes[], avoid?: Shapes): CheckReport => {
    const report = check(wanted, optical, onMasks, avoid);
    const faults = optical.flatMap((shapes, mask) =>
      findMaskFaults(shapes, maskRules).map((fault) => ({ ...fault, mask })),
    );
    const maskRuleErrors = packFindings([...faults, ...listFindings(report.maskRuleErrors)]);
    return { ...report, maskRuleErrors };
  };
  const alone = (shapes: Shapes): CheckReport => checkMasks(shapes, [shapes]);
  if (process.name === 'ebeam-hybrid') {
    const optical = checkMasks(target, masks.slice(0, -1));
    return {
      ...check(target, masks, rules),
      conflicts: optical.conflicts,
      notches: optical.notches,
      maskRuleErrors: packFindings(gatherFindings(features, [[0, optical]], 'maskRuleErrors')),
      cuts: 0,
      shots: shotsOf(masks.at(-1)!),
    };
  }
  const compare = (
    printed: Shapes,
    reports: [first: number, report: CheckReport][],
  ): CheckReport => ({
    features: regionCount(features),
    ...findingsOfEachKind((kind) => gatherFindings(features, reports, kind)),
    ...(Boolean(rules.minSpacing) && { spacingErrors: check(target, [], rules).spacingErrors }),
    stitches: {
      ...reports[0][1].stitches,
      features: featuresAt(features, middles(reports[0][1].stitches.boxes)),
    },
    maskAreas: masks.map(areaOf),
    lostArea: areaOf(subtract(features.shapes, printed)),
    addedArea: areaOf(subtract(printed, features.shapes)),
  });
  const united = masks.map((mask) => unite(mask));
  const { printed, after } = formWafer(united, process);
  if (PROCESSES[process.name].lines) {
    const reports = united.map((mask, n): [number, CheckReport] => [n, alone(mask)]);
    const report = compare(printed, reports);
    const width = Math.floor(process.spacerWidth!);
    const { figures, findings, formed } = checkLines(features, after.spacer!.wires, printed, width);
    return {
      ...report,
      maskRuleErrors: packFindings([...findings, ...listFindings(report.maskRuleErrors)]),
      // Extension and dummy lines are meant to be there. Metal that joins two wires is among the findings.
      addedArea: 0,
      cuts: reports.slice(1).reduce((sum, [, each]) => sum + each.features, 0),
      shots: 0,
      lines: figures,
      picture: [...united, features.shapes, subtract(printed, formed)],
    };
  }
  const [first, second, cuts, written] = united;
  if (process.name === 'end-cut') {
    const etched = unite(after.etch!.wires);
    const trim = alone(cuts);
    const report = compare(printed, [
      [0, checkMasks(etched, [first, second], keepOut)],
      [2, trim],
    ]);
    return { ...report, cuts: trim.features, shots: 0 };
  }
  const { spacer, wires: kept } = after.etch!;
  const between = subtract(kept, first);
  const cutMask = alone(cuts);
  // An edge is safe only where a spacer bounds it and the trim reaches over that spacer.
  const strips = subtract(
    subtract(unite(grow(printed, 1, 0), grow(printed, 0, 1)), printed),
    intersect(spacer, second),
  );
  const report = compare(printed, [
    [0, alone(first)],
    [1, alone(second)],
    [2, cutMask],
  ]);
  // Only the trim parts two wires between spacers, even where it is one shape round their gap.
  const wires = subtract(printed, first);
  const merged = findRegions(between);
  const near = gatherFindings(features, [[1, check(wires, [wires], onMasks)]], 'conflicts');
  const shapesAt = featuresAt(
    merged,
    near.flatMap(({ gap }) => gap),
  );
  const unparted = near.filter((_, n) => shapesAt[2 * n] !== shapesAt[2 * n + 1]);
  const known = new Set(unparted.map((row) => `${row.features.toSorted()}`));
  const others = listFindings(report.conflicts).filter(
    (row) => row.mask !== 1 || !known.has(`${row.features.toSorted()}`),
  );
  return {
    ...report,
    conflicts: packFindings([...others, ...unparted]),
    cuts: cutMask.features,
    shots: shotsOf(written),
    exposed: { strips: unite(strips), length: areaOf(strips) },
    picture: [first, between, cuts, written, spacer],
  };
}

/** Joins the findings of several reports, whose masks count from `first`, and names the features at their ends. */
function gatherFindings(
  features: Regions,
  reports: [first: number, report: CheckReport][],
  kind: FindingKind,
): Finding[] {
  const rows = reports.flatMap(([first, report]) =>
    listFindings(report[kind]).map((row) => ({ ...row, mask: first + row.mask })),
  );
  const ends = featuresAt(
    features,
    rows.flatMap(({ gap }) => gap),
  );
  return rows.map((row, n) => ({ ...row, features: [ends[2 * n], ends[2 * n + 1]] }));
}

function middles(boxes: Int32Array): number[] {
  return Array.from(
    { length: boxes.length >> 1 },
    (_, n) => (boxes[2 * n - (n & 1)] + boxes[2 * n - (n & 1) + 2]) / 2,
  );
}

/** Per x, y pair: its feature, or -1. */
function featuresAt(features: Regions, xy: number[]): Int32Array {
  const featureOf = regionOfShapes(features);
  const points = Array.from({ length: xy.length >> 1 }, (_, n) => ({
    x: xy[2 * n],
    y: xy[2 * n + 1],
  }));
  return Int32Array.from(locate(features.shapes, points), (shape) => featureOf[shape] ?? -1);
}
