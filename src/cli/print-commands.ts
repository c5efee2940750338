import { Option, type Command } from 'commander';
import { METHODS } from '../litho/correct/methods.ts';
import { GUIDES } from '../litho/guided/guides.ts';
import { PRESETS, SOURCES } from '../litho/optics.ts';
import { DEFAULT_DOSE_RANGE } from '../litho/rules/optical-rules.ts';
import { layoutCommand } from './layout-command.ts';
import { aboveZero, appended, pair, signed, zeroOrMore } from './option-values.ts';
import {
  jsonOption,
  layerOption,
  masksOption,
  noStitchesOption,
  threadsOption,
} from './options.ts';
import { withProcessOptions } from './process-options.ts';
import { withRuleOptions } from './rule-options.ts';

/** Options that describe built-in optics, which kernel files replace. */
function builtIn(flags: string, text: string): Option {
  return new Option(flags, text).conflicts('kernels');
}

function withOptics(command: Command, help: string): Command {
  return command
    .addOption(builtIn('--optics <preset>', help).choices(Object.keys(PRESETS)))
    .addOption(builtIn('--wavelength <nm>', "in place of the preset's").argParser(aboveZero))
    .addOption(builtIn('--na <number>', 'the numerical aperture').argParser(aboveZero))
    .addOption(builtIn('--source <shape>', 'the illumination').choices(SOURCES))
    .addOption(builtIn('--sigma-inner <number>', "the source's inner radius").argParser(zeroOrMore))
    .addOption(builtIn('--sigma-outer <number>', "the source's outer radius").argParser(aboveZero));
}

export function addRulesCommand(program: Command): void {
  const command = program
    .command('rules')
    .description('list the preset rules, show or write one rule set, or derive one from optics')
    .argument('[name]', 'a preset, a rule file, or LEF:LAYER');
  withOptics(command, 'derive the distances at which these optics do not bridge')
    .option('--width <nm>', 'the width of the wires, for --optics', aboveZero)
    .option(
      '--dose-range <percent>',
      `how far the dose may be off, either way (default: ${DEFAULT_DOSE_RANGE})`,
      zeroOrMore,
    )
    .option(
      '--focus-range <nm>',
      "how far the focus may be off (default: the preset's)",
      zeroOrMore,
    )
    .option('--threshold <intensity>', 'where the resist prints (default: dose to size)', aboveZero)
    .option('-o, --output <file>', 'write the rules as JSON, to edit and give to --rules')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      '\nExample:\n  stitchwork rules --optics immersion --width 32 -o rules.json',
    )
    .action(async (name, options) => (await import('./rules.ts')).run(name, options));
}

/** A command that exposes a layout. */
function printCommand(program: Command, name: string): Command {
  const command = layoutCommand(program, name)
    .addOption(layerOption('; the target, needless when there is one layer'))
    .option(
      '--mask-layer <layer>',
      'a layer exposed on its own; once for each mask',
      appended(String),
    )
    .option(
      '--kernels <folder>',
      'take the optics from its kernels-focus.json and kernels-defocus.json',
    );
  return withOptics(command, 'built-in optics (default: immersion)')
    .addOption(builtIn('--focus <nm>', 'the defocus (default: 0)').argParser(signed))
    .option(
      '--threshold <intensity>',
      'where the resist prints (default: dose to size, or 0.225 with --kernels)',
      aboveZero,
    )
    .option(
      '--epe-limit <nm>',
      'a greater edge error is a violation (default: by the optics)',
      aboveZero,
    )
    .option('--pixel <nm>', 'the pixel in which areas are counted', aboveZero)
    .addOption(threadsOption())
    .addOption(jsonOption());
}

function withProcess(command: Command): Command {
  command.addOption(masksOption(', for --process')).addOption(noStitchesOption());
  return withRuleOptions(
    withProcessOptions(
      command,
      'first make the masks of this process under the rules, and follow its steps',
    ),
  );
}

export function addPrintCommands(program: Command): void {
  withProcess(printCommand(program, 'simulate'))
    .description('print a layout, and compare the print with it')
    .option(
      '--mask <file>',
      'expose these corrected masks, as `opc` wrote them, in place of the layout',
    )
    .addOption(
      new Option('--quick-opc', 'first correct the masks quickly, as the app does').conflicts(
        'mask',
      ),
    )
    .option('--dose <factor>', 'scales the intensity (default: 1)', aboveZero)
    .option('--overlay <x,y>', 'shift every mask but the first, in nm', pair)
    .option('--probe <x,y>', 'give the intensity at this point, in nm; repeats', appended(pair))
    .addHelpText(
      'after',
      '\nExample:\n  stitchwork simulate masks.gds --mask-layer 11/1 --mask-layer 11/2 --region 0,0,5000,5000',
    )
    .action(async (file, options) => (await import('./simulate.ts')).run(file, options));

  withProcess(printCommand(program, 'opc'))
    .description('correct masks, so that they print as they are drawn')
    .addOption(
      new Option('--method <name>', 'ilt prints best; lite is quickest, and the default').choices(
        Object.keys(METHODS),
      ),
    )
    .addOption(
      new Option(
        '--guide <name>',
        'first split the layer over two masks, by how it prints; unified also corrects them, but on dense contacts decompose and then ilt print better',
      )
        .choices(Object.keys(GUIDES))
        .conflicts('maskLayer'),
    )
    .option('--clean-up', 'after lite, put edges on the mask grid and level small jogs')
    .option(
      '--mask-grid <nm>',
      'the grid and least gap of the mask rules (default: 8, less for EUV)',
      aboveZero,
    )
    .option(
      '--mask-rule <nm>',
      'the least width and space on the masks (default: none)',
      zeroOrMore,
    )
    .option('-o, --output <file>', 'write the masks as .gds or .oas, or one mask as .png')
    .addHelpText(
      'after',
      '\nCtrl-C stops early and keeps the masks so far.\n\nExample:\n  stitchwork opc clip.glp --method ilt -o mask.gds',
    )
    .action(async (file, options) => (await import('./opc.ts')).run(file, options));

  printCommand(program, 'hotspots')
    .description('learn what hotspots look like, and scan a layout for them')
    .option(
      '--clips <file>',
      "learn from these labelled clips (default: from simulating the layout's middle)",
    )
    .action(async (file, options) => (await import('./hotspots.ts')).run(file, options));
}
