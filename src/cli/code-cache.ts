import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { crc32 } from 'node:zlib';

// Compiled code is kept in the user's cache folder. It is never needed, so every failure is ignored.

const MAX_FILES = 16;
const CHECKSUM_BYTES = 4;

/** A file for each build, version of Node and command. Null if the user has no cache folder. */
export function cachePath(build: string, command = ''): string | null {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME, STITCHWORK_NO_CACHE } = process.env;
  const usual = HOME && join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  const folder = XDG_CACHE_HOME || LOCALAPPDATA || usual;
  if (STITCHWORK_NO_CACHE || !folder || !isAbsolute(folder)) return null;
  const name = /^-?[a-z]{1,12}$/.test(command) ? command : 'other';
  return join(folder, 'stitchwork', `${build}-${process.version}-${process.arch}-${name}.v8`);
}

/** V8 trusts what it is given, so a file that is damaged or another user's is passed over. */
export function readCache(path: string | null): Buffer | undefined {
  try {
    if (!path || statSync(path).uid !== (process.getuid?.() ?? 0)) return undefined;
    const bytes = readFileSync(path);
    const code = bytes.subarray(0, -CHECKSUM_BYTES);
    return bytes.readUInt32LE(code.length) === crc32(code) ? code : undefined;
  } catch {
    return undefined;
  }
}

/** Writes the file whole or not at all, and removes the oldest ones. */
export function writeCache(path: string | null, compile: () => Buffer): void {
  if (!path) return;
  try {
    const folder = dirname(path);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const code = compile();
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(code));
    const draft = `${path}.${process.pid}.v8`;
    writeFileSync(draft, Buffer.concat([code, checksum]), { flag: 'wx', mode: 0o600 });
    renameSync(draft, path);
    const newestFirst = readdirSync(folder)
      .filter((name) => name.endsWith('.v8'))
      .map((name) => ({ name, time: statSync(join(folder, name)).mtimeMs }))
      .sort((a, b) => b.time - a.time);
    for (const { name } of newestFirst.slice(MAX_FILES)) rmSync(join(folder, name));
  } catch {
    // The next run compiles again.
  }
}
