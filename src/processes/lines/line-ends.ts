// The line ends that need a cut, and when two cuts cannot share a mask.
import { boxPairs } from '../../geometry/box-pairs.ts';
import { adjacency, membersOf, type Groups } from '../../geometry/groups.ts';
import type { Tracks } from './tracks.ts';

export interface CutRules {
  masks: number;
  /** Along the track. A cut is one pitch wide. */
  length: number;
  distance: number;
}

/** Places are where its cut begins. */
export interface End {
  track: number;
  length: number;
  /** Right at the wire. The cut can slide from there as far as `limit`. */
  home: number;
  limit: number;
  place: number;
  mask: number;
}

/** It covers the tracks `first` to `last`. */
export interface LineCut {
  first: number;
  last: number;
  from: number;
  to: number;
  mask: number;
}

/** In distances: how far a wire may be extended at one end. */
const MAX_SLIDE = 2;

export class LineEnds {
  readonly rules: CutRules;
  readonly ends: End[];
  readonly maxSlide: number;
  private readonly tracks: Tracks;
  /** Of ends whose cuts can come near each other. */
  private readonly pairs: Int32Array;
  private readonly neighbours: Groups;

  constructor(tracks: Tracks, rules: CutRules) {
    this.tracks = tracks;
    this.rules = rules;
    this.maxSlide = Math.ceil(MAX_SLIDE * rules.distance);
    this.ends = tracks.wires.flatMap((wires, track) =>
      wires.flatMap(([from, to], n) =>
        [from - (wires[n - 1]?.[1] ?? -Infinity), (wires[n + 1]?.[0] ?? Infinity) - to].map(
          (gap, side) => {
            const length = Math.min(gap, rules.length);
            const home = side === 0 ? from - length : to;
            const limit = home + (2 * side - 1) * Math.min(this.maxSlide, gap - length);
            return { track, length, home, limit, place: home, mask: 0 };
          },
        ),
      ),
    );
    const spans = this.ends.flatMap(({ track, length, home, limit }) => [
      Math.min(home, limit),
      track * tracks.pitch,
      Math.max(home, limit) + length,
      (track + 1) * tracks.pitch,
    ]);
    this.pairs = boxPairs(Int32Array.from(spans), rules.distance);
    this.neighbours = adjacency(this.pairs, this.ends.length);
  }

  around(n: number): number[] {
    return [...membersOf(this.neighbours, n)];
  }

  pairsWhere(test: (a: End, b: End) => boolean): [number, number][] {
    const { pairs, ends } = this;
    const found: [number, number][] = [];
    for (let at = 0; at < pairs.length; at += 2)
      if (test(ends[pairs[at]], ends[pairs[at + 1]])) found.push([pairs[at], pairs[at + 1]]);
    return found;
  }

  /** Whether their cuts, at `p` and `q`, need different masks. */
  clash(a: End, p: number, b: End, q: number): boolean {
    return (
      Math.max(p - q - b.length, q - p - a.length) < this.clearance(a, b) && !this.merge(a, p, b, q)
    );
  }

  inConflict(a: End, b: End): boolean {
    return a.mask === b.mask && this.clash(a, a.place, b, b.place);
  }

  /** Within its reach: where the cut of `end` lines up with that of `other`, meets it or just clears it. */
  placesBeside(end: End, other: End): number[] {
    const q = other.place;
    const gaps = [this.clearance(end, other), ...(other.track === end.track ? [0] : [])];
    return [q, ...gaps.flatMap((gap) => [q + other.length + gap, q - end.length - gap])].filter(
      (place) => (place - end.home) * (place - end.limit) <= 0,
    );
  }

  /** One for each end, and one across the empty tracks between any two near ones that are in line. */
  cuts(): LineCut[] {
    const { ends } = this;
    const joined = this.pairsWhere(
      (a, b) =>
        a.mask === b.mask && Math.abs(a.track - b.track) > 1 && this.merge(a, a.place, b, b.place),
    );
    return [
      ...ends.map((end) => [end, end]),
      ...joined.map((pair) => pair.map((n) => ends[n])),
    ].map(([a, b]) => ({
      first: Math.min(a.track, b.track),
      last: Math.max(a.track, b.track),
      from: a.place,
      to: a.place + a.length,
      mask: a.mask,
    }));
  }

  /** The least gap along the tracks at which two cuts can share a mask. */
  private clearance(a: End, b: End): number {
    const aside = Math.max(0, Math.abs(a.track - b.track) - 1) * this.tracks.pitch;
    return Math.ceil(Math.sqrt(Math.max(0, this.rules.distance ** 2 - aside ** 2)));
  }

  /** Cuts become one shape if they meet on a track, or are in line with no wire between them. */
  private merge(a: End, p: number, b: End, q: number): boolean {
    if (a.track === b.track) return p <= q + b.length && q <= p + a.length;
    if (p !== q || a.length !== b.length) return false;
    const between = this.tracks.wires.slice(
      Math.min(a.track, b.track) + 1,
      Math.max(a.track, b.track),
    );
    return between.every((wires) => wires.every(([from, to]) => to <= p || from >= p + a.length));
  }
}
