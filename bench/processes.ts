import { decompose } from '../src/decompose/decompose.ts';
import { measureLayer } from '../src/decompose/measure.ts';
import { DEFAULT_MAX_SHOT_NM } from '../src/formats/rules/process-settings.ts';
import { NO_SHAPES, rectangles, type Shapes } from '../src/geometry/shapes.ts';
import { flatten } from '../src/layout/flatten.ts';
import { pattern } from '../src/processes/pattern.ts';
import { spreadWires } from '../src/processes/spreading.ts';
import { CUT_MODES, type ProcessRules } from '../src/processes/table.ts';
import { benchmarkPath, loadBenchmark, tiled } from '../src/testing/benchmarks.ts';
import { readDataLayout } from '../src/testing/data.ts';
import { readDataDesign, type DesignName } from '../src/testing/designs.ts';
import { duration, medianSeconds, times, type Figure } from './measure.ts';
import { CIRCUITS } from './solvers.ts';

/** Metal 2, and metal 3 as `third`. The flat layouts hold no vias, so spreading takes those from the DEF. */
const ROUTED = [
  {
    name: 'ng45_gcd_routed_flat',
    layer: '13/0',
    third: '15/0',
    distances: [140, 210],
    design: 'ng45_gcd_routed',
  },
  {
    name: 'asap7_gcd_routed_flat',
    layer: '20/0',
    third: '30/0',
    distances: [45, 54],
    design: 'asap7_gcd_routed',
  },
] as const;

function viasOf(design: DesignName, nmPerUnit: number): Shapes {
  const layout = readDataDesign(design);
  const { cell, layers } = layout.design!;
  const { boxes } = flatten(
    layout,
    cell,
    Object.keys(layers).filter((key) => /^v(ia)?[12]$/i.test(layers[key])),
  );
  return rectangles(boxes.map((edge) => Math.round((edge * layout.nmPerUnit) / nmPerUnit)));
}

export async function processes(): Promise<Figure[]> {
  const figures: Figure[] = [];
  const total = async (
    what: string,
    layouts: ReturnType<typeof loadBenchmark>[],
    stitches: boolean,
    process: ProcessRules,
  ): Promise<void> => {
    const sums = [0, 0, 0, 0, 0, 0, 0];
    for (const { shapes, rules, nmPerUnit } of layouts) {
      const maxShot = DEFAULT_MAX_SHOT_NM / nmPerUnit;
      const { report, seconds } = await pattern(
        { shapes },
        { ...rules, stitches },
        { ...process, maxShot },
      );
      const { conflicts, cuts, shots, lostArea, addedArea } = report;
      const counts = [conflicts, report.stitches, report.maskRuleErrors].map(({ count }) => count);
      [...counts, cuts, shots, seconds, lostArea + addedArea].forEach(
        (figure, n) => (sums[n] += figure),
      );
    }
    const value = `${sums[0]} conflicts, ${sums[1]} stitches, ${sums[2]} mask-rule errors, ${sums[3]} cuts, ${sums[4]} shots in ${duration(sums[5])}`;
    figures.push({ what, value, goal: ['prints the target', sums[6] === 0] });
  };
  const circuits = CIRCUITS.map((n) => loadBenchmark(`sim_${n}`, n === 's1' ? 100 : 120));
  await total('End-cuts, all `sim_*`', circuits, false, { name: 'end-cut' });
  await total('The same with stitches', circuits, true, { name: 'end-cut' });
  await total('Three masks and e-beam, all `sim_*`', circuits, false, { name: 'ebeam-hybrid' });
  for (const { name, layer: second, third, distances } of ROUTED) {
    for (const layer of [second, third]) {
      const metal = [loadBenchmark(name, distances[1], layer)];
      const where = `\`${name}\` ${layer}`;
      await total(`End-cuts, ${where}`, metal, false, { name: 'end-cut' });
      for (const cuts of CUT_MODES)
        await total(`Spacers, \`${cuts}\`, ${where}`, metal, false, { name: 'spacer', cuts });
    }
  }
  return [...figures, ...(await spreading()), ...(await growth())];
}

async function spreading(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const { name, layer, design, distances } of ROUTED) {
    const layout = readDataLayout(benchmarkPath(name));
    const contacts = viasOf(design, layout.nmPerUnit);
    for (const distance of distances) {
      const { shapes, rules } = loadBenchmark(name, distance, layer);
      const grid = 1 / layout.nmPerUnit;
      const { width, spacing } = measureLayer(shapes);
      const before = await decompose(
        { shapes },
        { ...rules, masks: 2, minPiece: width!, overlap: 10 * grid },
      );
      const limits = { minWidth: width!, minSpacing: Math.floor(spacing!), grid, contacts };
      const { result, moves } = await spreadWires(before, limits, { timeLimit: 600 });
      const free = await spreadWires(
        before,
        {
          ...limits,
          contacts: NO_SHAPES,
        },
        { timeLimit: 600 },
      );
      const [was, is, unheld] = [before, result, free.result].map(
        ({ report }) => report.conflicts.count,
      );
      figures.push({
        what: `Spreading, \`${name}\` at ${distance} nm`,
        value: `${was} to ${is} conflicts, in ${moves} moves; ${unheld} without the vias`,
        goal: ['41% fewer', is <= 0.59 * was],
      });
    }
  }
  return figures;
}

async function growth(): Promise<Figure[]> {
  const figures: Figure[] = [];
  const [cells, metal] = [loadBenchmark('sim_c3', 120), loadBenchmark(ROUTED[0].name, 140, '13/0')];
  for (const [name, { shapes, rules }] of [
    ['end-cut', cells],
    ['ebeam-hybrid', cells],
    ['spacer', metal],
  ] as const) {
    const time = (count: number): Promise<number> => {
      const target = { shapes: tiled(shapes, count) };
      return medianSeconds(3, () => pattern(target, { ...rules, stitches: false }, { name }));
    };
    const [many, few] = [await time(10), await time(1)];
    figures.push({
      what: `\`${name}\`: ten copies against one`,
      value: `${duration(many)}, ${times(many / few)}`,
      goal: ['at most 15×', many <= 15 * few],
    });
  }
  return figures;
}
