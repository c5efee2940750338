import { holds } from '../../geometry/boxes.ts';
import type { CheckReport } from '../check.ts';
import { FINDING_KINDS, type Findings } from '../check/findings.ts';
import type { Stitches } from '../check/stitches.ts';
import type { Quick } from './quick.ts';
import { joinRows, type Runs } from './rows.ts';
import type { Window } from './window.ts';

/** The findings of the whole layout with the window's in place. Features that are new there are numbered after the old. */
export function mergeReports(
  base: CheckReport,
  window: Window,
  { local: { report }, rimOf }: Quick,
): CheckReport {
  const [FREED, RESHAPED] = [1, 2];
  const states = new Uint8Array(base.features + rimOf.length).fill(FREED, base.features);
  for (const f of window.freed) states[f] = FREED;
  for (const f of window.reshaped) states[f] = RESHAPED;
  const isWindows = (f: number, places: ArrayLike<number>, n: number): boolean =>
    states[f] === FREED ||
    (states[f] === RESHAPED &&
      window.boxes.some((box) =>
        holds(
          box,
          (places[4 * n] + places[4 * n + 2]) / 2,
          (places[4 * n + 1] + places[4 * n + 3]) / 2,
        ),
      ));
  const numberOf = (f: number): number =>
    f < 0 ? f : rimOf[f] >= 0 ? rimOf[f] : base.features + f;

  const merged = FINDING_KINDS.map((kind) => {
    const [old, own] = [
      base[kind],
      { ...report[kind], features: report[kind].features.map(numberOf) },
    ];
    const isReplaced = ({ features, gaps }: Findings, n: number): boolean =>
      isWindows(features[2 * n], gaps, n) || isWindows(features[2 * n + 1], gaps, n);
    // A pair counts once, though the window may hold a feature of the rim in several parts.
    const pairs = new Set<string>();
    const isFirst = ({ features }: Findings, n: number): boolean => {
      const [f, g] = [features[2 * n], features[2 * n + 1]];
      if ((kind !== 'conflicts' && kind !== 'spacingErrors') || states[f] + states[g] === 0)
        return true;
      return pairs.size < pairs.add(`${Math.min(f, g)} ${Math.max(f, g)}`).size;
    };
    const kept = runsWhere(old.count, (n) => !isReplaced(old, n) && isFirst(old, n));
    return [
      kind,
      joinTables(
        old,
        kept,
        own,
        runsWhere(own.count, (n) => isReplaced(own, n) && isFirst(own, n)),
      ),
    ];
  });
  const [old, own] = [
    base.stitches,
    { ...report.stitches, features: report.stitches.features.map(numberOf) },
  ];
  const [kept, added] = [old, own].map((each) =>
    runsWhere(each.count, (n) => isWindows(each.features[n], each.boxes, n) === (each === own)),
  );
  return {
    ...base,
    ...Object.fromEntries(merged),
    features: base.features - window.freed.length + rimOf.filter((f) => f < 0).length,
    stitches: joinTables(old, kept, own, added),
  };
}

function runsWhere(count: number, wanted: (row: number) => boolean): Runs {
  const runs: Runs = [];
  for (let n = 0; n < count; n++) {
    if (!wanted(n)) continue;
    if (runs.at(-1)?.[1] === n) runs.at(-1)![1]++;
    else runs.push([n, n + 1]);
  }
  return runs;
}

/** Some rows of one table, and then some of another. */
function joinTables<T extends Findings | Stitches>(
  first: T,
  firstRuns: Runs,
  second: T,
  secondRuns: Runs,
): T {
  const count = [...firstRuns, ...secondRuns].reduce((sum, [from, to]) => sum + to - from, 0);
  const columns = Object.entries(first)
    .filter(([key]) => key !== 'count')
    .map(([key, column]) => {
      const other = second[key as keyof T] as Int32Array;
      const width = (column.length + other.length) / (first.count + second.count) || 1;
      return [
        key,
        joinRows(
          column,
          firstRuns,
          width,
          joinRows(other, secondRuns, width, other.subarray(0, 0)),
        ),
      ];
    });
  return { count, ...Object.fromEntries(columns) };
}
