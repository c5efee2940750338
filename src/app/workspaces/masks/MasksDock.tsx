import {
  ChartLine,
  Diff,
  Footprints,
  Grid3x3,
  Layers2,
  Move,
  Scale,
  Shapes,
  Waypoints,
} from 'lucide-react';
import { Tabs } from 'radix-ui';
import { lazy, type ReactNode } from 'react';
import type { FindingKind } from '../../../decompose/check/findings.ts';
import { useFindings } from '../../model/findings.ts';
import { Dock } from '../../ui/Dock.tsx';
import { useDock } from '../../ui/dock-state.ts';
import { DockButtons, dockCommands, useDockView, type DockViews } from '../dock-views.tsx';
import { FindingList, FindingTabs } from './results/FindingList.tsx';

const VIEWS: DockViews = {
  patterns: {
    label: 'Patterns',
    icon: Shapes,
    View: lazy(() => import('./inspect/PatternsView.tsx')),
  },
  sweep: {
    label: 'Sweep',
    icon: Grid3x3,
    View: lazy(() => import('./sweep/SweepView.tsx')),
  },
  graph: {
    label: 'Graph',
    icon: Waypoints,
    keys: ['Shift+G'],
    View: lazy(() => import('./inspect/GraphView.tsx')),
  },
  changes: {
    label: 'Changes',
    icon: Diff,
    minor: true,
    View: lazy(() => import('./inspect/ChangesView.tsx')),
  },
  plot: {
    label: 'Distance plot',
    icon: ChartLine,
    minor: true,
    keys: ['Shift+L'],
    View: lazy(() => import('./inspect/DistancePlot.tsx')),
  },
  steps: {
    label: 'Steps',
    icon: Footprints,
    minor: true,
    keys: ['Shift+W'],
    View: lazy(() => import('./solvers/StepsView.tsx')),
  },
  compare: {
    label: 'Compare',
    icon: Scale,
    minor: true,
    keys: ['Shift+K'],
    View: lazy(() => import('./solvers/CompareView.tsx')),
  },
  process: {
    label: 'Section',
    icon: Layers2,
    minor: true,
    keys: ['Shift+X'],
    View: lazy(() => import('./processes/ProcessView.tsx')),
  },
  overlay: {
    label: 'Overlay',
    icon: Move,
    minor: true,
    keys: ['Shift+O'],
    View: lazy(() => import('./processes/OverlayView.tsx')),
  },
};

export const DOCK_COMMANDS = dockCommands('masks', VIEWS);

export function MasksDock(): ReactNode {
  const listed = useFindings((state) => state.listed);
  const view = useDockView(VIEWS);
  // The graph is that of the selected finding, so the list stays beside it.
  const hidesList = useDock((state) => state.view !== 'graph') && view !== null;
  return (
    <Tabs.Root
      className="findings"
      value={hidesList ? '' : listed}
      onValueChange={(kind) => useFindings.setState({ listed: kind as FindingKind })}
    >
      <Dock
        tall={view !== null}
        bar={
          <>
            <FindingTabs
              onChoose={() => useDock.setState({ open: true, ...(hidesList && { view: null }) })}
            />
            <DockButtons commands={DOCK_COMMANDS} />
          </>
        }
      >
        {!hidesList && <FindingList />}
        {view}
      </Dock>
    </Tabs.Root>
  );
}
