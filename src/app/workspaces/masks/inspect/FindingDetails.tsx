import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Decomposition } from '../../../../decompose/decomposition.ts';
import type { Fix } from '../../../../decompose/explain/fixes.ts';
import { toNanometres } from '../../../../layout/units.ts';
import { useDocument } from '../../../model/document.ts';
import { useSolving } from '../../../model/solving.ts';
import { formatLength, formatNumber, plural } from '../../../ui/format.ts';
import { FixAll } from '../processes/FixAll.tsx';
import { applyFix } from './explain-finding.ts';
import { FixedShape } from './FixedShape.tsx';
import { useInspection } from './store.ts';

const ARROWS = { left: ArrowLeft, right: ArrowRight, up: ArrowUp, down: ArrowDown };

function useLength(): (units: number) => string {
  const nmPerUnit = useDocument((state) => state.layout.nmPerUnit);
  return (units) => formatLength(toNanometres(units, nmPerUnit));
}

export default function FindingDetails(): ReactNode {
  const finding = useInspection((state) => state.finding);
  const failure = useInspection((state) => state.failure);
  const solving = useSolving((state) => state.progress !== null);
  return (
    <section className="inspection" aria-label="Explanation">
      <div aria-live="polite">
        {finding && <strong>{finding.title}</strong>}
        {finding && <p className="sentence">{finding.sentence}</p>}
        {failure && <p className="warning">{failure}</p>}
        {!finding && !failure && (
          <p className="hint">{solving ? 'Waiting for the result…' : 'Working out why…'}</p>
        )}
      </div>
      <Fixes />
    </section>
  );
}

function Fixes(): ReactNode {
  const fixes = useInspection((state) => state.fixes);
  const length = useLength();
  if (!fixes) return null;
  const { found, done, minWidth, minSpacing } = fixes;
  if (!done && found.length === 0) return <p className="hint fixes">Looking for fixes…</p>;
  const limits = `width ${length(minWidth)}, spacing ${length(minSpacing)}`;
  return (
    <div className="fixes" role="group" aria-label="Suggested fixes">
      {found.map((fix, i) => (
        <FixButton key={i} fix={fix} />
      ))}
      {done ? <FixAll limits={fixes} /> : <p className="hint">Looking for more…</p>}
      <p className="hint">
        {found.length > 0
          ? `Keeps ${limits}.`
          : `No single move or edge pull was found that lowers the cost and keeps ${limits}.`}
      </p>
    </div>
  );
}

function nameGain({ conflicts, cost }: Fix, before: Decomposition): string {
  const fewer = before.report.conflicts.count - conflicts;
  return fewer > 0
    ? plural(fewer, 'fewer conflict')
    : `costs ${formatNumber(before.cost - cost)} less`;
}

function FixButton({ fix }: { fix: Fix }): ReactNode {
  const length = useLength();
  const gain = useSolving(({ decomposition }) => decomposition && nameGain(fix, decomposition));
  const Arrow = ARROWS[fix.direction];
  const show = (): void => useInspection.setState({ preview: fix });
  const hide = (): void => useInspection.setState({ preview: null });
  return (
    <button
      className="fix"
      title="Apply this fix"
      onPointerEnter={show}
      onFocus={show}
      onPointerLeave={hide}
      onBlur={hide}
      onClick={() => void applyFix(fix)}
    >
      <Arrow size={14} />
      <span className="clipped">
        {fix.move ? 'Move' : 'Pull edge'} {length(fix.length)} {fix.direction}
      </span>{' '}
      <span className="end">
        {fix.exact ? '' : 'about '}
        {gain}
      </span>{' '}
      <FixedShape fix={fix} />
    </button>
  );
}
