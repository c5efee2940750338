import type { Decomposition } from '../decompose/decomposition.ts';
import type { RuleFile } from '../formats/rules/rule-file.ts';
import { toNanometres, toSquareNanometres } from '../layout/units.ts';
import { maskRulesOf } from '../processes/mask-rules.ts';
import type { Patterned } from '../processes/patterned.ts';
import { maskNamesOf, PROCESSES } from '../processes/table.ts';
import { areaRows, countRows, printFindings, reportJson, ruleRows } from './report.ts';
import type { Solved, SolveOptions } from './solve.ts';
import { formatArea, formatNumber, printJson, printTable } from './terminal.ts';
import { printGroups, triageRows, type TriageJson } from './triage.ts';

/** `edges` stands for the distance where something else gave the conflict edges. */
export function printDecomposition(
  { result, rules: used }: Solved,
  nmPerUnit: number,
  { triaged = {}, ...options }: SolveOptions & { triaged?: TriageJson },
  edges?: string,
): void {
  const { report, cost, lowerBound, optimal, proof, leftOut } = result;
  const { balanceWeight, balanceWindow } = options;
  const rules = edges ? { ...used, distance: undefined } : used;
  const seconds = Math.round(result.seconds * 1000) / 1000;
  if (options.json) {
    const axial = `spacing ${used.distanceX ?? 0} nm in x and ${used.distanceY ?? 0} nm in y`;
    const spacing = used.distance === 0 ? axial : edges;
    return printJson({
      ...reportJson(report, nmPerUnit),
      cost,
      lowerBound,
      optimal,
      proof,
      leftOut,
      seconds,
      rules: { ...rules, spacing, balanceWeight, balanceWindow },
      ...triaged,
    });
  }
  printTable([
    ...ruleRows(rules, ...(edges ? [edges] : [])),
    ...countRows(report),
    ...triageRows(triaged),
    ...costRows(result, options),
    ...areaRows(report, nmPerUnit),
    ['Time', `${seconds} s`],
    ...(options.output === undefined ? [] : [['Written to', options.output]]),
  ]);
  printGroups(triaged);
  printFindings(report, nmPerUnit);
}

/** Only a complete proof is called optimal. */
function costRows(
  { cost, lowerBound, proof, leftOut }: Decomposition,
  { prove }: SolveOptions,
): string[][] {
  const proven = {
    complete: 'optimal',
    partial: `with a partial proof${prove ? '' : ' (--prove searches longer)'}`,
    none: `the lower bound is ${formatNumber(lowerBound)}`,
  }[proof];
  return [
    ['Cost', `${formatNumber(cost)}, ${proven}`],
    ...leftOut.map((sentence, n) => [n === 0 ? 'Left out' : '', sentence]),
  ];
}

/** The report of `decompose --process`, for all but plain litho-etch. */
export function printPatterned(
  result: Patterned,
  used: RuleFile,
  nmPerUnit: number,
  { triaged = {}, ...options }: { json?: boolean; output?: string; triaged?: TriageJson },
): void {
  const { report, process, rules, cost, lowerBound, optimal, proof, leftOut } = result;
  const { cuts, shots, exposed, lines } = report;
  const { title } = PROCESSES[process.name];
  const names = maskNamesOf(process, rules.masks);
  const counts = reportJson(report, nmPerUnit);
  const [lostArea, addedArea] = [report.lostArea, report.addedArea].map((area) =>
    toSquareNanometres(area, nmPerUnit),
  );
  const [exposedLength, spacerWidth, pitch, cutLength, extension, dummyLength] = [
    exposed?.length,
    process.spacerWidth,
    lines && process.pitch,
    lines && process.cutLength,
    lines?.extension,
    lines?.dummy,
  ].map((length) => length && toNanometres(length, nmPerUnit));
  const maxShot = process.maxShot && toNanometres(process.maxShot, nmPerUnit);
  const { width, space } = maskRulesOf(process, rules);
  const [maskWidth, maskSpace] = [width, space].map((length) => toNanometres(length, nmPerUnit));
  const seconds = Math.round(result.seconds * 1000) / 1000;
  if (options.json) {
    const more = {
      cuts,
      shots,
      exposedLength,
      spacerWidth,
      maskWidth,
      maskSpace,
      maxShot,
      lostArea,
      addedArea,
    };
    return printJson({
      ...counts,
      process: process.name,
      maskNames: names,
      ...more,
      ...(lines && { pitch, cutLength, extension, dummyLength }),
      cost,
      lowerBound,
      optimal,
      proof,
      leftOut,
      seconds,
      ...triaged,
    });
  }
  printTable([
    ['Process', spacerWidth ? `${title}, ${spacerWidth} nm wide` : title],
    ...ruleRows(used),
    ...(width + space > 0 ? [['Mask rules', `width ${maskWidth} nm, space ${maskSpace} nm`]] : []),
    ...countRows(report),
    ...triageRows(triaged),
    ['Cuts', formatNumber(cuts)],
    ['Shots', `${formatNumber(shots)}${shots > 0 && maxShot ? `, of up to ${maxShot} nm` : ''}`],
    ...(exposed ? [['Exposed edges', `${formatNumber(exposedLength! / 1000)} µm`]] : []),
    ...(lines
      ? [
          ['Wire extension', `${formatNumber(extension! / 1000)} µm`],
          ['Dummy lines', `${formatNumber(dummyLength! / 1000)} µm`],
        ]
      : []),
    [
      'Print',
      lostArea + addedArea === 0
        ? `${lines ? 'holds' : 'equals'} the target`
        : `lacks ${formatArea(lostArea)} and adds ${formatArea(addedArea)}`,
    ],
    ...names.map((name, n) => [name, formatArea(counts.maskAreas[n])]),
    ['Time', `${seconds} s`],
    ...(options.output === undefined ? [] : [['Written to', options.output]]),
  ]);
  printGroups(triaged);
  printFindings(report, nmPerUnit);
}
