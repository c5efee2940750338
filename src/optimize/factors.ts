import type { Run } from '../jobs/run.ts';
import { Elimination } from './elimination.ts';
import { FactorModel } from './factor-model.ts';
import { TableStore } from './table-store.ts';

/** A cost that no solution may pay. Sixty of them still fit 32 bits. */
export const NEVER = 1 << 25;

const TABLE_BITS = [14, 18, 21];
const MAX_WORK = 60e6;
const MAX_POLISH = 20;

export interface FactorSolution {
  values: Uint8Array;
  cost: number;
  /** No assignment costs less. */
  bound: number;
}

/** A problem stated as small cost functions, in whole numbers, and minimised by elimination. */
export class Factors {
  private readonly store = new TableStore();
  private readonly model = new FactorModel();
  private readonly named = new Map<string, number>();

  /** It takes the values from 0 up to `domain`, which is at most 8. */
  variable(domain: number): number {
    return this.model.addVariable(domain);
  }

  /** Factors given one `name` must have the same domains and costs: they are tabulated once. */
  add(scope: number[], cost: (values: number[]) => number, name?: string): void {
    const domains = scope.map((v) => this.model.domains.data[v]);
    const table = this.named.get(name ?? '') ?? this.store.tabulate(domains, cost);
    if (name) this.named.set(name, table);
    this.model.addOver(table, scope);
  }

  /**
   * Exact where the problem is narrow. Elsewhere tables grow while time lasts, and the answer is
   * polished a variable at a time. Ties go to the lowest value, or the first from `favourite`.
   */
  async solve(
    run: Run,
    favourite: (variable: number) => number = () => 0,
    tableBits: readonly number[] = TABLE_BITS,
  ): Promise<FactorSolution> {
    const { model } = this;
    const [factors, entries] = [model.tables.length, model.scopes.length];
    let best: FactorSolution | undefined;
    for (const bits of tableBits) {
      const elimination = new Elimination(model, this.store, {
        maxTable: 2 ** bits,
        maxWork: MAX_WORK + 100 * factors,
        approximate: true,
      });
      const values = (await run.drive(elimination.run())) ? elimination.assign(favourite) : null;
      [model.tables.length, model.scopeStarts.length, model.scopes.length] = [
        factors,
        factors + 1,
        entries,
      ];
      if (values && elimination.split.length === 0)
        return { values, cost: elimination.cost, bound: elimination.cost };
      if (!values && best) break;
      const found = this.polish(values ?? new Uint8Array(model.domains.length), run);
      const bound = Math.max(best?.bound ?? 0, values ? elimination.cost : 0);
      best = { ...(best && best.cost <= found.cost ? best : found), bound };
      if (!values || best.cost <= bound) break;
    }
    return best!;
  }

  private polish(values: Uint8Array, run: Run): Omit<FactorSolution, 'bound'> {
    const { model, store } = this;
    const factorsOf = Array.from(values, (): number[] => []);
    const scopes = Array.from({ length: model.tables.length }, (_, f) => model.scopeOf(f));
    scopes.forEach((scope, f) => scope.forEach((v) => factorsOf[v].push(f)));
    const costOf = (factors: Iterable<number>): number => {
      let sum = 0;
      for (const f of factors) {
        let entry = 0;
        for (const v of scopes[f]) entry = entry * model.domains.data[v] + values[v];
        sum += store.data[store.startOf(model.tables.data[f]) + entry];
      }
      return sum;
    };
    for (let round = 0, changed = true; changed && round < MAX_POLISH; round++) {
      if (round > 1 && run.over) break;
      changed = false;
      factorsOf.forEach((own, v) => {
        let best = { value: values[v], cost: costOf(own) };
        for (values[v] = 0; best.cost > 0 && values[v] < model.domains.data[v]; values[v]++) {
          const cost = costOf(own);
          if (cost < best.cost) [best, changed] = [{ value: values[v], cost }, true];
        }
        values[v] = best.value;
      });
    }
    return { values, cost: costOf(scopes.keys()) };
  }
}
