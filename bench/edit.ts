import { LiveDecomposer } from '../src/decompose/live.ts';
import { mergeReports } from '../src/decompose/live/merge-reports.ts';
import { solveWindow } from '../src/decompose/live/quick.ts';
import { cutWindow } from '../src/decompose/live/window.ts';
import { pickShapes, shapeCount, shiftShapes, type Shapes } from '../src/geometry/shapes.ts';
import { patchShapes, type Patch } from '../src/layout/patch.ts';
import { Random } from '../src/optimize/random.ts';
import { loadBenchmark } from '../src/testing/benchmarks.ts';
import { bytesIn } from '../src/workers/transfer.ts';
import { duration, median, seconds, times, type Figure } from './measure.ts';

const WARM_UP = 100;
const EDITS = 300;
const LAYOUTS = [
  ['sim_c10', 120, undefined],
  ['total_c10', 120, undefined],
  ['ng45_ibex_routed_flat', 160, '11/0'],
] as const;

function nudge(shapes: Shapes, random: Random, by: number): Patch {
  const removed = pickShapes(shapes, [random.below(shapeCount(shapes))]);
  return {
    removed,
    added: random.below(2) ? shiftShapes(removed, by, 0) : shiftShapes(removed, 0, by),
  };
}

/** Nudges one random shape after another, and times the quick answer to each: cutting its window, solving it and merging the counts. */
export async function edit(): Promise<Figure[]> {
  const figures: Figure[] = [];
  const medians: number[] = [];
  for (const [name, distance, layer] of LAYOUTS) {
    const { shapes, rules } = loadBenchmark(name, distance, layer);
    const live = new LiveDecomposer();
    const { decomposition: base } = await live.update({ shapes }, rules);
    const random = new Random(1);
    const [spans, sizes]: number[][] = [[], []];
    const step = Math.round(rules.distance / 12);
    for (let n = 0; n < WARM_UP + EDITS; n++) {
      const patch = nudge(shapes, random, step);
      const layers = [{ shapes: patchShapes(shapes, patch), pin: 0 }];
      const started = performance.now();
      const window = cutWindow(base, layers, patch, []);
      if (!window) continue;
      const quick = await solveWindow(window);
      mergeReports(base.report, window, quick);
      if (n < WARM_UP) continue;
      spans.push((performance.now() - started) / 1000);
      sizes.push(bytesIn(quick));
    }
    const rest = await seconds(() =>
      live.update({ shapes: patchShapes(shapes, nudge(shapes, random, step)) }, rules),
    );
    medians.push(median(spans));
    figures.push({
      what: `\`${name}\`, ${spans.length} of ${EDITS} edits in a window: median time and size; then the full answer`,
      value: `${duration(median(spans))}, ${Math.round(median(sizes) / 1000)} kB; ${duration(rest)}, ${Math.round(bytesIn(base) / 1000)} kB`,
    });
  }
  const ratio = Math.max(...medians) / Math.min(...medians);
  return [
    ...figures,
    {
      what: 'The slowest median against the quickest',
      value: times(ratio),
      goal: ['within 2×', ratio <= 2],
    },
  ];
}
