import { boxAround, scaled } from '../geometry/boxes.ts';
import { decomposeLevels, type LevelMasks, type Printing } from './masks.ts';
import { blame, negotiate, netsOf, type Watcher } from './negotiate.ts';
import type { Offence } from './own-faults.ts';
import type { Router } from './router.ts';

const MOST_REVIEWS = 4;
/** Prices start as high as they are in this round of a first negotiation. */
const REVIEW_ROUND = 6;
const REVIEW_BLAME = 8;

export function conflictsIn(levels: readonly LevelMasks[]): number {
  return levels.reduce((sum, { conflicts }) => sum + conflicts.length / 4, 0);
}

/** Tokens miss some conflicts. Decomposes, and sends the nets in those that remain round again, while that helps. */
export async function review(
  router: Router,
  printing: Printing,
  watcher: Watcher,
): Promise<LevelMasks[]> {
  const { site } = router;
  const missing = (): number => site.routes.filter((route) => !route).length;
  let levels = await decomposeLevels(site, printing);
  for (let n = 0; n < MOST_REVIEWS && conflictsIn(levels) > 0 && !watcher.run.over; n++) {
    const [routes, unrouted] = [[...site.routes], missing()];
    const offences = levels.flatMap((level) => offencesIn(router, level, printing.scale));
    const nets = netsOf(router, offences);
    blame(router, offences, site.distance, REVIEW_BLAME);
    for (const net of nets) router.lift(net);
    await negotiate(router, nets, watcher, REVIEW_ROUND);
    const next =
      missing() <= unrouted && nets.length > 0 && (await decomposeLevels(site, printing));
    if (next && conflictsIn(next) < conflictsIn(levels)) {
      levels = next;
      continue;
    }
    routes.forEach((route, net) => router.restore(net, route));
    break;
  }
  return levels;
}

function offencesIn({ site }: Router, { name, conflicts }: LevelMasks, scale: number): Offence[] {
  const layer = 2 * site.grid.planes.findIndex(({ tech }) => tech.name === name);
  const offences: Offence[] = [];
  for (let at = 0; at < conflicts.length; at += 4) {
    const [ones, others] = [at, at + 2].map((end) =>
      site.metal.near(layer, scaled(boxAround(conflicts.subarray(end, end + 2)), 1 / scale), 1),
    );
    for (const one of ones) for (const other of others) offences.push([one, other]);
  }
  return offences;
}
