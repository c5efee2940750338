import { defaultExclude, defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{src,scripts}/**/*.test.{ts,tsx}'],
          exclude: [...defaultExclude, 'src/{app,cli,workers}/**'],
          // The engine keeps no state in modules, so its tests can share code that is already compiled.
          isolate: false,
        },
      },
      {
        extends: true,
        test: { name: 'app', include: ['src/{app,workers}/**/*.test.{ts,tsx}'] },
      },
      {
        extends: true,
        test: {
          name: 'cli',
          include: ['src/cli/**/*.test.ts'],
          globalSetup: 'src/testing/build-command-line.ts',
        },
      },
    ],
    // By default one core is left idle, which on two cores is half.
    maxWorkers: '100%',
    // Generous, because it only guards against hangs. Speed is measured by `npm run bench`.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
