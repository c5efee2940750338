import { BoxIndex } from '../../geometry/box-index.ts';
import { boxAround } from '../../geometry/boxes.ts';
import type { Box } from '../../geometry/shapes.ts';
import { InputError } from '../../jobs/input-error.ts';
import { listNames } from '../../layout/names.ts';
import type { Design, Macro, Placement } from './model.ts';
import { originOf, placePoints } from './placing.ts';

export function outlineOf(macro: Macro, placement: Placement): Box {
  return boxAround(placePoints([0, 0, macro.width, macro.height], originOf(macro, placement)));
}

export function refuseMissingMacros({ components, library }: Design): void {
  const lost = components.filter(({ macro }) => !library.macros.has(macro));
  if (lost.length === 0) return;
  const names = listNames([...new Set(lost.map(({ macro }) => macro))]);
  throw new InputError(
    `No LEF defines the macro ${names}, which component "${lost[0].name}" needs. Open the DEF with all its LEF files.`,
  );
}

/** Looks only at standard cells that are on a net: fillers, pads and covers may overlap harmlessly. */
export function refuseOverlappingCells({ components, library, nets }: Design): void {
  const wired = new Set(nets.flatMap(({ connections }) => connections.map((end) => end.component)));
  const cells = components.flatMap(({ name, macro: type, placement }) => {
    const macro = library.macros.get(type)!;
    return placement && wired.has(name) && /^(CORE|$)/i.test(macro.class)
      ? [{ name, box: outlineOf(macro, placement) }]
      : [];
  });
  const index = new BoxIndex(Int32Array.from(cells.flatMap(({ box }) => box)));
  cells.forEach(({ name, box }, i) => {
    const other = index.near(box, -1).find((j) => j !== i);
    if (other !== undefined)
      throw new InputError(
        `Components "${name}" and "${cells[other].name}" overlap near (${box[0]}, ${box[1]}). Legalise the placement first.`,
      );
  });
}
