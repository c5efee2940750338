import type { ReactNode } from 'react';
import type { Decomposition } from '../../../../decompose/decomposition.ts';
import { formatNumber, plural } from '../../../ui/format.ts';
import { useWaived } from './finding-details.ts';

export default function WaivedCount({ result }: { result: Decomposition }): ReactNode {
  const waiverOf = useWaived(result, 'conflicts');
  const waived = waiverOf?.filter((waiver) => waiver >= 0).length;
  if (!waiverOf || !waived) return null;
  return (
    <p className="hint">
      {plural(waived, 'conflict')} waived, {formatNumber(waiverOf.length - waived)} open
    </p>
  );
}
