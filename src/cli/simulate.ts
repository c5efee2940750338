import { shiftShapes } from '../geometry/shapes.ts';
import { correctQuickly } from '../litho/correct/correct.ts';
import { intensityAt } from '../litho/probe.ts';
import { rectsOf } from '../litho/rects.ts';
import { simulate } from '../litho/simulate.ts';
import { isWritten } from '../litho/steps.ts';
import { yieldToEventLoop } from './interrupt.ts';
import { readMasks } from './mask-files.ts';
import { printDetails, simulationJson, simulationRows } from './print-report.ts';
import { setUp, type PrintOptions } from './print-setup.ts';
import { withProgressBar } from './progress-bar.ts';
import { printJson, printTable } from './terminal.ts';
import { withThreads } from './thread-pool.ts';

interface Options extends PrintOptions {
  mask?: string;
  quickOpc?: boolean;
  dose?: number;
  overlay?: [number, number];
  probe?: [number, number][];
}

export async function run(file: string, options: Options): Promise<void> {
  const started = performance.now();
  const { job: drawn, process, inFocus } = await setUp(file, options);
  const { nmPerUnit, tile } = drawn;
  const { dose = 1, overlay = [0, 0], pixel } = options;
  const [dx, dy] = overlay.map((nm) => Math.round(nm / nmPerUnit));
  const given = options.mask === undefined ? drawn.masks : readMasks(options.mask, drawn);
  const exposed = options.quickOpc ? correctQuickly(drawn, inFocus) : given;
  const job = {
    ...drawn,
    masks: exposed.map((mask, m) => (m === 0 ? mask : shiftShapes(mask, dx, dy))),
  };
  const dosed = { ...process, threshold: process.threshold / dose };
  const simulation = await withProgressBar((onProgress) =>
    withThreads(options.threads, (pool) =>
      simulate(job, dosed, { pixel, pool, yieldToEventLoop, onProgress }),
    ),
  );

  const rects = options.probe ? job.masks.map((mask) => rectsOf(mask, nmPerUnit)) : [];
  const probes = options.probe?.map(([x, y]) => {
    const [focus, defocus] = [process.nominal, process.defocused].map(
      (kernels) =>
        dose *
        Math.max(
          ...rects.map((mask, m) =>
            isWritten(job.recipe?.steps, m)
              ? 0
              : (job.recipe?.doses[m] ?? 1) *
                intensityAt(kernels, mask, x, y, tile && [tile.left, tile.bottom]),
          ),
        ),
    );
    return { x, y, focus, defocus };
  });
  const seconds = (performance.now() - started) / 1000;
  if (options.json)
    return printJson({ ...simulationJson(simulation, job, process), probes, seconds });
  printTable(simulationRows([simulation]), 'lr');
  printDetails(simulation, process);
  for (const { x, y, focus, defocus } of probes ?? [])
    console.log(
      `Intensity at ${x}, ${y}: ${focus.toFixed(8)}, and ${defocus.toFixed(8)} out of focus.`,
    );
}
