import { InputError } from '../jobs/input-error.ts';
import type { Dimension } from '../layout/pattern.ts';

/** Where each coordinate of one axis goes. */
type Stretch = (coordinate: number) => number;

/**
 * The coordinates cut the axis into intervals. Shortest first, each dimension changes those in its span
 * that no other has fixed: the longest alone if it can take the change, or else all in proportion. So
 * the order of the edges never changes, and neither does a width that need not.
 */
export function stretchAxis(
  coordinates: Iterable<number>,
  dimensions: readonly Dimension[],
  lengthOf: (key: string) => number,
): Stretch {
  const ends = dimensions.flatMap(({ from, to }) => [from, to]);
  const stops = [...new Set([...coordinates, ...ends])].toSorted((a, b) => a - b);
  const placeOf = new Map(stops.map((stop, n) => [stop, n]));
  const sizes = stops.slice(1).map((stop, n) => stop - stops[n]);
  const fixed = new Set<number>();
  const total = (some: number[]): number => some.reduce((sum, n) => sum + sizes[n], 0);
  for (const { key, from, to } of dimensions.toSorted((a, b) => a.to - a.from - (b.to - b.from))) {
    const span = [...sizes.keys()].slice(placeOf.get(from), placeOf.get(to));
    const free = span.filter((n) => !fixed.has(n)).toSorted((a, b) => sizes[b] - sizes[a]);
    let change = lengthOf(key) - total(span);
    if (change !== 0 && (free.length === 0 || total(free) + change < free.length))
      throw new InputError(`The ${key} does not fit with the edges and the dimensions inside it.`);
    if (sizes[free[0]] + change > 0) sizes[free[0]] += change;
    else {
      let spare = total(free) - free.length;
      for (const n of free.filter((each) => sizes[each] > 1)) {
        const share = Math.round((change * (sizes[n] - 1)) / spare);
        spare -= sizes[n] - 1;
        sizes[n] += share;
        change -= share;
      }
    }
    for (const n of span) fixed.add(n);
  }
  const moved = [stops[0]];
  for (const size of sizes) moved.push(moved.at(-1)! + size);
  return (coordinate) => {
    const place = placeOf.get(coordinate);
    if (place !== undefined) return moved[place];
    const n = Math.max(
      0,
      stops.findLastIndex((stop) => stop < coordinate),
    );
    const scale =
      coordinate > stops[0] && n < sizes.length ? sizes[n] / (stops[n + 1] - stops[n]) : 1;
    return moved[n] + scale * (coordinate - stops[n]);
  };
}
