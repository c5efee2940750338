import { IntList } from './int-list.ts';
import { appendMoved, ListCache } from './list-cache.ts';
import type { ShapesBuilder } from './shapes.ts';
import { SlabSweep } from './slabs.ts';

/** Shapes with more coordinates seldom repeat. */
const MOST_COORDINATES = 256;
/** Nothing more is cached once the slabs fill this many integers, as they do where nothing repeats. */
const MOST_CACHED = 1 << 20;

/** Turns boxes or an outline into slabs, and sweeps only the first of several moved copies. */
export class CachedSweep {
  private readonly slabSweep = new SlabSweep();
  private readonly cache = new ListCache();
  private readonly input = new IntList();
  private readonly slabs = new IntList();

  /** Adds coordinates for the next sweep. */
  add(coordinates: Int32Array, from: number, to: number): void {
    this.input.append(coordinates, from, to);
  }

  /** Adds the slabs of the coordinates, which are boxes or the points of one outline, to `builder`. */
  sweep(kind: 'boxes' | 'outline', builder: ShapesBuilder): void {
    const { cache, slabs, input } = this;
    const { data, length } = input;
    const x = data[0];
    const y = data[1];
    slabs.length = 0;
    if (length > MOST_COORDINATES || cache.values.length > MOST_CACHED) this.sweepInput(kind);
    else {
      cache.key.push(kind === 'boxes' ? 0 : 1);
      appendMoved(cache.key, data, 0, length, -x, -y);
      if (cache.lookUp()) appendMoved(slabs, cache.values.data, cache.from, cache.to, x, y);
      else {
        this.sweepInput(kind);
        appendMoved(cache.values, slabs.data, 0, slabs.length, -x, -y);
      }
    }
    input.length = 0;
    builder.addBoxes(slabs.data, slabs.length);
  }

  private sweepInput(kind: 'boxes' | 'outline'): void {
    const { data, length } = this.input;
    if (kind === 'boxes') this.slabSweep.addBoxes(data, 0, length >> 2);
    else this.slabSweep.addOutline(data, 0, length);
    this.slabSweep.sweep(this.slabs);
  }
}
