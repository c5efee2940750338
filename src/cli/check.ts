import { check } from '../decompose/check.ts';
import { rulesAsUsed } from '../decompose/rules-as-used.ts';
import { MAX_MASKS } from '../decompose/rules.ts';
import { namingFile } from '../formats/format.ts';
import type { WrittenMasks } from '../formats/written-masks.ts';
import { findRegions } from '../geometry/regions.ts';
import { concatShapes } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { layerKey, type Layer } from '../layout/layout.ts';
import { toNanometres } from '../layout/units.ts';
import { fromProcessMasks } from '../processes/given-masks.ts';
import { PROCESSES, processRulesOf } from '../processes/table.ts';
import { narrowestOf } from '../project/engine-rules.ts';
import { convertRules } from '../rules/design-rules.ts';
import { chooseRules, toEngineRules, type RuleOptions } from './choose-rules.ts';
import { printPatterned } from './decompose-report.ts';
import { OpenCell, type InputOptions } from './open-cell.ts';
import { withProgressBar } from './progress-bar.ts';
import { areaRows, countRows, printFindings, reportJson, ruleRows } from './report.ts';
import { findLimits, layersOfProject } from './target.ts';
import { EXIT, printJson, printTable, warn } from './terminal.ts';
import { chooseWaivers, countWaived, onlyWaivedRemain, triageRows } from './triage.ts';
import { flattenWritten, layersOfWritten, maskHint } from './written.ts';

interface Options extends InputOptions, RuleOptions {
  json?: boolean;
  waivers?: string;
}

export async function run(file: string, options: Options): Promise<void> {
  const cell = new OpenCell(file, options);
  cell.warnIfGuessed();
  const { nmPerUnit } = cell.layout;
  const { written } = cell;
  if (written?.process && !options.maskLayer) return checkOtherProcess(cell, written, options);
  if (written?.process) {
    const { title } = PROCESSES[written.process.process!];
    warn(`${file} holds masks for "${title}", but --mask-layer takes layers as litho-etch masks.`);
  }
  const maskLayers = chooseMaskLayers(cell, options);
  const waivers = chooseWaivers(options, cell);
  const all = maskLayers.flat();
  const chosen = chooseRules(options, cell, () => all);
  const masks = await withProgressBar((show) => {
    show({ stage: 'Flattening', fraction: 0 });
    return maskLayers.map((layers) => cell.flatten(layers));
  });
  const target = concatShapes(masks);
  const rules = toEngineRules({ ...chosen, stitches: false }, nmPerUnit, narrowestOf(target));
  const { keepOut, layers } = findLimits(cell, all, target, { ...chosen, keepWholeNets: [] });
  const report = await withProgressBar((show) => {
    show({ stage: 'Checking', fraction: 0.2 });
    return check(target, masks, rules, keepOut);
  });

  const waived =
    waivers && countWaived({ features: findRegions(target), report, rules }, waivers, nmPerUnit);
  const json = { ...reportJson(report, nmPerUnit), waived };
  const excused = options.waivers === undefined ? 0 : waived!;
  // A script that gives a distance alone asks about conflicts alone, whatever the default keep-outs.
  const bare = options.rules === undefined && !chosen.keepOut && chosen.keepOutMargin === undefined;
  const faults = json.conflicts - excused + json.spacingErrors + json.maskRuleErrors;
  if (bare ? faults > 0 : !onlyWaivedRemain(report, excused)) process.exitCode = EXIT.conflicts;
  if (options.json) return printJson(json);
  const used = convertRules(rules, (units) => toNanometres(units, nmPerUnit));
  printTable([
    ...ruleRows({ ...used, keepOut: layers, keepWhole: undefined }),
    ...countRows(report),
    ...triageRows({ waived }),
    ...areaRows(report, nmPerUnit),
  ]);
  printFindings(report, nmPerUnit);
}

/** End-cut, spacer and e-beam masks, which mean something only under the process that they name. */
async function checkOtherProcess(
  cell: OpenCell,
  written: WrittenMasks,
  options: Options,
): Promise<void> {
  const { nmPerUnit } = cell.layout;
  const waivers = chooseWaivers(options, cell);
  const all = layersOfWritten(cell, written).flat();
  const chosen = chooseRules(options, cell, () => all);
  const { masks, target } = flattenWritten(cell, written);
  const drawn = concatShapes(masks);
  const rules = toEngineRules(chosen, nmPerUnit, narrowestOf(target ?? drawn));
  const { keepOut, layers } = findLimits(cell, all, drawn, chosen);
  const settings = processRulesOf(written.process!, nmPerUnit)!;
  const result = await withProgressBar((show) => {
    show({ stage: 'Checking', fraction: 0.2 });
    return namingFile(cell.file, () =>
      fromProcessMasks(masks, rules, settings, { keepOut, target }),
    );
  });
  const waived = waivers && countWaived(result, waivers, nmPerUnit);
  const excused = options.waivers === undefined ? 0 : waived!;
  if (!onlyWaivedRemain(result.report, excused)) process.exitCode = EXIT.conflicts;
  printPatterned(result, rulesAsUsed(result.rules, nmPerUnit, { keepOut: layers }), nmPerUnit, {
    ...options,
    triaged: { waived },
  });
}

/** A file that Stitchwork wrote names its masks. So does a project in check mode: a ticked layer each. */
function chooseMaskLayers(cell: OpenCell, { maskLayer }: Options): Layer[][] {
  const ticked = cell.project?.mode === 'check' ? layersOfProject(cell) : undefined;
  const maskLayers =
    maskLayer?.map((text) => layersOfMask(cell, text)) ??
    (cell.written && layersOfWritten(cell, cell.written)) ??
    (ticked && [...ticked.keys()].map((layer) => [layer]));
  if (!maskLayers)
    throw new InputError(`required option '--mask-layer <layer>' not specified.${maskHint(cell)}`);
  if (maskLayers.length > MAX_MASKS)
    throw new InputError(
      `There can be at most ${MAX_MASKS} mask layers, not ${maskLayers.length}.`,
    );
  const all = maskLayers.flat();
  if (all.length === 0) throw cell.layerError('has no shapes on any of the mask layers');
  const repeated = all.find((layer, i) => all.indexOf(layer) < i);
  if (repeated)
    throw new InputError(`Layer ${layerKey(repeated)} is given for more than one mask.`);
  return maskLayers;
}

/** A file has no layer for a mask that was not needed, so one missing beside others is empty. */
function layersOfMask(cell: OpenCell, text: string): Layer[] {
  const [, family = '', mask] = /^(.+)\/(\d+)$/.exec(text.trim()) ?? [];
  const isMask = (number = 0): boolean => number >= 1 && number <= MAX_MASKS;
  const maskOf = ({ datatype, pin }: Layer): number | undefined =>
    /^\d+$/.test(family) ? datatype : pin;
  const hasSibling = cell.matchLayers(family).some((layer) => isMask(maskOf(layer)));
  if (cell.matchLayers(text).length > 0 || !isMask(Number(mask)) || !hasSibling)
    return cell.requireLayers(text);
  warn(`${cell.file}: layer ${text} has no shapes, and is taken as an empty mask.`);
  return [];
}
