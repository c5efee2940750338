import { CellBuilder, LayoutBuilder } from '../layout/layout-builder.ts';
import { createCell, type Layout } from '../layout/layout.ts';
import { Random } from '../optimize/random.ts';
import { PITCH } from '../routing/board.ts';
import { drawStandardCells, RAIL, ROW_HEIGHT } from './cell-library.ts';

const METAL = '1/0';

interface Floorplan {
  name: string;
  rows: number;
  /** The length of a row, in wire pitches. */
  sites: number;
  seed: number;
}

/** Rows of randomly chosen and flipped cells. Every other row is mirrored, to share its rails. */
export function cellRows({ name, rows, sites, seed }: Floorplan): Layout {
  const random = new Random(seed);
  const builder = new LayoutBuilder();
  const library = drawStandardCells();
  const length = sites * PITCH;
  const top = new CellBuilder();
  for (let rail = 0; rail <= rows; rail++) {
    top
      .shapesOn(METAL)
      .addRectangle(0, rail * ROW_HEIGHT - RAIL / 2, length, rail * ROW_HEIGHT + RAIL / 2);
  }
  for (let row = 0; row < rows; row++) {
    const upsideDown = row % 2 === 1;
    const y = (upsideDown ? row + 1 : row) * ROW_HEIGHT;
    for (let x = 0; ;) {
      const fitting = library.filter(({ width }) => x + width <= length);
      if (fitting.length === 0) break;
      const { name: cellName, width, metal } = fitting[random.below(fitting.length)];
      // Only cells that are placed join the layout, or the others would be top cells.
      const cell = builder.define(createCell(cellName, { shapes: new Map([[METAL, metal]]) }));
      const flipped = random.below(2) === 1;
      top.instances.add({
        cell,
        x: flipped ? x + width : x,
        y,
        angle: flipped ? 180 : 0,
        mirrored: flipped !== upsideDown,
      });
      x += width;
    }
  }
  builder.define(top.build(name));
  return builder.build(name, 1, { [METAL]: 'metal1' });
}
