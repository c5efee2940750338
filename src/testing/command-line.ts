import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, inject } from 'vitest';
import { writeGdsii } from '../formats/gdsii/write.ts';
import type { Layout } from '../layout/layout.ts';
import { scratchFolder } from './scratch-folder.ts';

interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** The command line as it ships, copied into a folder for one test file of `src/cli/`. */
export class CommandLine {
  readonly folder = scratchFolder();
  readonly main = join(this.folder, 'dist/cli/main.js');

  constructor() {
    beforeAll(() => {
      writeFileSync(join(this.folder, 'package.json'), '{ "type": "module" }');
      cpSync(inject('commandLineBuild'), dirname(this.main), { recursive: true });
    });
  }

  /** Returns the file's full path. */
  save(name: string, content: Layout | Uint8Array): string {
    const path = join(this.folder, name);
    writeFileSync(path, content instanceof Uint8Array ? content : writeGdsii(content));
    return path;
  }

  /** `words` is split at spaces; `more` is not. */
  start(words: string, ...more: string[]): ChildProcessWithoutNullStreams {
    const env = { ...process.env, XDG_CACHE_HOME: dirname(this.main) };
    return spawn(process.execPath, [this.main, ...words.split(' '), ...more], {
      cwd: this.folder,
      env,
    });
  }

  async run(words: string, ...more: string[]): Promise<Outcome> {
    const child = this.start(words, ...more);
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    return { status, stdout, stderr };
  }

  async json(words: string, ...more: string[]): Promise<Record<string, unknown>> {
    const { stdout, stderr } = await this.run(words, ...more, '--json');
    if (stdout === '') throw new Error(stderr);
    return JSON.parse(stdout);
  }
}
