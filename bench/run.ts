import { cpus } from 'node:os';
import { hasData } from '../src/testing/data.ts';
import { browserEdit } from './browser-edit.ts';
import { browserChip, browserLarge, browserView } from './browser-view.ts';
import { curves } from './curves.ts';
import { shots, stencils } from './ebeam.ts';
import { placing } from './placing.ts';
import { edit } from './edit.ts';
import { fuzz } from './fuzz.ts';
import { hierarchy } from './hierarchy.ts';
import { grouping } from './grouping.ts';
import type { Figure } from './measure.ts';
import { ilp } from './ilp.ts';
import { processes } from './processes.ts';
import { proofCost } from './proof.ts';
import { quality, wide } from './quality.ts';
import { choosing, guiding, hotspots } from './print-learning.ts';
import { wholeLayer } from './print-layer.ts';
import { correcting, deriving, imaging } from './printing.ts';
import { reading } from './reading.ts';
import { repeats } from './repeats.ts';
import { routing } from './routing.ts';
import { solvers } from './solvers.ts';
import { scale, startUp, threads, wholeCommand } from './speed.ts';
import { lines } from './lines.ts';
import { sweeping } from './sweeping.ts';

const BENCHMARKS: Record<string, () => Promise<Figure[]>> = {
  quality,
  proof: proofCost,
  wide,
  ilp,
  command: wholeCommand,
  'start-up': startUp,
  scale,
  threads,
  repeats,
  curves,
  solvers,
  hierarchy,
  grouping,
  sweeping,
  processes,
  lines,
  shots,
  stencils,
  edit,
  reading,
  fuzz,
  imaging,
  correcting,
  deriving,
  'whole-layer': wholeLayer,
  choosing,
  guiding,
  hotspots,
  placing,
  routing,
  'browser-edit': browserEdit,
  'browser-view': browserView,
  'browser-chip': browserChip,
  'browser-large': browserLarge,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown || !hasData) {
  console.error(
    unknown
      ? `There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(', ')}.`
      : 'The benchmarks need the public layouts. Set STITCHWORK_DATA to their folder.',
  );
  process.exit(2);
}

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n## ${name}\n\n| Figure | Measured | Goal |\n|-|-|-|`);
  for (const { what, value, goal } of await BENCHMARKS[name]()) {
    console.log(`| ${what} | ${value} | ${goal ? `${goal[0]}${goal[1] ? '' : ': MISSED'}` : ''} |`);
  }
}
