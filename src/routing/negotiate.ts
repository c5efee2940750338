import type { Run } from '../jobs/run.ts';
import { Random } from '../optimize/random.ts';
import type { Route } from './cost-model.ts';
import type { Attempt } from './grow.ts';
import type { Offence } from './own-faults.ts';
import type { Router } from './router.ts';

// McMurchie and Ebeling, "PathFinder: A Negotiation-Based Performance-Driven Router for FPGAs".

const MOST_ROUNDS = 120;
/** Rounds without a new least count, after which conflicts are let be, or clashes given up. */
const PATIENCE = { conflicts: 12, clashes: 25 };
/** What an offence adds to the history of the links in it. */
const BLAME = 2;

/** No link that clashes is open. */
export const STRICT: Attempt = { clash: Infinity, conflict: 1000, history: 0, margin: 8 };

function attemptIn(round: number): Attempt {
  const clash = Math.min(4000, 12 * 1.35 ** round);
  return {
    clash,
    conflict: Math.min(150, clash / 1.5),
    history: 1,
    margin: Math.min(40, 6 + round),
  };
}

export interface Watcher {
  run: Run;
  /** Comes after each net, with a guess at how much of all routing is done. */
  tick(stage: string, fraction: number): void;
}

/**
 * Routes `nets`, each afresh unless it has a route without offence, and then all that offend, at
 * rising prices. It ends without clashes, if need be by leaving nets out. Gives those that were
 * ripped up.
 */
export async function negotiate(
  router: Router,
  nets: number[],
  { run, tick }: Watcher,
  firstRound = 0,
): Promise<Set<number>> {
  const { model, site, hopeless } = router;
  let best: { conflicts: number; routes: (Route | undefined)[] } | undefined;
  const least = { count: Infinity, round: firstRound };
  const random = new Random(1);
  const moved = new Set<number>();
  let minding = true;
  let todo = nets.filter((net) => !hopeless.has(net));
  let clashes: Offence[] = [];
  for (let round = firstRound; todo.length > 0 && round < MOST_ROUNDS; round++) {
    model.beginRound?.(todo);
    for (const [n, net] of todo.entries()) {
      if (run.due) await run.pause();
      if (run.over) break;
      const old = site.routes[net];
      if (old && router.clashes(old).length === 0 && !(minding && model.conflicts(old).length > 0))
        continue;
      if (router.lift(net)) moved.add(net);
      const found = router.route(net, attemptIn(round));
      if (typeof found === 'string') hopeless.set(net, `blockages shut ${found} off`);
      tick(
        round === 0 ? 'Routing' : 'Ripping up and rerouting',
        0.8 * (1 - 0.5 ** (round + n / todo.length)),
      );
    }
    const standing = todo.flatMap((net) => site.routes[net] ?? []);
    clashes = standing.flatMap((route) => router.clashes(route));
    if (run.over) break;
    const conflicts: Offence[] = minding ? standing.flatMap((route) => model.conflicts(route)) : [];
    const count = countPairs([...clashes, ...conflicts]);
    if (minding && clashes.length === 0 && count < (best?.conflicts ?? Infinity))
      best = { conflicts: count, routes: [...site.routes] };
    if (count < least.count) Object.assign(least, { count, round });
    if (round - least.round >= (minding ? PATIENCE.conflicts : PATIENCE.clashes)) {
      if (best || !minding) break;
      [minding, least.count] = [false, Infinity];
    }
    blame(router, clashes, 0);
    blame(router, conflicts, site.distance);
    todo = [
      ...random.shuffle(
        Int32Array.from(netsOf(router, minding ? [...clashes, ...conflicts] : clashes)),
      ),
    ];
  }
  if (best) best.routes.forEach((route, net) => router.restore(net, route));
  else giveUp(router, clashes, run);
  return moved;
}

export function countPairs(offences: Offence[]): number {
  return new Set(offences.map(([a, b]) => `${Math.min(a.net, b.net)} ${Math.max(a.net, b.net)}`))
    .size;
}

/** Those that have a route. */
export function netsOf({ site }: Router, offences: Offence[]): number[] {
  return [...new Set(offences.flat().map(({ net }) => net))].filter((net) => site.routes[net]);
}

/** With a `distance`, the offences are conflicts, and only the colours at fault grow dearer. */
export function blame(router: Router, offences: Offence[], distance: number, amount = BLAME): void {
  const { history, colours } = router.site.field;
  const entries = new Set<number>();
  const accesses = [new Set<number[]>(), new Set<number[]>()];
  for (const [a, b] of offences) {
    for (const [shape, other] of [
      [a, b],
      [b, a],
    ]) {
      const links = router.linksNear(shape, other, distance || Math.max(a.spacing, b.spacing));
      for (let colour = 0; colour < colours; colour++) {
        if (distance && colour !== shape.colour % colours) continue;
        if (shape.history) accesses[colour].add(shape.history);
        for (const link of links) entries.add(link * colours + colour);
      }
    }
  }
  for (const at of entries) history[at] = Math.min(255, history[at] + amount);
  accesses.forEach((blamed, colour) => blamed.forEach((past) => (past[colour] += amount)));
}

/** Lifts the nets that clash most until none does, then tries each once more in the room that is left. */
function giveUp(router: Router, clashes: Offence[], run: Run): void {
  const { routes } = router.site;
  const count = (net: number): number => countPairs(router.clashes(routes[net]!));
  const lifted: number[] = [];
  for (const net of netsOf(router, clashes).toSorted((a, b) => count(b) - count(a)))
    if (count(net) > 0) lifted.push(router.lift(net)!.net);
  for (const net of run.over ? [] : lifted) {
    const route = router.route(net, STRICT);
    if (typeof route !== 'string' && router.clashes(route).length > 0) router.lift(net);
  }
}

/** History leaves detours that nothing needs any more. Takes each shorter way that offends no more. */
export async function tidy(router: Router, nets: number[], { run, tick }: Watcher): Promise<void> {
  const { model, site } = router;
  for (const [n, net] of nets.entries()) {
    if (run.due) await run.pause();
    if (run.over) return;
    const old = site.routes[net];
    if (!old) continue;
    const [conflicts, worth] = [countPairs(model.conflicts(old)), router.worth(old)];
    router.lift(net);
    const route = router.route(net, { ...STRICT, clash: 1e5 });
    const gain =
      typeof route === 'string' || router.clashes(route).length > 0
        ? 0
        : conflicts - countPairs(model.conflicts(route)) || worth - router.worth(route);
    if (gain <= 0) router.restore(net, old);
    tick('Shortening', 0.8 + (0.2 * n) / nets.length);
  }
}
