import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

fs.rmSync('dist', { recursive: true, force: true });
// By path: the older compilers that the tests install also claim the name `tsc`.
const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);
fs.chmodSync('dist/cli/main.js', 0o755);
