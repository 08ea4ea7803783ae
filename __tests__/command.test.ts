import fs from 'node:fs';
import { expect, test } from 'vitest';
import { COMMAND, FIXED_ROWS, HOLES, NEEDS_OLD_ROWS, ROOT, ROWS, statuses, TestProject } from './support/project.js';

const KEY_GUARD = 'export type Keys<T extends string[]> = { [K in keyof T]: K extends number ? [T[K]] : T[K] };\n';

test('a dry run shows the diff, the other findings and the next step, and writes nothing', () => {
  const project = new TestProject({
    'src/a.ts': ROWS,
    'src/b.ts': HOLES,
    'src/c.ts': KEY_GUARD,
    'src/d.ts': ROWS + NEEDS_OLD_ROWS,
  });
  const before = project.tree();
  const { stdout, stderr, code } = project.spawn();
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toContain(`-${ROWS}+${FIXED_ROWS}`);
  expect(stdout).toMatch(/^src\/c\.ts:1:58 needs-unsafe mapped-tuple\/key-guard$/m);
  expect(stdout).toMatch(/would add an error at src\/d\.ts:2:47: TS\d+: /);
  expect(stdout).toContain('2 fixes ready in 3 files, 1 more with --unsafe, 1 rejected.');
  expect(stdout).toMatch(/Verified by TypeScript 7\.1\.\d+ \(bundled\)\.\nNext: run again with --write/);
  expect(project.tree()).toEqual(before);
});

test.for(['--dry', '--dry-run'])('%s is a dry run, and refuses --write', async (flag) => {
  const project = new TestProject({ 'src/a.ts': ROWS });
  expect((await project.run([flag, 'src'])).stdout).toContain(`+${FIXED_ROWS}`);
  expect((await project.run([flag, '--write'])).code).toBe(2);
  expect(project.read('src/a.ts')).toBe(ROWS);
});

test('the diff format passes git apply from a subdirectory, and equals --write', async () => {
  const files = { 'src/größe a.ts': ROWS.trimEnd(), 'src/b.ts': `\uFEFF${HOLES.replaceAll('\n', '\r\n')}` };
  const [patched, written] = [new TestProject(files).commit(), new TestProject(files)];
  const { bytes } = await patched.run(['--format', 'diff'], { cwd: 'src' });
  expect(patched.exec('git', ['apply'], { input: bytes }).code).toBe(0);
  await written.run(['--write']);
  expect(patched.tree()).toEqual(written.tree());
  expect(patched.read('src/sparse-array.ts')).toBe(fs.readFileSync(`${ROOT}/sparse-array.ts`, 'utf8'));
});

test('a dry run says why each kind of fix is made, and gives the shared module one line', async () => {
  const { stdout } = await new TestProject({ 'src/a.ts': ROWS, 'src/b.ts': ROWS, 'src/c.ts': HOLES }).run();
  expect(stdout.match(/^array-intersection.*\n.*/gm)).toEqual([
    expect.stringMatching(
      /2 fixes, such as src\/a\.ts:1\n.* only the first element type.* --explain array-intersection\/merge\.$/,
    ),
  ]);
  expect(stdout.match(/.*sparse-array\.ts.*|.*ReadonlySparseArray.*/g)).toEqual([
    expect.stringMatching(/^New file: src\/sparse-array\.ts /),
  ]);
});

test('JSON has the documented fields, with paths relative to the working directory', async () => {
  const project = new TestProject({ 'src/a.ts': `/* 😀 */ ${ROWS}` });
  expect(await project.json([], { cwd: 'src' })).toMatchObject({
    version: 1,
    findings: [
      {
        rule: 'array-intersection/merge',
        file: 'a.ts',
        line: 1,
        column: 29,
        status: 'fixed',
        message: expect.any(String),
      },
    ],
    changedFiles: ['a.ts'],
    errors: [],
  });
});

test('findings of later rounds point into the original text', async () => {
  const project = new TestProject({ 'src/a.ts': `${HOLES}export type No = [1] & [1, 2];\n` });
  expect((await project.json(['--write'])).findings.at(-1)).toMatchObject({ status: 'manual', line: 3, column: 18 });
});

test('colour follows FORCE_COLOR and NO_COLOR', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS });
  expect((await project.run([], { env: { FORCE_COLOR: '1' } })).stdout).toContain('\u001b[32m+export');
  expect((await project.run([], { env: { FORCE_COLOR: '1', NO_COLOR: '1' } })).stdout).not.toContain('\u001b');
});

test('--transform takes transforms and rule ids; index-signature runs only when named', async () => {
  const twins = 'export interface Twins { [key: string]: 1; [key: number]: 1 }\n';
  const project = new TestProject({ 'src/a.ts': ROWS, 'src/b.ts': HOLES, 'src/c.ts': twins });
  expect(statuses(await project.json())).toEqual(['src/a.ts fixed', 'src/b.ts fixed']);
  expect((await project.json(['--transform', 'index-signature,array-intersection/merge'])).changedFiles).toEqual([
    'src/a.ts',
    'src/c.ts',
  ]);
});

