import { describeRules } from '../formats/rules/describe.ts';
import { rulesOfPreset } from '../formats/rules/rule-file.ts';
import { writeRuleFile } from '../formats/rules/write.ts';
import { InputError } from '../jobs/input-error.ts';
import { PRESETS } from '../rules/presets.ts';
import { refuseOutput, writeOutput } from './files.ts';
import { pathOfRules, readNamedRules } from './named-rules.ts';
import type { OpticalOptions } from './rules-from-optics.ts';
import { printJson, printTable, warn } from './terminal.ts';

export async function run(
  name: string | undefined,
  { output, json, ...optical }: OpticalOptions & { output?: string; json?: boolean },
): Promise<void> {
  const derives = Object.keys(optical).length > 0;
  if (name === undefined && !derives) {
    if (output !== undefined)
      throw new InputError('Name the rules to write. For the presets, run stitchwork rules.');
    if (json)
      return printJson(PRESETS.map((preset) => ({ name: preset.name, ...rulesOfPreset(preset) })));
    return printTable(
      PRESETS.flatMap((preset) => [
        [preset.name, preset.title],
        ['', describeRules(preset.rules).join(', ')],
      ]),
    );
  }
  if (output !== undefined) refuseOutput(output, name === undefined ? [] : [pathOfRules(name)]);
  const named = name === undefined ? {} : readNamedRules(name);
  const { rules, sweepRows } = derives
    ? (await import('./rules-from-optics.ts')).rulesFromOptics(named, optical)
    : { rules: named, sweepRows: [] };
  if (rules.distance === undefined)
    warn(
      `${name} gives no SAMEMASK spacing, so these rules need a "distance" before they can be used.`,
    );
  const text = writeRuleFile(rules);
  if (output !== undefined) writeOutput(output, new TextEncoder().encode(text));
  if (json) return void process.stdout.write(text);
  const rows = [
    ['Title', rules.title],
    ['Source', rules.source],
    ...describeRules(rules).map((phrase, n) => [n === 0 ? 'Rules' : '', phrase]),
    ...sweepRows,
    ['Written to', output],
  ];
  printTable(rows.filter((row): row is string[] => row[1] !== undefined));
}
