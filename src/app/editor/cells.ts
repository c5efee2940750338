import type { Point } from '../../geometry/shapes.ts';
import { cellsBottomUp } from '../../layout/hierarchy.ts';
import { isGenerated, itemsOf } from '../../layout/items.ts';
import type { ArrayGrid } from '../../layout/layout.ts';
import {
  changeArray,
  explodeItems,
  makeArray,
  makeCell,
  offsetInArray,
} from '../../layout/made-cells.ts';
import { covers } from '../../layout/pick.ts';
import { IDENTITY, placeCopy, transformPoint } from '../../layout/transform.ts';
import { useDocument } from '../model/document.ts';
import { useEditor } from '../model/editor.ts';
import { selected, selectedItems } from '../model/selection.ts';
import { formatNumber } from '../ui/format.ts';
import { counted, grab, marksOn } from './edit.ts';
import { selectedInstance, selectionBox, shapesOfItems } from './select.ts';

// Making cells and arrays of the selection, and taking them apart.

const MAX_ARRAY_SHAPES = 100_000;

function lowerLeft(): Point {
  const [x, y] = selectionBox();
  return { x, y };
}

export function makeCellOfSelection(name: string): void {
  const held = selectedItems();
  const made = makeCell(useDocument.getState().layout, held, name, lowerLeft());
  grab(held)({ ...made, says: `Made the cell ${name}. Press Shift+I to place it again` });
  useEditor.setState({ placing: name });
}

/** The names of the cells that were made here and do not hold the open one. */
export function placeableCells(): string[] {
  const { layout, cell } = useDocument.getState();
  const holdsOpen = (index: number): boolean =>
    cellsBottomUp(layout, [index]).some((i) => layout.cells[i].name === cell);
  return layout.cells
    .filter((each, i) => each.made && !isGenerated(each) && !holdsOpen(i))
    .map(({ name }) => name);
}

export function explode(): void {
  const held = selectedItems();
  const items = explodeItems(useDocument.getState().layout, held);
  grab(held)({ items, says: `Exploded into ${counted(items)}` });
}

/** Why so many copies of so many shapes cannot be an array, or null. */
export function arrayFault({ columns, rows }: ArrayGrid, shapesEach: number): string | null {
  return columns * rows * Math.max(1, shapesEach) > MAX_ARRAY_SHAPES
    ? `An array holds at most ${formatNumber(MAX_ARRAY_SHAPES)} shapes.`
    : null;
}

export function makeArrayOfSelection(grid: ArrayGrid): void {
  const held = selectedItems();
  const places = Array.from(
    { length: grid.columns * grid.rows - 1 },
    (_, n) =>
      ({ x, y }: Point) => {
        const offset = offsetInArray(grid, n + 1);
        return { x: x + offset.x, y: y + offset.y };
      },
  );
  grab(held)({
    ...makeArray(useDocument.getState().layout, held, grid, lowerLeft()),
    copies: { marks: marksOn(selected()), places },
    says: `Made an array of ${grid.columns} × ${grid.rows}`,
  });
}

/** A mark goes with its copy. */
export function changeSelectedArray(to: ArrayGrid): void {
  const { instance, cell } = selectedInstance()!;
  const from = cell.array!;
  const t = placeCopy(IDENTITY, instance, 0, 0);
  const first = shapesOfItems(
    itemsOf({ instances: [{ ...instance, cell: cell.instances.cells[0] }] }),
  );
  const shifted = ({ x, y }: Point, by: Point, sign: number): Point =>
    transformPoint({ ...t, x, y }, { x: sign * by.x, y: sign * by.y });
  const carry = (mark: Point): Point | null => {
    for (let row = 0; row < Math.min(from.rows, to.rows); row++) {
      for (let column = 0; column < Math.min(from.columns, to.columns); column++) {
        const onFirst = shifted(mark, offsetInArray(from, row * from.columns + column), -1);
        if (covers(first, onFirst))
          return shifted(onFirst, offsetInArray(to, row * to.columns + column), 1);
      }
    }
    return null;
  };
  grab(selectedItems())({ ...changeArray(useDocument.getState().layout, instance, to), carry });
}
