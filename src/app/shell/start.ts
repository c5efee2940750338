import { EXAMPLES } from '../../examples/table.ts';
import { addLabelDrawing } from '../canvas/labels.ts';
import { subscribeMasksInView } from '../canvas/masks-in-view.ts';
import { subscribeOtherLayers } from '../canvas/other-layers.ts';
import { subscribeCameraToScene } from '../canvas/view.ts';
import { registerCommands } from '../commands/registry.ts';
import { listenForShortcuts } from '../commands/shortcuts.ts';
import { editorLoading } from '../editor/load.tsx';
import { PICTURE_GROUPS } from '../export/commands.ts';
import { openAddress, reopenExerciseFile, subscribeLessons } from '../lessons/address.ts';
import { subscribeToWidth } from '../model/display.ts';
import { subscribeToEdits, useDocument } from '../model/document.ts';
import { subscribeFindingsToResult } from '../model/findings.ts';
import { openExample, openLink, useOpening } from '../model/open.ts';
import { EMBEDDED, subscribeToPresentationMode } from '../model/presentation-mode.ts';
import { subscribeSolverToDocument } from '../model/solve-queue.ts';
import { listEntries, type Entry } from '../storage/autosave-db.ts';
import { startAutosave, useAutosave } from '../storage/autosave.ts';
import { openRecent, pruneRecent } from '../storage/recent.ts';
import { rememberedInTab } from '../storage/tab-locks.ts';
import { showToast, useNotice } from '../ui/notices.ts';
import { subscribeToTheme } from '../ui/theme.ts';
import { subscribeInspection } from '../workspaces/masks/inspect/subscribe.ts';
import { subscribeMasks } from '../workspaces/masks/workspace.ts';
import { loadWorkspace, registerWorkspaces } from '../workspaces/registry.ts';
import { COMMAND_GROUPS } from './commands.ts';
import { loadExtras } from './extras.ts';
import { WORKSPACES } from './workspaces.ts';

/** A new tab does not reopen more shapes than this unasked: they may be what ended the last. */
const MAX_REOPENED_SHAPES = 1_000_000;
const STORAGE_TIMEOUT_MS = 5000;

export function start(): void {
  registerCommands(COMMAND_GROUPS);
  registerWorkspaces(WORKSPACES);
  void loadWorkspace('masks');
  registerCommands(PICTURE_GROUPS);
  subscribeToTheme();
  subscribeToWidth();
  subscribeToPresentationMode();
  subscribeSolverToDocument();
  subscribeOtherLayers();
  subscribeCameraToScene();
  subscribeMasksInView();
  subscribeFindingsToResult();
  subscribeMasks();
  addLabelDrawing();
  listenForShortcuts(editorLoading);
  // The editor draws a document's grid, marks and rulers.
  useDocument.subscribe(({ edited, sizes, marks }) => {
    if (edited || sizes || marks.length > 0) void editorLoading();
  });
  loadExtras();
  if (!EMBEDDED) startAutosave();
  subscribeLessons();
  subscribeInspection();
  useAutosave.subscribe((now, before) => {
    // Storage that fails here fails the autosave too, which reports it.
    if (now.id !== before.id) pruneRecent().catch(() => {});
  });
  window.addEventListener('hashchange', () => {
    void (hasLink() ? openLinkInAddress() : openAddress());
  });
  void openFirst();
}

/** Opens what the address names, or this tab's work, or the newest work, or the first example. */
async function openFirst(): Promise<void> {
  if (await (hasLink() ? openLinkInAddress() : openAddress())) return;
  const view = new URLSearchParams(location.search).get('view');
  if (view && (await (await import('../storage/watched-files.ts')).openWatchedFiles(view))) return;
  if (!EMBEDDED && (await reopenExerciseFile())) return;
  const { notice: linkFault } = useNotice.getState();
  const last = EMBEDDED ? undefined : await lastWork();
  if (last && isVacant()) {
    const isNewTab = last.id !== rememberedInTab();
    if ((await openRecent(last)) === 'opened' && isNewTab) showToast('Reopened your latest work.');
  }
  const notice = linkFault ?? useNotice.getState().notice;
  if (isVacant()) await openExample(EXAMPLES[0]);
  if (notice) useNotice.setState({ notice });
}

function isVacant(): boolean {
  return useDocument.getState().source === null && useOpening.getState().title === null;
}

async function lastWork(): Promise<Entry | undefined> {
  const entries = await Promise.race([
    listEntries().catch(() => []),
    new Promise<Entry[]>((resolve) => setTimeout(resolve, STORAGE_TIMEOUT_MS, [])),
  ]);
  const own = entries.find(({ id }) => id === rememberedInTab());
  const newest = entries.find(({ changed }) => changed);
  return own ?? (newest && newest.shapes <= MAX_REOPENED_SHAPES ? newest : undefined);
}

/** The link stays in the address only while it describes what is open, so a reload keeps edits. */
async function openLinkInAddress(): Promise<boolean> {
  const { hash } = location;
  const forget = (): void => {
    if (location.hash === hash) history.replaceState(null, '', location.pathname + location.search);
  };
  if ((await openLink(hash)) !== 'opened') {
    forget();
    return false;
  }
  const unsubscribe = subscribeToEdits(() => {
    unsubscribe();
    forget();
  });
  return true;
}

function hasLink(): boolean {
  return location.hash.startsWith('#share');
}
