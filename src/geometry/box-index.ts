import Flatbush from 'flatbush';
import type { IntList } from './int-list.ts';
import type { Box } from './shapes.ts';

/** Finds the boxes in a window. To find all near pairs, `boxPairs` is quicker. */
export class BoxIndex {
  private readonly tree: Flatbush | undefined;

  constructor(boxes: Int32Array) {
    if (boxes.length === 0) return;
    this.tree = new Flatbush(boxes.length >> 2, 16, Int32Array);
    for (let at = 0; at < boxes.length; at += 4) {
      this.tree.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    }
    this.tree.finish();
  }

  /** The boxes that touch `box` grown by `reach`. Below 0, they must reach that far into it. */
  near([left, bottom, right, top]: Box, reach = 0): number[] {
    return this.tree?.search(left - reach, bottom - reach, right + reach, top + reach) ?? [];
  }

  /** For hot loops. Replaces the contents of `out` with the boxes that touch the window. */
  search(left: number, bottom: number, right: number, top: number, out: IntList): void {
    out.length = 0;
    this.tree?.search(left, bottom, right, top, (i) => {
      out.push(i);
      return false;
    });
  }
}
