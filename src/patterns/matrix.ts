import { united } from '../geometry/boxes.ts';
import type { Box } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { InstancesBuilder } from '../layout/instances.ts';
import { boundsOfLayers, countOf, type LayerShapes } from '../layout/layer-shapes.ts';
import { createCell, type Cell, type Label } from '../layout/layout.ts';
import type { Pattern, Values } from '../layout/pattern.ts';
import { toCoordinate, toUnits } from '../layout/units.ts';
import { drawPattern } from './draw.ts';
import { countIn, pointsOf } from './ranges.ts';

const MAX_SHAPES = 200_000;
/** In nm. Light at 193 nm from further away changes a print very little. */
const LEAST_MARGIN = 300;

export interface Point {
  values: Values;
  /** Missing where the values do not fit together, for the reason in `fault`. */
  shapes?: LayerShapes;
  fault?: string;
}

/** Every point of a pattern's sweep, row by row. It refuses a sweep of which none can be drawn. */
export function drawPoints(pattern: Pattern, nmPerUnit: number): Point[] {
  let count = 0;
  const points = pointsOf(pattern).map((values) => {
    const point = drawPoint(pattern, values, nmPerUnit);
    if (point.shapes && (count += countOf(point.shapes)) > MAX_SHAPES)
      throw new InputError(
        `A sweep holds at most ${MAX_SHAPES.toLocaleString('en')} shapes. Take fewer points or a smaller pattern.`,
      );
    return point;
  });
  if (count === 0) throw new InputError(points[0].fault ?? 'The pattern has no shapes.');
  return points;
}

export function drawPoint(pattern: Pattern, values: Values, nmPerUnit: number): Point {
  try {
    return { values, shapes: drawPattern(pattern, values, nmPerUnit).shapes };
  } catch (error) {
    if (error instanceof InputError) return { values, fault: error.message };
    throw error;
  }
}

interface Placing {
  nmPerUnit: number;
  /** How far the rules reach, in database units. */
  reach: number;
  /** The index that the first of the cells will have in their layout. */
  first: number;
}

/** The pattern's own cell, and then for a sweep a cell for each point that can be drawn, in order. */
export function cellsOfPattern(pattern: Pattern, { nmPerUnit, reach, first }: Placing): Cell[] {
  const stem = pattern.name.toUpperCase().replaceAll('-', '_');
  const points = drawPoints(pattern, nmPerUnit);
  const [across, up] = pattern.sweep ?? [];
  if (!across) return [createCell(stem, { shapes: points[0].shapes, pattern })];

  const [left, bottom, right, top] = points
    .flatMap(({ shapes }): Box[] => (shapes ? [boundsOfLayers(shapes)!] : []))
    .reduce(united);
  const margin = Math.ceil(Math.max(toUnits(LEAST_MARGIN, nmPerUnit), 2 * reach));
  const [width, height] = [right - left + margin, top - bottom + margin];
  // One range is wrapped into rows, which read from the top like text.
  const columns = up ? countIn(across) : Math.ceil(Math.sqrt((2 * points.length * height) / width));
  const lastRow = Math.ceil(points.length / columns) - 1;
  const instances = new InstancesBuilder();
  const labels: Label[] = [];
  const cells: Cell[] = [];
  const write = (text: string, x: number, y: number): number =>
    labels.push({ layer: pattern.layer, text, x: toCoordinate(x), y: toCoordinate(y) });
  points.forEach(({ values, shapes }, n) => {
    const [column, row] = [n % columns, Math.floor(n / columns)];
    const [x, y] = [column * width, (up ? row : lastRow - row) * height].map(toCoordinate);
    if (up ? row === 0 : shapes)
      write(
        `${across.key}=${values[across.key]}`,
        x + (left + right) / 2,
        y + bottom - margin / 3 - (up ? (lastRow * height) / 50 : 0),
      );
    if (up && column === 0)
      write(
        `${up.key}=${values[up.key]}`,
        left - margin / 3 - Math.max(columns * width, lastRow * height) / 9,
        y + (bottom + top) / 2,
      );
    if (!shapes) return;
    const name = pattern.sweep!.map(({ key }) => `${key}${values[key]}`).join('_');
    cells.push(createCell(`${stem}_${name.replaceAll('.', 'p')}`, { shapes }));
    instances.add({ cell: first + cells.length, x, y });
  });
  toCoordinate(Math.max(right + columns * width, top + lastRow * height));
  return [createCell(`${stem}_SWEEP`, { instances: instances.build(), labels, pattern }), ...cells];
}
