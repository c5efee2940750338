import { grown, touches } from '../../../geometry/boxes.ts';
import type { Box } from '../../../geometry/shapes.ts';
import { InputError } from '../../../jobs/input-error.ts';
import type { Instance } from '../../../layout/instances.ts';
import { flatShapes, itemsOf } from '../../../layout/items.ts';
import { boundsOfLayers, without } from '../../../layout/layer-shapes.ts';
import { instanceOf } from '../../../layout/made-cells.ts';
import type { Pattern } from '../../../layout/pattern.ts';
import { cellsOfPattern, drawPoints } from '../../../patterns/matrix.ts';
import { createPattern, parametersOf, titleOf } from '../../../patterns/parameters.ts';
import { suggestRange } from '../../../patterns/ranges.ts';
import { DEFAULT_WIDTH } from '../../../patterns/structure.ts';
import { reachOf } from '../../../rules/reach.ts';
import { flyTo, useView } from '../../canvas/view.ts';
import { fitted } from '../../model/camera.ts';
import { designRulesOf } from '../../model/design-rules.ts';
import { useDocument } from '../../model/document.ts';
import { say } from '../../model/editor.ts';
import { showSweepMap, type PlacedPattern } from '../../model/patterns.ts';
import { clearSelection } from '../../model/selection.ts';
import { useSolving } from '../../model/solving.ts';
import { grab, NOTHING } from '../edit.ts';
import { selectedInstance, selectionBox, shapesOfItems } from '../select.ts';
import { drawingLayer, shapesOn, snapKeys } from '../shown.ts';
import { inNanometres, wholeUnits } from '../sizes.ts';

export function selectedPattern(): PlacedPattern | null {
  const placed = selectedInstance();
  return placed?.cell.pattern ? { instance: placed.instance, pattern: placed.cell.pattern } : null;
}

/** Its lengths are in proportion to the layer's narrowest wire, if it has any. */
export function insertPattern(name: string): void {
  const layer = drawingLayer();
  if (!layer) return say('Tick or add a layer to draw on.');
  const narrowest = useSolving.getState().survey?.measure.width;
  const scale = narrowest ? inNanometres(narrowest) / DEFAULT_WIDTH : 1;
  const pattern = createPattern(name, layer, (nm) =>
    inNanometres(Math.max(1, wholeUnits(scale * nm))),
  );
  placeClear(null, pattern, `Inserted: ${titleOf(pattern)}. Type a value, or drag a dimension`);
}

/** Each call of the result redraws the pattern as it is now with other values. */
export function grabPattern({ instance }: PlacedPattern): (to: Pattern) => void {
  const first = useDocument.getState().layout.cells.length;
  const put = grab(itemsOf({ instances: [instance] }));
  return (to) =>
    put({
      items: itemsOf({ instances: [{ ...instance, cell: first }] }),
      cells: cellsFor(to, first),
    });
}

/** A matrix takes far more room than one copy, so it moves aside if it must. */
export function changePattern(placed: PlacedPattern, to: Pattern): void {
  if (to.sweep || placed.pattern.sweep) placeClear(placed.instance, to);
  else grabPattern(placed)(to);
}

/** Starts with the first parameter, unless it is swept already. */
export function sweepPattern(placed: PlacedPattern): void {
  const { pattern } = placed;
  showSweepMap();
  if (pattern.sweep) return;
  const [key] = Object.keys(parametersOf(pattern));
  changeSweep(placed, { ...pattern, sweep: [suggestRange(pattern, key, inNanometres(1))] });
}

/** A matrix is left unselected, so that its masks can be seen. */
export function changeSweep(placed: PlacedPattern, to: Pattern): void {
  changePattern(placed, to);
  if (to.sweep) clearSelection();
}

/** Why the pattern cannot be drawn, or null. */
export function patternFault(pattern: Pattern): string | null {
  try {
    drawPoints(pattern, inNanometres(1));
    return null;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** In database units. */
function currentReach(): number {
  return reachOf(
    designRulesOf(useDocument.getState(), useSolving.getState().survey?.distance ?? 0),
  );
}

export function cellsFor(pattern: Pattern, first: number): ReturnType<typeof cellsOfPattern> {
  return cellsOfPattern(pattern, { nmPerUnit: inNanometres(1), reach: currentReach(), first });
}

/** Where `old` is, or at the origin; but to the right of all else if it would come near it there. */
function placeClear(old: Instance | null, pattern: Pattern, says?: string): void {
  const { layout } = useDocument.getState();
  const first = layout.cells.length;
  const cells = cellsFor(pattern, first);
  const held = old ? itemsOf({ instances: [old] }) : NOTHING;
  const instance = { ...(old ?? instanceOf(first, { x: 0, y: 0 })), cell: first };
  const items = itemsOf({ instances: [instance] });
  const own = boundsOfLayers(flatShapes({ ...layout, cells: [...layout.cells, ...cells] }, items));
  const others = boundsOfLayers(without(shapesOn(snapKeys()), shapesOfItems(held)));
  const room = Math.ceil(2 * currentReach());
  if (own && others && touches(grown(own, room - 1), others))
    instance.x += others[2] + room - own[0];
  grab(held)({ items, cells, says });
  const box = selectionBox();
  const size = Math.max(box[2] - box[0], box[3] - box[1]);
  // There must be room for the labels, and under one copy for the bar of its values.
  const [left, bottom, right, top] = grown(box, size / (pattern.sweep ? 14 : 6));
  const view: Box = [left, pattern.sweep ? bottom : bottom - size / 8, right, top];
  // The dock may be opening, and the canvas then shrinks before the next frames.
  requestAnimationFrame(() =>
    requestAnimationFrame(() => flyTo(fitted(view, useView.getState().panes[0]))),
  );
}
