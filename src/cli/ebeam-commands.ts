import { Option, type Command } from 'commander';
import { DEFAULT_SLIVER_NM, SHOT_TITLES } from '../ebeam/shot-methods.ts';
import { DEFAULT_REGIONS, STENCIL_METHODS } from '../ebeam/stencil/methods.ts';
import { MAX_REGIONS } from '../ebeam/stencil/stencil.ts';
import { layoutCommand } from './layout-command.ts';
import { aboveZero, wholeNumber, zeroOrMore } from './option-values.ts';
import { jsonOption, layerOption } from './options.ts';
import { maxShotOption } from './process-options.ts';

function methodOption(methods: object): Option {
  const text = 'run only this one (default: all, and the best is written)';
  return new Option('--method <name>', text).choices(Object.keys(methods));
}

export function addEbeamCommands(program: Command): void {
  layoutCommand(program, 'shots')
    .description('fracture masks into e-beam shots, and count them')
    .addOption(layerOption('; each is one mask (default: every layer)'))
    .addOption(methodOption(SHOT_TITLES))
    .addOption(maxShotOption())
    .option(
      '--sliver <nm>',
      `a thinner shot is a sliver (default: ${DEFAULT_SLIVER_NM})`,
      zeroOrMore,
    )
    .option('-o, --output <file>', 'write a polygon for each shot, as .gds or .oas')
    .addOption(jsonOption())
    .addHelpText('after', '\nExample:\n  stitchwork shots masks.gds --max-shot 500 -o shots.gds')
    .action(async (file, options) => (await import('./shots.ts')).run(file, options));

  layoutCommand(program, 'stencil')
    .description(
      "plan an e-beam stencil from a layout's repeated cells, or from a CSV of characters",
    )
    .addOption(layerOption('; needless when there is one layer'))
    .addOption(methodOption(STENCIL_METHODS))
    .addOption(maxShotOption())
    .option(
      '--regions <count>',
      `strips of the layout that are written at once (default: ${DEFAULT_REGIONS})`,
      wholeNumber(1, MAX_REGIONS),
    )
    .option(
      '--size <nm>',
      "the stencil's side (default: room for about half the characters)",
      aboveZero,
    )
    .addOption(
      new Option(
        '--arrangement <name>',
        'in rows, or free in two dimensions (default: rows)',
      ).choices(['rows', 'free']),
    )
    .option('--seed <number>', 'for the random choices', wholeNumber(0, 2 ** 32 - 1))
    .option('-o, --output <file>', 'write the plan as .csv, .gds or .oas')
    .addOption(jsonOption())
    .addHelpText('after', '\nExample:\n  stitchwork stencil chip.gds --layer 11/0 -o stencil.gds')
    .action(async (file, options) => (await import('./stencil.ts')).run(file, options));
}
