// What the sweeps give, apart from their code, so that a panel can use it without loading them.
import type { DesignRules } from '../../rules/design-rules.ts';
import type { SweepName } from './structures.ts';

/** In per cent, either way. */
export const DEFAULT_DOSE_RANGE = 5;
export const MAX_DOSE_RANGE = 30;

export const SWEEP_TITLES: Record<SweepName, string> = {
  side: 'Side to side',
  corner: 'Corner to corner',
  lineEnd: 'Line end to side',
  endToEnd: 'End to end',
};

/** Lengths are in nm. */
export interface Sweep {
  /** The least gap from which none that was tried bridges. */
  least: number;
  /** The light in each gap at the window's worst corner, as a share of the threshold. From 1 it bridges. */
  points: { gap: number; light: number }[];
}

export type OpticalRules = Required<
  Pick<DesignRules, 'distance' | 'endWidth' | 'endDistance' | 'endToEnd'>
>;

export interface DerivedRules {
  rules: OpticalRules;
  sweeps: Record<SweepName, Sweep>;
  threshold: number;
  /** Whether a lone wire stays whole throughout the window. No distance helps if it does not. */
  wirePrints: boolean;
}

/** The derived rules take the place of every rule that keeps shapes off one mask. The others stay. */
export function withOpticalRules<T extends Partial<Omit<DesignRules, 'distance'>>>(
  rules: T,
  optical: OpticalRules,
): T & OpticalRules {
  const next = { ...rules, ...optical };
  for (const key of ['distanceX', 'distanceY', 'wideWires'] as const) delete next[key];
  return next;
}

/** A gap is ample from this multiple of the widest that wires need. Small contacts need about that much. */
const AMPLE = 1.25;

export interface Disagreement {
  /** 'lax' rules allow a gap that bridges. Under 'needless' ones the layer would print in one exposure. */
  kind: 'lax' | 'strict' | 'needless';
  rule: Exclude<keyof OpticalRules, 'endWidth'>;
  /** In nm: what the rules ask, and what the optics need. */
  asked: number;
  needed: number;
}

/** How rules and optics differ in a way that matters to a layer whose narrowest gap is `spacing`. */
export function findDisagreement(
  rules: DesignRules,
  { rules: optical, wirePrints }: DerivedRules,
  spacing: number,
): Disagreement | null {
  const distance = Math.max(rules.distance, Math.min(rules.distanceX ?? 0, rules.distanceY ?? 0));
  const endDistance = Math.max(distance, rules.endDistance ?? 0);
  const asked = { distance, endDistance, endToEnd: Math.max(endDistance, rules.endToEnd ?? 0) };
  const names = Object.keys(asked) as Disagreement['rule'][];
  const rule = names.find((name) => Math.max(asked[name], spacing) < optical[name]);
  if (rule) return { kind: 'lax', rule, asked: asked[rule], needed: optical[rule] };
  const widest = Math.max(...names.map((name) => optical[name]));
  if (!wirePrints || distance <= spacing || distance < AMPLE * widest) return null;
  const kind = spacing >= AMPLE * widest ? 'needless' : 'strict';
  return { kind, rule: 'distance', asked: distance, needed: optical.distance };
}
