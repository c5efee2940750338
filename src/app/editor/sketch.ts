import type { Box, Point, Shapes } from '../../geometry/shapes.ts';
import { createStore } from '../ui/store.ts';

/** What a tool shows of its work before the document has it. */
interface Sketch {
  /** The corners clicked so far. */
  points: readonly Point[];
  /** The shape that finishing now would add. */
  shape: Shapes | null;
  /** Where a click would land. */
  aim: Point | null;
  /** Being dragged out, to select or to cut. */
  box: Box | null;
  /** The edges snapped to. */
  guides: Partial<Point>;
}

/** More shapes than this get no preview. */
export const MAX_SKETCHED = 400;

export const NO_SKETCH: Sketch = {
  points: [],
  shape: null,
  aim: null,
  box: null,
  guides: {},
};

export const useSketch = createStore<Sketch>(() => NO_SKETCH);

export function clearSketch(): void {
  useSketch.setState(NO_SKETCH);
}
