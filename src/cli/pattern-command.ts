import { Option, type Command } from 'commander';
import { PRESETS } from '../litho/optics.ts';
import { appended, setting } from './option-values.ts';
import {
  jsonOption,
  masksOption,
  minPieceOption,
  noStitchesOption,
  overlapOption,
  threadsOption,
} from './options.ts';
import { withRuleOptions } from './rule-options.ts';

export function addPatternCommand(program: Command): void {
  const command = program
    .command('pattern')
    .description('list the test patterns, or draw one and sweep it')
    .argument('[name]', 'a pattern, or a project file that holds one')
    .option(
      '--set <key=value>',
      'a parameter, in nm if it is a length; KEY=FROM:TO:STEP sweeps it; repeats',
      appended(setting),
    )
    .addOption(
      new Option('--optics <preset>', 'also find out whether each point prints').choices(
        Object.keys(PRESETS),
      ),
    )
    .option('--one-exposure', 'print each point whole, and not on the masks that it needs')
    .option('--no-opc', 'print the masks as drawn, without quick correction')
    .option(
      '-o, --output <file>',
      'the shapes as .gds or .oas, or the map as .csv or .svg; repeats',
      appended(String),
    )
    .addOption(masksOption().hideHelp())
    .addOption(noStitchesOption())
    .addOption(minPieceOption())
    .addOption(overlapOption())
    .addOption(threadsOption())
    .addOption(jsonOption());
  withRuleOptions(command)
    .addHelpText(
      'after',
      '\nExample:\n  stitchwork pattern grating --set pitch=30:80:5 --distance 70 -o sweep.gds -o sweep.csv',
    )
    .action(async (name, options) => (await import('./pattern.ts')).run(name, options));
}
