/** Numbers sequences of integers by content, so that equal ones get equal numbers. */
export class Interner {
  /** Every sequence, end to end. Replaced when it grows. */
  data = new Int32Array(1024);
  count = 0;
  /** Per sequence: where it starts in `data`. Replaced when it grows. */
  starts = new Int32Array(65);
  private hashes = new Int32Array(64);
  /** Open addressing; holds a number plus one. */
  private slots = new Int32Array(128);

  /** The integers stored. */
  get size(): number {
    return this.starts[this.count];
  }

  startOf(id: number): number {
    return this.starts[id];
  }

  /** Makes room for the next sequence at `data[size]`, to be written in place before `commit`. */
  reserve(length: number): void {
    if (this.size + length <= this.data.length) return;
    const grown = new Int32Array(Math.max(2 * this.data.length, this.size + length));
    grown.set(this.data.subarray(0, this.size));
    this.data = grown;
  }

  intern(values: ArrayLike<number>, length = values.length): number {
    this.reserve(length);
    const { data, size } = this;
    for (let i = 0; i < length; i++) data[size + i] = values[i];
    return this.commit(length);
  }

  commit(length: number): number {
    const { data, size, slots, starts } = this;
    let hash = length;
    for (let at = size; at < size + length; at++) {
      hash = Math.imul(hash ^ data[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const id = slots[slot] - 1;
      if (this.hashes[id] !== hash || starts[id + 1] - starts[id] !== length) continue;
      let same = 0;
      while (same < length && data[starts[id] + same] === data[size + same]) same++;
      if (same === length) return id;
    }
    const id = this.count++;
    slots[slot] = id + 1;
    this.hashes[id] = hash;
    starts[id + 1] = size + length;
    if (this.count === this.hashes.length) this.grow();
    return id;
  }

  clear(): void {
    this.count = 0;
    this.slots.fill(0);
  }

  private grow(): void {
    const { count } = this;
    const hashes = new Int32Array(2 * count);
    const starts = new Int32Array(2 * count + 1);
    const slots = new Int32Array(4 * count);
    hashes.set(this.hashes);
    starts.set(this.starts);
    for (let id = 0; id < count; id++) {
      let slot = hashes[id] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id + 1;
    }
    this.hashes = hashes;
    this.starts = starts;
    this.slots = slots;
  }
}
