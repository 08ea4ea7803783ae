import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { buildSync } from 'esbuild';

/** Each starts a process or a thread, which loads one file far sooner than two hundred. */
const SCRIPTS = ['cli/main.ts', 'integrations/eslint/thread.ts', 'integrations/jscodeshift/thread.ts'];
const CLIENT = 'dist/engine/compiler/native/api.mjs';
const CREDIT = '// Holds the API client of TypeScript, (c) Microsoft Corporation. Apache-2.0: see dist/licenses.';

fs.rmSync('dist', { recursive: true, force: true });
// By path: the older compilers that the tests install also claim the name `tsc`.
const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

const { name, dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const bundle = { bundle: true, platform: 'node', target: 'node20', allowOverwrite: true, banner: { js: CREDIT } };
buildSync({ ...bundle, entryPoints: [CLIENT], outfile: CLIENT, format: 'esm' });
buildSync({
  ...bundle,
  entryPoints: SCRIPTS,
  outdir: 'dist',
  external: [name, ...Object.keys(dependencies)],
  banner: { js: `${CREDIT}\n'use strict';\nconst ownUrl = require('node:url').pathToFileURL(__filename).href;` },
  define: { 'import.meta.url': 'ownUrl', 'import.meta.resolve': 'undefined' },
});
fs.chmodSync('dist/cli/main.js', 0o755);

fs.mkdirSync('dist/licenses/typescript', { recursive: true });
for (const file of ['LICENSE', 'NOTICE.txt'])
  fs.copyFileSync(`node_modules/typescript/${file}`, `dist/licenses/typescript/${file}`);
