import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FIXED_ROWS, HOLES, NEEDS_OLD_ROWS, QUARREL, ROOT, ROWS, TestProject, tsconfig } from './support/project.js';

/** Babel takes a second to start in each worker, so only the tests of what an entry gives go through it. */
function jscodeshift(project, transform, args = ['src'], { babel = false, ...options } = {}) {
  const binary = `${ROOT}/node_modules/jscodeshift/bin/jscodeshift.js`;
  const flags = [babel ? '--babel' : '--no-babel', '-t', `${ROOT}/dist/transforms/${transform}.js`];
  return project.exec(process.execPath, [binary, ...flags, ...args], options);
}

/** jscodeshift starts one worker less than there are cores. */
const FOUR_CORES = {
  files: { 'cores.cjs': "require('node:os').cpus = () => Array(4).fill({});" },
  env: { NODE_OPTIONS: '--require ./cores.cjs' },
};

const FILES = {
  'src/a.ts': `\uFEFF${ROWS.replace('\n', '\r\n')}`,
  'src/b.d.ts': 'export const rows: { a: 1 }[] & { b: 2 }[];\n',
  'src/c.ts': HOLES,
  'src/d.ts': 'export type Upper<T extends string[]> = { [K in keyof T]: Uppercase<T[K] & string> };\n',
  'src/e.tsx': 'export interface Twins { [key: string]: 1; [key: number]: 1 }\n',
  'src/f.js': 'export const mask = (a, b) => a[0] & b[0];\n',
};

test.for(['array-intersection', 'mapped-tuple', 'sparse-array', 'index-signature'])(
  '%s gives what the command gives',
  async (transform) => {
    const [ours, theirs] = [new TestProject(FILES), new TestProject(FILES)];
    expect((await ours.json(['--write', '--transform', transform])).changedFiles).not.toEqual([]);
    expect(jscodeshift(theirs, transform, ['src'], { babel: true })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('0 errors'),
    });
    expect(theirs.tree()).toEqual(ours.tree());
  },
);

test.for(
  [
    ['--dry'],
    ['--dry-run'],
    ['--dry-run=true'],
    ['--dry=true', '--run-in-band'],
    ...(process.platform === 'linux' ? [['--dry=true']] : []),
  ].map((flags) => ({ flags })),
)('$flags writes nothing, the shared module included', ({ flags }) => {
  const project = new TestProject(FILES);
  const before = project.tree();
  const { stdout } = jscodeshift(project, 'sparse-array', ['src', ...flags, '--print']);
  expect(stdout).toContain('const seats: SparseArray<string>');
  expect(stdout).toContain('1 ok');
  expect(project.tree()).toEqual(before);
});

test('--run-in-band, --stdin and our own options', () => {
  const project = new TestProject({
    'src/a.ts': ROWS,
    'src/b.ts': ROWS,
    'src/c.ts': 'export type Any = any[] & 1[];\n',
  });
  jscodeshift(project, 'array-intersection', ['--stdin', '--run-in-band', '--intersection=union'], {
    input: 'src/a.ts',
  });
  expect([project.read('src/a.ts'), project.read('src/b.ts')]).toEqual([ROWS.replace('&', '|'), ROWS]);
  expect(jscodeshift(project, 'array-intersection').stdout).toMatch(/REP.*src\/c\.ts 1:19 needs-unsafe.*--unsafe=true/);
  jscodeshift(project, 'array-intersection', ['src', '--unsafe=true']);
  expect(project.read('src/c.ts')).toBe('export type Any = 1[];\n');
});

test('what needs a file that was not given is left, with a pointer to the command', () => {
  const project = new TestProject({
    'src/a.ts': 'export declare function take(cells: string[] & number[]): void;\n',
    'src/b.ts': "import { take } from './a.js';\nexport const pass = (cells: string[] & number[]) => take(cells);\n",
  });
  const before = project.tree();
  expect(jscodeshift(project, 'array-intersection', ['src/b.ts']).stdout).toMatch(/REP.*rejected.*npx arrayshift/);
  expect(project.tree()).toEqual(before);
});

test("a dependent project can block a fix, and the project's own compiler gives the verdict", () => {
  const project = new TestProject({
    'src/a.ts': ROWS,
    'src/b.ts': ROWS,
    'app/tsconfig.json': tsconfig(),
    'app/src/user.ts': `import type { Rows } from '../../src/a.js';\n${NEEDS_OLD_ROWS}`,
  }).withCompiler('typescript-5.9');
  expect(jscodeshift(project, 'array-intersection').stdout).toMatch(/^arrayshift: verified by TypeScript 5\.9\.3/m);
  expect([project.read('src/a.ts'), project.read('src/b.ts')]).toEqual([ROWS, FIXED_ROWS]);
});

test('files that are not UTF-8 are reported; they, and generated and ignored ones, are left alone', () => {
  const project = new TestProject({
    '.gitignore': 'tmp',
    'src/a.ts': Buffer.from(`// café\n${ROWS}`, 'latin1'),
    'src/b.ts': Buffer.from(`\uFEFF${ROWS}`, 'utf16le'),
    'src/c.ts': `// @generated\n${ROWS}`,
    'src/tmp/d.ts': ROWS,
    'src/node_modules/e/index.ts': ROWS,
  });
  const before = project.tree();
  expect(jscodeshift(project, 'array-intersection').stdout.match(/not UTF-8/g)).toHaveLength(2);
  expect([project.tree(), project.read('src/node_modules/e/index.ts')]).toEqual([before, ROWS]);
});

