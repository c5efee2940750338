import type { ReactNode } from 'react';
import type { Defect } from '../../../litho/defects.ts';
import type { View } from '../../../litho/view/viewer.ts';
import { useSolving } from '../../model/solving.ts';
import { formatLength, formatNumber, plural } from '../../ui/format.ts';
import { sidesOf, useOutcomes, usePrint, usePrinted } from './store.ts';

const countOf =
  (kind: Defect['kind']) =>
  (view: View): number =>
    view.defects.filter((defect) => defect.kind === kind).length;

const ROWS: {
  label: string;
  help: string;
  valueOf: (view: View) => number;
  isDefect?: boolean;
  isFine?: boolean;
}[] = [
  {
    label: 'Bridges',
    help: 'Pairs of features that print joined.',
    valueOf: countOf('bridge'),
    isDefect: true,
  },
  {
    label: 'Pinches',
    help: 'Places where a feature prints broken.',
    valueOf: countOf('pinch'),
    isDefect: true,
  },
  {
    label: 'Missing',
    help: 'Features that do not print at all.',
    valueOf: countOf('missing'),
    isDefect: true,
  },
  {
    label: 'Extra prints',
    help: 'Prints that touch no feature.',
    valueOf: countOf('extra'),
    isDefect: true,
  },
  {
    label: 'EPE violations',
    help: 'Sites where the printed edge is past the limit.',
    valueOf: ({ figures }) => figures.epeViolations,
  },
  {
    label: 'EPE over 3 nm',
    help: 'The same, at the limit that recent papers on correction use.',
    valueOf: ({ figures }) => figures.epeViolations3nm,
    isFine: true,
  },
  {
    label: 'L2, nm²',
    help: 'Where the print and the target differ.',
    valueOf: ({ figures }) => figures.l2,
  },
  {
    label: 'PV band, nm²',
    help: 'Where the process corners differ.',
    valueOf: ({ figures }) => figures.pvBand,
  },
];

export function PrintFigures(): ReactNode {
  const { views, busy, failure, limited } = usePrinted();
  const exposures = usePrint((state) => state.exposures);
  const maskCount = useSolving(
    (state) => state.decomposition?.masks.filter((mask) => mask.boxes.length > 0).length,
  );
  const solving = useSolving((state) => state.progress !== null);
  const correctedSide = useOutcomes((state) => state.corrected?.side);
  const shown = sidesOf({ exposures }).flatMap((side) =>
    views[side] ? { side, view: views[side] } : [],
  );
  const [left, bottom, right, top] = shown[0]?.view.window ?? [];
  const size = (nm: number): string => formatLength(Number(nm.toPrecision(2)));
  return (
    <section role="status" aria-label="Print result" aria-busy={busy || solving}>
      {failure && <p className="warning">{failure}</p>}
      {!failure && shown.length === 0 && (
        <p className="hint">
          {busy || solving ? 'Simulating…' : 'There is nothing in sight to print.'}
        </p>
      )}
      {shown.length > 0 && (
        <>
          <table>
            <thead>
              <tr>
                <td />
                {shown.map(({ side }) => (
                  <th key={side} scope="col">
                    {plural(side === 'one' ? 1 : (maskCount ?? 0), 'mask')}
                    {side === correctedSide && '*'}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {ROWS.filter(
                ({ isFine }) => !isFine || (correctedSide && shown[0].view.epeLimit !== 3),
              ).map(({ label, help, valueOf, isDefect }) => (
                <tr key={label} title={help}>
                  <th scope="row">{label}</th>
                  {shown.map(({ side, view }) => (
                    <td key={side} data-bad={isDefect && valueOf(view) > 0}>
                      {formatNumber(Math.round(valueOf(view)))}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
          <p className="hint">
            In the {limited && 'framed '}
            {size(right! - left!)} × {size(top! - bottom!)}
            {limited ? '; pan to move it.' : ' in sight.'} EPE limit {shown[0].view.epeLimit} nm.
            {correctedSide && ' *With your correction.'}
          </p>
        </>
      )}
    </section>
  );
}
