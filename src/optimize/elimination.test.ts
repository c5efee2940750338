import { expect, test } from 'vitest';
import { finish } from '../jobs/run.ts';
import { Elimination } from './elimination.ts';
import { FactorModel } from './factor-model.ts';
import { Random } from './random.ts';
import { TableStore } from './table-store.ts';

const ROOMY = { maxTable: 1 << 20, maxWork: 1 << 24 };

function randomModel(store, random, variables, factors) {
  const model = new FactorModel();
  const domains = Array.from({ length: variables }, () => 2 + random.below(2));
  for (const domain of domains) model.addVariable(domain);
  const terms = Array.from({ length: factors }, () => {
    const scope = [
      ...new Set(Array.from({ length: 1 + random.below(3) }, () => random.below(variables))),
    ];
    const costs = Array.from({ length: 27 }, () => (random.below(2) ? random.below(9) : 0));
    const cost = (values) => costs[values.reduce((code, value) => 3 * code + value, 0)];
    model.addOver(
      store.tabulate(
        scope.map((v) => domains[v]),
        cost,
      ),
      scope,
    );
    return (assignment) => cost(scope.map((v) => assignment[v]));
  });
  return {
    model,
    domains,
    costOf: (assignment) => terms.reduce((sum, term) => sum + term(assignment), 0),
  };
}

function enumerate(domains, costOf) {
  let least = Infinity;
  const values = domains.map(() => 0);
  for (let v = 0; v >= 0;) {
    least = Math.min(least, costOf(values));
    for (v = domains.length - 1; v >= 0 && ++values[v] === domains[v]; v--) values[v] = 0;
  }
  return least;
}

test('equals enumeration, with one store remembering across models', () => {
  const store = new TableStore();
  for (let seed = 0; seed < 120; seed++) {
    const random = new Random(seed);
    const { model, domains, costOf } = randomModel(
      store,
      random,
      1 + (seed % 10),
      random.below(45),
    );
    const least = enumerate(domains, costOf);
    const elimination = new Elimination(model, store, ROOMY);
    expect(finish(elimination.run())).toBe(true);
    expect([elimination.cost, costOf(elimination.assign(() => random.bits()))]).toEqual([
      least,
      least,
    ]);
  }
});

test('mini-buckets give a lower bound, and a close one', () => {
  const totals = { bound: 0, least: 0, split: 0 };
  for (let seed = 0; seed < 80; seed++) {
    const store = new TableStore();
    const { model, domains, costOf } = randomModel(store, new Random(seed), 9, 24);
    const least = enumerate(domains, costOf);
    const elimination = new Elimination(model, store, {
      ...ROOMY,
      maxTable: 30,
      approximate: true,
    });
    expect(finish(elimination.run())).toBe(true);
    expect(elimination.cost).toBeLessThanOrEqual(least);
    totals.bound += elimination.cost;
    totals.least += least;
    totals.split += elimination.split.length;
  }
  expect(totals.split).toBeGreaterThan(50);
  expect(totals.bound).toBeGreaterThan(0.8 * totals.least);
});

test('forgetting spent tables changes neither the optimum nor the bound', () => {
  for (let seed = 0; seed < 40; seed++) {
    const [exact, bound, remembered] = [
      { ...ROOMY, forgetAfter: 20 },
      { ...ROOMY, maxTable: 30, approximate: true, forgetAfter: 20 },
      { ...ROOMY, maxTable: 30, approximate: true },
    ].map((limits) => {
      const store = new TableStore();
      const made = randomModel(store, new Random(seed), 9, 24);
      const elimination = new Elimination(made.model, store, limits);
      finish(elimination.run());
      expect(store.generation > 0).toBe('forgetAfter' in limits);
      return { ...made, cost: elimination.cost };
    });
    expect([exact.cost, bound.cost]).toEqual([
      enumerate(exact.domains, exact.costOf),
      remembered.cost,
    ]);
  }
});

test('gives up past either limit', () => {
  for (const limits of [
    { ...ROOMY, maxTable: 8 },
    { ...ROOMY, maxWork: 100 },
  ]) {
    const store = new TableStore();
    const { model } = randomModel(store, new Random(3), 10, 80);
    expect(finish(new Elimination(model, store, limits).run())).toBe(false);
  }
});
