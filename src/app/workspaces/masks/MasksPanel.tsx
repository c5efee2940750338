import { lazy, useEffect, useRef, type ReactNode } from 'react';
import { useFindings } from '../../model/findings.ts';
import { useSelection } from '../../model/selection.ts';
import { ErrorBoundary } from '../../ui/ErrorBoundary.tsx';
import { deferred } from '../../ui/deferred.tsx';
import { RulesPanel } from './RulesPanel.tsx';
import { NeighbourList } from './inspect/NeighbourList.tsx';
import { useInspection } from './inspect/store.ts';
import { Summary } from './results/Summary.tsx';

const FindingDetails = lazy(() => import('./inspect/FindingDetails.tsx'));
const SelectionDetails = lazy(() => import('../../navigation/SelectionDetails.tsx'));
const OpticsNotice = deferred(() => import('../../rules/optics/OpticsNotice.tsx'), null);

export function MasksPanel(): ReactNode {
  const hasShape = useSelection((state) => state.point !== null);
  const hasFinding = useFindings((state) => state.selected !== null);
  const selection = useRef<HTMLDivElement>(null);
  const explained = useInspection(({ finding, fixes }) => finding && (fixes ?? finding));
  useEffect(() => {
    if (explained) selection.current?.scrollIntoView({ block: 'nearest' });
  }, [explained]);
  return (
    <>
      <Summary />
      <RulesPanel />
      <div ref={selection} className="selection">
        <ErrorBoundary title="The selection">{hasShape && <SelectionDetails />}</ErrorBoundary>
        <ErrorBoundary title="The explanation">
          {hasFinding ? <FindingDetails /> : <NeighbourList />}
        </ErrorBoundary>
      </div>
      <OpticsNotice />
    </>
  );
}
