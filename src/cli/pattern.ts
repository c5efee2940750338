import { existsSync } from 'node:fs';
import type { Rules } from '../decompose/rules.ts';
import { writeLayout } from '../formats/write.ts';
import type { Shapes } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { createLayout } from '../layout/layout.ts';
import type { Pattern } from '../layout/pattern.ts';
import { toUnits } from '../layout/units.ts';
import { computeKernels } from '../litho/kernels.ts';
import { PRESETS, type PresetName } from '../litho/optics.ts';
import { writeMapCsv, writeMapSvg } from '../patterns/map-files.ts';
import { cellsOfPattern } from '../patterns/matrix.ts';
import { describeOutcome, type Outcome } from '../patterns/outcome.ts';
import {
  createPattern,
  formatValue,
  parameterOf,
  parametersOf,
  titleOf,
} from '../patterns/parameters.ts';
import { countIn, pointsOf } from '../patterns/ranges.ts';
import { Sweeper, type Study } from '../patterns/sweeper.ts';
import { STRUCTURES } from '../patterns/table.ts';
import { lineThrough, type Threshold } from '../patterns/thresholds.ts';
import { engineRules, narrowestOf } from '../project/engine-rules.ts';
import { reachOf } from '../rules/reach.ts';
import { chooseRules, type RuleOptions } from './choose-rules.ts';
import { formatOf, refuseOutput, writeOutput } from './files.ts';
import { interruptible } from './interrupt.ts';
import { OpenCell } from './open-cell.ts';
import type { Setting } from './option-values.ts';
import { withProgressBar } from './progress-bar.ts';
import { printJson, printTable, warn } from './terminal.ts';
import { withThreads } from './thread-pool.ts';

interface Options extends RuleOptions {
  set?: Setting[];
  optics?: PresetName;
  oneExposure?: boolean;
  opc?: boolean;
  output?: string[];
  threads?: number;
  json?: boolean;
}

/** With `at`, the value of the other swept parameter. */
type Found = Threshold & { at?: Record<string, number> };

/** In nm. The coarsest that holds every value is taken. */
const UNITS = [1, 0.5, 0.25, 0.1, 0.05, 0.01, 0.001];
const RULE_OPTIONS = ['rules', 'distance', 'endDistance', 'endToEnd', 'minSpacing'] as const;

export async function run(name: string | undefined, options: Options): Promise<void> {
  if (name === undefined) return listPatterns(options);
  const cell = !STRUCTURES.has(name) && existsSync(name) ? new OpenCell(name, {}) : undefined;
  const pattern = withSettings(cell ? patternOfProject(cell) : createPattern(name, '1/0'), options);
  const nmPerUnit = cell?.layout.nmPerUnit ?? unitFor(pattern);
  const { output = [] } = options;
  for (const path of output) refuseFile(path, pattern, cell);

  const hasRules = cell || RULE_OPTIONS.some((key) => options[key] !== undefined);
  const chosen = hasRules ? chooseRules(options, cell) : undefined;
  const rulesFor =
    chosen &&
    ((target: Shapes): Rules => engineRules(chosen, nmPerUnit, narrowestOf(target), () => {}));
  const study: Study = {
    pattern,
    nmPerUnit,
    rulesFor,
    layers: cell?.project!.target.map(({ layer, pin }) => ({ key: layer, pin })) ?? [
      { key: pattern.layer, pin: 0 },
    ],
    printing: options.optics && {
      kernels: computeKernels(PRESETS[options.optics].optics, 0),
      threshold: null,
      quickOpc: options.opc !== false,
    },
  };
  const { outcomes, thresholds } = await sweep(study, options);
  const sentences = thresholds.map(({ sentence, at = {} }) =>
    [
      ...Object.entries(at).map(
        ([key, value]) => `With ${key} ${formatValue(pattern, key, value)}:`,
      ),
      sentence,
    ].join(' '),
  );

  const reach = chosen ? toUnits(reachOf(chosen), nmPerUnit) : 0;
  for (const path of output) {
    if (/\.csv$/i.test(path))
      writeOutput(path, new TextEncoder().encode(writeMapCsv(pattern, outcomes)));
    else if (/\.svg$/i.test(path))
      writeOutput(
        path,
        new TextEncoder().encode(
          writeMapSvg(pattern, outcomes, pattern.sweep!.length === 1 ? sentences : []),
        ),
      );
    else {
      const cells = cellsOfPattern(pattern, { nmPerUnit, reach, first: 0 });
      writeOutput(
        path,
        writeLayout(createLayout(cells[0].name, nmPerUnit, cells), formatOf(path) as 'gds' | 'oas'),
      );
    }
  }
  if (options.json)
    return printJson({ pattern: pattern.name, nmPerUnit, sweep: outcomes, thresholds });
  printOutcomes(study, outcomes);
  if (sentences.length > 0) console.log(`\n${sentences.join('\n')}`);
}

