import { decompose } from '../src/decompose/decompose.ts';
import { Encoding } from '../src/decompose/parts/encoding.ts';
import type { Part } from '../src/decompose/parts/part.ts';
import { colourGreedily, costOfPart } from '../src/decompose/parts/running-cost.ts';
import { solveByElimination } from '../src/decompose/solvers/elimination.ts';
import { Run } from '../src/jobs/run.ts';
import { solveWithHighs } from '../src/optimize/highs.ts';
import { loadBenchmark } from '../src/testing/benchmarks.ts';
import { duration, medianSeconds, seconds, times, type Figure } from './measure.ts';

/** Per component. Where HiGHS needs longer, the ratio is an understatement. */
const SECONDS = 30;

/**
 * HiGHS gets the components that elimination is left with, after its own vertex removal and
 * dropping of cuts. Elimination is timed from the whole graph, so with those steps and recovery.
 */
export async function ilp(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const name of ['sim_c9', 'total_c1']) {
    const { shapes, rules } = loadBenchmark(name, 120);
    let parts: Part[] = [];
    let ourCost = 0;
    const solved = await decompose({ shapes }, rules, {
      observer: {
        simplified() {},
        solved(components, colourings) {
          parts = components;
          ourCost = parts.reduce((sum, part, n) => sum + costOfPart(part, colourings[n]), 0);
        },
      },
    });
    const ours = await medianSeconds(15, () =>
      solveByElimination(solved, { run: new Run(), seed: 1 }),
    );
    let [theirs, theirCost, unproven] = [0, 0, 0];
    for (const part of parts) {
      const encoding = new Encoding(part).addStitches().addPairConflicts();
      const model = encoding.toLinear();
      theirs += await seconds(async () => {
        const { values, bound } = await solveWithHighs(model, new Run({}, SECONDS));
        const cost = costOfPart(
          part,
          values ? encoding.decode((v) => values[v - 1] > 0.5) : colourGreedily(part),
        );
        theirCost += cost;
        if (bound < cost - 0.5) unproven++;
      });
    }
    figures.push(
      {
        what: `\`${name}\`, ${parts.length} components: elimination`,
        value: `${duration(ours)}, cost ${ourCost / 10}`,
      },
      { what: 'HiGHS', value: `${duration(theirs)}, cost ${theirCost / 10}, ${unproven} unproven` },
      {
        what: 'Ratio',
        value: times(theirs / ours),
        goal: ['100×, at no more cost', theirs >= 100 * ours && ourCost <= theirCost],
      },
    );
  }
  return figures;
}
