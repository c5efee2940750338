import { IntList } from './int-list.ts';
import { Interner } from './interner.ts';

/**
 * Keeps a list of integers for each distinct key. With keys and lists relative to a corner, what was
 * worked out for one copy of some shapes serves every other, wherever it lies.
 */
export class ListCache {
  /** The caller writes the key here before `lookUp`. */
  readonly key = new IntList();
  /** Every list, end to end. */
  readonly values = new IntList();
  private readonly keys = new Interner();
  private readonly starts = new IntList();
  private id = 0;

  /** Turns to the key's list, and empties the key. If it is not known, the caller appends it to `values`. */
  lookUp(): boolean {
    const { key, starts } = this;
    this.id = this.keys.intern(key.data, key.length);
    key.length = 0;
    if (this.id < starts.length) return true;
    starts.push(this.values.length);
    return false;
  }

  /** The list that was last looked up runs from `from` up to `to` in `values`. */
  get from(): number {
    return this.starts.data[this.id];
  }

  get to(): number {
    const { id, starts } = this;
    return id + 1 < starts.length ? starts.data[id + 1] : this.values.length;
  }
}

/** Appends the coordinates from `from` up to `to`, which are x and y in turn, moved by `x` and `y`. */
export function appendMoved(
  list: IntList,
  coordinates: Int32Array,
  from: number,
  to: number,
  x: number,
  y: number,
): void {
  for (let at = from; at < to; at += 2) list.push2(coordinates[at] + x, coordinates[at + 1] + y);
}
