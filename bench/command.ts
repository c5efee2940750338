import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'vite';
import { seconds } from './measure.ts';

export interface Command {
  /** For scratch files. */
  folder: string;
  main: string;
  /** Runs `stitchwork WORDS --json` in a process of its own. */
  run(words: string, ...more: string[]): Promise<Measured>;
}

/** What a process printed, with its whole time and its peak memory. */
interface Measured {
  json: Record<string, number>;
  time: number;
  bytes: number;
}

/** On Linux `maxRSS` starts at the parent's, so the process's own peak is read instead. */
const REPORT_MEMORY = `process.on('exit', () => {
  const fs = process.getBuiltinModule('fs');
  const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  console.error(1024 * (/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
});`;

export async function runNode(args: string[]): Promise<Measured> {
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`;
  let output = { stdout: '', stderr: '' };
  const time = await seconds(
    async () =>
      (output = await promisify(execFile)(process.execPath, ['--import', preload, ...args])),
  );
  return {
    json: JSON.parse(output.stdout),
    time,
    bytes: Number(output.stderr.trim().split('\n').at(-1)),
  };
}

/** Builds the command line as it ships. */
export async function withCommand<T>(work: (command: Command) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'stitchwork-bench-'));
  const main = join(folder, 'cli/main.js');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  // The code cache of this build goes when the build does.
  const { XDG_CACHE_HOME } = process.env;
  process.env.XDG_CACHE_HOME = folder;
  await build({
    configFile: 'vite.node.config.ts',
    mode: 'cli',
    logLevel: 'error',
    build: { outDir: join(folder, 'cli') },
  });
  const run: Command['run'] = (words, ...more) =>
    runNode([main, ...words.split(' '), ...more, '--json']);
  try {
    return await work({ folder, main, run });
  } finally {
    process.env.XDG_CACHE_HOME = XDG_CACHE_HOME ?? '';
    rmSync(folder, { recursive: true });
  }
}
