import fc from 'fast-check';
import { expect, test } from 'vitest';
import { itemsIn } from './items.ts';

const near = fc.integer({ min: -40, max: 40 });
const far = fc.integer({ min: -100, max: 1100 });

test('a search finds just the boxes and segments that touch the window', () => {
  const quads = fc.array(fc.tuple(near, near, near, near), { maxLength: 300, size: 'max' });
  const holds = fc.property(quads, far, near, (offsets, left, bottom) => {
    const all = offsets.map(([x0, y0, x1, y1], i) => [x0 + 4 * i, y0, x1 + 4 * i, y1]);
    const [right, top] = [left + 60, bottom + 20];
    const touching = [...all.keys()].filter((i) => {
      const [x0, y0, x1, y1] = all[i];
      const across = Math.min(x0, x1) <= right && Math.max(x0, x1) >= left;
      return across && Math.min(y0, y1) <= top && Math.max(y0, y1) >= bottom;
    });
    const items = { quads: Int32Array.from(all.flat()) };
    expect(itemsIn(items, [left, bottom, right, top])).toEqual(touching);
  });
  fc.assert(holds, { seed: 1, numRuns: 200 });
});
