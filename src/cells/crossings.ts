import { leftOf, type Floor, type Lane, type Placed } from './floor.ts';
import type { Kind, Pose, Rim } from './kinds.ts';
import type { Master } from './library.ts';
import { countCliques, fingersOf, type Fingers } from './seams.ts';

/** A cell that may stand anywhere in a lane from site `from` to site `to`. */
export interface Stretch {
  kind: Kind;
  poses: readonly Pose[];
  lane: Lane;
  from: number;
  to: number;
}

/** What a cell meets in the rows above and below, while those stand still. */
export interface Outlook {
  /** Its conflicts, at `(site − from) × poses + pose`; nothing if there are none. A long row's would not all fit in memory at once. */
  counts: () => number[] | undefined;
  /** Those that it has only together with a cell that abuts its left side. */
  shared?: (before: Kind, beforeFlipped: boolean, site: number, flipped: boolean) => number;
}

/** One cause of conflicts between rows. */
export type Crossing = (stretch: Stretch) => Outlook;

/** The cells that share an edge of a lane, from x = `left` to `right`. `edge` is 1 for the top of its cells as drawn. */
type Facing = (lane: Lane, edge: number, left: number, right: number) => [Placed, edge: number][];

function facingIn(floor: Floor): Facing {
  const lanesAt = new Map<number, Lane[]>();
  for (const lane of floor.lanes) lanesAt.set(lane.y, [...(lanesAt.get(lane.y) ?? []), lane]);
  return ({ y, upsideDown }, edge, left, right) => {
    const above = Boolean(edge) !== upsideDown;
    const found: [Placed, number][] = [];
    for (const lane of lanesAt.get(above ? y + floor.height : y - floor.height) ?? []) {
      const { cells } = lane;
      let [low, high] = [0, cells.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (leftOf(cells[middle], floor) + cells[middle].kind.master.width < left) low = middle + 1;
        else high = middle;
      }
      for (; low < cells.length && leftOf(cells[low], floor) <= right; low++)
        found.push([cells[low], Number(above === lane.upsideDown)]);
    }
    return found;
  };
}

/** Two pieces are near while the left edge of one cell, less that of the other, lies strictly in a span. */
interface Nearness {
  piece: number;
  otherPiece: number;
  low: number;
  high: number;
}

function rimsAsSet({ rims, master: { width } }: Kind, edge: number, flipped: boolean): Rim[] {
  if (!flipped) return rims[edge];
  return rims[edge].map((rim) => ({ ...rim, left: width - rim.right, right: width - rim.left }));
}

function nearnessOf(own: Rim[], others: Rim[], distance: number): Nearness[] {
  const all: Nearness[] = [];
  for (const p of own) {
    for (const q of others) {
      const dy = p.margin + q.margin;
      if (dy <= 0 || dy >= distance) continue;
      const reach = Math.sqrt(distance ** 2 - dy ** 2);
      all.push({
        piece: p.piece,
        otherPiece: q.piece,
        low: q.left - p.right - reach,
        high: q.right - p.left + reach,
      });
    }
  }
  all.sort((a, b) => a.piece - b.piece || a.otherPiece - b.otherPiece || a.low - b.low);
  const merged: Nearness[] = [];
  for (const next of all) {
    const last = merged.at(-1);
    if (last?.piece === next.piece && last.otherPiece === next.otherPiece && next.low < last.high)
      last.high = Math.max(last.high, next.high);
    else merged.push(next);
  }
  return merged;
}

/** The indices of the poses that are turned so, and have a piece on a mask. */
function posesWith(
  { colourings }: Kind,
  poses: readonly Pose[],
  flip: number,
  piece: number,
  mask: number,
): number[] {
  const found = [];
  for (let p = 0; p < poses.length; p++)
    if (+poses[p].flipped === flip && colourings[poses[p].colouring].masks[piece] === mask)
      found.push(p);
  return found;
}

