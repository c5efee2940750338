import { splitIntoBands } from '../src/decompose/bands.ts';
import { buildConflictGraph } from '../src/decompose/graph.ts';
import { findRegions, pickRegions, regionCount } from '../src/geometry/regions.ts';
import { Run } from '../src/jobs/run.ts';
import { loadBenchmark } from '../src/testing/benchmarks.ts';
import { duration, median, seconds, times, type Figure } from './measure.ts';

const CASES = [
  ['ng45_ibex_routed_flat', 160, '11/0'],
  ['asap7_nvdla_a_routed_hier', 54, '19/0'],
] as const;

/** The graphs of a layer's bands, built afresh and with copies reused. */
export async function repeats(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, distance, layer] of CASES) {
    const { shapes, rules } = loadBenchmark(name, distance, layer);
    const features = findRegions(shapes);
    const bands = splitIntoBands(features, new Run().grain).map((band) =>
      pickRegions(features, band),
    );
    const build = (reuse: boolean): Promise<number> =>
      seconds(() => {
        for (const band of bands) {
          const constraints = { pins: new Uint8Array(regionCount(band)), marks: new Map() };
          buildConflictGraph(band, constraints, rules, { reuse });
        }
      });
    const runs: number[][] = [];
    for (let run = 0; run < 3; run++) runs.push([await build(false), await build(true)]);
    const [afresh, reused] = [0, 1].map((n) => median(runs.map((pair) => pair[n])));
    figures.push({
      what: `${name}: the graph with copies reused`,
      value: `${duration(reused)}, ${times(afresh / reused)} the speed without`,
    });
  }
  return figures;
}
