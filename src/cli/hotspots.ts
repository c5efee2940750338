import { readClips } from '../litho/hotspots/clips.ts';
import { learnFromClips, learnFromSimulation, scanForHotspots } from '../litho/hotspots/scan.ts';
import { readInput } from './files.ts';
import { yieldToEventLoop } from './interrupt.ts';
import { setUp, type PrintOptions } from './print-setup.ts';
import { withProgressBar } from './progress-bar.ts';
import { formatNumber, printJson, printList } from './terminal.ts';
import { withThreads } from './thread-pool.ts';

export async function run(file: string, options: PrintOptions & { clips?: string }): Promise<void> {
  const clips =
    options.clips === undefined ? null : readClips(readInput(options.clips), options.clips);
  const { job, process } = await setUp(file, options);
  const hotspots = await withProgressBar((onProgress) =>
    withThreads(options.threads, async (pool) => {
      const control = { pool, yieldToEventLoop, onProgress };
      const detector = await (clips
        ? learnFromClips(clips, control)
        : learnFromSimulation(job, process, control));
      return scanForHotspots(job, detector!, control);
    }),
  );
  if (options.json) return printJson({ hotspots });
  console.log(`Likely hotspots: ${formatNumber(hotspots.length)}`);
  printList(['x (nm)', 'y (nm)', 'Fragments'], 'rrr', hotspots.length, (i) => {
    const { x, y, fragments } = hotspots[i];
    return [x, y, fragments].map((value) => formatNumber(value, 0));
  });
}
