import { CommanderError } from 'commander';
import { InputError } from '../jobs/input-error.ts';
import { runAsOpenMpl } from './openmpl.ts';
import { createProgram } from './program.ts';
import { EXIT, printable } from './terminal.ts';

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

async function main(): Promise<void> {
  if (!(await runAsOpenMpl(process.argv.slice(2)))) await createProgram().parseAsync();
}

main().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  } else if (error instanceof InputError) {
    console.error(`error: ${printable(error.message)}`);
    process.exitCode = EXIT.badInput;
  } else {
    console.error('Stitchwork failed through a fault of its own:\n', error);
    process.exitCode = EXIT.fault;
  }
});
