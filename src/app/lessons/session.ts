import { InputError } from '../../jobs/input-error.ts';
import { lessonOfExercise } from '../../lessons/exercise.ts';
import { judge } from '../../lessons/judge.ts';
import type { Lesson, Move, Scene } from '../../lessons/lesson.ts';
import { parsePuzzleId } from '../../lessons/puzzle-id.ts';
import {
  optionsAfter,
  pagesOf,
  projectAfter,
  projectOfScene,
  sceneOf,
} from '../../lessons/scene.ts';
import { LESSONS } from '../../lessons/table.ts';
import type { Project } from '../../project/project.ts';
import type { WorkspaceSettings } from '../../project/workspace-settings.ts';
import { chooseTool } from '../editor/input.ts';
import { useDisplay, type Display } from '../model/display.ts';
import {
  changeDocument,
  replaceDocument,
  useDocument,
  type Document,
  type Opening,
} from '../model/document.ts';
import { useEditor } from '../model/editor.ts';
import { stopOpening } from '../model/open.ts';
import { openingOf, projectOf } from '../model/project.ts';
import { needsMasks, useSolving } from '../model/solving.ts';
import { chooseWorkspace } from '../model/workspace.ts';
import { closeDialog } from '../ui/dialogs.ts';
import { useDock, type DockState } from '../ui/dock-state.ts';
import { stemOf } from '../ui/file-names.ts';
import { clearNotice } from '../ui/notices.ts';
import { loadWorkspace, type Teaching } from '../workspaces/registry.ts';
import { forgetAttempt, readAttempt, saveAttempt } from './attempt.ts';
import { exposureFigures, subscribeExposure, useExposure } from './exposure.ts';
import { markDone } from './progress.ts';
import { useLessons, type Session } from './store.ts';

const POLL_MS = 50;

/** The open page as it began. */
let begun: { scene: Scene; project: Project; teaching?: Teaching };
/** The student's work on the task, while they look back at a step. */
let attempt: Opening | null = null;
let displayBefore: Display;
let dockBefore: DockState;
let turns = 0;
let firstOfVisit = true;
let stopExposing: (() => void) | null = null;

useLessons.subscribe((now, before) => {
  if (now.session || !before.session) return;
  stopExposing?.();
  forgetAttempt();
  useDisplay.setState(displayBefore);
  useDock.setState(dockBefore);
});

window.addEventListener('pagehide', saveSession);
window.addEventListener('beforeunload', (event) => saveSession() || event.preventDefault());
document.addEventListener('visibilitychange', saveSession);

/** Returns false if there is an answer that could not be kept. */
function saveSession(): boolean {
  const { session } = useLessons.getState();
  if (!session) return true;
  const answer = session.page === session.lesson.steps.length ? useDocument.getState() : attempt;
  return saveAttempt({
    ...session,
    answer: answer ? projectOf({ ...useDocument.getState(), ...answer }) : undefined,
  });
}

export async function openById(kind: 'lesson' | 'puzzle', id: string): Promise<void> {
  const puzzle = kind === 'puzzle' && parsePuzzleId(id);
  const lesson: Lesson | undefined = puzzle
    ? await (await import('../../lessons/puzzles.ts')).makePuzzle(puzzle)
    : LESSONS.find((each) => kind === 'lesson' && each.id === id);
  if (!lesson) throw new InputError(`There is no ${kind} “${id}”. Lessons lists them all.`);
  await begin({ lesson, address: `#${kind}=${lesson.id}`, page: 0 });
}

/** `document` is the exercise as it was opened. */
export function openExercise(document: Document): Promise<void> {
  const exercise = document.source!.exercise!;
  const address = location.hash.startsWith('#share') ? location.hash : '';
  const start = { ...projectOf(document), exercise };
  return begin({ lesson: lessonOfExercise(start, exercise), address, page: 0, exercise, start });
}

/** Opens the exercise that this tab had from a file. Returns whether there was one. */
export async function reopenExercise(): Promise<boolean> {
  const start = readAttempt('')?.start;
  if (!start?.exercise) return false;
  const { exercise } = start;
  await begin(
    { lesson: lessonOfExercise(start, exercise), address: '', page: 0, exercise, start },
    true,
  );
  return true;
}

