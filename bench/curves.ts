import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decompose } from '../src/decompose/decompose.ts';
import { writeGdsii } from '../src/formats/gdsii/write.ts';
import { createCell, createLayout } from '../src/layout/layout.ts';
import { spreadWires } from '../src/processes/spreading.ts';
import { loadBenchmark } from '../src/testing/benchmarks.ts';
import { curvedShapes } from '../src/testing/curves.ts';
import { withCommand } from './command.ts';
import { duration, times, type Figure } from './measure.ts';

const LIMIT = 30;

/** 3,000 curved shapes of 1,000 vertices each on two masks, against the default time limit. */
export function curves(): Promise<Figure[]> {
  return withCommand(async (command) => {
    const shapes = curvedShapes(3000, 1000);
    const path = join(command.folder, 'curves.gds');
    const top = createCell('TOP', { shapes: new Map([['1/0', shapes]]) });
    writeFileSync(path, writeGdsii(createLayout('CURVES', 1, [top])));
    const againstLimit = (what: string, time: number, more: string): Figure => ({
      what,
      value: `${duration(time)}, ${times(time / LIMIT)} the limit; ${more}`,
      goal: ['within the limit', time <= LIMIT],
    });
    const figures: Figure[] = [];
    for (const words of ['', ' --min-piece 10', ' --time-limit 0']) {
      const { time, json } = await command.run(`decompose --masks 2 --distance 500${words}`, path);
      figures.push(
        againstLimit(`The command${words}`, time, `cost ${json.cost}, proof ${json.proof}`),
      );
    }
    const rules = { masks: 2, distance: 500, stitchWeight: 0.1, minPiece: 450, overlap: 10 };
    const solved = await decompose({ shapes }, { ...rules, stitches: true });
    const dense = loadBenchmark('ng45_ibex_routed_flat', 160, '11/0');
    for (const [what, result, minWidth] of [
      ['Fix all', solved, 450],
      ['Fix all on ibex metal 1', await decompose(dense, dense.rules), dense.rules.distance / 3],
    ] as const) {
      const started = performance.now();
      const { moves, cutShort } = await spreadWires(result, {
        minWidth,
        minSpacing: minWidth / 3,
        grid: 1,
      });
      const time = (performance.now() - started) / 1000;
      figures.push(againstLimit(what, time, `${moves} moves${cutShort ? ', cut short' : ''}`));
    }
    return figures;
  });
}
