import fs from 'node:fs';
import { expect, test } from 'vitest';
import { apply, plan } from '../index.js';
import { COMMAND, FIXED_ROWS, HOLES, reportOf, ROWS, TestProject } from './support/project.js';

const FILES = { 'src/a.ts': ROWS, 'src/b.ts': HOLES, 'src/z.ts': ROWS };

/** Runs the command with a script that makes a fault happen at an exact moment. */
function runWith(script, args = ['--write']) {
  const project = new TestProject({ ...FILES, 'fault.cjs': `const fs = require('node:fs');\n${script}` });
  const before = project.tree();
  const result = project.exec(process.execPath, ['--require', './fault.cjs', COMMAND, ...args]);
  return { ...result, before, after: project.tree() };
}

/** `action` runs when the last file is moved into place, after the others have been. */
const atLastRename = (action) => `
const { renameSync } = fs;
fs.renameSync = (from, to) => {
  if (to.endsWith('z.ts') && from.endsWith('.new')) { ${action} }
  renameSync(from, to);
};`;

test('a write that fails takes the others back, the new file too', () => {
  const { code, stderr, before, after } = runWith(atLastRename("throw new Error('disk on fire');"), [
    '--write',
    '--sparse-module',
    'src/new/types.ts',
  ]);
  expect({ code, stderr }).toEqual({ code: 2, stderr: 'arrayshift: src/z.ts: disk on fire. Nothing was written.\n' });
  expect(after).toEqual(before);
});

test('a rename that meets a passing lock is tried again', () => {
  const lock = "if ((fs.tries = (fs.tries ?? 0) + 1) < 4) throw Object.assign(new Error('locked'), { code: 'EBUSY' });";
  const { code, after } = runWith(atLastRename(lock));
  expect([code, after['src/z.ts']]).toEqual([0, FIXED_ROWS]);
});

test('a full disk leaves no half-written file', () => {
  const project = new TestProject({ ...FILES, 'src/z.ts': ROWS + '// padding\n'.repeat(5000) });
  const before = project.tree();
  const { code, stderr } = project.exec('bash', [
    '-c',
    'ulimit -f 20; exec "$0" "$1" --write',
    process.execPath,
    COMMAND,
  ]);
  expect({ code, stderr }).toEqual({
    code: 2,
    stderr: expect.stringMatching(/src\/z\.ts: EFBIG.*Nothing was written/),
  });
  expect(project.tree()).toEqual(before);
});

test.for([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s in the middle of writing leaves the tree as it was', ([signal, expected]) => {
  const { code, before, after } = runWith(atLastRename(`process.kill(process.pid, '${signal}');`));
  expect(code).toBe(expected);
  expect(after).toEqual(before);
});

test('a file edited since it was read is not overwritten, and neither is any other', async () => {
  const project = new TestProject(FILES);
  const result = await plan({ cwd: project.root });
  const edited = project.write({ 'src/z.ts': `${ROWS}// mine\n` }).tree();
  await expect(apply(result)).rejects.toThrow(/src\/z\.ts: changed on disk/);
  expect(project.tree()).toEqual(edited);
});

test('a file that has appeared where the shared module should go is not overwritten', async () => {
  const project = new TestProject(FILES);
  const result = await plan({ cwd: project.root });
  project.write({ 'src/sparse-array.ts': 'mine' });
  await expect(apply(result)).rejects.toThrow(/sparse-array\.ts: changed on disk/);
  expect(project.read('src/sparse-array.ts')).toBe('mine');
});

/** `action` runs when the native compiler is asked for errors. The compiler's process id is printed first. */
const whileVerifying = (action) => `
let compiler;
require('node:diagnostics_channel').subscribe('child_process', ({ process: child }) => (compiler = child));
const { writeSync } = fs;
fs.writeSync = (fd, data, ...rest) => {
  if (data.includes('getSemanticDiagnostics')) { writeSync(1, String(compiler.pid)); ${action} }
  return writeSync(fd, data, ...rest);
};`;

const isRunning = (pid) =>
  fs.existsSync(`/proc/${pid}/stat`) && !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));

test('if the compiler dies, nothing is written', () => {
  const { code, stderr, before, after } = runWith(whileVerifying("compiler.kill('SIGKILL');"));
  expect({ code, stderr }).toEqual({
    code: 2,
    stderr: expect.stringMatching(/^arrayshift: TypeScript .* stopped .*Nothing was written\.\n$/),
  });
  expect(after).toEqual(before);
});

test.runIf(process.platform === 'linux').for(['SIGINT', 'SIGKILL'])(
  '%s during verification leaves no child behind',
  async (signal) => {
    const { stdout, before, after } = runWith(whileVerifying(`process.kill(process.pid, '${signal}');`));
    expect(stdout).toMatch(/^\d+$/);
    expect(after).toEqual(before);
    await expect.poll(() => isRunning(stdout), { timeout: 20_000 }).toBe(false);
  },
);

test.for([
  ['a syntax error', `${ROWS}export const = ;\n`, /syntax error at 2:14/],
  ['a file past the size limit', `${ROWS}//${'x'.repeat(21 * 2 ** 20)}`, /limit of 20 MB/],
  ['types past the nesting limit', `export type T = ${'['.repeat(600)}${']'.repeat(600)};`, /limit of 500 levels/],
  [
    'nesting that overflows the parser',
    `export type T = ${'Array<'.repeat(50_000)}1${'>'.repeat(50_000)};`,
    /limit of 500 levels/,
  ],
  ['a binary file', Buffer.from([0x47, 0x40, 0, 0x10]), /binary/],
])('%s is named and skipped, and the rest is done', ([, content, message]) => {
  const project = new TestProject({ 'src/a.ts': `import './bad.js';\n${ROWS}`, 'src/bad.ts': content });
  const { code, errors, stderr } = reportOf(project.spawn(['--write', '--format', 'json']));
  expect({ code, errors }).toEqual({
    code: 2,
    errors: [{ file: 'src/bad.ts', message: expect.stringMatching(message) }],
  });
  expect(stderr).toMatch(/^arrayshift: src\/bad\.ts: [^\n]*\n$/);
  expect(project.read('src/a.ts')).toContain(FIXED_ROWS);
  expect(fs.readFileSync(project.path('src/bad.ts')).equals(Buffer.from(content))).toBe(true);
});

test('a file that overflows the parser is named even if it is only imported', () => {
  const project = new TestProject({
    'src/a.ts': `import './bad.js';\n${ROWS}`,
    'src/bad.ts': `${'('.repeat(50_000)}1${')'.repeat(50_000)};`,
  });
  expect(reportOf(project.spawn(['src/a.ts', '--format', 'json']))).toMatchObject({
    code: 2,
    changedFiles: ['src/a.ts'],
    errors: [{ file: 'src/bad.ts' }],
  });
});

test('a 3 MB declaration file, and types 200 levels deep, are ordinary', async () => {
  const members = Array.from(
    { length: 60_000 },
    (_, index) => `  /** Field ${index}. */ field${index}?: string | null;\n`,
  ).join('');
  const deep = `export type Deep = ${'{ a: '.repeat(200)}1${' }'.repeat(200)};\n`;
  const project = new TestProject({ 'src/api.d.ts': `export interface Api {\n${members}}\n${deep}${ROWS}` });
  expect(await project.json()).toMatchObject({ code: 0, changedFiles: ['src/api.d.ts'] });
});
