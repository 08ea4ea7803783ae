import fs from 'node:fs';
import { expect, test } from 'vitest';
import { runWith } from './support/faults.js';
import { FIXED_ROWS, reportOf, ROWS, TestProject } from './support/project.js';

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
    stderr: expect.stringMatching(/^arrayshift: TypeScript (?!.*EPIPE).* stopped .*memory.*Nothing was written\.\n$/),
  });
  expect(after).toEqual(before);
});

test('a compiler that fills the heap is stopped, with the remedy', () => {
  const rows = Array.from({ length: 200 }, (_, id) => `export const row${id} = { id: [${id}], at: () => ${id} };\n`);
  const users = Array.from({ length: 300 }, (_, id) => [`src/user${id}.ts`, `import './a';\n${rows.join('')}`]);
  const project = new TestProject({ 'src/a.ts': ROWS, ...Object.fromEntries(users) }).withCompiler('typescript-5.9');
  const { code, stderr } = project.spawn(['--write'], { env: { NODE_OPTIONS: '--max-old-space-size=250' } });
  expect({ code, stderr }).toEqual({
    code: 2,
    stderr: expect.stringMatching(/arrayshift: Out of memory: .*--max-old-space-size=500.*Nothing was written\.\n$/),
  });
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
