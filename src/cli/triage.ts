import { isClean, type CheckReport } from '../decompose/check.ts';
import type { Decomposition } from '../decompose/decomposition.ts';
import { measureLayer } from '../decompose/measure.ts';
import { decodeText } from '../formats/text.ts';
import { readWaivers, type Waiver } from '../formats/waivers.ts';
import { fixLimits, nanometreGrids, shapesOfOtherLayers } from '../inspect/fix-limits.ts';
import { htmlReport } from '../inspect/html-report.ts';
import { Locator } from '../inspect/locator.ts';
import { grouperOf, triage, type CellCounts } from '../inspect/triage.ts';
import { toNanometres } from '../layout/units.ts';
import { readInput, writeOutput } from './files.ts';
import type { OpenCell } from './open-cell.ts';
import type { Solved } from './solve.ts';
import { formatNumber, printList, warn } from './terminal.ts';

export interface TriageOptions {
  groups?: boolean;
  report?: string;
  waivers?: string;
}

interface GroupJson {
  count: number;
  cause?: string;
  cells: Record<string, number>;
  /** The middle of its first finding, in nm. */
  at: number[];
}

/** What `--groups` and `--waivers` add to a report. */
export interface TriageJson {
  waived?: number;
  groups?: GroupJson[];
  stitchGroups?: GroupJson[];
}

/** Those of `--waivers`, or else those of a project. */
export function chooseWaivers(
  { waivers: file }: TriageOptions,
  cell: OpenCell,
): readonly Waiver[] | undefined {
  return file === undefined
    ? cell.project?.waivers
    : readWaivers(decodeText(readInput(file)), file);
}

export function countWaived(
  result: Pick<Decomposition, 'features' | 'report' | 'rules'>,
  waivers: readonly Waiver[],
  nmPerUnit: number,
): number {
  const used = grouperOf(result)
    .applyWaivers(waivers, nmPerUnit)
    .filter((w) => w >= 0);
  const unused = waivers.length - new Set(used).size;
  if (unused > 0) warn(`${unused} of ${waivers.length} waivers cover no conflict.`);
  return used.length;
}

/** Errors cannot be waived. */
export function onlyWaivedRemain(report: CheckReport, waived: number): boolean {
  const { conflicts } = report;
  return isClean({ ...report, conflicts: { ...conflicts, count: conflicts.count - waived } });
}

/** Groups the findings, and writes the report, as far as the options ask. */
export async function runTriage(
  { result, rules }: Solved,
  { cell, keys, waivers }: { cell: OpenCell; keys: string[]; waivers?: readonly Waiver[] },
  options: TriageOptions,
): Promise<TriageJson> {
  const { layout, name } = cell;
  const { nmPerUnit } = layout;
  const waived = waivers && countWaived(result, waivers, nmPerUnit);
  if (!options.groups && options.report === undefined) return { waived };
  const found = await triage(result, true, {
    locator: new Locator(layout, name),
    keys,
  });
  if (options.report !== undefined) {
    const subject = { title: name, rules, nmPerUnit, solved: true, waivers: waivers ?? [] };
    const measure = measureLayer(result.features.shapes);
    const html = await htmlReport(result, found, subject, {
      ...fixLimits(measure, result.report.features, result.rules, nanometreGrids(nmPerUnit)),
      contacts: shapesOfOtherLayers(layout, name, keys),
    });
    writeOutput(options.report, new TextEncoder().encode(html));
  }
  if (!options.groups) return { waived };
  const json = (findings: number[], places: ArrayLike<number>, cells: CellCounts): GroupJson => ({
    count: findings.length,
    cells: Object.fromEntries(cells),
    at: [0, 1].map((axis) => {
      const at = 4 * findings[0] + axis;
      return toNanometres((places[at] + places[at + 2]) / 2, nmPerUnit);
    }),
  });
  const { conflicts, stitches } = result.report;
  return {
    waived,
    groups: found.conflicts.map((group) => ({
      ...json(group.conflicts, conflicts.gaps, group.cells),
      cause: group.cause,
    })),
    stitchGroups: found.stitches.map((group) => json(group.stitches, stitches.boxes, group.cells)),
  };
}

export function triageRows({ waived, groups, stitchGroups }: TriageJson): string[][] {
  return [
    ...(waived === undefined ? [] : [['Waived conflicts', formatNumber(waived)]]),
    ...(groups ? [['Conflict patterns', formatNumber(groups.length)]] : []),
    ...(stitchGroups ? [['Stitch patterns', formatNumber(stitchGroups.length)]] : []),
  ];
}

export function printGroups({ groups = [] }: TriageJson): void {
  printList(
    ['Pattern', 'Conflicts', 'x (nm)', 'y (nm)', 'Cause', 'Cells'],
    'rrrrll',
    groups.length,
    (n) => {
      const { count, at, cause = '', cells } = groups[n];
      return [n + 1, count, ...at]
        .map((value) => formatNumber(value))
        .concat(cause, Object.keys(cells).join(', '));
    },
  );
}
