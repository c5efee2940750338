import type { Defect } from '../litho/defects.ts';
import type { Process } from '../litho/process.ts';
import type { Job, Simulation } from '../litho/simulate.ts';
import { formatNumber, printList } from './terminal.ts';

const KINDS = { bridge: 'bridges', pinch: 'pinches', missing: 'missing', extra: 'extras' };

function countsOf(defects: Defect[]): Record<string, number> {
  return Object.fromEntries(
    Object.entries(KINDS).map(([kind, key]) => [
      key,
      defects.filter((defect) => defect.kind === kind).length,
    ]),
  );
}

export function simulationJson(
  { defects, ...figures }: Simulation,
  { tile, recipe }: Job,
  { threshold, epeLimit }: Process,
): object {
  return {
    ...figures,
    threshold,
    epeLimit,
    doses: recipe?.doses,
    ...(tile && { offset: [0 - tile.left, 0 - tile.bottom] }),
    ...countsOf(defects),
    defects: defects.map(({ kind, x, y }) => ({ kind, x, y })),
  };
}

/** A row per figure, and a column per simulation. */
export function simulationRows(simulations: Simulation[]): string[][] {
  const row = (label: string, valueOf: (simulation: Simulation) => number): string[] => [
    label,
    ...simulations.map((each) => formatNumber(valueOf(each), 0)),
  ];
  const defectRow = (label: string, key: string): string[] =>
    row(label, ({ defects }) => countsOf(defects)[key]);
  return [
    row('L2 (nm²)', ({ l2 }) => l2),
    row('PV band (nm²)', ({ pvBand }) => pvBand),
    row('EPE violations', ({ epeViolations }) => epeViolations),
    row('EPE violations at 3 nm', ({ epeViolations3nm }) => epeViolations3nm),
    defectRow('Bridges', 'bridges'),
    defectRow('Pinches', 'pinches'),
    defectRow('Missing features', 'missing'),
    defectRow('Extra prints', 'extras'),
  ];
}

export function printDetails(
  { defects, epeSites, pixel }: Simulation,
  { threshold, epeLimit }: Process,
): void {
  console.log(
    `\nThreshold ${formatNumber(threshold, 4)}; EPE limit ${epeLimit} nm, at ${formatNumber(epeSites)} sites; pixel ${pixel} nm.`,
  );
  printList(['Defect', 'x (nm)', 'y (nm)'], 'lrr', defects.length, (i) => {
    const { kind, x, y } = defects[i];
    return [kind, formatNumber(x, 0), formatNumber(y, 0)];
  });
}
