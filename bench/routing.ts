import type { Layout } from '../src/layout/layout.ts';
import { PRESETS } from '../src/litho/optics.ts';
import { layoutOfBoard } from '../src/routing/board.ts';
import { generateBoard } from '../src/routing/generate.ts';
import { ROUTERS, type RouterName } from '../src/routing/methods.ts';
import type { Routing } from '../src/routing/route.ts';
import { readDataDesign } from '../src/testing/designs.ts';
import { checkRoutes } from '../src/testing/route-check.ts';
import { routeOn } from '../src/testing/routing.ts';
import { duration, times, type Figure } from './measure.ts';

const AWARE = ['double', 'triple', 'spacer'] as const;
/** The share of the baseline's conflicts that may remain. */
const LEFT = { double: 0.1, triple: 0.1, spacer: 0.5 };

const generated = (nets: number): Layout => layoutOfBoard(generateBoard(nets, 1));
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Each method against the baseline at its own rules. `distances` are for two masks and for three. */
async function compare(
  name: string,
  layout: Layout,
  distances: number[],
  figures: Figure[],
): Promise<Map<RouterName, Routing>> {
  const results = new Map<RouterName, Routing>();
  for (const method of AWARE) {
    const { masks, stitches } = ROUTERS[method];
    const rules = { masks, stitches, distance: distances[masks - 2] };
    const baseline = await routeOn(layout, { method: 'baseline' }, rules);
    const aware = await routeOn(layout, { method }, rules);
    results.set(method, aware);
    if (method === 'double') results.set('baseline', baseline);
    const faults = [baseline, aware].flatMap(({ def }) => {
      const verdict = checkRoutes(def, layout.design!.lefs);
      return [...verdict.open, ...verdict.faults];
    });
    const growth = aware.wirelength / baseline.wirelength - 1;
    const proven = baseline.levels.every(({ optimal }) => optimal);
    figures.push({
      what: `${name}, ${method} at ${rules.distance} nm: conflicts, stitches, wire, vias, faults`,
      value: `${baseline.conflicts}${proven ? '' : ' (unproven)'} to ${aware.conflicts}, ${baseline.stitches} to ${aware.stitches}, ${percent(growth)}, ${percent(aware.vias / baseline.vias - 1)}, ${faults.length}`,
      goal: [
        `${percent(LEFT[method])} left, at most +3%, no fault`,
        aware.conflicts <= LEFT[method] * baseline.conflicts &&
          growth <= 0.03 &&
          faults.length === 0,
      ],
    });
  }
  const { added, wanted } = results.get('double')!.backups!;
  const isBoard = layout.design!.cell === 'BOARD';
  figures.push(
    {
      what: `${name}: vias with a backup`,
      value: percent(added / wanted),
      ...(isBoard && { goal: ['95%', added >= 0.95 * wanted] }),
    },
    {
      what: `${name}: ${[...results.keys()].join(', ')}`,
      value: [...results.values()].map(({ seconds }) => duration(seconds)).join(', '),
      ...(!isBoard && {
        goal: ['10 s', [...results.values()].every(({ seconds }) => seconds <= 10)],
      }),
    },
  );
  return results;
}

export async function routing(): Promise<Figure[]> {
  const figures: Figure[] = [];
  await compare('ng45_gcd', readDataDesign('ng45_gcd_routed'), [160, 250], figures);
  const small = await compare('1,000 nets', generated(1000), [80, 110], figures);
  const large = await compare('10,000 nets', generated(10_000), [80, 110], figures);
  for (const [method, { seconds }] of large) {
    const ratio = seconds / small.get(method)!.seconds / 10;
    figures.push({
      what: `${method}: time per net, 10,000 against 1,000`,
      value: times(ratio),
      goal: ['1.5×', ratio <= 1.5],
    });
  }
  for (const method of ['baseline', ...AWARE] as const) {
    const layout = generated(300);
    const plain = await routeOn(layout, { method });
    const { repair, wirelength } = await routeOn(layout, {
      method,
      repair: PRESETS.immersion.optics,
    });
    const { hotspots, violations } = repair!;
    figures.push({
      what: `300 nets, ${method}, repaired: hotspots, violations, wire`,
      value: `${hotspots.before} to ${hotspots.after}, ${violations.before} to ${violations.after}, ${percent(wirelength / plain.wirelength - 1)}`,
    });
  }
  return figures;
}
