import { BoxIndex } from './box-index.ts';
import { IntList } from './int-list.ts';
import { findRegions, regionAreas } from './regions.ts';
import { boxOf, concatShapes, rectangles, shapeCount, type Box, type Shapes } from './shapes.ts';
import { SlabSweep } from './slabs.ts';

// Booleans on lists of rectangles, which may overlap. `unite` makes such a list of any rectilinear shapes.

export function unite(...lists: Shapes[]): Shapes {
  return findRegions(concatShapes(lists)).shapes;
}

export function areaOf(shapes: Shapes): number {
  return regionAreas(findRegions(shapes)).reduce((sum, area) => sum + area, 0);
}

export function fromBoxes(boxes: readonly Box[]): Shapes {
  return rectangles(Int32Array.from(boxes.flat()));
}

export function boxesOf(shapes: Shapes): Box[] {
  return Array.from({ length: shapeCount(shapes) }, (_, i) => boxOf(shapes, i));
}

export function grow({ boxes }: Shapes, dx: number, dy = dx): Shapes {
  const steps = [-dx, -dy, dx, dy];
  return rectangles(boxes.map((edge, at) => edge + steps[at & 3]));
}

/** What is left where a square of side `2 * radius + 1` does not fit. */
export function dropNarrow(shapes: Shapes, radius: number): Shapes {
  const outside = subtract(grow(shapes, 1), shapes);
  return unite(grow(subtract(shapes, grow(outside, radius)), radius));
}

export function intersect(a: Shapes, b: Shapes): Shapes {
  const common = new IntList();
  eachOverlap(a, b, (_, overlaps) => common.append(overlaps.data, 0, overlaps.length));
  return rectangles(common.toArray());
}

export function subtract(a: Shapes, b: Shapes): Shapes {
  const sweep = new SlabSweep();
  const [rest, covered] = [new IntList(), new IntList()];
  eachOverlap(a, b, (i, overlaps) => {
    if (overlaps.length === 0) return rest.append(a.boxes, 4 * i, 4 * i + 4);
    covered.length = 0;
    sweep.addBoxes(overlaps.data, 0, overlaps.length >> 2);
    sweep.sweep(covered);
    sweep.addBoxes(a.boxes, i, i + 1);
    // With left and right exchanged, a box winds the other way and cancels.
    const { data } = covered;
    for (let at = 0; at < covered.length; at += 4)
      sweep.addBox(data[at + 2], data[at + 1], data[at], data[at + 3]);
    sweep.sweep(rest);
  });
  return rectangles(rest.toArray());
}

/** Gives `visit` each box of `a`, with the parts of `b` that lie within it. */
function eachOverlap(a: Shapes, b: Shapes, visit: (i: number, overlaps: IntList) => void): void {
  const index = new BoxIndex(b.boxes);
  const [found, overlaps] = [new IntList(), new IntList()];
  for (let i = 0; i < shapeCount(a); i++) {
    const [left, bottom, right, top] = boxOf(a, i);
    index.search(left, bottom, right, top, found);
    overlaps.length = 0;
    for (let n = 0; n < found.length; n++) {
      const at = 4 * found.data[n];
      const [x0, y0] = [Math.max(left, b.boxes[at]), Math.max(bottom, b.boxes[at + 1])];
      const [x1, y1] = [Math.min(right, b.boxes[at + 2]), Math.min(top, b.boxes[at + 3])];
      if (x0 < x1 && y0 < y1) overlaps.push4(x0, y0, x1, y1);
    }
    visit(i, overlaps);
  }
}
