import type { Segment } from '../geometry/distance.ts';

/** Every rule that a finding can break, with its name on screen. */
export const RULE_TITLES = {
  distance: 'Distance',
  lineEnd: 'Line end',
  endToEnd: 'End to end',
  wideWire: 'Wide wire',
  distanceX: 'x distance',
  distanceY: 'y distance',
  notch: 'Notch',
  minSpacing: 'Min spacing',
  minWidth: 'Min width',
  minArea: 'Min area',
  keepOut: 'Keep-out',
  offTrack: 'Off track',
  bentWire: 'Bent wire',
  lineWidth: 'Line width',
  uncutGap: 'Uncut gap',
  maskSpace: 'Min space',
} as const;
export type RuleName = keyof typeof RULE_TITLES;
/** Reports hold a rule as its index here. */
export const RULE_NAMES = Object.keys(RULE_TITLES) as RuleName[];

/** Their findings have a place and no measure. The gap is the diagonal of a box. */
export const UNMEASURED_RULES: readonly RuleName[] = ['offTrack', 'bentWire', 'uncutGap'];

/** One place where a rule is broken. */
export interface Violation {
  rule: RuleName;
  /** What was measured, and what the rule asks: lengths, or areas for min area. */
  has: number;
  needs: number;
  /** Across the gap or the width. For an area or a stitch, the diagonal of its box. */
  gap: Segment;
}

/** A violation between two regions, or within one. The gap runs from the first to the second. */
export interface RegionViolation extends Violation {
  regions: [number, number];
}

export function violationAcross(rule: RuleName, gap: Segment, needs: number): Violation {
  return { rule, has: Math.hypot(gap[2] - gap[0], gap[3] - gap[1]), needs, gap };
}

/** Below 0 if `a` falls further short of its rule than `b` does. */
export function compareViolations(a: Violation, b: Violation): number {
  return b.needs - b.has - (a.needs - a.has);
}
