// The long jobs of the Print workspace.
import { proxy, type Remote } from 'comlink';
import type { Mark } from '../../../decompose/decomposition.ts';
import { grown, scaled } from '../../../geometry/boxes.ts';
import { pointInside } from '../../../geometry/inside.ts';
import type { Shapes } from '../../../geometry/shapes.ts';
import type { GuideName } from '../../../litho/guided/guides.ts';
import type { Detector } from '../../../litho/hotspots/detector.ts';
import type { Hotspot } from '../../../litho/hotspots/scan.ts';
import { CONTEST_THRESHOLD } from '../../../litho/optics.ts';
import { shapesIn } from '../../../litho/rects.ts';
import type { SavedResults } from '../../../project/project.ts';
import type { Order, PrintApi } from '../../../workers/print.worker.ts';
import { printWorker } from '../../../workers/spawn.ts';
import { currentCorrection, printInput, type Corrected } from '../../model/correction.ts';
import { changeDocument, isEdit, useDocument } from '../../model/document.ts';
import { say } from '../../model/editor.ts';
import { discardResult, lastResult, resultFor, saveResult } from '../../model/results.ts';
import { useSolving } from '../../model/solving.ts';
import { showError } from '../../ui/notices.ts';
import { Runner, type Job } from '../../ui/runner.ts';
import { changePrint, mainSide, NOMINAL, useOutcomes, usePrint, usePrinted } from './store.ts';
import { drawnMasks, maskRuleOf, pitchOf, windowInSight } from './subject.ts';

/** Drafts come faster than the eye, so each is shown this many milliseconds. Beyond the backlog some are skipped. */
const PLAYBACK = { frame: 60, backlog: 16 };
/** In pitches: the shapes round a region that are sent with it. */
const CONTEXT = 8;

type Extent = 'in sight' | 'all';

const worker = printWorker();
export const runner = new Runner(worker);

let shown: { input?: string | null; results?: SavedResults } = {};

// Results are about one set of masks under one set of optics, whichever workspace is showing.
useSolving.subscribe(showSavedResults);
useDocument.subscribe(showSavedResults);
useDocument.subscribe((now, before) => now.source !== before.source && changePrint({ cut: null }));
showSavedResults();

function showSavedResults(): void {
  const [input, { results }] = [printInput(), useDocument.getState()];
  if (input === shown.input && results === shown.results) return;
  if (input !== shown.input) runner.drop();
  shown = { input, results };
  useOutcomes.setState({
    corrected: currentCorrection() ?? null,
    hotspots: resultFor<Hotspot[]>('hotspots', input) ?? null,
    detector: lastResult<Detector>('detector')?.data ?? null,
  });
}

export function discardCorrection(): void {
  discardResult('correction');
  useOutcomes.setState({ corrected: null });
}

function run(
  name: string,
  failure: string,
  work: (api: Remote<PrintApi>, job: Job) => Promise<void>,
): void {
  useOutcomes.setState({ started: name });
  void runner.run('Starting', (job) =>
    worker.call((api) => work(api, job)).catch((error) => showError(failure, error)),
  );
}

/** The main side's masks as drawn: those in sight, or all. */
function orderOf(extent: Extent): Order | null {
  const { decomposition } = useSolving.getState();
  const settings = usePrint.getState();
  const side = mainSide(settings);
  const [view, sight] = [usePrinted.getState().views[side], windowInSight()];
  if (!decomposition || !view || !sight) return null;
  const { nmPerUnit } = useDocument.getState().layout;
  const region = extent === 'all' || sight.whole ? undefined : scaled(sight.window, 1 / nmPerUnit);
  const near = (shapes: Shapes): Shapes =>
    region
      ? shapesIn(shapes, grown(region, (CONTEXT * pitchOf(settings.scanner)) / nmPerUnit))
      : shapes;
  const job = {
    masks: drawnMasks(decomposition, side).map(near),
    recipe: view.recipe,
    target: near(decomposition.features.shapes),
    nmPerUnit,
    region,
  };
  return { job, scanner: settings.scanner, threshold: view.threshold };
}

