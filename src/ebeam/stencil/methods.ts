/** In rows of one height, or anywhere in two dimensions. */
export type Arrangement = 'rows' | 'free';

export const DEFAULT_REGIONS = 4;

export const STENCIL_METHODS = {
  plain: 'No sharing',
  greedy: 'Greedy',
  heuristic: 'Yuan’s heuristic',
  'e-blow': 'E-BLOW',
} as const;
export type StencilMethod = keyof typeof STENCIL_METHODS;
