import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { addCellCommands } from './cell-commands.ts';
import { addDecomposeCommands } from './decompose-commands.ts';
import { addEbeamCommands } from './ebeam-commands.ts';
import { layoutCommand } from './layout-command.ts';
import { appended, wholeNumber } from './option-values.ts';
import { jsonOption, waiversOption } from './options.ts';
import { addPatternCommand } from './pattern-command.ts';
import { addPrintCommands, addRulesCommand } from './print-commands.ts';
import { addRouteCommand } from './route-command.ts';
import { withRuleOptions } from './rule-options.ts';

/** Every command and option. A command's own file is loaded only when it runs. */
export function createProgram(): Command {
  const program = withServeOptions(new Command('stitchwork').version(manifest.version))
    .description('A multiple-patterning workbench. With no command, it opens the app.')
    .exitOverride()
    .showHelpAfterError('Add --help for usage.')
    .passThroughOptions()
    .helpCommand(true)
    .usage('[options] [command]')
    .argument('[command...]')
    .addHelpText(
      'after',
      "\nOpenMPL's options work too: see stitchwork -help.\nExit codes: 0 success, 1 check found conflicts or errors, 2 bad input.",
    )
    .action(async ([command], options) => {
      if (command !== undefined) {
        const names = program.commands.map((known) => known.name()).join(', ');
        program.error(`error: unknown command '${command}'. The commands are: ${names}.`);
      }
      await (await import('./serve.ts')).serveApp(options);
    });

  withServeOptions(program.command('view'))
    .description('open files in the app')
    .argument('<file...>', 'a layout or a project, or a DEF with its LEFs and cells')
    .option('--watch', 'reload the files when they change, keeping the view and the rules')
    .action(async (files, options) => (await import('./view.ts')).run(files, options));

  layoutCommand(program, 'info')
    .description("list a layout's top cells and layers")
    .addOption(jsonOption())
    .action(async (file, options) => (await import('./info.ts')).run(file, options));

  addDecomposeCommands(program);

  withRuleOptions(layoutCommand(program, 'check'))
    .description('count the errors, conflicts and stitches of layers already split into masks')
    .option(
      '--mask-layer <layer>',
      'L, L/D or a name; once for each mask; needless for masks that Stitchwork wrote',
      appended(String),
    )
    .addOption(waiversOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      '\nExits with 1 when there are errors, or conflicts that are not waived.\n\nExamples:\n' +
        '  stitchwork check masks.gds\n' +
        '  stitchwork check other.gds --mask-layer 11/1 --mask-layer 11/2 --distance 120',
    )
    .action(async (file, options) => (await import('./check.ts')).run(file, options));

  addRulesCommand(program);
  addPatternCommand(program);
  addPrintCommands(program);
  addCellCommands((name) => program.command(name));
  addRouteCommand(program);
  addEbeamCommands(program);

  return program;
}

function withServeOptions(command: Command): Command {
  return command
    .option(
      '--port <number>',
      'serve the app on this port; 0 takes any free one',
      wholeNumber(0, 65535),
    )
    .option('--no-open', 'serve the app without opening a browser');
}
