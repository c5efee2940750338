import { outlineOf, shapeCount, type Point } from '../../../geometry/shapes.ts';
import { inverted } from '../../../inspect/cell-index.ts';
import { InputError } from '../../../jobs/input-error.ts';
import { flatShapes, itemsOf, type Items } from '../../../layout/items.ts';
import { countOf, type LayerShapes } from '../../../layout/layer-shapes.ts';
import { instanceOf } from '../../../layout/made-cells.ts';
import { DRAWN, PARAMETER_NAME, type Dimension, type Pattern } from '../../../layout/pattern.ts';
import { covers } from '../../../layout/pick.ts';
import { IDENTITY, placeCopy } from '../../../layout/transform.ts';
import { drawPattern } from '../../../patterns/draw.ts';
import type { Ruler } from '../../../project/project.ts';
import { beginDrag, changeDocument, endDrag, useDocument } from '../../model/document.ts';
import { placedPatterns } from '../../model/patterns.ts';
import { selected, selectedItems } from '../../model/selection.ts';
import { formatNumber } from '../../ui/format.ts';
import { grab } from '../edit.ts';
import { chooseTool } from '../input.ts';
import { itemsOfShapes, shapesOfItems } from '../select.ts';
import { shapeAt, shapesOn } from '../shown.ts';
import { inNanometres } from '../sizes.ts';
import { cellsFor } from './edit-pattern.ts';

const MAX_SHAPES = 2000;

function isAtEnd({ from, to }: Ruler, shapes: LayerShapes): boolean {
  return [from, to].some((end) => shapeAt(end, 1, shapes));
}

/** The pattern that the ruler ends on; or else the selection, if it ends on that; or else all but the patterns. */
function itemsAt(ruler: Ruler): Items {
  const document = useDocument.getState();
  const touched = placedPatterns(document)
    .map(({ instance }) => itemsOf({ instances: [instance] }))
    .find((items) => isAtEnd(ruler, shapesOfItems(items)));
  if (touched) return touched;
  if (countOf(selected()) > 1 && isAtEnd(ruler, selected()))
    return { ...selectedItems(), labels: [] };
  refuseMany(shapesOn());
  const all = itemsOfShapes(shapesOn());
  return {
    ...all,
    instances: all.instances.filter(({ cell }) => !document.layout.cells[cell].pattern),
  };
}

function refuseMany(shapes: LayerShapes): void {
  if (countOf(shapes) > MAX_SHAPES)
    throw new InputError(
      `A drawn pattern holds at most ${formatNumber(MAX_SHAPES)} shapes. Select the shapes to sweep, and then draw the ruler.`,
    );
}

/** "width" for a ruler across a shape, and otherwise "gap", with a number if that name is taken. */
export function suggestName({ from, to }: Ruler): string {
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  const stem = covers(shapesOn(), middle) ? 'width' : 'gap';
  const taken = placedPatterns(useDocument.getState()).flatMap(({ pattern }) =>
    pattern.drawn ? Object.keys(pattern.values) : [],
  );
  let name = stem;
  for (let n = 2; taken.includes(name); n++) name = `${stem}${n}`;
  return name;
}

function dimensionOf(key: string, a: Point, b: Point): Dimension {
  const axis = Math.abs(b.x - a.x) >= Math.abs(b.y - a.y) ? 'x' : 'y';
  const [from, to] = [a[axis], b[axis]].map(Math.round).toSorted((p, q) => p - q);
  const other = axis === 'x' ? 'y' : 'x';
  return { key, axis, from, to, at: Math.round((a[other] + b[other]) / 2) };
}

/** Turns the last ruler into a parameter of the shapes that it measures. Dimensions of one name change together. */
export function makeParameter(key: string): void {
  const { layout, rulers } = useDocument.getState();
  const ruler = rulers.at(-1)!;
  if (!PARAMETER_NAME.test(key))
    throw new InputError(
      'A name starts with a letter, and has up to 24 letters, digits and underscores.',
    );
  const held = itemsAt(ruler);
  if (!isAtEnd(ruler, shapesOfItems(held)))
    throw new InputError('The ruler must end on the edge of a shape.');
  const old =
    held.instances.length === 1 ? layout.cells[held.instances[0].cell].pattern : undefined;
  if (old?.sweep) throw new InputError('Stop the sweep first, and then add the dimension.');

  // A drawn pattern keeps its place and its dimensions, and starts afresh from its present shapes.
  const first = layout.cells.length;
  const instance = {
    ...(old?.drawn ? held.instances[0] : instanceOf(first, { x: 0, y: 0 })),
    cell: first,
  };
  const { shapes, dimensions: lines } = old?.drawn
    ? drawPattern(old, old.values, layout.nmPerUnit)
    : { shapes: flatShapes(layout, held), dimensions: [] };
  refuseMany(shapes);
  const transform = placeCopy(IDENTITY, instance, 0, 0);
  const added = dimensionOf(key, inverted(transform, ruler.from), inverted(transform, ruler.to));
  const kept = lines.map(({ key: name, line: [x0, y0, x1, y1] }) =>
    dimensionOf(name, { x: x0, y: y0 }, { x: x1, y: y1 }),
  );
  if (added.from === added.to) throw new InputError('The ruler has no length.');
  const outlines = [...shapes].map(([layer, list]) => [
    layer,
    Array.from({ length: shapeCount(list) }, (_, i) => [...outlineOf(list, i)]),
  ]);
  const values = old?.drawn ? old.values : {};
  const pattern: Pattern = {
    name: DRAWN,
    layer: [...shapes.keys()][0],
    values: Object.hasOwn(values, key)
      ? values
      : { ...values, [key]: inNanometres(added.to - added.from) },
    drawn: { outlines: Object.fromEntries(outlines), dimensions: [...kept, added] },
  };
  const cells = cellsFor(pattern, first);
  chooseTool('select');
  beginDrag();
  try {
    changeDocument({ rulers: rulers.slice(0, -1) });
    grab(held)({
      items: itemsOf({ instances: [instance] }),
      cells,
      says: `The ${key} is now a parameter`,
    });
  } finally {
    endDrag();
  }
}
