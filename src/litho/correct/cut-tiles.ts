// Cuts a layer into tiles at places that its own shapes choose, so that what repeats is cut alike.
import { BoxIndex } from '../../geometry/box-index.ts';
import { grown, intersection } from '../../geometry/boxes.ts';
import { boundsOf, type Box, type Shapes } from '../../geometry/shapes.ts';
import { Hash } from '../../jobs/hash.ts';

/** A tile is at least this share of the longest side, where there are shapes to cut at. */
const SHORTEST = 0.85;
/** A place whose hash is the highest for this many sides either way is always cut. */
const LANDMARK_REACH = 2;

/**
 * Disjoint boxes, in rows, of at most `side` each way. They cover all of `area` that is within `margin`
 * of a shape. Lengths are whole database units.
 */
export function cutTiles(shapes: Shapes, area: Box, side: number, margin: number): Box[] {
  const { boxes } = shapes;
  const index = new BoxIndex(boxes);
  const all = intersection(grown(boundsOf(shapes) ?? area, margin), area);
  return cutAxis(boxes, index.near(all, margin), 1, all, side, margin).flatMap(([bottom, top]) => {
    const row: Box = [all[0], bottom, all[2], top];
    return cutAxis(boxes, index.near(row, margin), 0, row, side, margin).map(
      ([left, right]): Box => [left, bottom, right, top],
    );
  });
}

/**
 * Each place where boxes start gets a hash of their sizes, and each cut goes to the highest hash in its
 * range. Copies of a pattern have the same hashes, so their cuts fall into step, at the latest at a landmark.
 */
function cutAxis(
  boxes: Int32Array,
  chosen: number[],
  axis: number,
  area: Box,
  side: number,
  margin: number,
): [from: number, to: number][] {
  const starts = new Map<number, { hash: number; end: number }>();
  for (const i of chosen) {
    const [start, end] = [boxes[4 * i + axis], boxes[4 * i + 2 + axis]];
    const known = starts.get(start) ?? { hash: 0, end };
    const size = new Hash()
      .addInt(end - start)
      .addInt(boxes[4 * i + 3 - axis] - boxes[4 * i + 1 - axis]);
    starts.set(start, { hash: (known.hash + size.high) | 0, end: Math.max(known.end, end) });
  }
  const places = [...starts].sort(([a], [b]) => a - b);
  const isLandmark = (n: number): boolean =>
    [-1, 1].every((way) => {
      const [place, { hash }] = places[n];
      for (let m = n + way; Math.abs(places[m]?.[0] - place) <= LANDMARK_REACH * side; m += way)
        if (places[m][1].hash >= hash) return false;
      return true;
    });
  const spans: [number, number][] = [];
  let [from, next, covered] = [area[axis], 0, -Infinity];
  for (;;) {
    for (; next < places.length && places[next][0] - margin <= from; next++)
      covered = Math.max(covered, places[next][1].end + margin);
    if (from >= area[axis + 2] || (covered <= from && next === places.length)) return spans;
    if (covered <= from) {
      from = places[next][0] - margin;
      continue;
    }
    let [to, highest] = [Math.min(from + side, area[axis + 2]), -Infinity];
    for (let n = next; from + side < area[axis + 2] && places[n]?.[0] <= from + side; n++) {
      const [place, { hash }] = places[n];
      if (place > from && isLandmark(n)) [to, highest] = [place, Infinity];
      if (place >= from + SHORTEST * side && hash >= highest) [to, highest] = [place, hash];
    }
    spans.push([from, to]);
    from = to;
  }
}
