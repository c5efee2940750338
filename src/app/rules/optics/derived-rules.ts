// The rules that Print's optics need for the open layer. Masks and Print both show them.
import { useEffect } from 'react';
import { hashOf } from '../../../jobs/hash.ts';
import { toNanometres } from '../../../layout/units.ts';
import { PRESETS } from '../../../litho/optics.ts';
import {
  DEFAULT_DOSE_RANGE,
  withOpticalRules,
  type DerivedRules,
  type OpticalRules,
} from '../../../litho/rules/optical-rules.ts';
import type { Scanner } from '../../../litho/view/scanner.ts';
import type { RuleOrder } from '../../../workers/print.worker.ts';
import { Stopped } from '../../../workers/restartable.ts';
import { printWorker } from '../../../workers/spawn.ts';
import { changeDocument, useDocument } from '../../model/document.ts';
import { cachedHash } from '../../model/results.ts';
import { useSolving } from '../../model/solving.ts';
import { messageOf } from '../../ui/notices.ts';
import { createStore } from '../../ui/store.ts';

/** The name of the dock view in Print that shows the curves. */
export const CURVES_VIEW = 'opticalRules';

const USUAL_SCANNER: Scanner = { optics: PRESETS.immersion.optics };

interface Outcome {
  derived?: DerivedRules;
  failure?: string;
}

const useOutcomes = createStore<Record<string, Outcome>>(() => ({}));
const worker = printWorker();
let running: string | null = null;

/** The name of the preset that has these optics, if one has. */
export function presetOf(scanner: Scanner): keyof typeof PRESETS | undefined {
  return (Object.keys(PRESETS) as (keyof typeof PRESETS)[]).find(
    (name) =>
      'optics' in scanner && cachedHash(scanner.optics) === cachedHash(PRESETS[name].optics),
  );
}

/** Null while there is no wire to measure, and no width has been typed. */
export function useRuleOrder(): RuleOrder | null {
  const print = useDocument((state) => state.workspaces.print);
  const nmPerUnit = useDocument((state) => state.layout.nmPerUnit);
  const measured = useSolving((state) => state.survey?.measure.width);
  const { scanner = USUAL_SCANNER, threshold = null, doseRange = DEFAULT_DOSE_RANGE } = print ?? {};
  const width = print?.wireWidth ?? (measured && toNanometres(measured, nmPerUnit));
  const focusRange = 'optics' in scanner ? (print?.focusRange ?? scanner.optics.focusRange) : 1;
  return width ? { scanner, threshold, width, doseRange, focusRange } : null;
}

/** Starts the sweeps once no solve has run, and the order has stood, for `delay` milliseconds. */
export function useDerivedRules(order: RuleOrder | null, delay: number): Outcome {
  const key = order && hashOf({ ...order, scanner: cachedHash(order.scanner) });
  const outcome = useOutcomes((all) => (key ? all[key] : undefined));
  const idle = useSolving((state) => state.progress === null);
  useEffect(() => {
    if (!key || outcome || !idle) return undefined;
    const timer = setTimeout(() => void derive(key, order!), delay);
    return () => clearTimeout(timer);
    // oxlint-disable-next-line react-hooks/exhaustive-deps -- The key stands for the order.
  }, [key, outcome, idle, delay]);
  return outcome ?? {};
}

async function derive(key: string, order: RuleOrder): Promise<void> {
  if (running === key) return;
  worker.stop();
  running = key;
  try {
    useOutcomes.setState({
      [key]: { derived: await worker.call((api) => api.deriveRules(order)) },
    });
  } catch (error) {
    if (error instanceof Stopped) return;
    useOutcomes.setState({ [key]: { failure: messageOf(error) } });
  }
  running = null;
  worker.stop();
}

/** One undo step. */
export function adoptRules(rules: OpticalRules): void {
  const settings = withOpticalRules(useDocument.getState().settings, rules);
  delete settings.preset;
  changeDocument({ settings });
}
