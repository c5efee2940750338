import type { Rules } from '../decompose/rules.ts';

/** Apart from the router, so that menus and the command line load none of it. */
export const ROUTERS = {
  baseline: {
    title: 'Mask-blind',
    summary: 'Shortest legal wires, decomposed afterwards.',
    masks: undefined,
    stitches: true,
  },
  double: {
    title: 'Two masks',
    summary: 'Colours each wire as it is found, and leaves room for backup vias.',
    masks: 2,
    stitches: true,
  },
  triple: {
    title: 'Three masks (TRIAD)',
    summary: 'Tracks which wires must share a mask, and colours only at the end.',
    masks: 3,
    stitches: true,
  },
  spacer: {
    title: 'Spacers (SADP)',
    summary: 'Lays mandrel and trim wires side by side, without stitches.',
    masks: 2,
    stitches: false,
  },
} as const;

/** Seconds for each level's decomposition. */
export const DEFAULT_COLOURING_TIME = 10;
/** Of a generated case. */
export const MOST_NETS = 20_000;

export type RouterName = keyof typeof ROUTERS;

/** A method fixes the number of masks, and spacers allow no stitch. */
export function rulesFor(method: RouterName, rules: Rules): Rules {
  const { masks = rules.masks, stitches } = ROUTERS[method];
  return { ...rules, masks, stitches: stitches && rules.stitches };
}
