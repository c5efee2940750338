import { expect, test } from 'vitest';
import { countUnbridged } from '../../testing/track-loop.ts';
import { PRESETS } from '../optics.ts';
import { processOfOptics } from '../process.ts';
import { deriveRules } from './derive.ts';
import { findDisagreement } from './optical-rules.ts';

const process = processOfOptics(PRESETS.immersion.optics);
const options = { width: 32, doseRange: 5, threshold: null, bothWays: false };
const derived = deriveRules(process, options);

test('clean splits under derived rules print, and fewer do under three quarters of them', async () => {
  const loop = { process, width: 32, rules: derived.rules, tightest: true };
  expect(await countUnbridged(loop, 1, 12)).toBe(12);
  expect(await countUnbridged(loop, 0.75, 12)).toBeLessThanOrEqual(9);
});

test('each rule lies where its curve crosses the threshold', () => {
  for (const { least, points } of Object.values(derived.sweeps)) {
    const bridging = points.filter(({ light }) => light >= 1);
    expect(bridging.at(-1).gap).toBe(least - 1);
  }
  expect(derived.wirePrints).toBe(true);
  expect(() => deriveRules(process, { ...options, doseRange: 31 })).toThrow('from 0 to 30%');
});

test('rules disagree with the optics only where it matters to the layer', () => {
  const optical = { ...derived, rules: { distance: 40, endDistance: 30, endToEnd: 48 } };
  const kind = (rules, spacing) => findDisagreement(rules, optical, spacing)?.kind;
  expect(findDisagreement({ distance: 44 }, optical, 20)).toEqual({
    kind: 'lax',
    rule: 'endToEnd',
    asked: 44,
    needed: 48,
  });
  expect(kind(optical.rules, 20)).toBeUndefined();
  expect(kind({ distance: 10 }, 48)).toBeUndefined();
  expect(kind({ distance: 0, distanceX: 50, distanceY: 55 }, 20)).toBeUndefined();
  expect([59, 60, 100].map((spacing) => kind({ distance: 100 }, spacing))).toEqual([
    'strict',
    'needless',
    undefined,
  ]);
});
