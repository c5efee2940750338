import { without } from '../../../layout/layer-shapes.ts';
import { translation } from '../../../layout/transform.ts';
import type { Pointer } from '../../model/pointer-input.ts';
import { selected, selectedItems } from '../../model/selection.ts';
import { grab, transformed } from '../edit.ts';
import { saysMoved } from '../operations.ts';
import { selectionBox } from '../select.ts';
import { shapesOn, snapKeys } from '../shown.ts';
import { snapShift } from '../snap.ts';
import type { ToolDrag } from './tool.ts';

/** Shift keeps the move to one axis. */
export function moveSelection(from: Pointer): ToolDrag {
  const held = selectedItems();
  const box = selectionBox();
  const others = without(shapesOn(snapKeys()), selected());
  const put = grab(held);
  let last = { x: 0, y: 0 };
  return {
    move(pointer) {
      const pull = { x: pointer.at.x - from.at.x, y: pointer.at.y - from.at.y };
      if (pointer.shift) pull[Math.abs(pull.x) < Math.abs(pull.y) ? 'x' : 'y'] = 0;
      const shift = snapShift(box, pull, pointer, others);
      if (shift.x === last.x && shift.y === last.y) return;
      last = shift;
      put({ ...transformed(held, translation(shift.x, shift.y)), says: saysMoved(held, shift) });
    },
    changedNothing: () => last.x === 0 && last.y === 0,
  };
}
