import { useEffect, useState } from 'react';
import type { Decomposition } from '../../../../decompose/decomposition.ts';
import type { Waiver } from '../../../../formats/waivers.ts';
import type { FindingNames } from '../../../../inspect/locator.ts';
import { Stopped } from '../../../../workers/restartable.ts';
import { useDocument } from '../../../model/document.ts';
import { countOf, placesOf, type FindingKind } from '../../../model/findings.ts';
import { Inspector } from '../../../model/inspector.ts';
import { askLocator } from '../../../model/locator.ts';
import { useSolving } from '../../../model/solving.ts';
import { showError } from '../../../ui/notices.ts';

/** While results follow each other faster than this, nothing is asked about them. */
const DELAY_MS = 300;

/** The answer to `ask` for these inputs, and undefined until it has come. */
export function useAnswer<T>(
  ask: () => Promise<T | undefined> | undefined,
  inputs: unknown[],
): T | undefined {
  const [known, setKnown] = useState<{ inputs: unknown[]; answer?: T }>();
  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(async () => {
      const answer = await ask();
      if (wanted && answer) setKnown({ inputs, answer });
    }, DELAY_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
    // The caller lists what its question depends on.
    // oxlint-disable-next-line react/exhaustive-deps
  }, inputs);
  return known?.inputs.every((input, n) => input === inputs[n]) ? known.answer : undefined;
}

/** A flat layout has no cells or nets to name. Drafts go unnamed, which leaves the memory to the solver. */
export function useFindingNames(
  result: Decomposition,
  kind: FindingKind,
): FindingNames | undefined {
  const solving = useSolving((state) => state.progress !== null);
  return useAnswer(() => {
    const { layout, layers } = useDocument.getState();
    if (solving || countOf(result, kind) === 0 || (layout.cells.length < 2 && !layout.design))
      return undefined;
    const keys = layers.map(({ key }) => key);
    return askLocator((api) => api.nameFindings(placesOf(result, kind).slice(), keys));
  }, [result, kind, solving]);
}

type Waived = Promise<Int32Array | undefined>;

/** The verdict and the table share one answer. */
const applied = new WeakMap<Decomposition, { waivers: readonly Waiver[]; answer: Waived }>();

function applyWaivers(result: Decomposition, waivers: readonly Waiver[]): Waived {
  const inspector = new Inspector();
  return inspector
    .ask({ result }, (api) => api.applyWaivers(waivers, useDocument.getState().layout.nmPerUnit))
    .catch((error: unknown) => {
      if (!(error instanceof Stopped)) showError('The waivers could not be applied', error);
      return undefined;
    })
    .finally(() => inspector.stop());
}

export function useWaived(result: Decomposition, kind: FindingKind): Int32Array | undefined {
  const waivers = useDocument((state) => state.waivers);
  return useAnswer(() => {
    if (kind !== 'conflicts' || waivers.length === 0) return undefined;
    if (applied.get(result)?.waivers !== waivers)
      applied.set(result, { waivers, answer: applyWaivers(result, waivers) });
    return applied.get(result)!.answer;
  }, [result, kind, waivers]);
}
