#!/usr/bin/env node
// The installed command. It runs the bundle of main.ts from V8's code cache, since compiling takes
// longer than a small layout does. This file is CommonJS once built, which Node starts sooner.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';
import { cachePath, readCache, writeCache } from './code-cache.ts';

/** Set by the build: a hash of the bundle. */
declare const BUNDLE_HASH: string;

/**
 * A decomposition runs many loops once each, so it gains more from code that is optimised soon than
 * from code that is optimised far. These were measured on the V8 of Node 20, and others lack some.
 */
const FLAGS =
  '--max-inlined-bytecode-size-cumulative=150 --no-turbo-loop-peeling --semi-space-growth-factor=16';

if (isMainThread && process.argv[2] === 'decompose' && process.versions.v8.startsWith('11.')) {
  // Node's own code cache holds only under the default flags, so its larger modules load first.
  void process.stdout;
  process.getBuiltinModule('child_process');
  setFlagsFromString(FLAGS);
}

const filename = join(__dirname, 'stitchwork.js');
const path = cachePath(BUNDLE_HASH, process.argv[2]);
const cachedData = readCache(path);
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
// Made at the end, the cache also holds the functions that were compiled on first use.
if (isMainThread && (!cachedData || script.cachedDataRejected))
  process.once('exit', (code) => code === 0 && writeCache(path, () => script.createCachedData()));
script.runInThisContext()(require, filename, __dirname);
