import fs from 'node:fs';
import { defineConfig } from 'vitest/config';

const files = fs
  .readdirSync(`${import.meta.dirname}/__tests__`)
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => `__tests__/${name}`);
/** The linters and framework checkers are installed only when one of these files runs. */
const withTools = files.filter((file) =>
  /\.(?:withTools|tool)\(/.test(fs.readFileSync(`${import.meta.dirname}/${file}`, 'utf8')),
);

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'core', include: files.filter((file) => !withTools.includes(file)) } },
      { extends: true, test: { name: 'tools', include: withTools, globalSetup: '__tests__/support/install-tools.ts' } },
    ],
    testTimeout: 180_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    // The compilers that run inside a worker make much short-lived garbage.
    execArgv: ['--min-semi-space-size=32', '--max-semi-space-size=64'],
    // The tests share no state, and each file would otherwise load the compilers anew.
    isolate: false,
  },
});
