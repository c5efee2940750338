import { SOLVERS } from '../../decompose/solvers/table.ts';
import { recordInDocument, useDocument, useHistory, type Document } from './document.ts';
import { processOf } from './process.ts';
import { onSettledResult, settledResult } from './settled.ts';
import { isEditOfShown, Job, sameChoice, uncoloured } from './solve-job.ts';
import { needsMasks, NOTHING_SOLVED, useSolving } from './solving.ts';

let running: Job | null = null;
let wanted = false;
let quick: typeof import('./quick-answer.ts') | undefined;
/** The timer that runs while the full solve waits for the hand to rest. */
let resting: number | undefined;

const REST_MS = { dragging: 400, other: 150 };
/** A result gets this long to be painted before more code is fetched. */
const PAINT_MS = 100;
/** Features. */
const MOST_SOLVED_WHOLE = 100;
const WAITING = { stage: 'Decomposing', fraction: 0 };
const FRESH = { proving: null, unproven: null, cancelled: false, failure: null };

const INPUTS = [
  'source',
  'layout',
  'cell',
  'layers',
  'settings',
  'mode',
  'marks',
  'paints',
] satisfies (keyof Document)[];

/** Solves again whenever the document changes. One job runs at a time, then the newest state. */
export function subscribeSolverToDocument(): void {
  useDocument.subscribe((now, before) => {
    if (INPUTS.every((key) => now[key] === before[key])) {
      const { progress, decomposition, cancelled, failure } = useSolving.getState();
      const unsolved = needsMasks(now)
        ? !progress && !decomposition && !cancelled && !failure
        : progress;
      if (needsMasks(now) !== needsMasks(before) && unsolved) solveAgain();
      return;
    }
    if (now.source !== before.source || now.cell !== before.cell) {
      useSolving.setState(NOTHING_SOLVED);
    } else if (!sameChoice(now, before)) {
      useSolving.setState({ survey: null });
    }
    const sharesLayer = now.layers.some(({ key }) =>
      before.layers.some((layer) => layer.key === key),
    );
    if (now.source === before.source && now.colouring && (now.cell !== before.cell || !sharesLayer))
      recordInDocument({ colouring: null });
    if (running?.adopt(now)) return;
    if (now.layout !== before.layout && wantsQuickAnswer(now) && quick?.answerQuickly(now))
      solveAtRest();
    else solveAgain();
  });
  useHistory.subscribe(({ dragging }) => !dragging && resting !== undefined && solveAgain());
  onSettledResult(() => {
    if (!quick && wantsQuickAnswer(useDocument.getState())) setTimeout(loadQuickAnswers, PAINT_MS);
    const { colouring } = useSolving.getState();
    if (
      settledResult() &&
      colouring &&
      colouring.checksum !== useDocument.getState().colouring?.checksum
    )
      recordInDocument({ colouring });
  });
}

/** A small layout is solved whole as soon. Other solvers, and a balance weight, may recolour everything. */
function wantsQuickAnswer(document: Document): boolean {
  const { decomposition } = useSolving.getState();
  const { mode, workspace, settings } = document;
  if (
    !decomposition ||
    mode !== 'decompose' ||
    workspace !== 'masks' ||
    processOf(document) !== 'masks'
  )
    return false;
  if (settings.solver !== SOLVERS[0].name || settings.balanceWeight || !isEditOfShown(document))
    return false;
  return decomposition.report.features > MOST_SOLVED_WHOLE;
}

/** Until they have loaded, or if they never do, edits are solved whole. */
function loadQuickAnswers(): void {
  import('./quick-answer.ts').then(
    (loaded) => (quick = loaded).warmUp(),
    () => {},
  );
}

function solveAtRest(): void {
  wanted = true;
  running?.overtake(useDocument.getState(), true);
  clearTimeout(resting);
  resting = window.setTimeout(
    solveAgain,
    useHistory.getState().dragging ? REST_MS.dragging : REST_MS.other,
  );
  if (useSolving.getState().progress !== WAITING)
    useSolving.setState({ progress: WAITING, ...FRESH });
}

function stopResting(): void {
  clearTimeout(resting);
  resting = undefined;
}

export function solveAgain(): void {
  stopResting();
  wanted = useDocument.getState().layers.length > 0;
  if (wanted) running?.overtake(useDocument.getState());
  else running?.drop();
  const progress = { ...WAITING };
  // Masks for the view alone are of the rules before.
  if (!useSolving.getState().quick?.seen) useSolving.setState({ quick: null });
  useSolving.setState(wanted ? { progress, ...FRESH } : NOTHING_SOLVED);
  if (!running) void work();
}

/** Starts the longer search over every stitch position. The result stays until that betters it. */
export function completeProof(): void {
  if (running) return;
  useSolving.setState({ proving: { stage: 'Proving', fraction: 0 }, unproven: null });
  void work(true);
}

export function cancelSolving(): void {
  if (!wanted) return running?.cancel();
  // The job for the present document has not begun, so there is no best answer to wait for.
  wanted = false;
  stopResting();
  running?.drop();
  const { survey } = useSolving.getState();
  useSolving.setState({
    ...NOTHING_SOLVED,
    ...uncoloured(useDocument.getState()),
    survey,
    cancelled: true,
  });
}

async function work(proves = false): Promise<void> {
  if ((!wanted && !proves) || resting !== undefined) return;
  wanted = false;
  running = new Job(useDocument.getState(), proves);
  await running.run();
  running = null;
  void work();
}
