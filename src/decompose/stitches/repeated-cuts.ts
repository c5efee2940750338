import type { IntList } from '../../geometry/int-list.ts';
import { appendMoved, ListCache } from '../../geometry/list-cache.ts';
import { isRectilinear } from '../../geometry/regions.ts';
import type { Neighbourhood } from './neighbourhood.ts';

/** Larger features seldom repeat. */
const MOST_SHAPES = 64;

/** Reuses the candidates of a feature for each copy of it that has the same shapes near it. */
export class RepeatedCuts {
  private readonly neighbourhood: Neighbourhood;
  private readonly boxes: IntList;
  private readonly axes: IntList;
  /** Per cut: its box from the feature's first corner, and its axis. */
  private readonly cache = new ListCache();

  /** `boxes` and `axes` gather the cuts of all the features. */
  constructor(neighbourhood: Neighbourhood, boxes: IntList, axes: IntList) {
    this.neighbourhood = neighbourhood;
    this.boxes = boxes;
    this.axes = axes;
  }

  /**
   * Appends the cuts of the feature in focus. They are those that `place` appends, which is called
   * for the first copy only, so it may read nothing but the feature and its neighbourhood.
   */
  add(f: number, place: (f: number) => void): void {
    const { cache, neighbourhood, boxes, axes } = this;
    const { shapes, starts } = neighbourhood.features;
    const from = 4 * starts[f];
    const to = 4 * starts[f + 1];
    if (to - from > 4 * MOST_SHAPES || !isRectilinear(neighbourhood.features, f)) return place(f);
    const x = shapes.boxes[from];
    const y = shapes.boxes[from + 1];
    cache.key.push(to - from);
    appendMoved(cache.key, shapes.boxes, from, to, -x, -y);
    neighbourhood.describe(cache.key);
    const { values } = cache;
    if (cache.lookUp()) {
      for (let at = cache.from; at < cache.to; at += 5) {
        appendMoved(boxes, values.data, at, at + 4, x, y);
        axes.push(values.data[at + 4]);
      }
      return;
    }
    const first = axes.length;
    place(f);
    for (let cut = first; cut < axes.length; cut++) {
      appendMoved(values, boxes.data, 4 * cut, 4 * cut + 4, -x, -y);
      values.push(axes.data[cut]);
    }
  }
}
