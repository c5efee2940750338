import { charactersOfCells } from '../ebeam/stencil/from-cells.ts';
import {
  DEFAULT_REGIONS,
  STENCIL_METHODS,
  type Arrangement,
  type StencilMethod,
} from '../ebeam/stencil/methods.ts';
import { planStencil, type Plan } from '../ebeam/stencil/plan.ts';
import { readCharacters } from '../ebeam/stencil/read.ts';
import { usualSide, writingTimes, type Character } from '../ebeam/stencil/stencil.ts';
import { planLayout, writePlanCsv } from '../ebeam/stencil/write.ts';
import { namingFile } from '../formats/format.ts';
import { plural } from '../formats/plural.ts';
import { DEFAULT_MAX_SHOT_NM } from '../formats/rules/process-settings.ts';
import { writeLayout } from '../formats/write.ts';
import { InputError } from '../jobs/input-error.ts';
import { layerKey } from '../layout/layout.ts';
import { layoutFormatOf, readInput, refuseOutput, writeOutput } from './files.ts';
import { inputPaths, OpenCell, type InputOptions } from './open-cell.ts';
import { withProgressBar } from './progress-bar.ts';
import { chooseLayers } from './target.ts';
import { formatNumber, printJson, printTable } from './terminal.ts';

interface Options extends InputOptions {
  layer?: string[];
  method?: StencilMethod;
  maxShot?: number;
  regions?: number;
  size?: number;
  arrangement?: Arrangement;
  seed?: number;
  output?: string;
  json?: boolean;
}

export async function run(file: string, options: Options): Promise<void> {
  const { output, arrangement = 'rows', seed } = options;
  const format = /\.csv(\.gz)?$/i.test(output ?? '')
    ? 'csv'
    : layoutFormatOf(output ?? '', 'A plan');
  if (output !== undefined) refuseOutput(output, inputPaths(file, options));
  const { characters, nmPerUnit } = readSource(file, options);
  const size = options.size ?? usualSide(characters);
  const stencil = { characters, width: size, height: size };
  const methods = options.method
    ? [options.method]
    : (Object.keys(STENCIL_METHODS) as StencilMethod[]);
  const plans: Plan[] = [];
  await withProgressBar(async (show) => {
    for (const method of methods) {
      show({ stage: STENCIL_METHODS[method], fraction: plans.length / methods.length });
      plans.push(await planStencil(stencil, arrangement, method, seed));
    }
  });
  const rows = plans.map(({ places, times }, m) => ({
    method: methods[m],
    placed: places.length,
    shots: Math.max(...times),
    shotsPerRegion: times,
  }));
  const [best] = rows.toSorted((a, b) => a.shots - b.shots);
  const { places } = plans[rows.indexOf(best)];
  const withoutStencil = Math.max(...writingTimes(stencil, []));
  if (output !== undefined)
    writeOutput(
      output,
      format === 'csv'
        ? new TextEncoder().encode(writePlanCsv(places))
        : writeLayout(planLayout(stencil, places, nmPerUnit), format),
    );
  if (options.json) {
    return printJson({
      ...best,
      characters: characters.length,
      size,
      withoutStencil,
      methods: rows,
      places: places.map(({ character: { name, width, height }, x, y }) => ({
        name,
        x,
        y,
        width,
        height,
      })),
    });
  }
  printTable(
    [
      ['Method', 'Placed', 'Shots'],
      ['No stencil', '0', formatNumber(withoutStencil)],
      ...rows.map((row) => [
        STENCIL_METHODS[row.method],
        formatNumber(row.placed),
        formatNumber(row.shots),
      ]),
    ],
    'lrr',
  );
  console.log(
    `\n${plural(characters.length, 'character')}, for a stencil of ${formatNumber(size / 1000)} µm a side. The shots are those of the slowest region.`,
  );
  if (output !== undefined)
    console.log(`Wrote the plan of "${STENCIL_METHODS[best.method]}" to ${output}.`);
}

/** A list of rectangles has no cells, so a text table is always a list of characters. */
function readSource(
  file: string,
  options: Options,
): { characters: Character[]; nmPerUnit: number } {
  if (options.region) throw new InputError('A stencil needs the whole cell, not a --region.');
  if (/\.(csv|tsv|txt)$/i.test(file)) {
    if ((options.layer ?? options.regions ?? options.maxShot) !== undefined)
      throw new InputError(
        `${file} gives each character's shots and regions, so it takes no --layer, --regions or --max-shot.`,
      );
    return { characters: readCharacters(readInput(file), file), nmPerUnit: 1 };
  }
  const cell = new OpenCell(file, options);
  cell.warnIfGuessed();
  const layers = chooseLayers(cell, { layer: options.layer, masks: 1, ignoreMasks: true });
  const { regions = DEFAULT_REGIONS, maxShot = cell.maxShot ?? DEFAULT_MAX_SHOT_NM } = options;
  const characters = namingFile(file, () =>
    charactersOfCells(cell.layout, cell.name, [...layers.keys()].map(layerKey), regions, maxShot),
  );
  return { characters, nmPerUnit: cell.layout.nmPerUnit };
}
