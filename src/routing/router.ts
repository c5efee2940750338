import type { Run } from '../jobs/run.ts';
import { accessesOf, type Access } from './access.ts';
import { COSTS, type CostModel, type Route, type Site } from './cost-model.ts';
import { drawTree, type Tree } from './draw.ts';
import { growTree, type Attempt } from './grow.ts';
import { mend, numberParts, type Offence } from './own-faults.ts';
import { Search } from './search.ts';
import { gapSquared, type Shape } from './shape.ts';

/** Lays and lifts routes, keeping the shapes, the field and the cost model in step. */
export class Router {
  readonly site: Site;
  readonly model: CostModel;
  /** By net: why no search can route it. */
  readonly hopeless = new Map<number, string>();
  private readonly search: Search;
  /** By net and pin. */
  private readonly accesses: Access[][][] = [];

  /** The site has no shapes yet. Fixed metal comes coloured, if the model needs that. */
  constructor(site: Site, model: CostModel) {
    const { problem, grid, field, metal } = site;
    this.site = site;
    this.model = model;
    this.search = new Search(grid, field, model);
    for (const shape of problem.fixed) {
      metal.add(shape);
      field.block(shape, 1);
      field.shade(shape, 1);
      model.stamp?.(shape, 1);
    }
  }

  /** Comes before any route is laid. A net that is not reached before the job is over gets no route. */
  async findPins(run: Run): Promise<void> {
    const { problem, grid, metal } = this.site;
    for (const [net, { pins }] of problem.nets.entries()) {
      if (run.due) await run.pause();
      if (run.over) return;
      run.report('Finding the pins', (0.05 * net) / problem.nets.length);
      this.accesses[net] = pins.map((pin) => {
        const accesses = accessesOf(pin, grid, metal);
        if (!pin.bounds) this.hopeless.set(net, `${pin.name} is not placed`);
        else if (accesses.length === 0)
          this.hopeless.set(net, `there is no room to reach ${pin.name}`);
        return accesses;
      });
    }
  }

  /** Routes a net that has no route. Gives the name of a pin, if that cannot be reached. */
  route(net: number, attempt: Attempt): Route | string {
    const { site, model, search } = this;
    const { pins } = site.problem.nets[net];
    const own = pins.flatMap(({ shapes }) => shapes);
    for (const shape of own) site.field.block(shape, -1);
    const tree = growTree(site, model, search, this.accesses[net], attempt);
    for (const shape of own) site.field.block(shape, 1);
    return typeof tree === 'number' ? pins[tree].name : this.plant(net, tree);
  }

  /** Lays a tree found for an earlier form of the problem, if it still reaches each pin and keeps clear. */
  adopt(net: number, { links, ends }: Tree): boolean {
    const pins = this.accesses[net];
    const same = (a: Access, b: Access): boolean =>
      a.node === b.node &&
      a.shapes.map(({ box }) => box).join() === b.shapes.map(({ box }) => box).join();
    const found = pins.flatMap((accesses) =>
      ends.flatMap(({ access: old, colour }) =>
        accesses.filter((access) => same(access, old)).map((access) => ({ access, colour })),
      ),
    );
    if (found.length !== pins.length || found.length !== ends.length) return false;
    if (this.clashes(this.plant(net, { links, ends: found })).length > 0) this.lift(net);
    return this.site.routes[net] !== undefined;
  }

  lift(net: number): Route | undefined {
    const route = this.site.routes[net];
    if (!route) return undefined;
    this.stamp(route, -1);
    for (const shape of route.shapes) this.site.metal.remove(shape);
    this.site.routes[net] = undefined;
    return route;
  }

  /** Puts a route that was lifted, or none, in place of a net's present one. */
  restore(net: number, route: Route | undefined): void {
    if (this.site.routes[net] === route) return;
    this.lift(net);
    if (!route) return;
    for (const shape of route.shapes) this.site.metal.add(shape);
    this.site.routes[net] = route;
    this.stamp(route, 1);
  }

  /** Shorts and breaches of width or spacing, which no result may have. */
  clashes(route: Route): Offence[] {
    const found = [...route.flaws];
    for (const shape of route.shapes)
      for (const other of shape.kind === 'pin' ? [] : this.site.metal.tooNear(shape))
        if (other.net !== route.net) found.push([shape, other]);
    return found;
  }

  /** The links of a shape that lie within `reach` of another. */
  linksNear({ links = [] }: Shape, other: Shape, reach: number): number[] {
    return links.length === 1
      ? links
      : links.filter((link) => gapSquared(this.site.grid.boxOf(link), other.box) < reach * reach);
  }

  /** What is wrong with a net's route short of an offence, in steps. */
  regret(net: number): number {
    const route = this.site.routes[net];
    return (route && this.model.regret?.(route)) ?? 0;
  }

  /** What a route that stands costs by itself, in steps. */
  worth(route: Route): number {
    const { planes, step } = this.site.grid;
    let cost = this.regret(route.net);
    for (const { kind, layer, box } of route.shapes) {
      if (kind === 'cut') cost += COSTS.via;
      if (kind !== 'wire') continue;
      const stretch = (box[2] - box[0] - (box[3] - box[1])) / step;
      cost += Math.abs(stretch) * (stretch > 0 === planes[layer >> 1].vertical ? COSTS.jog : 1);
    }
    return cost;
  }

  private plant(net: number, tree: Tree): Route {
    const { grid, metal, routes } = this.site;
    const drawn = drawTree(grid, net, tree);
    for (const shape of drawn) metal.add(shape);
    const { patches, flaws } = mend(drawn, grid, metal);
    const shapes = [...drawn, ...patches];
    const route = { ...tree, net, shapes, flaws, parts: numberParts(shapes, metal) };
    routes[net] = route;
    this.stamp(route, 1);
    return route;
  }

  private stamp(route: Route, sign: number): void {
    const { field } = this.site;
    if (sign > 0) this.model.lay?.(route, sign);
    for (const shape of route.shapes) {
      field.occupy(shape, sign);
      field.shade(shape, sign);
      this.model.stamp?.(shape, sign);
    }
    if (sign < 0) this.model.lay?.(route, sign);
  }
}
