import { outlineOf } from '../formats/lefdef/components.ts';
import type { Design } from '../formats/lefdef/model.ts';
import { fromBoxes } from '../geometry/booleans.ts';
import { boxAround, scaled } from '../geometry/boxes.ts';
import type { Box, Shapes } from '../geometry/shapes.ts';
import { dieOf } from './stack.ts';

/** What is drawn behind the wires, in the layout's units. */
export interface Backdrop {
  die: Box;
  cells: Shapes;
  blockages: Shapes;
}

export function backdropOf(design: Design, nmPerUnit: number): Backdrop {
  const inUnits = (xy: readonly number[]): Box =>
    scaled(boxAround(xy), 1000 / design.unitsPerMicron / nmPerUnit);
  const cells = design.components.flatMap(({ macro: name, placement }) => {
    const macro = design.library.macros.get(name);
    return macro && placement ? [inUnits(outlineOf(macro, placement))] : [];
  });
  const blockages = design.blockages.flatMap(({ layer, xy }) => (layer ? [inUnits(xy)] : []));
  return { die: inUnits(dieOf(design)), cells: fromBoxes(cells), blockages: fromBoxes(blockages) };
}
