import { MousePointer2 } from 'lucide-react';
import { boxBetween, contains } from '../../../geometry/boxes.ts';
import type { Point } from '../../../geometry/shapes.ts';
import { itemsOf } from '../../../layout/items.ts';
import { mapLayers, withAll, type LayerShapes } from '../../../layout/layer-shapes.ts';
import { featureAt, shapesInside } from '../../../layout/pick.ts';
import { writtenLabels } from '../../canvas/labels.ts';
import { tapMarker } from '../../canvas/markers.ts';
import { useDisplay } from '../../model/display.ts';
import { useDocument } from '../../model/document.ts';
import { askLocator } from '../../model/locator.ts';
import type { Pointer } from '../../model/pointer-input.ts';
import { clearSelection, hasSelection, selected, selectedItems } from '../../model/selection.ts';
import { dimensionUnder, dragDimension } from '../patterns/dimensions.ts';
import { labelAt, selectItems, selectShapes, toggleLabel, toggleShape } from '../select.ts';
import { editableKeys, shapeAt, shapesOn, shownKeys } from '../shown.ts';
import { useSketch } from '../sketch.ts';
import { moveSelection } from './move.ts';
import { dragPoint, pointEditAt, pointUnder } from './points.ts';
import { edgeAt, stretch } from './stretch.ts';
import { editLabel } from './text.ts';
import type { Tool, ToolDrag } from './tool.ts';

/** Whether the last click was on a line that was selected already. A second click then edits its points. */
let tappedSelectedLine = false;

export const selectTool: Tool = {
  label: 'Select',
  icon: MousePointer2,
  key: 'V',
  hint: 'Drag a shape to move it, or empty space to select. Hold Space to pan.',
  hover(pointer) {
    if (pointUnder(pointer) !== null || dimensionUnder(pointer)) return 'crosshair';
    return (
      edgeAt(pointer)?.cursor ?? (labelAt(pointer.at) || shapeUnder(pointer) ? 'move' : 'default')
    );
  },
  tap(pointer) {
    tappedSelectedLine = !pointer.shift && pointEditAt(pointer) !== null;
    // A click just outside its edge must not drop the shape.
    if (!tappedSelectedLine || shapeAt(pointer.at) || labelAt(pointer.at)) tapToSelect(pointer);
  },
  doubleTap(pointer) {
    const label = labelAt(pointer.at);
    const edit = tappedSelectedLine && pointEditAt(pointer);
    if (label) editLabel(label);
    else if (edit) edit.run();
    else selectShapes(featureAt(shapesOn(), pointer.at), pointer.at);
  },
  drag(from) {
    const point = pointUnder(from);
    if (point !== null) return dragPoint(point, from);
    const dimension = dimensionUnder(from);
    if (dimension) return dragDimension(dimension, from);
    const edge = edgeAt(from);
    if (edge) return stretch(edge, from);
    const label = labelAt(from.at);
    if (label ? selectedItems().labels.includes(label) : shapeAt(from.at, 0, selected()))
      return moveSelection(from);
    // A finger moves only what it has selected, so that it can pan anywhere.
    if (from.touch) return null;
    if (from.shift || !selectUnder(from)) return selectBox(from);
    return moveSelection(from);
  },
};

/** Selects the label or else the shape under the pointer, and returns whether there is one. */
export function selectUnder(pointer: Pointer): boolean {
  const [label, shape] = [labelAt(pointer.at), shapeUnder(pointer)];
  if (label) selectItems(itemsOf({ labels: [label] }));
  else if (shape) selectShapes(shape, pointer.at);
  return Boolean(label ?? shape);
}

export function tapToSelect(pointer: Pointer): void {
  const { at, shift, screen } = pointer;
  if (shift) {
    const [label, shape] = [labelAt(at), shapeUnder(pointer)];
    if (label) toggleLabel(label);
    else if (shape) toggleShape(shape, at);
  } else if (tapMarker(screen)) clearSelection();
  else if (!selectUnder(pointer)) {
    clearSelection();
    void selectOnOtherLayers(at);
  }
}

/** A worker looks there, so that this thread need not flatten every layer. */
async function selectOnOtherLayers(at: Point): Promise<void> {
  const keys = useDisplay.getState().masksOnly
    ? []
    : shownKeys().filter((key) => !editableKeys().includes(key));
  if (keys.length === 0) return;
  const { layout } = useDocument.getState();
  const found = await askLocator((api) => api.shapeAt(at, keys));
  if (found && !hasSelection() && layout === useDocument.getState().layout)
    selectShapes(new Map([[found.layer, found.shape]]), at);
}

export function shapeUnder({ at, reach }: Pointer): LayerShapes | null {
  return shapeAt(at, reach / 2);
}

/** A placed cell is taken if all of it is in the box. */
function selectBox(from: Pointer): ToolDrag {
  const [shapes, { labels }] = from.shift
    ? [selected(), selectedItems()]
    : [new Map(), itemsOf({})];
  return {
    move: ({ at }) => useSketch.setState({ box: boxBetween(from.at, at) }),
    end({ at }) {
      const box = boxBetween(from.at, at);
      const inside = mapLayers(shapesOn(), (all) => shapesInside(all, box));
      const texts = writtenLabels()
        .map(({ label }) => label)
        .filter(({ x, y }) => contains(box, [x, y, x, y]));
      selectShapes(withAll(shapes, inside), null, [...new Set([...labels, ...texts])], 'all');
    },
  };
}
