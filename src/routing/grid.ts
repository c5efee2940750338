import type { Box } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { movedTo, wireBox } from './shape.ts';
import type { Level } from './stack.ts';

/**
 * A link is a rectangle of metal that a route may use, numbered `4 * node + kind`: the wire to the
 * next stop or to the next track, or the pad of a via.
 */
export const [ALONG, JOG, UP, DOWN] = [0, 1, 2, 3];

const MOST_NODES = 12_000_000;

/** The nodes of one level: `first + track * stops.length + stop`. */
export interface Plane extends Level {
  index: number;
  first: number;
  /** Along each track: where the tracks of the next levels cross it. */
  stops: number[];
  /** The node one level up is `upByStop[stop] + upByTrack[track]`, where the first is not -1. */
  upByStop: Int32Array;
  upByTrack: Int32Array;
  downByStop: Int32Array;
  downByTrack: Int32Array;
}

/** The first index whose value is at least `value`. */
export function firstFrom(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Grid {
  readonly planes: Plane[];
  readonly nodes: number;
  /** One step: the usual pitch of the lowest tracks. Costs are in steps. */
  readonly step: number;

  /** `crossing` gives the stops of a level that has no routed neighbour. */
  constructor(levels: Level[], crossing: (level: Level) => number[]) {
    let first = 0;
    const none = new Int32Array(0);
    const maps = { upByStop: none, upByTrack: none, downByStop: none, downByTrack: none };
    this.planes = levels.map((level, index) => {
      const crossed = new Set([index - 1, index + 1].flatMap((l) => levels[l]?.tracks ?? []));
      const stops = crossed.size > 0 ? [...crossed].toSorted((a, b) => a - b) : crossing(level);
      const plane = { ...level, index, first, stops, ...maps };
      first += level.tracks.length * stops.length;
      return plane;
    });
    if (first > MOST_NODES)
      throw new InputError(
        `Its tracks cross at ${first.toLocaleString('en')} points, and the router takes at most ${MOST_NODES.toLocaleString('en')}.`,
      );
    this.nodes = first;
    for (const plane of this.planes) {
      [plane.upByStop, plane.upByTrack] = crossings(plane, this.planes[plane.index + 1]);
      [plane.downByStop, plane.downByTrack] = crossings(plane, this.planes[plane.index - 1]);
    }
    this.step = pitchOf(this.planes.find(({ tracks }) => tracks.length > 0)!);
  }

  planeOf(node: number): Plane {
    let l = this.planes.length - 1;
    while (this.planes[l].first > node) l--;
    return this.planes[l];
  }

  pointOf(node: number): [x: number, y: number] {
    const { first, stops, tracks, vertical } = this.planeOf(node);
    const across = tracks[Math.floor((node - first) / stops.length)];
    const along = stops[(node - first) % stops.length];
    return vertical ? [across, along] : [along, across];
  }

  /** The node at the other end of a link. */
  beyond(link: number): number {
    const [node, kind] = [link >> 2, link & 3];
    const plane = this.planeOf(node);
    const { first, stops } = plane;
    if (kind <= JOG) return node + (kind === ALONG ? 1 : stops.length);
    const [track, stop] = [
      Math.floor((node - first) / stops.length),
      (node - first) % stops.length,
    ];
    return kind === UP
      ? plane.upByStop[stop] + plane.upByTrack[track]
      : plane.downByStop[stop] + plane.downByTrack[track];
  }

  boxOf(link: number): Box {
    const { index, tech, vias } = this.planeOf(link >> 2);
    const [x, y] = this.pointOf(link >> 2);
    if ((link & 3) <= JOG) return wireBox(x, y, ...this.pointOf(this.beyond(link)), tech.width);
    return movedTo((link & 3) === UP ? vias[0].lower : this.planes[index - 1].vias[0].upper, x, y);
  }

  /** Visits the links whose metal, or whose cut, is nearer than `reach` to a box on `layer`. */
  eachNear(
    layer: number,
    box: Box,
    reach: number,
    visit: (link: number, alongGap: number, acrossGap: number) => void,
  ): void {
    const plane = this.planes[layer >> 1];
    if (plane.tracks.length === 0) return;
    const [up, down] = [plane.vias[0], this.planes[plane.index - 1]?.vias[0]];
    if (layer % 2) return scan(plane, UP, up.cut, box, reach, visit);
    const end = wireBox(0, 0, 0, 0, plane.tech.width);
    scan(plane, ALONG, end, box, reach, visit);
    if (plane.jogs) scan(plane, JOG, end, box, reach, visit);
    if (up) scan(plane, UP, up.lower, box, reach, visit);
    if (down) scan(plane, DOWN, down.upper, box, reach, visit);
  }
}

/** The median gap between tracks. */
export function pitchOf({ tracks, tech }: Level): number {
  const gaps = tracks.slice(1).map((track, t) => track - tracks[t]);
  return gaps.toSorted((a, b) => a - b)[gaps.length >> 1] ?? tech.width + tech.spacing;
}

function crossings(from: Plane, to: Plane | undefined): [Int32Array, Int32Array] {
  const byStop = Int32Array.from(from.stops, (stop) => {
    const track = to ? firstFrom(to.tracks, stop) : 0;
    return to?.tracks[track] === stop ? to.first + track * to.stops.length : -1;
  });
  return [byStop, Int32Array.from(from.tracks, (track) => firstFrom(to?.stops ?? [], track))];
}

/** `own` is the link's box about its node, before a wire stretches it to the next. */
function scan(
  { first, stops, tracks, vertical }: Plane,
  kind: number,
  own: Box,
  box: Box,
  reach: number,
  visit: (link: number, alongGap: number, acrossGap: number) => void,
): void {
  const a = vertical ? 1 : 0;
  const c = 1 - a;
  const low = box[a] - own[a + 2];
  const high = box[a + 2] - own[a];
  const lowTrack = box[c] - own[c + 2];
  const highTrack = box[c + 2] - own[c];
  const ds = kind === ALONG ? 1 : 0;
  const dt = kind === JOG ? 1 : 0;
  const from = Math.max(0, firstFrom(stops, low - reach) - ds);
  let t = Math.max(0, firstFrom(tracks, lowTrack - reach) - dt);
  for (; t + dt < tracks.length && tracks[t] < highTrack + reach; t++) {
    const across = Math.max(0, lowTrack - tracks[t + dt], tracks[t] - highTrack);
    for (let s = from; s + ds < stops.length && stops[s] < high + reach; s++) {
      const along = Math.max(0, low - stops[s + ds], stops[s] - high);
      if (along * along + across * across < reach * reach)
        visit(4 * (first + t * stops.length + s) + kind, along, across);
    }
  }
}
