import { looseShapes, type Items } from '../../../layout/items.ts';
import type { Pointer } from '../../model/pointer-input.ts';
import { grab, NOTHING } from '../edit.ts';
import { clearSketch } from '../sketch.ts';
import type { ToolDrag } from './tool.ts';

/** A drag whose shape is in the document from the first move, so that the masks follow it. */
export function drawLive(itemsAt: (pointer: Pointer) => Items | null): ToolDrag {
  const put = grab(NOTHING);
  let last = '';
  clearSketch();
  return {
    move(pointer) {
      const items = itemsAt(pointer) ?? NOTHING;
      const now = [...looseShapes(items).values()]
        .flatMap(({ boxes, points }) => [...boxes, ...points])
        .join();
      if (now === last) return;
      last = now;
      put({ items });
    },
    changedNothing: () => last === '',
  };
}
