// Shows the masks round an edit at once, while the full solve waits for the hand to rest.
import { mergeReports } from '../../decompose/live/merge-reports.ts';
import { cutWindow, type Window } from '../../decompose/live/window.ts';
import { concatShapes } from '../../geometry/shapes.ts';
import { diffLayer } from '../../layout/own-shapes.ts';
import { decompositionScene } from '../../picture/scene.ts';
import { quickWorker } from '../../workers/spawn.ts';
import type { Document } from './document.ts';
import { flatLayer } from './flat.ts';
import { useSolving, type Solving } from './solving.ts';

const worker = quickWorker();
/** The newest window that the worker has not been sent, and what it was cut from. */
let waiting: { window: Window; base: Solving['decomposition'] } | null = null;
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
  waiting = window && { window, base };
  if (!busy) void work();
  return window !== null;
}

async function work(): Promise<void> {
  busy = true;
  while (waiting) {
    const { window, base } = waiting;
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
    useSolving.setState({ quick: { result, scene, boxes: window.boxes, seen: answer.seen } });
  }
  busy = false;
}
