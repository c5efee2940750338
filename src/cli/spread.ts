import { measureLayer } from '../decompose/measure.ts';
import { plural } from '../formats/plural.ts';
import { writeLayout } from '../formats/write.ts';
import { fixLimits } from '../inspect/fix-limits.ts';
import { editOfSpread } from '../inspect/spread-edit.ts';
import { InputError } from '../jobs/input-error.ts';
import { withAll, without, type LayerShapes } from '../layout/layer-shapes.ts';
import { createCell, createLayout, layerKey, type Layer } from '../layout/layout.ts';
import { toNanometres, toUnits } from '../layout/units.ts';
import { spreadWires } from '../processes/spreading.ts';
import { processRulesOf } from '../processes/table.ts';
import { layoutFormatOf, refuseOutput, writeOutput } from './files.ts';
import { inputPaths } from './open-cell.ts';
import { withProgressBar } from './progress-bar.ts';
import { reportJson } from './report.ts';
import { openProblem, solve, type SolveOptions } from './solve.ts';
import { formatNumber, printJson, printTable, warn } from './terminal.ts';

interface Options extends SolveOptions {
  vias?: string[];
  grid?: number;
}

export async function run(file: string, given: Options): Promise<void> {
  const { output } = given;
  const format = layoutFormatOf(output ?? '', 'The spread layout');
  if (output !== undefined) refuseOutput(output, inputPaths(file, given));
  const problem = openProblem(file, given);
  const { cell, maskOfLayer } = problem;
  const { nmPerUnit } = cell.layout;
  if (processRulesOf(problem.options, nmPerUnit))
    throw new InputError(
      `${file} is for another process, and spreading works with litho-etch only.`,
    );
  const others = cell.layers.filter((layer) => !maskOfLayer.has(layer));
  const vias = given.vias?.flatMap((text) => cell.requireLayers(text)) ?? others;
  const { result: before } = await solve(problem);
  const grid = Math.max(1, Math.round(toUnits(given.grid ?? 1, nmPerUnit)));
  const { features, report, rules } = before;
  const limits = fixLimits(measureLayer(features.shapes), report.features, rules, {
    drawn: grid,
    fine: grid,
  });
  const spread = await withProgressBar((show) => {
    show({ stage: 'Spreading', fraction: 0 });
    return spreadWires(
      before,
      { ...limits, contacts: cell.flatten(vias) },
      { timeLimit: problem.options.timeLimit },
    );
  });
  const { moves, cutShort } = spread;
  if (cutShort) warn('The time limit ended the search for moves; see --time-limit.');
  if (output !== undefined) {
    const flat = (layers: readonly Layer[]): LayerShapes =>
      new Map(layers.map((layer) => [layerKey(layer), cell.flatten([layer])]));
    const own = flat([...maskOfLayer.keys()]);
    const edit = editOfSpread(spread, own);
    const shapes = new Map([...flat(others), ...withAll(without(own, edit.held), edit.shapes)]);
    const names = Object.fromEntries(
      cell.layers.flatMap((layer) => (layer.name ? [[layerKey(layer), layer.name]] : [])),
    );
    const layout = createLayout(
      cell.layout.name,
      nmPerUnit,
      [createCell(cell.name, { shapes })],
      names,
    );
    writeOutput(output, writeLayout(layout, format));
  }

  const [was, is] = [before, spread.result].map((each) => ({
    ...reportJson(each.report, nmPerUnit),
    cost: each.cost,
  }));
  const [minWidth, minSpacing] = [limits.minWidth, limits.minSpacing].map((length) =>
    toNanometres(length, nmPerUnit),
  );
  if (given.json)
    return printJson({ moves, cutShort, minWidth, minSpacing, before: was, after: is });
  const row = (title: string, key: 'conflicts' | 'stitches' | 'cost'): string[] => [
    title,
    formatNumber(was[key]),
    formatNumber(is[key]),
  ];
  printTable(
    [
      ['', 'Before', 'After'],
      row('Conflicts', 'conflicts'),
      row('Stitches', 'stitches'),
      row('Cost', 'cost'),
    ],
    'lrr',
  );
  console.log(
    `\n${plural(moves, 'move')}, keeping a width of ${minWidth} nm and a spacing of ${minSpacing} nm.`,
  );
  if (is.conflicts > 0 && !given.vias && others.length > 0)
    console.log(
      'Metal that covers any other layer stayed there. Name the via layers with --vias to free the rest.',
    );
  if (output !== undefined) console.log(`Wrote the flat layout to ${output}.`);
}
