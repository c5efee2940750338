import { orderFindings, SORT_KEYS } from '../src/app/workspaces/masks/results/finding-order.ts';
import { decompose } from '../src/decompose/decompose.ts';
import { faultFinder } from '../src/decompose/explain/conflict.ts';
import { fromMasks } from '../src/decompose/given-masks.ts';
import { rectangles } from '../src/geometry/shapes.ts';
import { grouperOf } from '../src/inspect/triage.ts';
import { flatten } from '../src/layout/flatten.ts';
import { toUnits } from '../src/layout/units.ts';
import { readDataLayout } from '../src/testing/data.ts';
import { duration, seconds, times, type Figure } from './measure.ts';

/** Metal 1 on three masks. Without stitches the solve is quickest, so those are the hard cases. */
const CASES = [
  { name: 'ng45_aes_placed_flat', distance: 160, stitches: false },
  { name: 'ng45_ibex_routed_flat', distance: 160, stitches: false },
  { name: 'ng45_ibex_routed_flat', distance: 160, stitches: true },
];

export async function grouping(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const { name, distance, stitches } of CASES) {
    const layout = readDataLayout(`layouts/${name}.gds.gz`);
    const units = (nm: number): number => toUnits(nm, layout.nmPerUnit);
    const result = await decompose(
      { shapes: flatten(layout, layout.cells[0].name, ['11/0']) },
      {
        masks: 3,
        distance: units(distance),
        stitches,
        stitchWeight: 0.1,
        minPiece: units(70),
        overlap: units(10),
      },
    );
    let patterns = 0;
    const time = await seconds(async () => {
      patterns = (await grouperOf(result).conflictGroups(faultFinder(result))).length;
    });
    figures.push({
      what: `${name}, ${stitches ? 'with' : 'no'} stitches: ${result.report.conflicts.count} conflicts in ${patterns} patterns`,
      value: `${duration(time)}, ${times(time / result.seconds)} the solve`,
      goal: ['no longer than the solve', time <= result.seconds],
    });
  }
  return [...figures, await tableFigure()];
}

/** Contacts in a square array on one mask, where each is in conflict with its four neighbours. */
async function tableFigure(): Promise<Figure> {
  const side = 225;
  const boxes = Array.from({ length: side * side }, (_, n) => {
    const [x, y] = [50 * (n % side), 50 * Math.floor(n / side)];
    return [x, y, x + 20 + (n % 3), y + 20];
  });
  const rules = {
    masks: 2,
    distance: 35,
    stitches: false,
    stitchWeight: 0,
    minPiece: 1,
    overlap: 0,
  };
  const result = fromMasks([rectangles(Int32Array.from(boxes.flat()))], rules);
  const rows = Array.from({ length: result.report.conflicts.count }, (_, n) => n);
  const names = { cells: rows.map((n) => `CELL${n % 90}`), nets: rows.map((n) => `n${n % 9000}`) };
  const table = { result, kind: 'conflicts', nmPerUnit: 1, names } as const;
  let slowest = 0;
  for (const sort of SORT_KEYS)
    for (const filter of ['', 'cell4, <30'])
      slowest = Math.max(
        slowest,
        await seconds(() => orderFindings(table, { sort, filter, view: null })),
      );
  return { what: `The slowest sort or filter of ${rows.length} rows`, value: duration(slowest) };
}