export function correctMasks(extent: Extent): void {
  discardCorrection();
  const settings = usePrint.getState();
  const { method } = settings;
  const options = {
    method,
    cleanUp: settings.cleanUp && method === 'lite',
    maskRule: maskRuleOf(settings),
  };
  const [order, input] = [orderOf(extent), printInput()];
  if (!order || !input) return;
  const { region, nmPerUnit } = order.job;
  const place = {
    threshold: order.threshold,
    side: mainSide(settings),
    region: region && scaled(region, nmPerUnit),
  };
  run('correct', 'The masks were not corrected', async (api, { report, isWanted }) => {
    const started = performance.now();
    const drafts: Shapes[][] = [];
    let ended = false;
    const play = async (): Promise<void> => {
      while (isWanted() && (!ended || drafts.length > 0)) {
        const masks = drafts.splice(0, Math.max(1, drafts.length - PLAYBACK.backlog)).at(-1);
        if (masks) useOutcomes.setState({ corrected: { ...place, masks } });
        await new Promise((resolve) => setTimeout(resolve, PLAYBACK.frame));
      }
    };
    const playing = play();
    changePrint({ layer: 'mask' });
    const correction = await api.correct(
      order,
      options,
      report,
      proxy((masks: Shapes[]) => void drafts.push(masks)),
    );
    const outcome = { ...correction, seconds: (performance.now() - started) / 1000 };
    ended = true;
    await playing;
    if (isWanted()) saveResult('correction', input, { ...place, masks: outcome.masks, outcome });
  });
}

/** Anchors each feature in sight to the mask on which it prints best. */
export function decomposeInSight(guide: GuideName): void {
  const order = orderOf('in sight');
  if (!order) return;
  run('decompose', 'The layout was not decomposed for print', async (api, { report }) => {
    const started = performance.now();
    const maskRule = maskRuleOf(usePrint.getState());
    const { features, colouring, correction } = await api.decompose(
      order,
      { guide, maskRule },
      report,
    );
    const seconds = (performance.now() - started) / 1000;
    const anchors = [...colouring].map((mask, f): Mark => ({
      kind: 'pin',
      ...pointInside(features.shapes, features.starts[f]),
      mask: mask + 1,
    }));
    const { marks, settings } = useDocument.getState();
    const kept = marks.filter(
      (mark) => mark.kind !== 'pin' || (order.job.region && mark.mask <= 2),
    );
    changeDocument({
      marks: [...kept, ...anchors],
      settings: { ...settings, masks: 2 },
      mode: 'decompose',
      edited: true,
    });
    say(`Anchored ${anchors.length} features to two masks.`, true);
    if (correction) keepOnceSolved(order, { ...correction, seconds });
  });
}

/** Masks that were optimised with their split become the correction of that split, unless it is edited first. */
function keepOnceSolved(
  { job, threshold }: Order,
  outcome: NonNullable<Corrected['outcome']>,
): void {
  const anchored = useDocument.getState();
  const region = job.region && scaled(job.region, job.nmPerUnit);
  const unsubscribe = useSolving.subscribe(({ progress }) => {
    if (progress) return;
    unsubscribe();
    const input = printInput();
    if (!input || isEdit(useDocument.getState(), anchored)) return;
    const corrected: Corrected = {
      side: 'several',
      region,
      threshold,
      masks: outcome.masks,
      outcome,
    };
    saveResult('correction', input, corrected);
  });
}

/** Learns from a file of labelled clips, from the simulator, or not at all, and scans the whole layout. */
export function findHotspots(teacher: File | 'simulator' | null): void {
  const [order, input] = [orderOf('all'), printInput()];
  if (!order || !input) return;
  run('hotspots', 'No hotspots were looked for', async (api, { report }) => {
    const taught =
      teacher === 'simulator'
        ? api.learnFromSimulation(order, report)
        : teacher && api.learnFromClips(teacher, report);
    const detector = (await taught) ?? useOutcomes.getState().detector;
    if (!detector) return;
    const hotspots = await api.scan(order.job, detector, report);
    saveResult('detector', '', detector);
    saveResult('hotspots', input, hotspots);
  });
}

export function loadKernels(files: File[]): void {
  const reader = printWorker();
  void reader
    .call(async (api) => api.readKernels(files))
    .then(
      (scanner) =>
        changePrint({ ...NOMINAL, scanner, threshold: CONTEST_THRESHOLD, quickOpc: false }),
      (error) => showError('The kernels were not loaded', error),
    )
    .finally(() => reader.stop());
}
