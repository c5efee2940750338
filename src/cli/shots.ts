import { fracture } from '../ebeam/fracture.ts';
import {
  DEFAULT_SLIVER_NM,
  SHOT_METHODS,
  SHOT_TITLES,
  type ShotMethod,
} from '../ebeam/shot-methods.ts';
import { namingFile } from '../formats/format.ts';
import { plural } from '../formats/plural.ts';
import { DEFAULT_MAX_SHOT_NM } from '../formats/rules/process-settings.ts';
import { writeLayout } from '../formats/write.ts';
import { shapeCount } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { createCell, createLayout, layerKey, type Layer } from '../layout/layout.ts';
import { toNanometres, toUnits } from '../layout/units.ts';
import { layoutFormatOf, refuseOutput, writeOutput } from './files.ts';
import { inputPaths, OpenCell, type InputOptions } from './open-cell.ts';
import { withProgressBar } from './progress-bar.ts';
import { layersOfProject } from './target.ts';
import { formatNumber, printJson, printTable, warn } from './terminal.ts';
import { layersOfWritten } from './written.ts';

interface Options extends InputOptions {
  layer?: string[];
  method?: ShotMethod;
  maxShot?: number;
  sliver?: number;
  output?: string;
  json?: boolean;
}

export async function run(file: string, options: Options): Promise<void> {
  const { output, sliver = DEFAULT_SLIVER_NM } = options;
  const format = layoutFormatOf(output ?? '', 'Shots');
  if (output !== undefined) refuseOutput(output, inputPaths(file, options));
  const cell = new OpenCell(file, options);
  cell.warnIfGuessed();
  const { nmPerUnit } = cell.layout;
  const maxShot = options.maxShot ?? cell.maxShot ?? DEFAULT_MAX_SHOT_NM;
  const methods = options.method ? [options.method] : SHOT_METHODS;
  const layers = chooseMasks(cell, options);
  const masks = await withProgressBar((show) =>
    layers.map((layer, n) => {
      show({ stage: 'Fracturing', fraction: n / layers.length });
      const shapes = cell.flatten([layer]);
      return namingFile(file, () =>
        fracture(shapes, methods, toUnits(sliver, nmPerUnit), toUnits(maxShot, nmPerUnit)),
      );
    }),
  );
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  const rows = methods.map((method, m) => {
    const shotsPerMask = masks.map((all) => shapeCount(all[m].shots));
    return {
      method,
      shots: sum(shotsPerMask),
      shotsPerMask,
      slivers: sum(masks.map((all) => shapeCount(all[m].slivers))),
      sliverLength: toNanometres(sum(masks.map((all) => all[m].sliverLength)), nmPerUnit),
    };
  });
  const [best] = rows.toSorted((a, b) => a.shots - b.shots || a.sliverLength - b.sliverLength);
  const slanted = sum(masks.map(([first]) => first.slanted));
  if (slanted > 0) warn(`${file}: ${plural(slanted, 'slanted feature')} left out.`);
  if (output !== undefined) {
    const shapes = new Map(
      layers.map((layer, n) => [layerKey(layer), masks[n][rows.indexOf(best)].shots]),
    );
    const layout = createLayout('SHOTS', nmPerUnit, [createCell('SHOTS', { shapes })]);
    writeOutput(output, writeLayout(layout, format));
  }
  if (options.json)
    return printJson({ ...best, layers: layers.map(layerKey), maxShot, slanted, methods: rows });
  printTable(
    [
      ['Method', 'Shots', 'Slivers', 'Their length (nm)'],
      ...rows.map(({ method, shots, slivers, sliverLength }) => [
        SHOT_TITLES[method],
        ...[shots, slivers, sliverLength].map((value) => formatNumber(value)),
      ]),
    ],
    'lrrr',
  );
  console.log(
    `\n${plural(layers.length, 'mask')}; shots up to ${maxShot} nm; slivers under ${sliver} nm.`,
  );
  if (output !== undefined)
    console.log(`Wrote the shots of "${SHOT_TITLES[best.method]}" to ${output}.`);
}

function chooseMasks(cell: OpenCell, { layer }: Options): Layer[] {
  const layers = new Set(
    layer?.flatMap((text) => cell.requireLayers(text)) ??
      (cell.written && layersOfWritten(cell, cell.written).flat()) ??
      layersOfProject(cell)?.keys() ??
      cell.layers,
  );
  if (layers.size === 0) throw new InputError(`${cell.file}: cell "${cell.name}" has no shapes.`);
  return [...layers];
}
