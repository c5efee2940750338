/** A growable list of 32-bit integers. */
export class IntList {
  data: Int32Array;
  length = 0;

  /** V8 makes an array of up to 16 integers inside its heap, which is far quicker. */
  constructor(capacity = 16) {
    this.data = new Int32Array(Math.max(capacity, 4));
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  push2(a: number, b: number): void {
    if (this.length + 2 > this.data.length) this.reserve(2);
    this.data[this.length++] = a;
    this.data[this.length++] = b;
  }

  push4(a: number, b: number, c: number, d: number): void {
    if (this.length + 4 > this.data.length) this.reserve(4);
    const { data, length } = this;
    data[length] = a;
    data[length + 1] = b;
    data[length + 2] = c;
    data[length + 3] = d;
    this.length += 4;
  }

  append(values: ArrayLike<number>, from = 0, to = values.length): void {
    this.reserve(to - from);
    if (to - from > 256 && values instanceof Int32Array) {
      this.data.set(values.subarray(from, to), this.length);
      this.length += to - from;
    } else for (let i = from; i < to; i++) this.data[this.length++] = values[i];
  }

  /** The contents, valid until the next change. */
  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }

  toArray(): Int32Array {
    return this.data.slice(0, this.length);
  }

  /** The contents for good, copied only to shed spare room. The list may grow afterwards, not shrink. */
  settle(): Int32Array {
    return this.length > 0.9 * this.data.length ? this.view() : this.toArray();
  }

  private reserve(extra: number): void {
    if (this.length + extra <= this.data.length) return;
    const grown = new Int32Array(Math.max(this.data.length * 2, this.length + extra, 128));
    grown.set(this.data);
    this.data = grown;
  }
}
