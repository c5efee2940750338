import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LiveDecomposer } from '../../decompose/live.ts';
import { fromBoxes } from '../../geometry/booleans.ts';
import { createCell, createLayout } from '../../layout/layout.ts';
import { changeSettings, recordInDocument, replaceDocument, useDocument } from './document.ts';
import { cancelSolving, solveAgain, subscribeSolverToDocument } from './solve-queue.ts';
import { useSolving } from './solving.ts';

const shapes = fromBoxes([
  [0, 0, 10, 10],
  [20, 0, 30, 10],
]);

/** The solves that the engine has been asked for. Each waits until a test answers it. */
const engine = vi.hoisted(() => ({ solves: [], aborts: 0, stops: 0, stop: null }));

vi.mock('../../workers/spawn.ts', async () => {
  const { Restartable } = await import('../../workers/restartable.ts');
  const api = {
    load: async () => {},
    choose: async () => [shapes],
    limit: async () => ({ layers: [], unknownLayers: [], unknownNets: [] }),
    measure: async () => ({ width: 10, spacing: 10 }),
    solve: (request) =>
      new Promise((resolve, reject) => engine.solves.push({ request, resolve, reject })),
    abort: async () => void engine.aborts++,
  };
  const worker = new Restartable(null);
  const stop = worker.stop.bind(worker);
  engine.stop = stop;
  return {
    engineWorker: () =>
      Object.assign(worker, { start: () => api, stop: () => (engine.stops++, stop()) }),
  };
});

const wait = (ms = 0) => vi.advanceTimersByTimeAsync(ms);
const shown = useSolving.getState;

async function answer(n) {
  const { request, resolve } = engine.solves[n];
  const live = new LiveDecomposer();
  const { decomposition } = await live.update({ shapes }, request.rules);
  resolve({ decomposition, optimum: null, changed: null, colouring: live.colouring });
  await wait();
}

function open() {
  const layout = createLayout('A', 1, [createCell('A', { shapes: new Map([['1/0', shapes]]) })]);
  replaceDocument({
    source: { title: 'A', stem: 'a' },
    layout,
    cell: 'A',
    layers: [{ key: '1/0', pin: 0 }],
  });
  return wait();
}

vi.stubGlobal('window', globalThis);
subscribeSolverToDocument();

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  Object.assign(engine, { solves: [], aborts: 0, stops: 0 });
  await open();
});

afterEach(async () => {
  for (let round = 0; round < 2; round++) {
    engine.stop();
    await wait();
  }
  vi.useRealTimers();
});

test('an answer ends the job, and its colouring enters the document', async () => {
  expect(shown().progress).not.toBeNull();
  await answer(0);
  expect([shown().progress, shown().decomposition.report.features]).toEqual([null, 2]);
  expect(useDocument.getState().colouring.features).toHaveLength(6);
  expect(engine.solves).toHaveLength(1);
});

test('an overtaken job shows its answer, and only the newest document is solved next', async () => {
  for (const masks of [4, 5]) changeSettings({ masks });
  await answer(0);
  expect([shown().decomposition.masks.length, shown().progress !== null]).toEqual([3, true]);
  expect(useDocument.getState().colouring).toBeNull();
  expect(engine.solves.map(({ request }) => request.rules.masks)).toEqual([3, 5]);
  expect(engine.aborts).toBe(0);
});

test('a slow overtaken job is aborted, and a deaf one is ended', async () => {
  changeSettings({ masks: 4 });
  await wait(200);
  expect([engine.aborts, engine.stops]).toEqual([1, 0]);
  await wait(1000);
  expect([engine.stops, engine.solves.length, shown().failure]).toEqual([1, 2, null]);
});

test('the answer for a document that was replaced is never shown', async () => {
  await open();
  await answer(0);
  expect([shown().decomposition, engine.solves.length]).toEqual([null, 2]);
});

test('Cancel takes the best answer so far, and a second Cancel ends the worker', async () => {
  cancelSolving();
  await answer(0);
  expect([engine.aborts, shown().cancelled, shown().decomposition !== null]).toEqual([
    1,
    true,
    true,
  ]);
  solveAgain();
  await wait();
  cancelSolving();
  cancelSolving();
  await wait();
  expect([engine.stops, shown().cancelled, shown().decomposition]).toEqual([1, true, null]);
});

test('a failure is shown, and a new worker is given the stored colouring', async () => {
  await answer(0);
  changeSettings({ distance: 15 });
  await wait();
  expect(engine.solves[1].request.stored).toBeUndefined();
  engine.stop(new Error('It crashed.'));
  await wait();
  expect([shown().failure, shown().progress]).toEqual(['It crashed.', null]);
  solveAgain();
  await wait();
  expect(engine.solves[2].request.stored).toBe(useDocument.getState().colouring);
});

test('nothing is solved behind Cells or Route, and the masks follow on coming back', async () => {
  await answer(0);
  recordInDocument({ workspace: 'route' });
  changeSettings({ distance: 15 });
  await wait(1000);
  expect(engine.solves).toHaveLength(1);
  expect(shown()).toMatchObject({
    decomposition: null,
    progress: null,
    failure: null,
    survey: { measure: { width: 10 } },
  });
  recordInDocument({ workspace: 'print' });
  await wait();
  await answer(1);
  expect(shown().decomposition.rules.distance).toBe(15);
  recordInDocument({ workspace: 'masks' });
});
