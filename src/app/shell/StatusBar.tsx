import type { ReactNode } from 'react';
import { Coordinates, ScaleBar } from '../canvas/readouts.tsx';
import { CommandButton } from '../commands/CommandButton.tsx';
import { ToolHint } from '../editor/load.tsx';
import { useApplying } from '../model/apply-design.ts';
import { useHistory } from '../model/document.ts';
import { useExporting } from '../model/export.ts';
import { useOpening } from '../model/open.ts';
import { useSolving } from '../model/solving.ts';
import { NAVIGATION_COMMANDS } from '../navigation/commands.ts';
import { SaveStatus } from '../storage/SaveStatus.tsx';
import { SHELL_COMMANDS } from './commands.ts';

export function StatusBar(): ReactNode {
  return (
    <footer>
      <CommandButton command={NAVIGATION_COMMANDS.sidebar} side="top" />
      <Coordinates />
      <ScaleBar />
      <ToolHint />
      <Activity />
      <SaveStatus />
    </footer>
  );
}

function Activity(): ReactNode {
  const opening = useOpening((state) => state.title);
  const exporting = useExporting((state) => state.busy);
  const dragging = useHistory((state) => state.dragging);
  // A drag starts a job at every move. Only one slow enough to report its progress is shown.
  const solving = useSolving(({ progress }) => (dragging && !progress?.fraction ? null : progress));
  const applying = useApplying((state) => state.what);
  const fileStage =
    (opening !== null && `Reading ${opening}`) ||
    (applying && `Applying ${applying}`) ||
    (exporting && 'Exporting');
  const stage = fileStage || solving?.stage;
  if (!stage) return null;
  return (
    <span className="activity">
      <span className="clipped">{stage}…</span>
      <progress aria-label="Progress" value={(!fileStage && solving?.fraction) || undefined} />
      <button className="link" onClick={SHELL_COMMANDS.cancel.run}>
        {SHELL_COMMANDS.cancel.label}
      </button>
    </span>
  );
}