/** The first of a visit goes on from where this tab was before a reload. */
async function begin(
  session: Session,
  resumes = firstOfVisit && session.address !== '',
): Promise<void> {
  const saved = resumes ? readAttempt(session.address) : null;
  firstOfVisit = false;
  if (!useLessons.getState().session)
    [displayBefore, dockBefore] = [useDisplay.getState(), useDock.getState()];
  attempt = saved?.answer ? openingOf(saved.answer, '') : null;
  const last = session.lesson.steps.length;
  const page = Math.min(saved?.page ?? 0, last);
  useDisplay.setState({ sidebar: false });
  await showPage({ ...session, page }, page === last ? attempt : null);
  history.replaceState(null, '', location.pathname + location.search + session.address);
}

export async function turnPage(by: number): Promise<void> {
  const session = useLessons.getState().session!;
  const [page, last] = [session.page + by, session.lesson.steps.length];
  if (page < 0 || page > last) return;
  if (session.page === last) attempt = useDocument.getState();
  await showPage({ ...session, page }, page === last ? attempt : null);
}

export function startAgain(): Promise<void> {
  return showPage(useLessons.getState().session!);
}

async function showPage(session: Session, resumed: Opening | null = null): Promise<void> {
  const { lesson, page } = session;
  const scene = sceneOf(lesson, pagesOf(lesson)[page]);
  const { workspace = 'masks', show = [], drawer } = scene;
  const turn = ++turns;
  const teaching = await loadWorkspace(workspace).then((module) => module.teaching?.());
  if (turn !== turns) return;
  // A quick student may have begun on an exercise while this code was on its way.
  const present = useDocument.getState();
  if (session.exercise && present.source?.exercise === session.exercise) resumed ??= present;
  const project = { ...projectOfScene(scene), title: lesson.title };
  const source = { title: lesson.title, stem: lesson.id || stemOf(lesson.title), practice: true };
  begun = { scene, project, teaching };
  stopOpening();
  clearNotice();
  stopExposing?.();
  replaceDocument({
    ...openingOf(project, ''),
    workspaces: settingsAfter(scene, []),
    ...resumed,
    source,
    workspace,
  });
  stopExposing = show.includes('print') ? subscribeExposure(project) : null;
  if (project.mode === 'manual') chooseTool('brush');
  useEditor.setState({ brush: 2, brushesPiece: false });
  useDisplay.setState({
    overlays: {
      ...useDisplay.getInitialState().overlays,
      conflictEdges: show.includes('conflictEdges'),
      stitchEdges: false,
      candidates: show.includes('candidates'),
    },
    heatMap: show.includes('heatMap'),
    sideBySide: show.includes('sideBySide'),
  });
  // The lesson's own text takes room, so the dock stays shut unless the page asks for a view.
  useDock.setState({ open: drawer !== undefined, view: drawer ?? null });
  useLessons.setState({ session });
  closeDialog();
}

/** One undo step, from the task's start. */
export function showSolution(moves: readonly Move[]): void {
  const { source: _, ...solved } = openingOf(projectAfter(begun.project, moves), '');
  changeDocument({ ...solved, workspaces: settingsAfter(begun.scene, moves) });
}

function settingsAfter(scene: Scene, moves: readonly Move[]): WorkspaceSettings {
  return scene.workspace && scene.workspace !== 'masks'
    ? { [scene.workspace]: optionsAfter(scene, moves) }
    : {};
}

/** Waits for the workspace's figures. Gives why the answer is refused, or null if it is right. */
export async function checkAnswer(): Promise<string | null> {
  const { session } = useLessons.getState();
  const { lesson } = session!;
  chooseWorkspace(begun.scene.workspace ?? 'masks');
  while (useLessons.getState().session === session) {
    const measured = begun.teaching?.figures();
    const printed = stopExposing ? exposureFigures() : {};
    if (measured && printed) {
      const figures = { ...measured, ...printed };
      const refusal = judge(lesson.task, begun.project, projectOf(useDocument.getState()), figures);
      if (refusal === null && lesson.id) markDone(lesson.id);
      return refusal;
    }
    const { decomposition, progress, survey } = useSolving.getState();
    const { of, exposure } = useExposure.getState();
    const failed = needsMasks(useDocument.getState())
      ? !decomposition || (of === decomposition && !exposure)
      : !survey;
    if (!progress && failed) break;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  return 'There is no result to check. Undo the last change, or start again.';
}

/** The pattern stays open, as the user's own. */
export function leaveLesson(): void {
  const document = useDocument.getState();
  replaceDocument({ ...document, source: { ...document.source!, practice: false } });
}
