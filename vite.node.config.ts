import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, defineConfig, type Plugin, type Rolldown } from 'vite';

/** These libraries look for their WebAssembly beside their own code. */
const solverBinaries: Plugin = {
  name: 'solver-binaries',
  generateBundle() {
    for (const name of ['highs/runtime', 'cadical-wasm/cadical.wasm']) {
      const path = fileURLToPath(import.meta.resolve(name));
      this.emitFile({ type: 'asset', fileName: basename(path), source: readFileSync(path) });
    }
  },
};

/** A bundle requires all of Node's modules at its top. This way each loads with its first importer. */
const lazyBuiltins: Plugin = {
  name: 'lazy-builtins',
  enforce: 'pre',
  resolveId: (id) => (isBuiltin(id) ? `\0builtin-${id.replace('node:', '')}.cjs` : null),
  load(id) {
    const name = /^\0builtin-(.+)\.cjs$/.exec(id)?.[1];
    return name && `module.exports = process.getBuiltinModule('${name}');`;
  },
};

const BUNDLE = 'stitchwork.js';

/** Makes the bundle a function for `src/cli/launch.ts` to compile and call, and adds that as main.js. */
const launcher: Plugin = {
  name: 'launcher',
  async generateBundle(_, files) {
    const bundle = files[BUNDLE] as Rolldown.OutputChunk;
    // ASCII alone is read without decoding.
    const ascii = bundle.code.replace(
      /[\u0080-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    bundle.code = `(function (require, __filename, __dirname) {'use strict';${ascii}\n})`;
    const hash = createHash('sha256').update(bundle.code).digest('hex').slice(0, 16);
    const { output } = (await build({
      configFile: false,
      logLevel: 'warn',
      publicDir: false,
      define: { BUNDLE_HASH: JSON.stringify(hash) },
      build: {
        ssr: 'src/cli/launch.ts',
        write: false,
        target: 'node20',
        rolldownOptions: { output: { format: 'cjs' } },
      },
    })) as Rolldown.RolldownOutput;
    this.emitFile({ type: 'asset', fileName: 'main.js', source: output[0].code });
    this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
  },
};

// Builds the command line (--mode cli) and the library (--mode library). Each is bundled with all
// it uses, so the installed package has no dependencies and starts quickly.
export default defineConfig(({ mode }) => ({
  publicDir: false,
  plugins: mode === 'cli' ? [solverBinaries, lazyBuiltins, launcher] : [solverBinaries],
  // fflate's Node entry loads worker threads, which we never use and browsers lack.
  resolve: { alias: [{ find: /^fflate$/, replacement: 'fflate/browser' }] },
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: `dist/${mode}`,
    target: 'node20',
    emitAssets: true,
    license: { fileName: 'licences.md' },
    rolldownOptions:
      mode === 'cli'
        ? {
            input: 'src/cli/entry.ts',
            output: {
              format: 'cjs',
              entryFileNames: BUNDLE,
              codeSplitting: false,
              dynamicImportInCjs: false,
              comments: false,
            },
          }
        : { input: 'src/index.ts', output: { chunkFileNames: '[name]-[hash].js' } },
  },
}));
