import { Option, type Command } from 'commander';
import { SIMPLIFICATIONS } from '../decompose/parts/simplifications.ts';
import { CANDIDATES, DEFAULT_STITCH_WEIGHT } from '../decompose/rules.ts';
import { layoutCommand } from './layout-command.ts';
import {
  aboveZero,
  appended,
  pin,
  simplifications,
  wholeNumber,
  zeroOrMore,
} from './option-values.ts';
import {
  jsonOption,
  layerOption,
  masksOption,
  minPieceOption,
  noStitchesOption,
  overlapOption,
  threadsOption,
  waiversOption,
} from './options.ts';
import { withProcessOptions } from './process-options.ts';
import { withRuleOptions } from './rule-options.ts';

/** A command that decomposes a layout. */
function solvingCommand(program: Command, name: string): Command {
  return withRuleOptions(layoutCommand(program, name))
    .addOption(layerOption('; needless when there is one layer'))
    .addOption(masksOption(' (default: those of the rules, or 3)'))
    .option('--ignore-masks', 'colour afresh the shapes that the file gives a MASK')
    .addOption(noStitchesOption())
    .option(
      '--stitch-weight <cost>',
      `the cost of a stitch, where a conflict costs 1 (default: ${DEFAULT_STITCH_WEIGHT})`,
      zeroOrMore,
    )
    .addOption(minPieceOption())
    .addOption(overlapOption())
    .option('--pin <layer=mask>', "add a layer's shapes, fixed to a mask; repeats", appended(pin))
    .option('--time-limit <seconds>', 'stop improving after this long', zeroOrMore)
    .option('--seed <number>', 'for the random choices', wholeNumber(0, 2 ** 32 - 1))
    .addOption(
      new Option('--candidates <kind>', 'where stitches may go (default: minimal)').choices(
        CANDIDATES,
      ),
    )
    .option(
      '--simplify <names>',
      `for the published solvers: none, or a list from ${SIMPLIFICATIONS.map((step) => step.name).join(', ')}`,
      simplifications,
    );
}

export function addDecomposeCommands(program: Command): void {
  withProcessOptions(
    solvingCommand(program, 'decompose'),
    'how the wires are formed (default: masks)',
  )
    .description('split layers over masks, at the least cost in conflicts and stitches')
    .option('-o, --output <file>', 'write the masks as .gds, .oas or .def; add .gz to gzip them')
    .option('--keep-layout', 'write the other layers and the hierarchy with the masks')
    .option('--hierarchy', 'colour copies of a cell alike, and write the masks inside cells')
    .addOption(jsonOption())
    .option('--groups', 'group the conflicts and the stitches by pattern')
    .option('--report <file>', 'write a report as one HTML file')
    .addOption(waiversOption())
    .option(
      '--balance-weight <cost>',
      'the cost worth paying for each percentage point less imbalance (default: 0)',
      zeroOrMore,
    )
    .option(
      '--balance-window <nm>',
      'the side of the windows to balance masks in (default: ten distances)',
      aboveZero,
    )
    .option('--prove', 'spend the rest of the time limit on a complete proof')
    .option('--solver <name>', 'the method: see stitchwork solvers')
    .addOption(threadsOption())
    .addHelpText(
      'after',
      '\nCtrl-C stops early and keeps the best result so far.\n\nExamples:\n' +
        '  stitchwork decompose chip.gds --layer 11/0 --masks 3 --distance 120 -o masks.gds\n' +
        '  stitchwork decompose chip.gds --layer 15/0 --rules nangate15 --keep-out 14/0',
    )
    .action(async (file, options) => (await import('./decompose.ts')).run(file, options));

  solvingCommand(program, 'compare')
    .description('run several solvers on one layout, and list their costs and times')
    .option(
      '--solver <names>',
      'repeats, or takes a list (default: all that take this many masks)',
      appended(String),
    )
    .option('--json', 'print a JSON array')
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .action(async (file, options) => (await import('./compare.ts')).run(file, options));

  solvingCommand(program, 'spread')
    .description('move wires a little to remove conflicts')
    .option(
      '--vias <layer>',
      'a layer whose shapes must stay covered; repeats (default: every other layer)',
      appended(String),
    )
    .option('--grid <nm>', 'the step of a move (default: 1)', aboveZero)
    .option('-o, --output <file>', 'write the flat layout, with all its layers, as .gds or .oas')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      '\nExample:\n  stitchwork spread chip.gds --layer 13/0 --masks 2 --distance 140 --vias 12/0 --vias 14/0 -o spread.gds',
    )
    .action(async (file, options) => (await import('./spread.ts')).run(file, options));

  program
    .command('solvers')
    .description('list the decomposition methods')
    .option('--json', 'print a JSON array')
    .action(async (options) => (await import('./solvers.ts')).run(options));
}
