import {
  accessSync,
  constants,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { refuseHugeFile } from '../formats/read.ts';
import type { MaskExport } from '../formats/write.ts';
import { InputError } from '../jobs/input-error.ts';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of its path is not a folder',
  EROFS: 'the disk is read-only',
};

function explaining<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new InputError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`);
  }
}

export function readInput(path: string): Uint8Array {
  return explaining('read', path, () => {
    refuseHugeFile(statSync(path).size, path);
    const buffer = readFileSync(path);
    return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
  });
}

/** Refuses all but a plain file that can be read, and read again. */
export function statInput(path: string): Stats {
  return explaining('read', path, () => {
    const stats = statSync(path);
    const cause = stats.isDirectory() ? CAUSES.EISDIR : 'it is a pipe or a device';
    if (!stats.isFile()) throw new InputError(`Cannot read ${path}: ${cause}.`);
    refuseHugeFile(stats.size, path);
    accessSync(path, constants.R_OK);
    return stats;
  });
}

/** Finds out before a long job that its result would have nowhere to go. */
export function refuseOutput(path: string, inputPaths: readonly string[]): void {
  if (path === '') throw new InputError('The output file needs a name.');
  explaining('write', path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InputError(`Cannot write ${path}: ${CAUSES.EISDIR}.`);
    const isOutput = (input: string): boolean =>
      existsSync(input) && realpathSync(path) === realpathSync(input);
    if (existing && inputPaths.some(isOutput)) {
      throw new InputError(`Cannot write ${path}: it is the input file.`);
    }
    accessSync(existing ? path : dirname(path), constants.W_OK);
  });
}

/** By the name's ending; GDSII unless it says otherwise. */
export function formatOf(path: string): MaskExport['format'] {
  return /\.def(\.gz)?$/i.test(path) ? 'def' : /\.oas(is)?(\.gz)?$/i.test(path) ? 'oas' : 'gds';
}

/** For output that is not masks. `what` starts a sentence. */
export function layoutFormatOf(path: string, what: string): 'gds' | 'oas' {
  const format = formatOf(path);
  if (format === 'def')
    throw new InputError(`${what} can be written as .gds or .oas, but not as DEF.`);
  return format;
}

/** Gzipped if the name ends in .gz. */
export function writeOutput(path: string, bytes: Uint8Array): void {
  writeWhole(path, /\.gz$/i.test(path) ? gzipSync(bytes) : bytes);
}

/** Writes beside the file and then renames, so that a failure leaves what was there. */
function writeWhole(path: string, bytes: Uint8Array): void {
  explaining('write', path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device must be written to, not replaced.
    if (existing && !existing.isFile()) return writeFileSync(path, bytes);
    const destination = existing ? realpathSync(path) : path;
    const draft = join(dirname(destination), `.stitchwork-${process.pid}-${Date.now()}.tmp`);
    try {
      writeFileSync(draft, bytes, { flag: 'wx', mode: existing?.mode, flush: true });
      renameSync(draft, destination);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
