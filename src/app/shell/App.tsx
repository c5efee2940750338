import { Tooltip } from 'radix-ui';
import type { ReactNode } from 'react';
import { EXAMPLES } from '../../examples/table.ts';
import { Canvas } from '../canvas/Canvas.tsx';
import { PaneLabels } from '../canvas/PaneLabels.tsx';
import { VIEW_COMMANDS } from '../canvas/commands.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { CanvasMenu } from '../editor/CanvasMenu.tsx';
import { EditMessage } from '../editor/EditMessage.tsx';
import { DEFERRED_INPUT, EditorControls } from '../editor/load.tsx';
import { OpenLesson } from '../lessons/OpenLesson.tsx';
import { useCanvasMode } from '../model/canvas-mode.ts';
import { useDisplay } from '../model/display.ts';
import { useDocument } from '../model/document.ts';
import { EMBEDDED, usePresentationMode } from '../model/presentation-mode.ts';
import { CellPicker } from '../navigation/CellPicker.tsx';
import { LayerList } from '../navigation/LayerList.tsx';
import { Legend } from '../navigation/Legend.tsx';
import { Minimap } from '../navigation/Minimap.tsx';
import { NetLabel } from '../navigation/NetLabel.tsx';
import { SearchBox } from '../navigation/SearchBox.tsx';
import { NAVIGATION_COMMANDS } from '../navigation/commands.ts';
import { DropTarget } from '../storage/DropTarget.tsx';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';
import { Notice } from '../ui/Notice.tsx';
import { HeatLegend } from '../workspaces/masks/balance/HeatLegend.tsx';
import { Dialogs } from './Dialogs.tsx';
import { Header } from './Header.tsx';
import { SlimHeader } from './SlimHeader.tsx';
import { StatusBar } from './StatusBar.tsx';
import { WorkspaceDock, WorkspacePanel } from './WorkspacePanel.tsx';

export function App(): ReactNode {
  const sidebar = useDisplay((state) => state.sidebar);
  const presenting = usePresentationMode((state) => state.presenting);
  const input = useCanvasMode((state) => state.input);
  return (
    <Tooltip.Provider delayDuration={400} disableHoverableContent>
      {presenting || EMBEDDED ? <SlimHeader /> : <Header />}
      <OpenLesson />
      <main>
        <Caption />
        <div className="stage">
          <ErrorBoundary title="The canvas">
            <CanvasMenu>
              <Canvas input={input ?? DEFERRED_INPUT} />
            </CanvasMenu>
          </ErrorBoundary>
          <PaneLabels />
          <EditorControls />
          <HeatLegend />
          <EditMessage />
          <NetLabel />
          <Minimap />
          <div className="view-controls floating" role="group" aria-label="View">
            <CommandButton command={NAVIGATION_COMMANDS.minimap} />
            <CommandButton command={VIEW_COMMANDS.sideBySide} />
            <CommandButton command={VIEW_COMMANDS.zoomOut} />
            <CommandButton command={VIEW_COMMANDS.zoomIn} />
            <CommandButton command={VIEW_COMMANDS.fit} />
          </div>
          <Notice />
        </div>
        <WorkspaceDock />
      </main>
      <WorkspacePanel />
      <aside className="sidebar" aria-label="Layers and legend" hidden={!sidebar}>
        <ErrorBoundary title="The sidebar">
          <SearchBox />
          <CellPicker />
          <LayerList />
          <Legend />
        </ErrorBoundary>
      </aside>
      <StatusBar />
      <DropTarget />
      <Dialogs />
    </Tooltip.Provider>
  );
}

/** A description is about what one workspace shows. */
function Caption(): ReactNode {
  const description = useDocument((state) => state.source?.description);
  const about = EXAMPLES.find(({ summary }) => summary === description)?.workspace ?? 'masks';
  const shown = useDocument((state) => state.workspace === about);
  return description && shown && <p className="caption">{description}</p>;
}
