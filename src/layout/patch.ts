import {
  concatShapes,
  pickShapes,
  shapeCount,
  ShapesBuilder,
  type Shapes,
} from '../geometry/shapes.ts';

/** A change to a list of shapes, by value: it does not depend on their order. */
export interface Patch {
  removed: Shapes;
  added: Shapes;
}

/** What a list was patched from. A drag patches one list again and again, and is then compared with it at no cost. */
const origins = new WeakMap<Shapes, Patch & { from: WeakRef<Shapes> }>();
const MOST_REMEMBERED = 400;

/** Per wanted shape: the index of an equal one in `shapes`, each used once, or -1. */
export function locateShapes(shapes: Shapes, wanted: Shapes): Int32Array {
  const found = new Int32Array(shapeCount(wanted)).fill(-1);
  // Chained hashing in typed arrays, since either list may hold a whole layer.
  const mask = 2 ** Math.ceil(Math.log2(4 * found.length + 64)) - 1;
  const heads = new Int32Array(mask + 1).fill(-1);
  const next = new Int32Array(found.length);
  for (let w = found.length - 1; w >= 0; w--) {
    const slot = hashOf(wanted.boxes, w) & mask;
    next[w] = heads[slot];
    heads[slot] = w;
  }
  for (let i = 0, left = found.length; left > 0 && i < shapeCount(shapes); i++) {
    let w = heads[hashOf(shapes.boxes, i) & mask];
    while (w >= 0 && (found[w] >= 0 || !sameShape(shapes, i, wanted, w))) w = next[w];
    if (w < 0) continue;
    found[w] = i;
    left--;
  }
  return found;
}

/**
 * Puts the added shapes where the removed ones were, and the rest at the end. Spare places close
 * up, or with `keepPlaces` hold a shape without area, so that no other shape changes its index.
 */
export function patchShapes(shapes: Shapes, { removed, added }: Patch, keepPlaces = false): Shapes {
  const places = locateShapes(shapes, removed)
    .filter((i) => i >= 0)
    .toSorted();
  const builder = new ShapesBuilder(
    shapeCount(shapes) + shapeCount(added),
    shapes.points.length + added.points.length,
  );
  let from = 0;
  places.forEach((i, n) => {
    builder.addRange(shapes, from, i);
    const [x, y] = shapes.boxes.subarray(4 * i, 4 * i + 2);
    if (n < shapeCount(added)) builder.addShape(added, n);
    else if (keepPlaces) builder.addRectangle(x, y, x, y);
    from = i + 1;
  });
  builder.addRange(shapes, from, shapeCount(shapes));
  if (places.length < shapeCount(added)) builder.addRange(added, places.length, shapeCount(added));
  const patched = builder.build();
  if (!keepPlaces && places.length + shapeCount(added) <= MOST_REMEMBERED)
    origins.set(patched, { from: new WeakRef(shapes), removed: pickShapes(shapes, places), added });
  return patched;
}

/** The smallest patch that turns one list into the other, order aside. */
export function diffShapes(before: Shapes, after: Shapes): Patch {
  const origin = origins.get(after);
  if (origin?.from.deref() === before) return diffShapes(origin.removed, origin.added);
  const [gone, come]: number[][] = [[], []];
  const [m, n] = before === after ? [0, 0] : [shapeCount(before), shapeCount(after)];
  for (let i = 0; i < Math.max(m, n); i++) {
    if (i < m && i < n && sameShape(before, i, after, i)) continue;
    if (i < m) gone.push(i);
    if (i < n) come.push(i);
  }
  const twins = locateShapes(pickShapes(after, come), pickShapes(before, gone));
  for (const twin of twins) if (twin >= 0) come[twin] = -1;
  return {
    removed: pickShapes(
      before,
      gone.filter((_, at) => twins[at] < 0),
    ),
    added: pickShapes(
      after,
      come.filter((i) => i >= 0),
    ),
  };
}

/** `shapes`, with those of `others` that it lacks. */
export function uniteShapes(shapes: Shapes, others: Shapes): Shapes {
  return concatShapes([shapes, diffShapes(shapes, others).added]);
}

function hashOf(boxes: Int32Array, i: number): number {
  let hash = 0;
  for (let at = 4 * i; at < 4 * i + 4; at++)
    hash = Math.imul(hash ^ (hash >>> 15) ^ boxes[at], 0x9e3779b1);
  return hash ^ (hash >>> 16);
}

function sameShape(a: Shapes, i: number, b: Shapes, j: number): boolean {
  for (let n = 0; n < 4; n++) if (a.boxes[4 * i + n] !== b.boxes[4 * j + n]) return false;
  const length = a.starts[i + 1] - a.starts[i];
  if (length !== b.starts[j + 1] - b.starts[j]) return false;
  for (let n = 0; n < length; n++) {
    if (a.points[a.starts[i] + n] !== b.points[b.starts[j] + n]) return false;
  }
  return true;
}
