import { proxy } from 'comlink';
import { hashOf } from '../../../../jobs/hash.ts';
import type { Progress } from '../../../../jobs/control.ts';
import type { Pattern } from '../../../../layout/pattern.ts';
import { PRESETS } from '../../../../litho/optics.ts';
import type { Outcome } from '../../../../patterns/outcome.ts';
import { formatValue } from '../../../../patterns/parameters.ts';
import { pointsOf } from '../../../../patterns/ranges.ts';
import { sweepWorker } from '../../../../workers/spawn.ts';
import type { SweepOrder } from '../../../../workers/sweep.worker.ts';
import { selectedPattern } from '../../../editor/patterns/edit-pattern.ts';
import { rulesOf } from '../../../model/design-rules.ts';
import { useDocument, useHistory } from '../../../model/document.ts';
import { placedPatterns, type PlacedPattern } from '../../../model/patterns.ts';
import { cachedHash } from '../../../model/results.ts';
import { useSelection } from '../../../model/selection.ts';
import { useSolving } from '../../../model/solving.ts';
import { Runner } from '../../../ui/runner.ts';
import { createStore } from '../../../ui/store.ts';

interface Sweep {
  /** The selected pattern, or else the one last shown, or else the first that is swept. */
  placed: PlacedPattern | null;
  /** What the outcomes are of. */
  order: SweepOrder | null;
  outcomes: Outcome[];
  finished: boolean;
  /** The point whose outcome is spelled out, and through which thresholds are found. */
  chosen: number;
  /** Null until they are known. */
  thresholds: string[] | null;
}

const NO_OUTCOMES = { order: null, outcomes: [], finished: false, chosen: 0, thresholds: null };

export const useSweep = createStore<Sweep>(() => ({ placed: null, ...NO_OUTCOMES }));

const worker = sweepWorker();
export const runner = new Runner(worker);
let lastKey: string | null = null;

function findPlaced(): PlacedPattern | null {
  const all = placedPatterns(useDocument.getState());
  const before = useSweep.getState().placed?.pattern;
  const wanted = selectedPattern()?.pattern;
  return (
    all.find(({ pattern }) => pattern === wanted) ??
    all.find(({ pattern }) => pattern === before) ??
    all.find(({ pattern }) => pattern.sweep) ??
    all.at(0) ??
    null
  );
}

function update(): void {
  const document = useDocument.getState();
  const { survey } = useSolving.getState();
  const placed = findPlaced();
  if (hashOf(placed) !== hashOf(useSweep.getState().placed)) useSweep.setState({ placed });
  if (!placed?.pattern.sweep) {
    if (lastKey !== null) forget();
    return;
  }
  if (!survey || useHistory.getState().dragging) return;
  const {
    scanner = { optics: PRESETS.immersion.optics },
    threshold = null,
    quickOpc = true,
  } = document.workspaces.print ?? {};
  const { layers, layout } = document;
  // The sweep tries every number of masks.
  const rules = { ...rulesOf(document, survey), masks: 2 };
  const order = {
    pattern: placed.pattern,
    nmPerUnit: layout.nmPerUnit,
    layers,
    rules,
    scanner,
    threshold,
    quickOpc,
  };
  const key = hashOf({ ...order, scanner: cachedHash(scanner) });
  if (key === lastKey) return;
  lastKey = key;
  const outcomes = pointsOf(order.pattern).map((values) => ({ values }));
  useSweep.setState({
    ...NO_OUTCOMES,
    order,
    outcomes,
    chosen: nearestPoint(order.pattern, outcomes),
  });
  void runSweep();
}

/** The point that is closest to the pattern's own values. */
function nearestPoint({ sweep, values }: Pattern, outcomes: Outcome[]): number {
  const misses = outcomes.map((outcome) =>
    sweep!.reduce((sum, { key }) => sum + Math.abs(outcome.values[key] - values[key]), 0),
  );
  return misses.indexOf(Math.min(...misses));
}

export async function runSweep(): Promise<void> {
  const order = useSweep.getState().order!;
  const outcomes = await runner.run('Counting masks', ({ report, isWanted }) => {
    const show = (sofar: Outcome[], progress: Progress): void => {
      if (isWanted()) useSweep.setState({ outcomes: sofar });
      report(progress);
    };
    return worker.call((api) => api.run(order, proxy(show)));
  });
  if (!outcomes) return;
  useSweep.setState({ outcomes, finished: true });
  await findThresholds();
}

/** Whether the worker is looking for thresholds. It is asked again afterwards if another point has been chosen. */
let finding = false;

async function findThresholds(): Promise<void> {
  const { order, chosen, outcomes, finished } = useSweep.getState();
  if (!order || !finished || finding) return;
  finding = true;
  const lines = await runner.run('Finding thresholds', () =>
    worker.call((api) => api.thresholds(chosen)),
  );
  finding = false;
  const now = useSweep.getState();
  if (!lines) return useSweep.setState({ finished: now.finished && now.order !== order });
  if (now.chosen !== chosen && lines.length > 1) return findThresholds();
  const thresholds = lines.flatMap((line, axis) => {
    const fixed = order.pattern.sweep![1 - axis]?.key;
    const sentences = line.map(({ sentence }) => sentence);
    if (!fixed || line.length === 0) return sentences;
    return `With ${fixed} ${formatValue(order.pattern, fixed, outcomes[chosen].values[fixed])}: ${sentences.join(' ')}`;
  });
  useSweep.setState({ thresholds });
}

export function choosePoint(chosen: number): void {
  useSweep.setState({ chosen });
  if (useSweep.getState().order?.pattern.sweep!.length !== 2) return;
  useSweep.setState({ thresholds: null });
  void findThresholds();
}

function forget(): void {
  runner.close();
  lastKey = null;
  useSweep.setState(NO_OUTCOMES);
}

/** Keeps the map up with the pattern, the rules and the optics, until the returned function is called. */
export function subscribeSweep(): () => void {
  const stops = [
    useDocument.subscribe(update),
    useSelection.subscribe(update),
    useHistory.subscribe(update),
    useSolving.subscribe((now, before) => now.survey !== before.survey && update()),
  ];
  update();
  return () => {
    for (const stop of stops) stop();
    forget();
  };
}
