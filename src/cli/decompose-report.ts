import type { Decomposition } from '../decompose/decomposition.ts';
import { toNanometres, toSquareNanometres } from '../layout/units.ts';
import type { Patterned } from '../processes/patterned.ts';
import { PROCESSES } from '../processes/table.ts';
import { reportJson, reportRows } from './report.ts';
import type { SolveOptions } from './solve.ts';
import { formatArea, formatNumber, printJson, printTable } from './terminal.ts';

/** `spacing` stands for the distance where something else gave the conflict edges. */
export function printDecomposition(
  result: Decomposition,
  nmPerUnit: number,
  options: SolveOptions,
  spacing?: string,
): void {
  const { report, cost, lowerBound, optimal } = result;
  const { masks, distance, stitches, stitchWeight, overlap, balanceWeight, balanceWindow } =
    options;
  const minPiece = toNanometres(result.rules.minPiece, nmPerUnit);
  const seconds = Math.round(result.seconds * 1000) / 1000;
  if (options.json) {
    const rules = {
      masks,
      ...(spacing ? { spacing } : { distance }),
      stitches,
      ...(stitches && { stitchWeight, minPiece, overlap }),
      balanceWeight,
      balanceWindow,
    };
    return printJson({
      ...reportJson(report, nmPerUnit),
      cost,
      lowerBound,
      optimal,
      seconds,
      rules,
    });
  }
  const stitchRules = stitches ? `min piece ${minPiece} nm, overlap ${overlap} nm` : 'no stitches';
  const proof = optimal ? 'optimal' : `the lower bound is ${formatNumber(lowerBound)}`;
  printTable([
    ['Rules', `${masks} masks, ${spacing ?? `distance ${distance} nm`}, ${stitchRules}`],
    ...reportRows(report, nmPerUnit, [['Cost', `${formatNumber(cost)}, ${proof}`]]),
    ['Time', `${seconds} s`],
    ...(options.output === undefined ? [] : [['Written to', options.output]]),
  ]);
}

/** The report of `decompose --process`, for all but plain litho-etch. */
export function printPatterned(
  result: Patterned,
  nmPerUnit: number,
  options: { json?: boolean; output?: string },
): void {
  const { report, process, rules, cost, lowerBound, optimal } = result;
  const { cuts, shots, exposed } = report;
  const { title, maskNames } = PROCESSES[process.name];
  const names = maskNames(rules.masks);
  const counts = reportJson(report, nmPerUnit);
  const [lostArea, addedArea] = [report.lostArea, report.addedArea].map((area) =>
    toSquareNanometres(area, nmPerUnit),
  );
  const [exposedLength, spacerWidth] = [exposed?.length, process.spacerWidth].map(
    (length) => length && toNanometres(length, nmPerUnit),
  );
  const seconds = Math.round(result.seconds * 1000) / 1000;
  if (options.json) {
    const more = { cuts, shots, exposedLength, spacerWidth, lostArea, addedArea };
    return printJson({
      ...counts,
      process: process.name,
      maskNames: names,
      ...more,
      cost,
      lowerBound,
      optimal,
      seconds,
    });
  }
  const figures = {
    Features: counts.features,
    Conflicts: counts.conflicts,
    Stitches: counts.stitches,
    Cuts: cuts,
    Shots: shots,
  };
  printTable([
    ['Process', spacerWidth ? `${title}, ${spacerWidth} nm wide` : title],
    ...Object.entries(figures).map(([name, count]) => [name, formatNumber(count)]),
    ...(exposed ? [['Exposed edges', `${formatNumber(exposedLength! / 1000)} µm`]] : []),
    [
      'Print',
      lostArea + addedArea === 0
        ? 'equals the target'
        : `lacks ${formatArea(lostArea)} and adds ${formatArea(addedArea)}`,
    ],
    ...names.map((name, n) => [name, formatArea(counts.maskAreas[n])]),
    ['Time', `${seconds} s`],
    ...(options.output === undefined ? [] : [['Written to', options.output]]),
  ]);
}
