import { ALONG, DOWN, firstFrom, JOG, UP, type Grid, type Plane } from './grid.ts';

/** A place for a second via: one track away from the first, on either level, to either side. */
export const SIDES = 4;

/**
 * Puts in `links` the metal that joins a via up from `node` to its backup on one `side`: first the
 * backup's pad on the level of the jog, then the jog, then the other pad and the wire along its track.
 * Returns whether the jog is on the upper level, or null if there is no such place.
 */
export function backupLinks(
  grid: Grid,
  node: number,
  side: number,
  links: number[],
): boolean | null {
  const jogsAbove = side < 2;
  const sign = side & 1 ? 1 : -1;
  const lower = grid.planeOf(node);
  const upper = grid.planes[lower.index + 1];
  const above = grid.beyond(4 * node + UP);
  const jogging: Plane = jogsAbove ? upper : lower;
  const running: Plane = jogsAbove ? lower : upper;
  const start = jogsAbove ? above : node;
  const track = Math.floor((start - jogging.first) / jogging.stops.length);
  const next = jogging.tracks[track + sign];
  const { cut } = lower.vias[0];
  const size = jogging.vertical ? cut[2] - cut[0] : cut[3] - cut[1];
  if (
    !jogging.jogs ||
    next === undefined ||
    Math.abs(next - jogging.tracks[track]) < size + lower.cutSpacing
  )
    return null;
  const landing = start + sign * jogging.stops.length;
  const from = jogsAbove ? node : above;
  const stop = (from - running.first) % running.stops.length;
  const to =
    from -
    stop +
    (running.stops[stop + sign] === next ? stop + sign : firstFrom(running.stops, next));
  // Written in place: emptying the list would free its store at every step of a search.
  links[0] = 4 * landing + (jogsAbove ? DOWN : UP);
  links[1] = 4 * Math.min(start, landing) + JOG;
  links[2] = 4 * to + (jogsAbove ? UP : DOWN);
  let count = 3;
  for (let at = Math.min(from, to); at < Math.max(from, to); at++) links[count++] = 4 * at + ALONG;
  if (links.length > count) links.length = count;
  return jogsAbove;
}
