import type { Shapes } from '../geometry/shapes.ts';
import { correct, type CorrectOptions } from '../litho/correct/correct.ts';
import { countMaskRules, type MaskRuleCounts } from '../litho/correct/mask-rules.ts';
import { describeTiles } from '../litho/correct/methods.ts';
import { decomposeForPrint } from '../litho/guided/guide.ts';
import type { GuideName } from '../litho/guided/guides.ts';
import { simulate, type Simulation } from '../litho/simulate.ts';
import { refuseOutput } from './files.ts';
import { yieldToEventLoop, interruptible } from './interrupt.ts';
import { maskWriter } from './mask-files.ts';
import { inputPaths } from './open-cell.ts';
import { printDetails, simulationJson, simulationRows } from './print-report.ts';
import { setUp, type PrintOptions } from './print-setup.ts';
import { withProgressBar } from './progress-bar.ts';
import { formatNumber, printJson, printTable, warn } from './terminal.ts';
import { withThreads } from './thread-pool.ts';

interface Options
  extends PrintOptions, Pick<CorrectOptions, 'method' | 'cleanUp' | 'maskGrid' | 'maskRule'> {
  output?: string;
  guide?: GuideName;
}

/** The masks at one point of the work. */
interface Stage {
  simulation: Simulation;
  maskRules: MaskRuleCounts;
}

export async function run(file: string, options: Options): Promise<void> {
  const started = performance.now();
  const { output, cleanUp, maskRule, pixel, guide } = options;
  const method = options.method ?? (guide === 'unified' && !cleanUp ? 'unified' : 'lite');
  if (output !== undefined) refuseOutput(output, inputPaths(file, options));
  const setup = await setUp(file, options);
  const { job: given, process } = setup;
  const write =
    output === undefined ? undefined : maskWriter(output, setup, guide ? 2 : given.masks.length);

  const { before, beforeCleanUp, after, maskGrid, tiles } = await withProgressBar((onProgress) =>
    withThreads(options.threads, async (pool) => {
      const control = { ...interruptible(), pool, onProgress };
      const rules = { maskGrid: options.maskGrid, maskRule };
      const guided =
        guide && (await decomposeForPrint(given, process, { ...control, ...rules, guide }));
      const job = { ...given, masks: guided?.masks ?? given.masks };
      const correction =
        (method === 'unified' && guided?.correction) ||
        (await correct(job, process, { ...control, ...rules, method: options.method, cleanUp }));
      write?.(correction.masks);
      const score = async ({
        masks,
        maskRules,
      }: {
        masks: readonly Shapes[];
        maskRules: MaskRuleCounts;
      }): Promise<Stage> => ({
        simulation: await simulate({ ...job, masks }, process, {
          pixel,
          pool,
          yieldToEventLoop,
          onProgress,
        }),
        maskRules,
      });
      return {
        before: await score({
          ...job,
          maskRules: countMaskRules(job.masks, correction.maskGrid, job.nmPerUnit, maskRule),
        }),
        beforeCleanUp: correction.beforeCleanUp && (await score(correction.beforeCleanUp)),
        after: await score(correction),
        maskGrid: correction.maskGrid,
        tiles: correction.tiles,
      };
    }),
  );

  const faults = (after.maskRules.widthFaults ?? 0) + (after.maskRules.spaceFaults ?? 0);
  if (faults > 0)
    warn(
      `The masks still break the ${maskRule} nm rule at ${formatNumber(faults)} pairs of edges.`,
    );
  if (options.json) {
    const brief = ({
      simulation: { l2, pvBand, epeViolations, epeViolations3nm },
      maskRules,
    }: Stage): object => ({
      l2,
      pvBand,
      epeViolations,
      epeViolations3nm,
      maskRules,
    });
    return printJson({
      ...simulationJson(after.simulation, given, process),
      method,
      maskGrid,
      maskRule,
      maskRules: after.maskRules,
      tiles,
      before: brief(before),
      beforeCleanUp: beforeCleanUp && brief(beforeCleanUp),
      seconds: (performance.now() - started) / 1000,
    });
  }
  const stages = beforeCleanUp ? [before, beforeCleanUp, after] : [before, after];
  const ruleRow = (label: string, key: keyof MaskRuleCounts): string[] => [
    label,
    ...stages.map(({ maskRules }) => formatNumber(maskRules[key] ?? 0)),
  ];
  printTable(
    [
      ['', 'As drawn', 'Corrected', 'Cleaned up'].slice(0, stages.length + 1),
      ...simulationRows(stages.map(({ simulation }) => simulation)),
      ...(maskRule
        ? [
            ruleRow(`Widths under ${maskRule} nm`, 'widthFaults'),
            ruleRow(`Spaces under ${maskRule} nm`, 'spaceFaults'),
          ]
        : []),
      ruleRow(`Edges off the ${maskGrid} nm grid`, 'offGridEdges'),
      ruleRow(`Gaps under ${maskGrid} nm`, 'narrowGaps'),
      ruleRow('Vertices', 'vertices'),
    ],
    'l'.padEnd(stages.length + 1, 'r'),
  );
  if (tiles) console.log(`\n${describeTiles(tiles)}`);
  printDetails(after.simulation, process);
}