async function sweep(
  study: Study,
  { threads }: Options,
): Promise<{ outcomes: Outcome[]; thresholds: Found[] }> {
  const interrupt = interruptible();
  const { pattern } = study;
  const found = await withProgressBar((onProgress) =>
    withThreads(threads, async (pool) => {
      const sweeper = new Sweeper(study, { ...interrupt, pool, onProgress });
      const outcomes = await sweeper.run();
      const [across, up] = pattern.sweep ?? [];
      const thresholds: Found[] = [];
      for (let first = 0; across && first < outcomes.length; first += countIn(across)) {
        const at = up && { [up.key]: outcomes[first].values[up.key] };
        for (const each of await sweeper.thresholds(
          lineThrough(pattern, outcomes, first, 0),
          across.key,
        ))
          thresholds.push({ ...each, at });
      }
      return { outcomes, thresholds };
    }),
  );
  if (interrupt.signal.aborted)
    warn('Interrupted. The points that were not reached are left empty.');
  return found;
}

function listPatterns({ json }: Options): void {
  const patterns = [...STRUCTURES].map(([name, { title, summary }]) => ({
    name,
    title,
    summary,
    values: createPattern(name, '').values,
  }));
  if (json) return printJson({ patterns });
  printTable(
    patterns.map(({ name, values }) => [
      name,
      Object.entries(values)
        .map((entry) => entry.join('='))
        .join(' '),
    ]),
  );
}

/** The first that is swept, or else the first. */
function patternOfProject({ file, layout, project }: OpenCell): Pattern {
  const patterns = project ? layout.cells.flatMap(({ pattern }) => pattern ?? []) : [];
  if (patterns.length === 0) throw new InputError(`${file} is not a project that holds a pattern.`);
  return patterns.find((pattern) => pattern.sweep) ?? patterns[0];
}

/** A later setting of a key replaces an earlier one. */
function withSettings(
  pattern: Pattern,
  { set = [], oneExposure = pattern.oneExposure }: Options,
): Pattern {
  const values = { ...pattern.values };
  const ranges = new Map(pattern.sweep?.map((range) => [range.key, range]));
  for (const { key, numbers } of set) {
    parameterOf(pattern, key);
    const [from, to, step] = numbers;
    if (numbers.length === 3) ranges.set(key, { key, from, to, step });
    else {
      values[key] = from;
      ranges.delete(key);
    }
  }
  return {
    ...pattern,
    values,
    oneExposure,
    sweep: ranges.size > 0 ? [...ranges.values()] : undefined,
  };
}

function unitFor(pattern: Pattern): number {
  const values = pointsOf(pattern).flatMap((point) => Object.values(point));
  const unit = UNITS.find((each) => values.every((nm) => Number.isInteger(toUnits(nm, each))));
  if (!unit) warn(`Lengths are rounded to ${UNITS.at(-1)} nm.`);
  return unit ?? UNITS.at(-1)!;
}

function refuseFile(path: string, pattern: Pattern, cell?: OpenCell): void {
  refuseOutput(path, cell ? [cell.file] : []);
  if (formatOf(path) === 'def')
    throw new InputError(`Cannot write ${path}: a pattern is written as .gds, .oas, .csv or .svg.`);
  if (/\.svg$/i.test(path) && !pattern.sweep)
    throw new InputError(
      `Cannot write ${path}: a map needs a sweep, such as --set KEY=FROM:TO:STEP.`,
    );
}

function printOutcomes({ pattern, rulesFor, printing }: Study, outcomes: Outcome[]): void {
  const swept = pattern.sweep?.map(({ key }) => key) ?? [];
  const fixed = Object.entries(parametersOf(pattern)).filter(([key]) => !swept.includes(key));
  console.log(titleOf(pattern));
  printTable(
    fixed.map(([key, { help }]) => [key, formatValue(pattern, key, pattern.values[key]), help]),
    'lrl',
  );
  const rows = outcomes.map((outcome) => [
    ...swept.map((key) => `${key} ${formatValue(pattern, key, outcome.values[key])}`),
    rulesFor || printing || outcome.fault ? describeOutcome(outcome) : '',
  ]);
  if (swept.length > 0 || rulesFor || printing) {
    console.log();
    printTable(rows, 'l'.repeat(swept.length + 1));
  }
  if (!rulesFor) warn('Add --distance or --rules to count the masks that it needs.');
}
