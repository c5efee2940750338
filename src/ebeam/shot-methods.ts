export const SHOT_TITLES = {
  rectangles: 'Rectangles',
  merged: 'L, merged',
  direct: 'L, direct',
} as const;
export type ShotMethod = keyof typeof SHOT_TITLES;
export const SHOT_METHODS = Object.keys(SHOT_TITLES) as ShotMethod[];

export const DEFAULT_SLIVER_NM = 5;