test('globs, and paths that look like globs', async () => {
  const project = new TestProject({ 'src/[id].ts': ROWS, 'src/deep/b.ts': ROWS, 'src/deep/c.mts': ROWS });
  expect((await project.json(['src/[id].ts', 'src/**/*.mts'])).changedFiles).toEqual(['src/[id].ts', 'src/deep/c.mts']);
  expect((await project.json(['src', '!**/deep'])).changedFiles).toEqual(['src/[id].ts']);
});

test.for([
  [['--wirte'], /unknown option '--wirte'.*Did you mean --write\?/],
  [['scr'], /scr: no such file or directory\. Did you mean src\?/],
  [['src/*.tsx'], /no file matches/],
  [['--transform', 'mapped-tuples'], /Did you mean mapped-tuple\?/],
  [['--explain', 'element-guard'], /Did you mean mapped-tuple\/element-guard\?/],
  [['--format', 'xml'], /Allowed choices are text, diff/],
  [['--project', 'tsconfg.json'], /Did you mean tsconfig\.json\?/],
  [['mapped-tuple', 'src'], /Write --transform mapped-tuple/],
  [['--project', 'package.json'], /is no tsconfig/],
  [['--baseline', 'src'], /is a directory/],
  [['--shard', '3/2'], /I from 1 to N/],
  [['--max-files', '2'], /Add --patches/],
  [['--update-baseline'], /Add --baseline/],
  [['--interactive'], /needs a terminal/],
  [['--since', 'main'], /needs a git repository/],
  [['--compiler', 'project'], /no TypeScript is installed/],
])('a wrong call gets one line: %j', async ([args, message]) => {
  const { stdout, stderr, code } = await new TestProject({ 'src/a.ts': ROWS }).run(args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(/^arrayshift: [^\n]*\n$/);
  expect(stderr).toMatch(message);
});

test('--version and --explain', async () => {
  const project = new TestProject();
  expect((await project.run(['--version'])).stdout).toBe(
    `${JSON.parse(fs.readFileSync(`${ROOT}/package.json`, 'utf8')).version}\n`,
  );
  const { stdout } = await project.run(['--explain', 'mapped-tuple/key-guard']);
  expect(stdout.match(/^## .*/gm)).toEqual(['## mapped-tuple/key-guard']);
});

test.runIf(process.platform === 'linux')('output that cannot be written is an error', () => {
  const { code, stderr } = new TestProject({ 'src/a.ts': ROWS }).exec('bash', [
    '-c',
    '"$0" "$1" > /dev/full',
    process.execPath,
    COMMAND,
  ]);
  expect({ code, stderr }).toEqual({
    code: 2,
    stderr: expect.stringMatching(/^arrayshift: standard output: ENOSPC.*\n$/),
  });
});

test('a patch that reaches outside the working directory says where to apply it', async () => {
  const project = new TestProject({ 'src/a.ts': '', 'src/deep/b.ts': HOLES }).commit();
  expect((await project.run(['--format', 'diff'], { cwd: 'src/deep' })).stderr).toContain(
    'from the top of the repository',
  );
});

test('a closed pipe is quiet', () => {
  const many = Array.from({ length: 2000 }, (_, index) => `export type No${index} = [1] & [1, 2];\n`).join('');
  const project = new TestProject({ 'src/a.ts': many });
  const script = 'set -o pipefail; "$0" "$1" | head -n 1';
  expect(project.exec('bash', ['-c', script, process.execPath, COMMAND])).toMatchObject({ code: 0, stderr: '' });
});

test('--help, and --since with nothing to do, start no compiler', () => {
  const probe = `let started = false;
require('node:diagnostics_channel').subscribe('child_process', () => (started = true));
process.on('exit', () => console.error(started || Object.keys(require.cache).some((file) => /ts-morph/.test(file))));`;
  const project = new TestProject({ 'src/a.ts': ROWS, 'probe.cjs': probe }).commit();
  const startsCompiler = (args) =>
    project.spawn(args, { env: { NODE_OPTIONS: '--require ./probe.cjs' } }).stderr.trim();
  expect([['--help'], ['--since', 'HEAD'], []].map(startsCompiler)).toEqual(['false', 'false', 'true']);
});

test('a long run reports its progress without a terminal, also while it waits for a compiler', () => {
  const script = `const fs = require('node:fs');
const progress = new (require(${JSON.stringify(`${ROOT}/dist/cli/progress.js`)}).Progress)(0.05);
progress.show('verify', 'app/tsconfig.json');
for (let tries = 0; tries < 6000 && !/Verifying[^]*Verifying/.test(fs.readFileSync('log', 'utf8')); tries++)
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
fs.copyFileSync('log', 'while-blocked');
progress.clear();`;
  const project = new TestProject({ 'wait.cjs': script });
  expect(project.exec('bash', ['-c', '"$0" wait.cjs 2>log', process.execPath])).toMatchObject({ code: 0, stdout: '' });
  expect(project.read('while-blocked')).toMatch(/^(?:arrayshift: Verifying app\/tsconfig\.json \(\d+ s\)\n){2}/m);
});
