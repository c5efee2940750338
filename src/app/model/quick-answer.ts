// Shows the masks round an edit at once, while the full solve waits for the hand to rest.
import { targetOfLayers } from '../../decompose/layer-target.ts';
import { mergeReports } from '../../decompose/live/merge-reports.ts';
import { cutWindow, shapesIn, type Window } from '../../decompose/live/window.ts';
import { boxAround, grown } from '../../geometry/boxes.ts';
import { concatShapes, type Box } from '../../geometry/shapes.ts';
import type { Layout } from '../../layout/layout.ts';
import { diffLayer } from '../../layout/own-shapes.ts';
import { shapesTouching } from '../../layout/pick.ts';
import { decompositionScene } from '../../picture/scene.ts';
import { reachOf } from '../../rules/reach.ts';
import { quickWorker } from '../../workers/spawn.ts';
import { rulesOf } from './design-rules.ts';
import { isEdit, useDocument, type Document } from './document.ts';
import { flatLayer } from './flat.ts';
import { processOf } from './process.ts';
import { useSolving, type Solving } from './solving.ts';

/** Shapes. */
const MOST_IN_VIEW = 2500;

const worker = quickWorker();
/** The newest window that the worker has not been sent, and what it was cut from. */
let waiting: { window: Window; base: Solving['decomposition']; layout: Layout } | null = null;
let busy = false;

export function warmUp(): void {
  worker.call((api) => api.ready()).catch(() => {});
}

/** Returns whether the change from the result that is shown fits a window. */
export function answerQuickly(document: Document): boolean {
  const { decomposition: base, layout: solved } = useSolving.getState();
  const { layout, cell, layers, marks } = document;
  const patches = layers.map(({ key }) => diffLayer(solved!, layout, cell, key));
  const [removed, added] = (['removed', 'added'] as const).map((side) =>
    concatShapes(patches.map((patch) => patch[side])),
  );
  const lists = layers.map(({ key, pin }) => ({ shapes: flatLayer(document, key), pin }));
  const window = cutWindow(base!, lists, { removed, added }, marks);
  waiting = window && { window, base, layout };
  if (!busy) void work();
  return window !== null;
}

async function work(): Promise<void> {
  busy = true;
  while (waiting) {
    const { window, base, layout } = waiting;
    waiting = null;
    // Whatever fails here, the full solve meets too, and reports.
    const answer = await worker.call((api) => api.solveWindow(window)).catch(() => null);
    const { decomposition, progress } = useSolving.getState();
    if (!answer || decomposition !== base || !progress) continue;
    const result = { ...base!, report: mergeReports(base!.report, window, answer) };
    const scene = {
      ...decompositionScene(answer.local),
      grain: useSolving.getState().scene!.grain,
    };
    useSolving.setState({
      quick: { result, scene, layout, boxes: window.boxes, seen: answer.seen },
    });
  }
  busy = false;
}

/** Before there is any result: splits the shapes in a box by themselves, if they are few. The full answer may colour them otherwise. */
export async function answerInView(view: Box): Promise<void> {
  const document = useDocument.getState();
  const { survey } = useSolving.getState();
  if (!survey || document.mode !== 'decompose' || processOf(document) !== 'masks') return;
  const rules = rulesOf(document, survey);
  const box = boxAround(grown(view, 2 * reachOf(rules)).map(Math.round));
  const flats = document.layers.map(({ key }) => flatLayer(document, key));
  if (flats.reduce((sum, shapes) => sum + shapesTouching(shapes, box).length, 0) > MOST_IN_VIEW)
    return;
  const target = targetOfLayers(
    flats.map((shapes, n) => ({ shapes: shapesIn(shapes, [box]), pin: document.layers[n].pin })),
  );
  const result = await worker.call((api) =>
    api.solveAlone({ ...target, marks: document.marks }, rules),
  );
  const { decomposition, progress } = useSolving.getState();
  if (decomposition || !progress || isEdit(useDocument.getState(), document)) return;
  useSolving.setState({
    quick: { result, scene: decompositionScene(result), boxes: [view], layout: document.layout },
  });
}
