import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['__tests__/*.test.ts'],
    globalSetup: '__tests__/support/install-tools.ts',
    testTimeout: 180_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    // The compilers that run inside a worker make much short-lived garbage.
    execArgv: ['--min-semi-space-size=32', '--max-semi-space-size=64'],
    // The tests share no state, and each file would otherwise load the compilers anew.
    isolate: false,
  },
});
