import { useSyncExternalStore } from 'react';
import type { Box, Shapes } from '../../geometry/shapes.ts';
import { hashOf } from '../../jobs/hash.ts';
import type { Correction } from '../../litho/correct/correct.ts';
import { subscribeToAllStores } from '../ui/store.ts';
import { useDocument } from './document.ts';
import { cachedHash, lastResult, resultFor } from './results.ts';
import { useSolving } from './solving.ts';

// Print makes a correction, and E-beam writes it.

/** The whole target in one exposure, or each mask in its own. */
export type Side = 'one' | 'several';

/** Corrected masks, which are exposed in place of their side's own. */
export interface Corrected {
  side: Side;
  masks: Shapes[];
  /** In nm, if they are less than the whole layout. */
  region?: Box;
  /** The threshold that they were made for. */
  threshold?: number;
  /** Missing until the correction has ended. */
  outcome?: Correction & { seconds: number };
}

/** A hash of what Print's results depend on: the masks, the optics and the resist. Null without final masks. */
export function printInput(): string | null {
  const { masksHash } = useSolving.getState();
  const { scanner, threshold } = useDocument.getState().workspaces.print ?? {};
  return masksHash ? hashOf(masksHash, cachedHash(scanner), threshold) : null;
}

export function currentCorrection(): Corrected | undefined {
  return resultFor<Corrected>('correction', printInput());
}

/** Whether a result of Print's was made for other masks or other optics than the present ones. */
export function useIsOutdated(name: 'correction' | 'hotspots'): boolean {
  return useSyncExternalStore(subscribeToAllStores, () => {
    const [result, input] = [lastResult(name), printInput()];
    return result !== undefined && input !== null && result.input !== input;
  });
}
