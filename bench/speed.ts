import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { withThreads } from '../src/cli/thread-pool.ts';
import { decompose } from '../src/decompose/decompose.ts';
import { writeGdsii } from '../src/formats/gdsii/write.ts';
import { boxesOf, fromBoxes } from '../src/geometry/booleans.ts';
import type { Shapes } from '../src/geometry/shapes.ts';
import type { Pool } from '../src/jobs/task.ts';
import { createCell, createLayout } from '../src/layout/layout.ts';
import { benchmarkPath, loadBenchmark, tiled } from '../src/testing/benchmarks.ts';
import { dataFile } from '../src/testing/data.ts';
import { withCommand, type Command } from './command.ts';
import { duration, median, medianSeconds, times, type Figure } from './measure.ts';
import { CIRCUITS } from './solvers.ts';

const RULES = '--min-piece 10 --overlap 0 --time-limit 300';

async function medianRun(
  runs: number,
  command: Command,
  words: string,
  path: string,
): Promise<{ time: number; bytes: number }> {
  const results = [];
  for (let n = 0; n < runs; n++)
    results.push(await command.run(`decompose ${RULES} ${words}`, path));
  return {
    time: median(results.map(({ time }) => time)),
    bytes: median(results.map(({ bytes }) => bytes)),
  };
}

/** From starting the process to its end. */
export function wholeCommand(): Promise<Figure[]> {
  return withCommand(async (command) => {
    const timeOf = async (name: string, more = ''): Promise<number> =>
      (await medianRun(5, command, `--distance 120${more}`, dataFile(benchmarkPath(name)))).time;
    const figures: Figure[] = [];
    for (const name of ['sim_c9', 'sim_c10']) {
      const time = await timeOf(name);
      figures.push({
        what: `\`${name}\``,
        value: duration(time),
        goal: ['aim: 0.5 s', time < 0.5],
      });
    }
    const [stitched, whole] = [
      await timeOf('total_c10'),
      await timeOf('total_c10', ' --no-stitches'),
    ];
    return [
      ...figures,
      { what: '`total_c10`', value: duration(stitched), goal: ['aim: 3 s', stitched < 3] },
      {
        what: 'Against the same without stitches',
        value: times(stitched / whole),
        goal: ['at most 4×', stitched <= 4 * whole],
      },
    ];
  });
}

/** The eleven `sim_*` layouts on one thread, counted in runs of `node -e 0`, less one such run each. */
export function startUp(): Promise<Figure[]> {
  return withCommand(async (command) => {
    const timeOf = (args: string[]): Promise<number> =>
      medianSeconds(3, () => execFileSync(process.execPath, args));
    const figures: Figure[] = [];
    for (const cached of [true, false]) {
      process.env.STITCHWORK_NO_CACHE = cached ? '' : '1';
      let [bare, total] = [0, 0];
      for (const circuit of CIRCUITS) {
        const words = `${RULES} --threads 1 --json --distance ${circuit === 's1' ? 100 : 120}`;
        const path = dataFile(benchmarkPath(`sim_${circuit}`));
        bare += (await timeOf(['-e', '0'])) / CIRCUITS.length;
        total += await timeOf([command.main, 'decompose', path, ...words.split(' ')]);
      }
      const runs = total / bare - CIRCUITS.length;
      figures.push({
        what: `${cached ? 'With' : 'Without'} the code cache`,
        value: `${duration(total)}: ${runs.toFixed(0)} runs of ${duration(bare)}`,
        goal: cached ? ['at most 25 runs', runs <= 25] : undefined,
      });
    }
    delete process.env.STITCHWORK_NO_CACHE;
    return figures;
  });
}

const MORE_RULES =
  '--end-distance 130 --end-to-end 140 --end-width 80 --keep-out 2/0 --keep-out-margin 10';

/** A square in the corner of every third shape, as a via would lie. */
function viasOn(shapes: Shapes): Shapes {
  return fromBoxes(
    boxesOf(shapes)
      .filter((_, i) => i % 3 === 0)
      .map(([left, bottom, right, top]) => {
        const side = Math.min(right - left, top - bottom);
        return [left, bottom, left + side, bottom + side];
      }),
  );
}

/** `total_c10` side by side with copies of itself, on one thread. Start-up is small beside 3 copies. */
export function scale(): Promise<Figure[]> {
  return withCommand(async (command) => {
    const { shapes } = loadBenchmark('total_c10', 120);
    const paths = [3, 30].map((count) => {
      const path = join(command.folder, `${count}.gds`);
      const layers = new Map([
        ['1/0', tiled(shapes, count)],
        ['2/0', tiled(viasOn(shapes), count, shapes)],
      ]);
      const top = createCell('TOP', { shapes: layers });
      writeFileSync(path, writeGdsii(createLayout('TILED', 1, [top])));
      return path;
    });
    const figures: Figure[] = [];
    for (const more of ['', ` ${MORE_RULES}`]) {
      const words = `decompose ${RULES} --layer 1/0 --distance 120 --threads 1${more}`;
      const [few, many] = [await command.run(words, paths[0]), await command.run(words, paths[1])];
      const show = ({ time, bytes, json }: typeof few): string =>
        `${duration(time)}, ${Math.round(bytes / 2 ** 20)} MB, cost ${json.cost}, bound ${json.lowerBound}`;
      const ratios = [many.time / few.time, many.bytes / few.bytes];
      figures.push(
        {
          what: `3 copies of \`total_c10\`${more && ', with line ends and keep-outs'}`,
          value: show(few),
        },
        { what: '30 copies, 634,170 features', value: show(many) },
        {
          what: 'Ratio of time, and of memory',
          value: ratios.map(times).join(', '),
          goal: ['at most 12×', Math.max(...ratios) <= 12],
        },
      );
    }
    return figures;
  });
}

/** Two threads against one: with both warm, as in the app after its first solve, and as a whole command. */
export function threads(): Promise<Figure[]> {
  return withCommand(async (command) => {
    const figures: Figure[] = [];
    for (const [name, distance, layer] of [
      ['ng45_ibex_routed_flat', 160, '11/0'],
      ['asap7_nvdla_a_routed_hier', 54, '19/0'],
    ] as const) {
      const { shapes, rules } = loadBenchmark(name, distance, layer);
      const solve = (pool?: Pool): ReturnType<typeof decompose> =>
        decompose({ shapes }, rules, { pool, yieldToEventLoop: setImmediate, timeLimit: 300 });
      const [alone, shared] = await withThreads(
        2,
        async (pool) => {
          await solve(pool);
          return [await solve(), await solve(pool)];
        },
        pathToFileURL(command.main).href,
      );
      const same = Buffer.compare(alone.colouring, shared.colouring) === 0;
      const ratio = alone.seconds / shared.seconds;
      const cold = [];
      for (const count of [1, 2])
        cold.push(
          (
            await medianRun(
              1,
              command,
              `--layer ${layer} --distance ${distance} --threads ${count}`,
              dataFile(benchmarkPath(name)),
            )
          ).time,
        );
      figures.push(
        {
          what: `\`${name}\`, warm`,
          value: `${duration(alone.seconds)}, ${duration(shared.seconds)}: ${times(ratio)}`,
          goal: ['1.5×, with the same masks', ratio >= 1.5 && same],
        },
        {
          what: 'As a whole command',
          value: `${cold.map(duration).join(', ')}: ${times(cold[0] / cold[1])}`,
          goal: ['1.4×', cold[0] >= 1.4 * cold[1]],
        },
      );
    }
    return figures;
  });
}
