import FlatQueue from 'flatqueue';
import { IntList } from '../geometry/int-list.ts';

/** Past this degree a vertex is ranked by its rough degree alone, which seldom changes. */
const HIGH_DEGREE = 48;
const UNLISTED = -2;
/** Table sizes are compared as logarithms in these units. */
const PER_BIT = 4096;

/**
 * Which variables share a factor, and so which to eliminate next: the one whose neighbours lack
 * the fewest links among themselves (min-fill). Edges come and go with the factors.
 */
export class FillGraph {
  /** The neighbours looked at so far. */
  effort = 0;
  private readonly count: number;
  private readonly degree: Int32Array;
  /** Per vertex: the edges between its neighbours. */
  private readonly links: Float64Array;
  private readonly bits: Int32Array;
  /** Per vertex: the size of a table over its neighbours. */
  private readonly tableBits: Float64Array;
  private maxBits: number;
  /** Per vertex: its key in the queue; -1 before it has one, -2 once it is gone or held. */
  private readonly keys: Float64Array;
  private readonly queue = new FlatQueue<number>();
  private readonly changed = new IntList();
  private readonly isChanged: Uint8Array;
  /** Half-edge `h` leads to `ends[h]`, and `h ^ 1` back. Dead ones are unlisted when next met. */
  private readonly heads: Int32Array;
  private readonly next = new IntList(256);
  private readonly ends = new IntList(256);
  /** Per edge: the factors that cover it. */
  private readonly uses = new IntList(128);
  /** Open addressing; holds an edge plus one. */
  private slots: Int32Array;
  private readonly around = new IntList();

