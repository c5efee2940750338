import { setImmediate } from 'node:timers/promises';
import { decompose } from '../src/decompose/decompose.ts';
import { imbalanceOf } from '../src/decompose/density.ts';
import { loadBenchmark } from '../src/testing/benchmarks.ts';
import { duration, type Figure } from './measure.ts';
import { CIRCUITS } from './solvers.ts';

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

type Case = [
  name: string,
  distance: number,
  layer: string | undefined,
  stitches: boolean,
  most?: number,
];

const MOST: Record<string, number> = { c5: 51.4, c9: 83.8, c10: 263.6 };
const DENSE: Case[] = [
  ...CIRCUITS.map((n): Case => [`total_${n}`, 120, undefined, true, MOST[n]]),
  ['sim_c10', 120, undefined, true],
  ['ng45_gcd_routed_flat', 160, '11/0', true, 76],
  ['ng45_ibex_routed_flat', 160, '11/0', false, 7595],
  ['ng45_ibex_routed_flat', 160, '11/0', true],
];

export async function quality(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, distance, layer, stitches, most = Infinity] of DENSE) {
    const { shapes, rules } = loadBenchmark(name, distance, layer);
    const { cost, optimal, seconds, report } = await decompose(
      { shapes },
      { ...rules, stitches },
      { timeLimit: 120 },
    );
    figures.push({
      what: `\`${name}\` at ${distance} nm${stitches ? '' : ', no stitches'}: cost, time, imbalance`,
      value: `${cost}, ${duration(seconds)}, ${percent(imbalanceOf(report.maskAreas))}`,
      goal: [most < Infinity ? `optimal, at most ${most}` : 'optimal', optimal && cost <= most],
    });
  }
  return figures;
}

/** Graphs too wide to eliminate, in the default 30 s. */
export async function wide(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, distance, layer, stitches] of [
    ['asap7_gcd_routed_flat', 90, '19/0', false],
    ['asap7_gcd_routed_flat', 90, '19/0', true],
    ['ng45_ibex_routed_flat', 335, '13/0', false],
  ] as const) {
    const { shapes, rules } = loadBenchmark(name, distance, layer);
    let first = '';
    const { cost, lowerBound } = await decompose(
      { shapes },
      { ...rules, stitches },
      {
        yieldToEventLoop: setImmediate,
        onImprove: (draft) => (first ||= `${draft.cost} after ${duration(draft.seconds)}`),
      },
    );
    const gap = cost / lowerBound - 1;
    figures.push(
      {
        what: `\`${name}\` ${layer} at ${distance} nm${stitches ? '' : ', no stitches'}: first answer`,
        value: first,
      },
      {
        what: 'Cost and bound after 30 s',
        value: `${cost}, ${lowerBound}: ${percent(gap)}`,
        goal: ['within 5%', gap <= 0.05],
      },
    );
  }
  return figures;
}
