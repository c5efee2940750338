import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeGdsii } from '../src/formats/gdsii/write.ts';
import { boundsOf, concatShapes, shiftShapes } from '../src/geometry/shapes.ts';
import { flatten } from '../src/layout/flatten.ts';
import { createCell, createLayout } from '../src/layout/layout.ts';
import type { MaskRuleCounts } from '../src/litho/correct/mask-rules.ts';
import { describeTiles, type TileCounts } from '../src/litho/correct/methods.ts';
import { readDataLayout } from '../src/testing/data.ts';
import { withCommand } from './command.ts';
import { duration, type Figure } from './measure.ts';

/** In nm, between copies. They are no multiple of any tile or pixel. */
const GAPS = [333, 777];
const COLUMNS = 5;

/** The whole `opc` command, with OPC-lite and a mask rule, on metal 1 of gcd and on ten flattened copies of it. */
export function wholeLayer(): Promise<Figure[]> {
  const layout = readDataLayout('layouts/ng45_gcd_routed_flat.gds.gz');
  const { nmPerUnit } = layout;
  const metal = flatten(layout, layout.cells[0].name, ['11/0']);
  const bounds = boundsOf(metal)!;
  const [dx, dy] = GAPS.map((nm, at) => bounds[at + 2] - bounds[at] + Math.round(nm / nmPerUnit));
  return withCommand(async ({ folder, run }) => {
    const figures: Figure[] = [];
    for (const copies of [1, 10]) {
      const shapes = concatShapes(
        Array.from({ length: copies }, (_, n) =>
          shiftShapes(metal, (n % COLUMNS) * dx, Math.floor(n / COLUMNS) * dy),
        ),
      );
      const path = join(folder, 'layer.gds');
      const top = createCell('TOP', { shapes: new Map([['1/0', shapes]]) });
      writeFileSync(path, writeGdsii(createLayout('LAYER', nmPerUnit, [top])));
      const { json, time, bytes } = await run(
        'opc --mask-rule 16 -o',
        join(folder, 'out.gds'),
        path,
      );
      const { before, tiles, maskRules } = json as unknown as {
        before: { epeViolations: number };
        tiles: TileCounts;
        maskRules: Required<MaskRuleCounts>;
      };
      const faults = maskRules.widthFaults + maskRules.spaceFaults;
      figures.push({
        what: `gcd metal 1 × ${copies}`,
        value: `${duration(time)}, ${Math.round(bytes / 2 ** 20)} MB, ${maskRules.vertices} vertices, EPE from ${before.epeViolations} to ${json.epeViolations}. ${describeTiles(tiles)}`,
        goal: ['no mask-rule fault or bridge', faults + json.bridges === 0],
      });
    }
    return figures;
  });
}