test.for([
  ['a syntax error', { 'src/a.ts': 'export const = ;' }, [], /syntax error/],
  ['a broken tsconfig', { 'tsconfig.json': '{' }, [], /tsconfig\.json/],
  ['a misspelt option', {}, ['--projct=x'], /Did you mean --project/],
  ['a wrong option', {}, ['--intersection=both'], /Choose from merge/],
  [
    'a thread that dies',
    { 'die.cjs': "if (!require('node:worker_threads').isMainThread) process.exit(7);" },
    [],
    /code 7/,
  ],
])('%s is counted as an error', ([, files, args, message]) => {
  const project = new TestProject({ 'src/a.ts': ROWS, 'die.cjs': '', ...files });
  const { stdout, code } = jscodeshift(project, 'array-intersection', ['src', '--fail-on-error', ...args], {
    env: { NODE_OPTIONS: '--require ./die.cjs' },
  });
  expect(stdout).toContain('1 errors');
  expect(stdout).toMatch(message);
  expect(code).toBe(1);
});

test('workers take turns, so fixes that break only together are not both written', () => {
  const project = new TestProject({ ...FOUR_CORES.files, ...QUARREL });
  expect(jscodeshift(project, 'array-intersection', ['src'], FOUR_CORES).stdout).toMatch(
    /Spawning 3 workers[^]*0 errors/,
  );
  expect(['src/a.ts', 'src/b.ts'].map((file) => project.read(file)).sort()).toEqual([FIXED_ROWS, ROWS].sort());
  expect(project.tsc()).toEqual([]);
});

test('a project is loaded once per worker, over several chunks of files', () => {
  const files = Array.from({ length: 220 }, (_, index) => [
    `src/file${index}.ts`,
    index === 7 ? HOLES + ROWS + NEEDS_OLD_ROWS : HOLES,
  ]);
  const counter =
    "require('node:diagnostics_channel').subscribe('child_process', () => require('node:worker_threads').isMainThread || require('node:fs').appendFileSync('compilers.log', 'x'));";
  const project = new TestProject({
    ...Object.fromEntries(files),
    'cores.cjs': FOUR_CORES.files['cores.cjs'] + counter,
  });
  expect(jscodeshift(project, 'sparse-array', ['src'], FOUR_CORES).stdout).toMatch(/0 errors[^]*220 ok/);
  expect(fs.statSync(project.path('compilers.log')).size).toBe(3);
  expect(project.tsc()).toEqual([]);
});

test('the entries read the config file', () => {
  const project = new TestProject({
    'arrayshift.config.json': '{"intersection":"union","ignore":["b.ts"]}',
    'src/a.ts': ROWS,
    'src/b.ts': ROWS,
  });
  jscodeshift(project, 'array-intersection');
  expect([project.read('src/a.ts'), project.read('src/b.ts')]).toEqual([ROWS.replace('&', '|'), ROWS]);
});

test("jscodeshift's test utilities write nothing, and their forked process is not taken for a worker", () => {
  const entry = (name) => `require(${JSON.stringify(`${ROOT}/dist/transforms/${name}.js`)})`;
  const project = new TestProject({
    'sparse.cjs': `module.exports = ${entry('sparse-array')};`,
    '__testfixtures__/holes.input.ts': HOLES,
    '__testfixtures__/holes.output.ts': `import type { SparseArray } from './sparse-array.js';\n\n${HOLES.replace('(string | undefined)[]', 'SparseArray<string>')}`,
    'fork.cjs':
      "require('node:child_process').fork('__tests__/all.cjs').on('exit', (code) => (process.exitCode = code));",
    '__tests__/all.cjs': `const utils = require(${JSON.stringify(`${ROOT}/node_modules/jscodeshift/dist/testUtils`)});
const tests = [];
require('node:assert').equal(require(${JSON.stringify(`${ROOT}/dist/integrations/jscodeshift/turns.js`)}).isForkedWorker, false);
globalThis.describe = (_, define) => define();
globalThis.it = (_, run) => tests.push(run);
globalThis.expect = (actual) => ({ toEqual: (expected) => require('node:assert').equal(actual, expected) });
const rows = ${entry('array-intersection')};
utils.defineInlineTest(rows, {}, ${JSON.stringify(ROWS)}, ${JSON.stringify(FIXED_ROWS)});
utils.defineInlineTest(rows, { intersection: 'union' }, 'let a: 1[] & 2[], b = <i />;', 'let a: 1[] | 2[], b = <i />;');
utils.defineTest(__dirname, 'sparse.cjs', {}, 'holes');
Promise.all(tests.map((run) => run()))
  .then(() => utils.applyTransform(${entry('sparse-array')}, null, ${JSON.stringify(HOLES)}))
  .then((output) => console.log(tests.length, output));`,
  });
  const before = project.tree();
  expect(project.exec(process.execPath, ['fork.cjs'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^3 import type[^]*SparseArray<string>/),
  });
  expect(project.tree()).toEqual(before);
});
