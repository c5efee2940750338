import { IntList } from './int-list.ts';
import { Interner } from './interner.ts';
import { appendMoved } from './list-cache.ts';
import { regionCount, type Regions } from './regions.ts';

const SAMPLE = 4096;
/** With fewer copies of each shape, their surroundings differ too often for reuse to save time. */
const LEAST_COPIES = 12;

/** Whether a run of regions from the middle has many copies of each shape, as a layer of placed cells has. */
export function mostlyRepeat(regions: Regions): boolean {
  const { shapes, starts } = regions;
  const count = Math.min(SAMPLE, regionCount(regions));
  const first = (regionCount(regions) - count) >> 1;
  const [kinds, key] = [new Interner(), new IntList()];
  for (let r = first; r < first + count; r++) {
    const at = 4 * starts[r];
    key.length = 0;
    appendMoved(key, shapes.boxes, at, 4 * starts[r + 1], -shapes.boxes[at], -shapes.boxes[at + 1]);
    kinds.intern(key.data, key.length);
  }
  return kinds.count * LEAST_COPIES <= count;
}
