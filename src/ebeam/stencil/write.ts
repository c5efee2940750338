// A stencil plan, as a table and as a layout.
import { textField } from '../../formats/markers/csv.ts';
import { fromBoxes } from '../../geometry/booleans.ts';
import { concatShapes, shiftShapes, type Box, type Shapes } from '../../geometry/shapes.ts';
import { createCell, createLayout, type Layout } from '../../layout/layout.ts';
import { toCoordinate } from '../../layout/units.ts';
import type { Place, Stencil } from './stencil.ts';

export function writePlanCsv(places: Place[]): string {
  const rows = places.map(({ character: { name, width, height, shots, repeats }, x, y }) =>
    [textField(name), x, y, width, height, shots, repeats.reduce((a, b) => a + b, 0)].join(),
  );
  return ['name,x_nm,y_nm,width_nm,height_nm,shots,copies', ...rows, ''].join('\r\n');
}

function inUnits(boxes: Box[], nmPerUnit: number): Shapes {
  return fromBoxes(
    boxes.map((box) => box.map((nm) => toCoordinate(nm / nmPerUnit)) as unknown as Box),
  );
}

/** The openings of the stencil. A character without a pattern stands as the box within its blanks. */
export function openingsOf(places: Place[], nmPerUnit: number): Shapes {
  return concatShapes(
    places.map(({ character: { pattern, width, height, left, right, bottom, top }, x, y }) =>
      pattern
        ? shiftShapes(pattern, toCoordinate(x / nmPerUnit), toCoordinate(y / nmPerUnit))
        : inUnits([[x + left, y + bottom, x + width - right, y + height - top]], nmPerUnit),
    ),
  );
}

/** `nmPerUnit` is that of the characters' patterns. */
export function planLayout(stencil: Stencil, places: Place[], nmPerUnit: number): Layout {
  const frames = places.map(({ character, x, y }): Box => [
    x,
    y,
    x + character.width,
    y + character.height,
  ]);
  const outline = inUnits([[0, 0, stencil.width, stencil.height]], nmPerUnit);
  const shapes = new Map([
    ['1/0', openingsOf(places, nmPerUnit)],
    ['2/0', inUnits(frames, nmPerUnit)],
    ['3/0', outline],
  ]);
  return createLayout('STENCIL', nmPerUnit, [createCell('STENCIL', { shapes })]);
}
