// Gives each line end a cut: where along its track, and on which mask. docs/processes.md has the method.
import type { Run } from '../../jobs/run.ts';
import { Factors } from '../../optimize/factors.ts';
import { CONFLICT } from '../colouring.ts';
import { improveCuts } from './improve-cuts.ts';
import type { LineCut, LineEnds } from './line-ends.ts';

/** After the first, each round offers this many more places to each cut that is in conflict. */
const NEW_PLACES = 2;
const ROUNDS = 3;
const TABLE_BITS = [14, 18];
/** The longest slide costs this much at most, which is far less than a conflict. */
const SLIDE_COST = 2000;

export async function placeCuts(lines: LineEnds, run: Run): Promise<LineCut[]> {
  const { ends } = lines;
  const places = ends.map(({ home }) => [home]);
  let least = Infinity;
  for (let round = 0; round < ROUNDS && (round === 0 || !run.over); round++) {
    run.report('Placing cuts', 0.3 + (0.3 * round) / ROUNDS);
    const { cost, choices } = await solve(lines, places, run);
    if (cost < least) choices.forEach((choice, n) => Object.assign(ends[n], choice));
    least = Math.min(least, cost);
    const stuck = new Set(lines.pairsWhere((a, b) => lines.inConflict(a, b)).flat());
    if (stuck.size === 0) break;
    for (const n of stuck) places[n].push(...newPlaces(lines, n, places[n]));
  }
  run.report('Shortening extensions', 0.6);
  await improveCuts(lines, run);
  return lines.cuts();
}

/** Beside its neighbours' cuts: those with the fewest conflicts, and then the nearest. */
function newPlaces(lines: LineEnds, n: number, known: number[]): number[] {
  const end = lines.ends[n];
  const others = lines.around(n).map((other) => lines.ends[other]);
  return [...new Set(others.flatMap((other) => lines.placesBeside(end, other)))]
    .filter((place) => !known.includes(place))
    .map((place) => ({
      place,
      conflicts: others.filter((other) => lines.inConflict({ ...end, place }, other)).length,
    }))
    .toSorted(
      (a, b) =>
        a.conflicts - b.conflicts || Math.abs(a.place - end.home) - Math.abs(b.place - end.home),
    )
    .slice(0, NEW_PLACES)
    .map(({ place }) => place);
}

/** Chooses every mask, and one of its `places` for every cut, together. */
async function solve(
  lines: LineEnds,
  places: number[][],
  run: Run,
): Promise<{ cost: number; choices: { place: number; mask: number }[] }> {
  const { ends, rules } = lines;
  const factors = new Factors();
  const unit = Math.ceil(lines.maxSlide / SLIDE_COST);
  // A variable with one value is left out.
  const variable = (domain: number): number[] => (domain > 1 ? [factors.variable(domain)] : []);
  const maskOf = ends.map(() => variable(rules.masks));
  const placeOf = places.map(({ length }) => variable(length));
  places.forEach((own, n) => {
    if (own.length > 1)
      factors.add(placeOf[n], ([at]) => Math.ceil(Math.abs(own[at] - ends[n].home) / unit));
  });
  let fixed = 0;
  for (const [u, v] of lines.pairsWhere(() => true)) {
    const clashes = places[u].map((p) =>
      places[v].map((q) => +lines.clash(ends[u], p, ends[v], q)),
    );
    if (!clashes.flat().includes(1)) continue;
    const scope = [...placeOf[u], ...placeOf[v], ...maskOf[u], ...maskOf[v]];
    const costOf = (values: number[]): number => {
      const [p, q] = [
        placeOf[u].length > 0 ? values[0] : 0,
        placeOf[v].length > 0 ? values[placeOf[u].length] : 0,
      ];
      return rules.masks === 1 || values.at(-1) === values.at(-2) ? CONFLICT * clashes[p][q] : 0;
    };
    if (scope.length > 0) factors.add(scope, costOf, clashes.join(' '));
    else fixed += CONFLICT;
  }
  const { values, cost } = await factors.solve(run, undefined, TABLE_BITS);
  const choices = places.map((own, n) => ({
    place: own[values[placeOf[n][0]] ?? 0],
    mask: values[maskOf[n][0]] ?? 0,
  }));
  return { cost: cost + fixed, choices };
}
