import type { Routing } from './route.ts';

/** What lessons hold their goals against. */
export function routingFigures(chosen: Routing, baseline: Routing): Record<string, number> {
  return {
    conflicts: chosen.conflicts,
    stitches: chosen.stitches,
    masks: chosen.rules.masks,
    unrouted: chosen.unrouted.length,
    baselineConflicts: baseline.conflicts,
    extraWirePercent: 100 * (chosen.wirelength / baseline.wirelength - 1),
  };
}
