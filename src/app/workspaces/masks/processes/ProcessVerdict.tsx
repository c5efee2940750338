import type { ReactNode } from 'react';
import { toNanometres } from '../../../../layout/units.ts';
import { isPatterned } from '../../../../processes/patterned.ts';
import { useDocument } from '../../../model/document.ts';
import { useSolving } from '../../../model/solving.ts';
import { CleanTick } from '../../../rules/CleanTick.tsx';
import { formatLength, formatNumber, plural } from '../../../ui/format.ts';

/** What another process costs, in place of the proof line. */
export function ProcessVerdict(): ReactNode {
  const result = useSolving(({ decomposition }) =>
    isPatterned(decomposition) ? decomposition : null,
  );
  const nmPerUnit = useDocument((state) => state.layout.nmPerUnit);
  if (!result) return null;
  const { report, process, optimal, lowerBound } = result;
  const shots = plural(report.shots, 'shot');
  const words =
    process.name === 'ebeam-hybrid'
      ? [shots, optimal ? 'optimal' : `lower bound ${formatNumber(lowerBound)}`]
      : [
          plural(report.cuts, 'cut'),
          report.lines &&
            `${formatLength(toNanometres(report.lines.extension, nmPerUnit))} extension`,
          (process.cuts ?? 'trim') !== 'trim' && process.name === 'spacer' && shots,
        ];
  const exposed =
    report.exposed && `${formatLength(toNanometres(report.exposed.length, nmPerUnit))} exposed`;
  return (
    <>
      <p
        className="proof"
        title={
          exposed &&
          'Exposed edges, drawn bold, are formed by trim and move with the overlay error.'
        }
      >
        <CleanTick />
        {[...words, exposed].filter(Boolean).join(' · ')}
      </p>
      {report.lostArea + report.addedArea > 0 && (
        <p className="warning">These masks do not print the pattern exactly.</p>
      )}
    </>
  );
}
