import type { IntList } from '../geometry/int-list.ts';
import { BucketKernel } from './bucket-kernel.ts';
import { Interner } from '../geometry/interner.ts';

/** Between models, the store is emptied once it holds this many entries. */
const KEPT = 1 << 24;

/** A table with its least cost taken out, over only the variables it depends on. */
export interface Message {
  table: number;
  least: number;
  /** A bit for each place of the original scope that is left. */
  kept: number;
  /** For the caller: the last model that used it. */
  usedBy: number;
}

/**
 * Cost tables, numbered by content, and the messages of buckets already solved. Structure that
 * repeats, within a model or between models, is so stored and solved once.
 */
export class TableStore {
  /** Rises whenever table numbers lose their meaning. */
  generation = 0;
  /** Counts the models solved, to tell them apart. */
  models = 0;
  private readonly tables = new Interner();
  private readonly buckets = new Interner();
  private readonly messages: Message[] = [];
  private readonly kernel = new BucketKernel();

  /** Every table, end to end. Replaced when it grows. */
  get data(): Int32Array {
    return this.tables.data;
  }

  /** The entries of all tables. */
  get size(): number {
    return this.tables.size;
  }

  /** Every table and where it starts, valid until the next change. */
  get contents(): { entries: Int32Array; tableStarts: Int32Array } {
    const { data, size, starts, count } = this.tables;
    return { entries: data.subarray(0, size), tableStarts: starts.subarray(0, count + 1) };
  }

  readonly startOf = (table: number): number => this.tables.startOf(table);

  entriesOf(table: number): Int32Array {
    return this.data.subarray(this.startOf(table), this.startOf(table + 1));
  }

  add(entries: ArrayLike<number>): number {
    return this.tables.intern(entries);
  }

  /** Stores the table of a cost function over variables with these domains. */
  tabulate(domains: number[], cost: (values: number[]) => number): number {
    const entries: number[] = [];
    const values = domains.map(() => 0);
    for (let place = 0; place >= 0;) {
      entries.push(cost(values));
      for (place = domains.length - 1; place >= 0 && ++values[place] === domains[place]; place--)
        values[place] = 0;
    }
    return this.add(entries);
  }

  /** Bounds memory. Call before tabulating for a new model. */
  trim(): void {
    if (this.tables.size + this.buckets.size + 16 * this.messages.length < KEPT) return;
    this.clear();
  }

  /** Forgets all but these tables, and gives their new numbers. */
  keepOnly(tables: Int32Array): Int32Array {
    const copies = [...new Set(tables)].map(
      (table) => [table, this.entriesOf(table).slice()] as const,
    );
    this.clear();
    const numbers = new Map(copies.map(([table, entries]) => [table, this.add(entries)]));
    return tables.map((table) => numbers.get(table)!);
  }

  private clear(): void {
    this.tables.clear();
    this.buckets.clear();
    this.messages.length = 0;
    this.generation++;
  }

  /** The message of a bucket, written as `BucketKernel` reads it, whose result has `size` entries. */
  solveBucket(bucket: IntList, size: number): Message {
    const { tables, messages } = this;
    const id = this.buckets.intern(bucket.data, bucket.length);
    if (id === messages.length) {
      tables.reserve(size);
      this.kernel.run(bucket.data, bucket.length, this.startOf, tables.data, tables.size);
      messages.push(this.commit(size, bucket.data.subarray(2, 2 + bucket.data[1])));
    }
    return messages[id];
  }

  toMessage(entries: Int32Array, domains: ArrayLike<number>): Message {
    this.tables.reserve(entries.length);
    this.tables.data.set(entries, this.tables.size);
    return this.commit(entries.length, domains);
  }

  private commit(size: number, domains: ArrayLike<number>): Message {
    const { data, size: out } = this.tables;
    let kept = 0;
    for (let place = domains.length - 1, stride = 1; place >= 0; place--) {
      if (dependsOn(data, out, size, stride, domains[place])) {
        kept |= 1 << place;
        stride *= domains[place];
      } else size = keepFirstValue(data, out, size, stride, domains[place]);
    }
    let least = data[out];
    for (let at = out; at < out + size; at++) least = Math.min(least, data[at]);
    if (least !== 0) for (let at = out; at < out + size; at++) data[at] -= least;
    return { table: this.tables.commit(size), least, kept, usedBy: 0 };
  }
}

function dependsOn(
  data: Int32Array,
  from: number,
  size: number,
  stride: number,
  domain: number,
): boolean {
  for (let run = from; run < from + size; run += stride * domain) {
    for (let at = run + stride; at < run + stride * domain; at++)
      if (data[at] !== data[at - stride]) return true;
  }
  return false;
}

/** Drops a variable from a table in place, and returns the new size. */
function keepFirstValue(
  data: Int32Array,
  from: number,
  size: number,
  stride: number,
  domain: number,
): number {
  let to = from;
  for (let run = from; run < from + size; run += stride * domain) {
    for (let i = 0; i < stride; i++) data[to++] = data[run + i];
  }
  return to - from;
}