  constructor(domains: Int32Array, maxTable: number, expectedEdges: number) {
    const count = domains.length;
    this.count = count;
    this.degree = new Int32Array(count);
    this.links = new Float64Array(count);
    this.bits = new Int32Array(count);
    this.tableBits = new Float64Array(count);
    this.maxBits = Math.log2(maxTable) * PER_BIT;
    this.keys = new Float64Array(count).fill(-1);
    this.isChanged = new Uint8Array(count);
    this.heads = new Int32Array(count).fill(-1);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * expectedEdges + 16)));
    for (let v = 0; v < count; v++) {
      this.bits[v] = Math.log2(domains[v]) * PER_BIT;
      this.noteChange(v);
    }
  }

  /** Keeps `v` from ever being chosen. */
  hold(v: number): void {
    this.keys[v] = -2;
  }

  limitTables(maxTable: number): void {
    this.maxBits = Math.log2(maxTable) * PER_BIT;
    for (let v = 0; v < this.count; v++) this.noteChange(v);
  }

  fits(v: number): boolean {
    return this.tableBits[v] <= this.maxBits;
  }

  /** The pairs of its neighbours that are not linked. */
  fillOf(v: number): number {
    return (this.degree[v] * (this.degree[v] - 1)) / 2 - this.links[v];
  }

  /** The next vertex to eliminate, or -1. One that does not fit comes only when none does. */
  choose(): number {
    const { changed, keys, queue } = this;
    for (let n = 0; n < changed.length; n++) {
      const v = changed.data[n];
      this.isChanged[v] = 0;
      const key = keys[v] === -2 ? -2 : this.keyOf(v);
      if (key !== keys[v]) queue.push(v, (keys[v] = key));
    }
    changed.length = 0;
    while (queue.length > 0) {
      const key = queue.peekValue();
      const v = queue.pop()!;
      if (key === keys[v]) return v;
    }
    return -1;
  }

  addScope(scopes: Int32Array, from: number, to: number): void {
    for (let i = from; i < to; i++) {
      for (let j = i + 1; j < to; j++) {
        const edge = this.findOrAdd(scopes[i], scopes[j]);
        if (this.uses.data[edge] === 0) this.relink(edge, 1);
        this.uses.data[edge]++;
      }
    }
  }

  /** Removes a factor that covered `v`, once `v` itself is removed. */
  removeScope(scopes: Int32Array, from: number, to: number, v: number): void {
    for (let i = from; i < to; i++) {
      if (scopes[i] === v) continue;
      for (let j = i + 1; j < to; j++) {
        if (scopes[j] === v) continue;
        const edge = this.slots[this.slotOf(scopes[i], scopes[j])] - 1;
        if (--this.uses.data[edge] === 0) this.relink(edge, -1);
      }
    }
  }

  remove(v: number): void {
    const { around, links } = this;
    this.keys[v] = -2;
    this.listEdges(v);
    const ends = this.ends.data;
    const complete = 2 * links[v] === around.length * (around.length - 1);
    for (let i = 0; i < around.length; i++) {
      const u = ends[around.data[i]];
      this.uses.data[around.data[i] >> 1] = 0;
      this.degree[u]--;
      this.tableBits[u] -= this.bits[v];
      this.noteChange(u);
      if (complete) links[u] -= around.length - 1;
      for (let j = 0; j < i && !complete; j++) {
        if (!this.linked(u, ends[around.data[j]])) continue;
        links[u]--;
        links[ends[around.data[j]]]--;
      }
    }
  }

  /** Ties go to the lower number, so that repeated structure is eliminated in the same way. */
  private keyOf(v: number): number {
    const degree = this.degree[v];
    const fill = this.fillOf(v);
    const rank =
      degree > HIGH_DEGREE ? 2 ** 17 + Math.floor(4 * Math.log2(degree)) : fill * 64 + degree;
    return (rank + (this.fits(v) ? 0 : 2 ** 18)) * this.count + v;
  }

  private noteChange(v: number): void {
    if (this.isChanged[v] === 1) return;
    this.isChanged[v] = 1;
    this.changed.push(v);
  }

  private listEdges(v: number): void {
    const next = this.next.data;
    const uses = this.uses.data;
    this.around.length = 0;
    for (let half = this.heads[v], previous = -1, following = 0; half >= 0; half = following) {
      following = next[half];
      if (uses[half >> 1] > 0) {
        this.around.push(half);
        previous = half;
        continue;
      }
      if (previous < 0) this.heads[v] = following;
      else next[previous] = following;
      next[half] = UNLISTED;
    }
    this.effort += this.around.length;
  }

  /** Counts an edge in (+1) or out (-1), at a moment when it has no uses. */
  private relink(edge: number, sign: number): void {
    const { around, links, degree, heads } = this;
    const ends = this.ends.data;
    const a = ends[2 * edge];
    const b = ends[2 * edge + 1];
    const busier = degree[a] < degree[b] ? b : a;
    this.listEdges(a + b - busier);
    for (let n = 0; n < around.length; n++) {
      const shared = ends[around.data[n]];
      if (!this.linked(shared, busier)) continue;
      links[shared] += sign;
      links[a] += sign;
      links[b] += sign;
      this.noteChange(shared);
    }
    for (let half = 2 * edge; half < 2 * edge + 2; half++) {
      const from = ends[half ^ 1];
      degree[from] += sign;
      this.tableBits[from] += sign * this.bits[ends[half]];
      this.noteChange(from);
      if (sign < 0 || this.next.data[half] !== UNLISTED) continue;
      this.next.data[half] = heads[from];
      heads[from] = half;
    }
  }

  private linked(a: number, b: number): boolean {
    const entry = this.slots[this.slotOf(a, b)];
    return entry !== 0 && this.uses.data[entry - 1] > 0;
  }

  private findOrAdd(a: number, b: number): number {
    const { ends, uses } = this;
    const slot = this.slotOf(a, b);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    ends.push2(Math.min(a, b), Math.max(a, b));
    this.next.push2(UNLISTED, UNLISTED);
    uses.push(0);
    this.slots[slot] = uses.length;
    if (2 * uses.length > this.slots.length) {
      this.slots = new Int32Array(4 * this.slots.length);
      for (let e = 0; e < uses.length; e++)
        this.slots[this.slotOf(ends.data[2 * e], ends.data[2 * e + 1])] = e + 1;
    }
    return uses.length - 1;
  }

  /** Where the edge is, or the empty slot where it would go. */
  private slotOf(a: number, b: number): number {
    const { slots } = this;
    const ends = this.ends.data;
    const low = a < b ? a : b;
    const high = a + b - low;
    const hash = Math.imul(Math.imul(low, 0x9e3779b1) ^ high, 0x85ebca6b);
    for (
      let slot = (hash ^ (hash >>> 15)) & (slots.length - 1);
      ;
      slot = (slot + 1) & (slots.length - 1)
    ) {
      const entry = slots[slot];
      if (entry === 0 || (ends[2 * entry - 2] === low && ends[2 * entry - 1] === high)) return slot;
    }
  }
}
