import { touches, united } from '../geometry/boxes.ts';
import {
  boundsOf,
  boxOf,
  pickShapes,
  shapeCount,
  ShapesBuilder,
  type Box,
} from '../geometry/shapes.ts';
import type { Shapes } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { MAX_FLAT_SHAPES, MAX_FLAT_VERTICES, transformShapes } from './flatten.ts';
import { cellIndex, cellsBottomUp } from './hierarchy.ts';
import { instanceAt, type Instance } from './instances.ts';
import type { Layout } from './layout.ts';
import { IDENTITY, placeCopy, type Transform } from './transform.ts';

const MAX_STEPS = 20_000_000;

/** Like `flatten`, but only the shapes whose boxes touch a region. Arrays are entered only there. */
export function flattenRegion(
  layout: Layout,
  cellName: string,
  keys: readonly string[],
  region: Box,
): Shapes {
  const root = cellIndex(layout, cellName);
  const own = layout.cells.map((cell) =>
    [...new Set(keys)].flatMap((key) => cell.shapes.get(key) ?? []),
  );
  const bounds = cellBounds(layout, root, own);
  const out = new ShapesBuilder();
  let [steps, vertices] = [0, 0];

  /** Halves a block of copies until it misses the region or is one copy. */
  function placeBlock(instance: Instance, parent: Transform, block: Box): void {
    if (++steps > MAX_STEPS || out.count > MAX_FLAT_SHAPES || vertices > MAX_FLAT_VERTICES)
      throw new InputError(
        `The region of cell "${cellName}" holds too many shapes. Choose a smaller one.`,
      );
    if (!touches(region, blockBounds(instance, parent, block, bounds[instance.cell]!))) return;
    const [column, row, lastColumn, lastRow] = block;
    if (column === lastColumn && row === lastRow)
      return place(instance.cell, placeCopy(parent, instance, column, row));
    const axis = lastColumn - column > lastRow - row ? 0 : 1;
    const middle = Math.floor((block[axis] + block[axis + 2]) / 2);
    placeBlock(
      instance,
      parent,
      axis ? [column, row, lastColumn, middle] : [column, row, middle, lastRow],
    );
    placeBlock(
      instance,
      parent,
      axis ? [column, middle + 1, lastColumn, lastRow] : [middle + 1, row, lastColumn, lastRow],
    );
  }

  function place(cell: number, transform: Transform): void {
    for (const shapes of own[cell]) {
      const inside: number[] = [];
      for (let i = 0; i < shapeCount(shapes); i++)
        if (touches(region, movedBox(boxOf(shapes, i), transform))) inside.push(i);
      const placed = transformShapes(pickShapes(shapes, inside), transform);
      vertices += placed.points.length / 2;
      out.addRange(placed, 0, inside.length);
    }
    const { instances } = layout.cells[cell];
    instances.cells.forEach((child, i) => {
      const instance = instanceAt(instances, i);
      if (bounds[child]) placeBlock(instance, transform, wholeBlock(instance));
    });
  }

  place(root, IDENTITY);
  return out.build();
}

function cellBounds(layout: Layout, root: number, own: Shapes[][]): (Box | null)[] {
  const bounds: (Box | null)[] = [];
  for (const cell of cellsBottomUp(layout, [root])) {
    const boxes = own[cell].map((shapes) => boundsOf(shapes)).filter((box) => box !== null);
    const { instances } = layout.cells[cell];
    instances.cells.forEach((child, i) => {
      const instance = instanceAt(instances, i);
      if (bounds[child])
        boxes.push(blockBounds(instance, IDENTITY, wholeBlock(instance), bounds[child]));
    });
    bounds[cell] = boxes.length > 0 ? boxes.reduce(united) : null;
  }
  return bounds;
}

/** A block is the first and last column and row of some copies. */
function wholeBlock({ columns, rows }: Instance): Box {
  return [0, 0, columns - 1, rows - 1];
}

function blockBounds(instance: Instance, parent: Transform, block: Box, child: Box): Box {
  const at = (column: number, row: number): Box =>
    movedBox(child, placeCopy(parent, instance, column, row));
  if (block[0] === block[2] && block[1] === block[3]) return at(block[0], block[1]);
  return [
    at(block[0], block[1]),
    at(block[0], block[3]),
    at(block[2], block[1]),
    at(block[2], block[3]),
  ].reduce(united);
}

function movedBox([left, bottom, right, top]: Box, t: Transform): Box {
  const [x, y, dx, dy] = [
    (left + right) / 2,
    (bottom + top) / 2,
    (right - left) / 2,
    (top - bottom) / 2,
  ];
  const [cx, cy] = [t.xx * x + t.xy * y + t.x, t.yx * x + t.yy * y + t.y];
  const [rx, ry] = [
    Math.abs(t.xx) * dx + Math.abs(t.xy) * dy,
    Math.abs(t.yx) * dx + Math.abs(t.yy) * dy,
  ];
  return [cx - rx, cy - ry, cx + rx, cy + ry];
}
