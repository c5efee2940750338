import { boxPairs } from '../../geometry/box-pairs.ts';
import { gapsBetween } from '../../geometry/boxes.ts';
import { regionCount, regionOfShapes, type Regions } from '../../geometry/regions.ts';
import { boxOf } from '../../geometry/shapes.ts';
import { toUnits } from '../../layout/units.ts';
import type { ContestRules } from '../format.ts';

/** Two features closer than the larger spacing, and whether the contest keeps them on different masks. */
export interface ContestPair {
  a: number;
  b: number;
  gap: number;
  conflicts: boolean;
}

/** The contest measures only between edges that face each other, never from corner to corner. */
export function contestPairs(
  features: Regions,
  rules: ContestRules,
  nmPerUnit: number,
): ContestPair[] {
  const [spacingX, spacingY] = [rules.spacingX, rules.spacingY].map((nm) => toUnits(nm, nmPerUnit));
  const { shapes } = features;
  const featureOf = regionOfShapes(features);
  const near = boxPairs(shapes.boxes, Math.max(spacingX, spacingY));
  const pairs = new Map<number, ContestPair>();
  for (let at = 0; at < near.length; at += 2) {
    const [i, j] = [near[at], near[at + 1]];
    const [a, b] = [Math.min(featureOf[i], featureOf[j]), Math.max(featureOf[i], featureOf[j])];
    if (a === b) continue;
    const [dx, dy] = gapsBetween(boxOf(shapes, i), boxOf(shapes, j));
    const key = a * regionCount(features) + b;
    const pair = pairs.get(key) ?? { a, b, gap: Infinity, conflicts: false };
    pair.gap = Math.min(pair.gap, Math.hypot(Math.max(dx, 0), Math.max(dy, 0)));
    pair.conflicts ||= (dy < 0 && dx < spacingX) || (dx < 0 && dy < spacingY);
    pairs.set(key, pair);
  }
  return [...pairs.values()];
}

/**
 * One distance, in database units, under which all the contest's pairs are near. `extra` counts the
 * other pairs that it makes near; it is 0 whenever any distance can do that.
 */
export function contestDistance(
  features: Regions,
  rules: ContestRules,
  nmPerUnit: number,
): { distance: number; extra: number } {
  const pairs = contestPairs(features, rules, nmPerUnit);
  const others = pairs.filter(({ conflicts }) => !conflicts).map(({ gap }) => gap);
  const widest = pairs.reduce(
    (most, { gap, conflicts }) => (conflicts ? Math.max(most, gap) : most),
    0,
  );
  const reach = toUnits(Math.max(rules.spacingX, rules.spacingY), nmPerUnit);
  const next = others.reduce((least, gap) => (gap > widest ? Math.min(least, gap) : least), reach);
  const distance = Math.floor(next) > widest ? Math.floor(next) : (widest + next) / 2;
  return { distance, extra: others.filter((gap) => gap < distance).length };
}