/** The pieces of a cell that are near a piece of the next row on the same mask. */
export function wiresAcross(floor: Floor, distance: number): Crossing {
  const facing = facingIn(floor);
  const tables: Nearness[][][] = [];
  const posesByMask: number[][][] = [];
  const nearness = (
    kind: Kind,
    edge: number,
    flip: number,
    other: Placed,
    its: number,
  ): Nearness[] => {
    const table = (tables[4 * kind.index + 2 * edge + flip] ??= []);
    return (table[4 * other.kind.index + 2 * its + Number(other.pose.flipped)] ??= nearnessOf(
      rimsAsSet(kind, edge, flip === 1),
      rimsAsSet(other.kind, its, other.pose.flipped),
      distance,
    ));
  };
  const countsOf = ({ kind, poses, lane, from, to }: Stretch): number[] | undefined => {
    const start = leftOf({ lane, site: from }, floor);
    const end = leftOf({ lane, site: to }, floor) + kind.master.width;
    const [sites, stride] = [to - from + 1, poses.length];
    const known = poses === kind.poses ? (posesByMask[kind.index] ??= []) : [];
    // Each span is marked at its two ends, and the marks are summed along the row.
    let counts: number[] | undefined;
    for (const edge of [0, 1]) {
      if (kind.rims[edge].length === 0) continue;
      for (const [other, its] of facing(lane, edge, start - distance, end + distance)) {
        const { masks } = other.kind.colourings[other.pose.colouring];
        const x = leftOf(other, floor) - start;
        for (let flip = 0; flip < 2; flip++) {
          for (const { piece, otherPiece, low, high } of nearness(kind, edge, flip, other, its)) {
            const first = Math.max(0, Math.floor((x + low) / floor.site) + 1);
            const past = Math.min(sites, Math.ceil((x + high) / floor.site));
            if (first >= past) continue;
            const mask = masks[otherPiece];
            const key = 2 * (piece * kind.best.rules.masks + mask) + flip;
            for (const p of (known[key] ??= posesWith(kind, poses, flip, piece, mask))) {
              counts ??= Array<number>((sites + 1) * stride).fill(0);
              counts[first * stride + p]++;
              counts[past * stride + p]--;
            }
          }
        }
      }
    }
    if (!counts) return undefined;
    for (let at = stride; at < counts.length; at++) counts[at] += counts[at - stride];
    return counts;
  };
  return (stretch) => ({ counts: () => countsOf(stretch) });
}

/**
 * Four middle-of-line fingers that are all near, by the bitset check of Lin et al. `masters` hold
 * that layer, in the order of the kinds.
 */
export function fingersAcross(floor: Floor, masters: readonly Master[], reach: number): Crossing {
  const facing = facingIn(floor);
  const table = masters.map((master) =>
    [false, true].map((upsideDown) =>
      [false, true].map((flipped) => fingersOf(master, { flipped, upsideDown }, floor.site, reach)),
    ),
  );
  const fingers = ({ index }: Kind, edge: number, flipped: boolean): Fingers =>
    table[index][edge][Number(flipped)];
  return ({ kind, poses, lane, from, to }) => {
    // Bit 0 is the site before `from`, where the cell on the left may end.
    const [left, right] = [from - 1, to + kind.sites].map((site) => leftOf({ lane, site }, floor));
    const rows = [0, 1].map((edge) => {
      const row = { touching: 0n, short: 0n };
      for (const [other, its] of facing(lane, edge, left, right)) {
        const shift = BigInt(Math.round((leftOf(other, floor) - left) / floor.site));
        const { touching, short } = fingers(other.kind, its, other.pose.flipped);
        row.touching |= touching << shift;
        row.short |= short << shift;
      }
      return row;
    });
    const count = (own: (edge: number) => Fingers, site: number): number =>
      rows.reduce((sum, row, edge) => sum + countCliques(row, own(edge), site - from + 1), 0);
    return {
      counts() {
        const counts: number[] = [];
        for (let site = from; site <= to; site++) {
          const found = [false, true].map((flipped) =>
            count((edge) => fingers(kind, edge, flipped), site),
          );
          for (const { flipped } of poses) counts.push(found[Number(flipped)]);
        }
        return counts;
      },
      shared(before, beforeFlipped, site, flipped) {
        const join = (a: bigint, b: bigint): bigint =>
          ((a >> BigInt(before.sites - 1)) & 1n) | ((b & 1n) << 1n);
        return count((edge) => {
          const [a, b] = [fingers(before, edge, beforeFlipped), fingers(kind, edge, flipped)];
          return { touching: join(a.touching, b.touching), short: join(a.short, b.short) };
        }, site - 1);
      },
    };
  };
}

/** The conflicts across rows of a cell as it stands. `before` is the cell on its left. */
export function countCrossings(
  crossings: readonly Crossing[],
  { kind, pose, lane, site }: Placed,
  before?: Placed,
): number {
  let count = 0;
  for (const crossing of crossings) {
    const outlook = crossing({ kind, poses: [pose], lane, from: site, to: site });
    count += outlook.counts()?.[0] ?? 0;
    if (outlook.shared && before && before.site + before.kind.sites === site)
      count += outlook.shared(before.kind, before.pose.flipped, site, pose.flipped);
  }
  return count;
}
