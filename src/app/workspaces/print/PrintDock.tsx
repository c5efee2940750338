import { Activity, ChartColumn, Grid3x3, ListX, Ruler } from 'lucide-react';
import type { ReactNode } from 'react';
import { CURVES_VIEW } from '../../rules/optics/derived-rules.ts';
import { Dock } from '../../ui/Dock.tsx';
import { DockButtons, dockCommands, useDockView, type DockViews } from '../dock-views.tsx';
import { CutLine } from './CutLine.tsx';
import { DefectList } from './DefectList.tsx';
import { DoseFocusWindow } from './DoseFocusWindow.tsx';
import { Gaps } from './Gaps.tsx';
import { OpticalRulesView } from './OpticalRulesView.tsx';

const VIEWS: DockViews = {
  defects: { label: 'Defects', icon: ListX, View: DefectList },
  cutLine: { label: 'Cut line', icon: Activity, View: CutLine },
  gaps: { label: 'Gaps', icon: ChartColumn, View: Gaps },
  doseFocus: { label: 'Dose-focus window', icon: Grid3x3, View: DoseFocusWindow },
  [CURVES_VIEW]: { label: 'Rules from the optics', icon: Ruler, View: OpticalRulesView },
};

export const DOCK_COMMANDS = dockCommands('print', VIEWS);

export function PrintDock(): ReactNode {
  const view = useDockView(VIEWS);
  return (
    <Dock tall bar={<DockButtons commands={DOCK_COMMANDS} />}>
      {view && <div className="printing print-view">{view}</div>}
    </Dock>
  );
}
