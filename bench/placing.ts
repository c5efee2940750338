import { check } from '../src/decompose/check.ts';
import { placedDesign } from '../src/examples/placed-design.ts';
import { flatten } from '../src/layout/flatten.ts';
import { toUnits } from '../src/layout/units.ts';
import { readDataDesign } from '../src/testing/designs.ts';
import { keysOf, placeOn, readDesign, RULES } from '../src/testing/placing.ts';
import { duration, times, type Figure } from './measure.ts';

const DESIGNS = [
  { name: 'ng45_aes_placed', layer: 'metal1', nm: 150, width: 70 },
  { name: 'ng45_ibex_routed', layer: 'metal1', nm: 150, width: 70 },
  { name: 'asap7_aes_placed', layer: 'M1', nm: 60, width: 18 },
  { name: 'asap7_ibex_routed', layer: 'M1', nm: 54, width: 18 },
] as const;

export async function placing(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const { name, layer, nm, width } of DESIGNS) {
    const layout = readDataDesign(name);
    const [distance, minPiece, overlap] = [nm, width, 10].map((length) =>
      toUnits(length, layout.nmPerUnit),
    );
    const { before, after, cells, seconds, def } = await placeOn(layout, layer, {
      ...RULES,
      stitches: true,
      distance,
      minPiece,
      overlap,
    });
    const growth = after.wirelength / before.wirelength - 1;
    const written = readDesign(def, layout.design!.lefs);
    const flat = flatten(written, written.design!.cell, keysOf(written, layer));
    const { conflicts, lostArea, addedArea } = check(flat, after.masks, { distance });
    const native = after.native.length / 4;
    figures.push(
      {
        what: `${name}: conflicts in the flattened new DEF, and native ones`,
        value: `${conflicts.count}, ${native}`,
        goal: ['equal, same area', conflicts.count === native && lostArea + addedArea === 0],
      },
      {
        what: `${name}: conflicts between cells, wirelength`,
        value: `${before.between.length / 4} to ${after.between.length / 4}, ${(100 * growth).toFixed(1)}%`,
        goal: ['0, at most +1%', after.between.length === 0 && growth <= 0.01],
      },
      {
        what: `${name}: ${cells} cells`,
        value: duration(seconds),
        goal: ['10 s per 20,000', seconds <= 10 * Math.max(1, cells / 20_000)],
      },
    );
  }
  const small = await placeOn(placedDesign(50, 800, 1), 'metal1', RULES);
  const large = await placeOn(placedDesign(100, 1600, 1), 'metal1', RULES);
  const ratio = large.seconds / large.cells / (small.seconds / small.cells);
  const what = `Time per cell, ${large.cells} cells against ${small.cells}`;
  return [...figures, { what, value: times(ratio), goal: ['1.5×', ratio <= 1.5] }];
}
