import type { Run } from '../../jobs/run.ts';
import type { End, LineEnds } from './line-ends.ts';

const GROUP = 4;
const MAX_PASSES = 4;
/** For one group. */
const MAX_STEPS = 3000;

/** Round each cut that has slid or is in conflict, places a few cuts afresh, anywhere and on any mask, while the rest stay. */
export async function improveCuts(lines: LineEnds, run: Run): Promise<void> {
  const { ends } = lines;
  let wanted: Iterable<number> = ends.keys();
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const changed = new Set<number>();
    for (const n of wanted) {
      if (run.due) await run.pause();
      if (run.over) return;
      const end = ends[n];
      const inConflict = (other: number): boolean => lines.inConflict(end, ends[other]);
      if (end.place === end.home && !lines.around(n).some(inConflict)) continue;
      const remoteness = (other: number): number =>
        inConflict(other)
          ? -1
          : Math.abs(ends[other].place - end.place) + Math.abs(ends[other].track - end.track);
      const group = [
        n,
        ...lines
          .around(n)
          .toSorted((a, b) => remoteness(a) - remoteness(b))
          .slice(0, GROUP - 1),
      ];
      if (improveGroup(lines, group))
        for (const near of group.flatMap((member) => lines.around(member))) changed.add(near);
    }
    wanted = changed;
  }
}

/**
 * Branch and bound. In a best answer each cut is at an end of its reach, or is held in place by another
 * cut. So it is enough to place them in every order, each at such a place among those already there.
 */
function improveGroup(lines: LineEnds, group: number[]): boolean {
  const { ends } = lines;
  const conflictCost = GROUP * lines.maxSlide + 1;
  const open = new Set(group);
  const placedAround = (n: number): End[] =>
    lines
      .around(n)
      .filter((other) => !open.has(other))
      .map((other) => ends[other]);
  const costOf = (end: End, others: End[]): number =>
    Math.abs(end.place - end.home) +
    conflictCost * others.filter((other) => lines.inConflict(end, other)).length;
  const present = (): End[] => group.map((n) => ({ ...ends[n] }));

  let cost = 0;
  for (const n of group) {
    cost += costOf(ends[n], placedAround(n));
    open.delete(n);
  }
  const before = { cost, ends: present() };
  let best = before;
  let steps = 0;
  const seen = new Set<string>();
  const search = (spent: number): void => {
    if (open.size === 0) best = { cost: spent, ends: present() };
    const key = group.map((n) => (open.has(n) ? '' : `${ends[n].place} ${ends[n].mask}`)).join();
    if (seen.has(key) || ++steps > MAX_STEPS) return;
    seen.add(key);
    for (const n of group.filter((member) => open.has(member))) {
      const [end, others] = [ends[n], placedAround(n)];
      const places = new Set([
        end.home,
        ...others.flatMap((other) => lines.placesBeside(end, other)),
        end.limit,
      ]);
      open.delete(n);
      for (const place of places) {
        for (let mask = 0; mask < lines.rules.masks; mask++) {
          const total = spent + costOf(Object.assign(end, { place, mask }), others);
          if (total < best.cost) search(total);
        }
      }
      open.add(n);
    }
  };
  for (const n of group) open.add(n);
  search(0);
  group.forEach((n, at) => Object.assign(ends[n], best.ends[at]));
  return best !== before;
}
