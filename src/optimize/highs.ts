import loadHighs, { type InterruptCallbackEvent, type ModelData } from 'highs';
import type { Run } from '../jobs/run.ts';
import type { LinearModel, LinearSolution } from './linear-model.ts';

const loading = loadHighs();

/** HiGHS cannot pause, and loses its search tree when it stops, so it gets the whole time limit at once. */
export async function solveWithHighs(model: LinearModel, run: Run): Promise<LinearSolution> {
  const highs = await loading;
  const { modelStatus, callbackType } = highs.constants;
  const whole = model.integer.includes(true);
  const best: LinearSolution = { values: null, bound: -Infinity };
  const take = (values?: Float64Array): undefined => {
    if (!values || !model.admits(values)) return;
    if (!best.values || model.costOf(values) <= model.costOf(best.values)) best.values = values;
  };
  if (run.due) await run.pause();
  // This also keeps HiGHS from being called again once a cancel has ended it part way.
  if (run.over) return best;
  const status = run.block((cancelled) =>
    highs.withModel(describe(model), (solver) => {
      const seconds = Math.max(0.001, run.secondsLeft);
      solver.options.set({
        output_flag: false,
        mip_rel_gap: 0,
        ...(seconds < Infinity && { time_limit: seconds }),
      });
      // The host may end this call part way, so answers and bounds are taken as they come.
      const poll = (event: InterruptCallbackEvent): undefined => {
        best.bound = Math.max(best.bound, event.data.mip_dual_bound ?? -Infinity);
        if (cancelled()) event.interrupt();
      };
      solver.run(
        whole
          ? {
              [callbackType.mipImprovingSolution]: ({ data }) => take(data.mip_solution),
              [callbackType.mipInterrupt]: poll,
            }
          : { [callbackType.simplexInterrupt]: poll },
      );
      take(solver.getSolution().colValue);
      if (whole) best.bound = Math.max(best.bound, Number(solver.info.get('mip_dual_bound')));
      return solver.getModelStatus();
    }),
  );
  if (status === modelStatus.infeasible) return { values: null, bound: Infinity };
  if (status === modelStatus.optimal && best.values) best.bound = model.costOf(best.values);
  return best;
}

function describe({ costs, uppers, integer, rows }: LinearModel): ModelData {
  const size = { numCols: costs.length, numRows: rows.length };
  const starts = [0];
  for (const { terms } of rows) starts.push(starts.at(-1)! + terms.length);
  const terms = rows.flatMap((row) => row.terms);
  return {
    ...size,
    colCost: costs,
    colLower: costs.map(() => 0),
    colUpper: uppers,
    rowLower: rows.map(({ low }) => low),
    rowUpper: rows.map(({ high }) => high),
    matrix: {
      ...size,
      format: 'csr',
      starts,
      indices: terms.map(([v]) => v),
      values: terms.map(([, coefficient]) => coefficient),
    },
    integrality: integer.includes(true) ? Int32Array.from(integer, Number) : undefined,
  };
}
