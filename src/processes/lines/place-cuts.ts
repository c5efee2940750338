// Gives each line end a cut: where along its track, and on which mask. docs/processes.md has the method.
import { boxPairs } from '../../geometry/box-pairs.ts';
import { adjacency, membersOf } from '../../geometry/groups.ts';
import type { Run } from '../../jobs/run.ts';
import { Factors } from '../../optimize/factors.ts';
import { CONFLICT } from '../colouring.ts';
import type { Tracks } from './tracks.ts';

export interface CutRules {
  masks: number;
  /** Along the track. A cut is one pitch wide. */
  length: number;
  distance: number;
}

/** It covers the tracks `first` to `last`. */
export interface LineCut {
  first: number;
  last: number;
  from: number;
  to: number;
  mask: number;
}

/** Places are where its cut begins. */
interface End {
  track: number;
  length: number;
  /** Right at the wire. The cut can slide from there as far as `limit`. */
  home: number;
  limit: number;
  /** Those that the solver may choose from. */
  places: number[];
  place: number;
  mask: number;
}

/** In distances: how far a wire may be extended at one end. */
const MAX_SLIDE = 2;
/** The most that a variable of `Factors` takes. */
const MAX_PLACES = 8;
const NEW_PLACES = 2;
const ROUNDS = 5;
/** The longest slide costs this much at most, which is far less than a conflict. */
const SLIDE_COST = 2000;

export class CutPlacer {
  private readonly tracks: Tracks;
  private readonly rules: CutRules;
  private readonly ends: End[];
  /** Of ends whose cuts can come near each other. */
  private readonly pairs: Int32Array;

  constructor(tracks: Tracks, rules: CutRules) {
    this.tracks = tracks;
    this.rules = rules;
    const slide = Math.ceil(MAX_SLIDE * rules.distance);
    this.ends = tracks.wires.flatMap((wires, track) =>
      wires.flatMap(([from, to], n) =>
        [from - (wires[n - 1]?.[1] ?? -Infinity), (wires[n + 1]?.[0] ?? Infinity) - to].map(
          (gap, side) => {
            const length = Math.min(gap, rules.length);
            const home = side === 0 ? from - length : to;
            const limit = home + (2 * side - 1) * Math.min(slide, gap - length);
            return { track, length, home, limit, places: [home], place: home, mask: 0 };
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
  }

  /** Each round solves exactly where it can, and then offers more places round the conflicts that remain. */
  async place(run: Run): Promise<LineCut[]> {
    const neighbours = adjacency(this.pairs, this.ends.length);
    let best = { cost: Infinity, cuts: [] as LineCut[] };
    for (let round = 0; round < ROUNDS && (round === 0 || !run.over); round++) {
      run.report('Placing cuts', 0.3 + (0.5 * round) / ROUNDS);
      const cost = await this.solve(run);
      if (cost < best.cost) best = { cost, cuts: this.cuts() };
      const stuck = new Set(
        this.pairsWhere((a, b) => a.mask === b.mask && this.clash(a, a.place, b, b.place)).flat(),
      );
      // From the second round on, their neighbours may make way too.
      const movers = new Set(
        [...stuck].flatMap((n) => (round > 0 ? [n, ...membersOf(neighbours, n)] : n)),
      );
      const offered = [...movers].filter((n) =>
        this.offerPlaces(this.ends[n], membersOf(neighbours, n)),
      );
      if (offered.length === 0) break;
    }
    return best.cuts;
  }

  private pairsWhere(test: (a: End, b: End) => boolean): [number, number][] {
    const { pairs, ends } = this;
    const found: [number, number][] = [];
    for (let at = 0; at < pairs.length; at += 2)
      if (test(ends[pairs[at]], ends[pairs[at + 1]])) found.push([pairs[at], pairs[at + 1]]);
    return found;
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

  private clash(a: End, p: number, b: End, q: number): boolean {
    return (
      Math.max(p - q - b.length, q - p - a.length) < this.clearance(a, b) && !this.merge(a, p, b, q)
    );
  }

  /** Adds the shortest slides that line up with a neighbour's cut, meet it or just clear it. */
  private offerPlaces(end: End, neighbours: Int32Array): boolean {
    const slideOf = (place: number): number => Math.abs(place - end.home);
    const clashesAt = (place: number): number =>
      neighbours.filter(
        (n) =>
          this.ends[n].mask === end.mask &&
          this.clash(end, place, this.ends[n], this.ends[n].place),
      ).length;
    const wanted = [...neighbours].flatMap((n) => {
      const other = this.ends[n];
      const gaps = [this.clearance(end, other), ...(other.track === end.track ? [0] : [])];
      return [other.home, other.place].flatMap((q) => [
        q,
        ...gaps.flatMap((gap) => [q + other.length + gap, q - end.length - gap]),
      ]);
    });
    const fresh = [...new Set([...wanted, end.limit])]
      .filter(
        (place) => (place - end.home) * (place - end.limit) <= 0 && !end.places.includes(place),
      )
      .map((place) => ({ place, clashes: clashesAt(place) }))
      .toSorted((a, b) => a.clashes - b.clashes || slideOf(a.place) - slideOf(b.place))
      .slice(0, Math.min(NEW_PLACES, MAX_PLACES - end.places.length));
    end.places.push(...fresh.map(({ place }) => place));
    return fresh.length > 0;
  }

  private async solve(run: Run): Promise<number> {
    const { ends, rules } = this;
    const factors = new Factors();
    const unit = Math.ceil((MAX_SLIDE * rules.distance) / SLIDE_COST);
    // A variable with one value is left out.
    const variable = (domain: number): number[] => (domain > 1 ? [factors.variable(domain)] : []);
    const masks = ends.map(() => variable(rules.masks));
    const places = ends.map(({ places: own }) => variable(own.length));
    ends.forEach(({ places: own, home }, n) => {
      if (own.length > 1)
        factors.add(places[n], ([at]) => Math.ceil(Math.abs(own[at] - home) / unit));
    });
    let fixed = 0;
    for (const [u, v] of this.pairsWhere(() => true)) {
      const [a, b] = [ends[u], ends[v]];
      const clashes = a.places.map((p) => b.places.map((q) => +this.clash(a, p, b, q)));
      if (!clashes.flat().includes(1)) continue;
      const scope = [...places[u], ...places[v], ...masks[u], ...masks[v]];
      const costOf = (values: number[]): number => {
        const [p, q] = [
          places[u].length > 0 ? values[0] : 0,
          places[v].length > 0 ? values[places[u].length] : 0,
        ];
        return rules.masks === 1 || values.at(-1) === values.at(-2) ? CONFLICT * clashes[p][q] : 0;
      };
      if (scope.length > 0) factors.add(scope, costOf, clashes.join(' '));
      else fixed += CONFLICT;
    }
    const { values, cost } = await factors.solve(run);
    ends.forEach((end, n) => {
      end.mask = values[masks[n][0]] ?? 0;
      end.place = end.places[values[places[n][0]] ?? 0];
    });
    return cost + fixed;
  }

  /** One for each end, and one across the empty tracks between any two near ones that are in line. */
  private cuts(): LineCut[] {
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
}
