import { mergeShapes } from '../../geometry/merge.ts';
import {
  boundsOf,
  concatShapes,
  shapeCount,
  shiftShapes,
  type Shapes,
} from '../../geometry/shapes.ts';
import { InputError } from '../../jobs/input-error.ts';
import { MAX_FLAT_SHAPES, transformShapes } from '../../layout/flatten.ts';
import { cellIndex, countCopies } from '../../layout/hierarchy.ts';
import { instanceAt } from '../../layout/instances.ts';
import type { Layout } from '../../layout/layout.ts';
import { IDENTITY, keepsAxes, placeCopy, type Transform } from '../../layout/transform.ts';
import { toUnits } from '../../layout/units.ts';
import { fracture } from '../fracture.ts';
import type { Character } from './stencil.ts';

/** A frame is the bounds of all a cell's layers, and this share of their smaller side all round. */
const MARGIN = 0.1;

/**
 * A character for each cell and orientation that is placed at least twice. Its pattern is the cell's
 * own shapes on the layers. The regions are upright strips of equal width.
 */
export function charactersOfCells(
  layout: Layout,
  cellName: string,
  keys: readonly string[],
  regions: number,
  maxShotNm = Infinity,
): Character[] {
  const groups = [...placements(layout, cellName, keys).values()].filter(({ xs }) => xs.length > 1);
  if (groups.length === 0)
    throw new InputError(
      'No cell with shapes on these layers is placed twice. Open a layout with a hierarchy, or choose other characters.',
    );
  const all = groups.flatMap(({ xs }) => xs).sort((a, b) => a - b);
  const strip = (all.at(-1)! - all[0] + 1) / regions;
  return groups.map(({ cell, turn, xs }) => {
    const { name, shapes } = layout.cells[cell];
    const turned = (lists: Shapes[]): Shapes => transformShapes(concatShapes(lists), turn);
    const pattern = turned(keys.flatMap((key) => shapes.get(key) ?? []));
    const [inner, outer] = [pattern, turned([...shapes.values()])].map((some) =>
      boundsOf(some)!.map((edge) => edge * layout.nmPerUnit),
    );
    const margin = Math.ceil(MARGIN * Math.min(outer[2] - outer[0], outer[3] - outer[1]));
    const [left, bottom, right, top] = inner.map((edge, n) => margin + Math.abs(edge - outer[n]));
    const repeats = Array<number>(regions).fill(0);
    for (const x of xs) repeats[Math.floor((x - all[0]) / strip)]++;
    const [{ shots, slanted }] = fracture(
      pattern,
      ['rectangles'],
      0,
      toUnits(maxShotNm, layout.nmPerUnit),
    );
    const [dx, dy] = [0, 1].map((axis) => Math.round((margin - outer[axis]) / layout.nmPerUnit));
    const [width, height] = [0, 1].map((axis) => outer[axis + 2] - outer[axis] + 2 * margin);
    return {
      name: `${name}${suffixOf(turn)}`,
      pattern: shiftShapes(mergeShapes(pattern), dx, dy),
      width,
      height,
      left,
      right,
      bottom,
      top,
      shots: Math.max(1, shapeCount(shots) + slanted),
      repeats,
    };
  });
}

/** Such as " r180" for a turn, and " m0" for a mirroring about the x axis, by the angle of the mirror. */
function suffixOf({ xx, xy, yx, yy }: Transform): string {
  const angle = (Math.round((Math.atan2(yx, xx) * 180) / Math.PI) + 360) % 360;
  const scale = Math.hypot(xx, yx);
  const turn = xx * yy < xy * yx ? ` m${angle / 2}` : angle > 0 ? ` r${angle}` : '';
  return scale === 1 ? turn : `${turn} ×${scale}`;
}

function placements(
  layout: Layout,
  cellName: string,
  keys: readonly string[],
): Map<string, { cell: number; turn: Transform; xs: number[] }> {
  const root = cellIndex(layout, cellName);
  if (countCopies(layout, root).reduce((sum, copies) => sum + copies, 0) > MAX_FLAT_SHAPES)
    throw new InputError(
      `Characters are sought among at most ${MAX_FLAT_SHAPES.toLocaleString('en')} placed cells.`,
    );
  const drawn = layout.cells.map(({ shapes }) =>
    keys.some((key) => (shapes.get(key)?.boxes.length ?? 0) > 0),
  );
  const groups: ReturnType<typeof placements> = new Map();
  const visit = (cell: number, transform: Transform): void => {
    if (drawn[cell] && keepsAxes(transform)) {
      const key = String([cell, transform.xx, transform.xy, transform.yx, transform.yy]);
      if (!groups.get(key)?.xs.push(transform.x))
        groups.set(key, { cell, turn: { ...transform, x: 0, y: 0 }, xs: [transform.x] });
    }
    const { instances } = layout.cells[cell];
    for (const i of instances.cells.keys()) {
      const instance = instanceAt(instances, i);
      for (let n = 0; n < instance.rows * instance.columns; n++)
        visit(
          instance.cell,
          placeCopy(transform, instance, n % instance.columns, Math.floor(n / instance.columns)),
        );
    }
  };
  visit(root, IDENTITY);
  return groups;
}
