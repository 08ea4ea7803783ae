import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { buildSync } from 'esbuild';

fs.rmSync('dist', { recursive: true, force: true });
// By path: the older compilers that the tests install also claim the name `tsc`.
const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);
fs.chmodSync('dist/cli/main.js', 0o755);

const client = 'dist/engine/compiler/native/api.mjs';
buildSync({
  entryPoints: [client],
  outfile: client,
  allowOverwrite: true,
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  banner: {
    js: '// The API client of TypeScript, (c) Microsoft Corporation, bundled into one file. Apache-2.0: see dist/licenses.',
  },
});
fs.mkdirSync('dist/licenses/typescript', { recursive: true });
for (const file of ['LICENSE', 'NOTICE.txt'])
  fs.copyFileSync(`node_modules/typescript/${file}`, `dist/licenses/typescript/${file}`);
