import fs from 'node:fs';
import { expect, test } from 'vitest';
import { apply, plan } from '../index.js';
import { FIXED_ROWS, HOLES, NEEDS_OLD_ROWS, ROOT, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const run = (project, options = {}) => plan({ cwd: project.root, ...options });

const BEFORE = `// größe\nexport const name = 'café';\n${ROWS}${HOLES}`;
const AFTER = `import type { SparseArray } from './sparse-array.js';\n\n${BEFORE}`
  .replace(ROWS, FIXED_ROWS)
  .replace('(string | undefined)[]', 'SparseArray<string>');
const SAVED_AS = {
  'UTF-8 with a BOM': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'a legacy code page': (text) => Buffer.from(text.replace('größe', 'größe \x80\x85\x9d'), 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'mixed line ends': (text) => Buffer.from(text.replace("'café';\n", "'café';\r\n")),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
  'tabs and astral characters': (text) => Buffer.from(text.replace('export type', '\t/* 𝒳😀 */\texport type')),
};

test.for(Object.keys(SAVED_AS))('the same fix, and every other byte kept, written or patched: %s', async (form) => {
  const files = { 'src/my données.ts': SAVED_AS[form](BEFORE) };
  const [written, patched, mailed] = [
    new TestProject(files),
    new TestProject(files).commit(),
    new TestProject(files).commit(),
  ];
  expect((await written.run(['--write'])).code).toBe(0);
  expect(fs.readFileSync(written.path('src/my données.ts'))).toEqual(SAVED_AS[form](AFTER));

  expect(patched.exec('git', ['apply'], { input: (await patched.run(['--format', 'diff'])).bytes }).code).toBe(0);
  expect(patched.tree()).toEqual(written.tree());
  mailed.git('am', ...(await mailed.json(['--patches', 'patches'])).patches.map(({ file }) => file));
  expect(mailed.tree('patches')).toEqual(written.tree());
});

test('patches fit a checkout in which git converts line ends', async () => {
  const project = new TestProject({
    'src/a.ts': ROWS.replace('\n', '\r\n'),
    '.gitattributes': '*.ts text eol=crlf\n',
  }).commit();
  project.git('am', (await project.json(['--patches', 'patches'])).patches[0].file);
  expect(project.read('src/a.ts')).toBe(FIXED_ROWS.replace('\n', '\r\n'));
});

test('every kind of TypeScript file', async () => {
  const files = ['src/a.ts', 'src/b.tsx', 'src/c.mts', 'src/d.cts', 'src/e.d.ts', 'src/f.d.mts'];
  const project = new TestProject(Object.fromEntries(files.map((file) => [file, ROWS])));
  expect(await apply(await run(project))).toEqual(files);
});

test('symlinks and modes survive, and an import through a link is checked', async () => {
  const project = new TestProject({
    'shared/a.ts': ROWS,
    'shared/b.ts': ROWS,
    'src/user.ts': `import type { Rows } from './b.js';\n${NEEDS_OLD_ROWS}`,
  });
  project.link('src/a.ts', 'shared/a.ts').link('src/b.ts', 'shared/b.ts');
  fs.chmodSync(project.path('shared/a.ts'), 0o754);
  const result = await run(project, { paths: ['src'] });
  expect(statuses(result)).toEqual(['shared/a.ts fixed', 'shared/b.ts rejected']);
  await apply(result);
  expect(project.read('src/a.ts')).toBe(FIXED_ROWS);
  expect(fs.lstatSync(project.path('src/a.ts')).isSymbolicLink()).toBe(true);
  expect(fs.statSync(project.path('shared/a.ts')).mode & 0o777).toBe(0o754);
});

test('a link to a parent directory does not loop', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS }).link('src/up', '.');
  expect(statuses(await run(project, { paths: ['src'] }))).toEqual(['src/a.ts fixed']);
});

test.for([true, false])('what is left out, in a git repository: %s', async (isRepository) => {
  const project = new TestProject({
    '.gitignore': 'tmp/\n*.local.ts\n',
    'src/a.ts': `const text = '// arrayshift-ignore-file';\n${ROWS}`,
    'src/a.local.ts': ROWS,
    'src/tmp/b.ts': ROWS,
    'src/node_modules/c/index.ts': ROWS,
    'src/legacy/d.ts': ROWS,
    'src/e.spec.ts': ROWS,
    'src/f.ts': `/** @generated */\n${ROWS}`,
    'src/g.gen.ts': ROWS,
    'src/generated-types.ts': ROWS,
    'src/h.ts': `/* arrayshift-ignore-file: not ours */\n${ROWS}`,
    'src/i.ts': '// arrayshift-ignore-next-line\nexport type Rows = {\n  list: { a: 1 }[] & { b: 2 }[];\n};\n',
  });
  if (isRepository) project.commit();
  const ignoring = ['--ignore', 'src/legacy', '--ignore', '*.spec.ts'];
  expect(statuses(await project.json(ignoring))).toEqual(['src/a.ts fixed']);
  expect((await project.run(ignoring)).stdout).toContain('left out 3 generated files');
  expect((await project.json(['src/f.ts', 'src/a.local.ts', 'src/h.ts'])).changedFiles).toEqual([
    'src/a.local.ts',
    'src/f.ts',
  ]);
});

test.for([
  [{ module: 'nodenext' }, './sparse-array.js', 'typescript'],
  [{ module: 'esnext', moduleResolution: 'bundler' }, './sparse-array', 'typescript'],
  [{ module: 'commonjs', moduleResolution: 'node10' }, './sparse-array', 'typescript-5.9'],
])("the shared type's import resolves: %j", async ([options, specifier, compiler]) => {
  const project = new TestProject({ 'tsconfig.json': tsconfig(options), 'src/a.ts': HOLES });
  await apply(await run(project));
  expect(project.read('src/a.ts')).toContain(`from '${specifier}';`);
  expect(project.tsc(['-p', '.'], compiler)).toEqual([]);
});

test('a CommonJS file under node16 says how it imports the shared type', async () => {
  const project = new TestProject({ 'tsconfig.json': tsconfig({ module: 'node16' }), 'src/a.cts': HOLES });
  await apply(await run(project));
  expect(project.read('src/a.cts')).toContain("with { 'resolution-mode': 'import' }");
  expect(project.tsc()).toEqual([]);
});

test.for([
  ['in the source root', { 'src/deep/a.ts': HOLES }, 'src/sparse-array.ts'],
  [
    'inside rootDir',
    { 'tsconfig.json': tsconfig({ rootDir: 'lib' }, { include: ['lib'] }), 'lib/x/a.ts': HOLES },
    'lib/sparse-array.ts',
  ],
  [
    'without shifting the output',
    { 'tsconfig.json': tsconfig({ outDir: 'out' }), 'src/deep/a.ts': HOLES },
    'src/deep/sparse-array.ts',
  ],
  [
    'inside the package',
    { 'src/b.ts': '', 'src/inner/package.json': '{}', 'src/inner/a.ts': HOLES },
    'src/inner/sparse-array.ts',
  ],
  [
    'beside a file of that name',
    { 'src/a.ts': HOLES, 'src/sparse-array.ts': 'export {};' },
    'src/shared-sparse-array.ts',
  ],
])('the shared module is created %s', async ([, files, expected]) => {
  const { changes } = await run(new TestProject(files));
  expect(changes.filter(({ before }) => before === undefined).map(({ file }) => file)).toEqual([expected]);
});

test('--sparse-module takes a path, and later runs find the module there', async () => {
  const project = new TestProject({ 'src/a.ts': HOLES });
  await apply(await run(project, { sparseModule: 'src/types/holes.ts' }));
  await apply(await run(project.write({ 'src/b.ts': HOLES })));
  expect(project.read('src/b.ts')).toContain("from './types/holes.js'");
  expect(project.tsc()).toEqual([]);
});

test('--sparse-module takes a package, which has to resolve', async () => {
  const project = new TestProject({ 'src/a.ts': HOLES });
  const options = { sparseModule: 'arrayshift/sparse-array' };
  expect(statuses(await run(project, options))).toEqual(['src/a.ts rejected']);
  const installed = ['package.json', 'dist/sparse-array.d.ts'].map((file) => [
    `node_modules/arrayshift/${file}`,
    fs.readFileSync(`${ROOT}/${file}`),
  ]);
  expect(await apply(await run(project.write(Object.fromEntries(installed)), options))).toEqual(['src/a.ts']);
  expect(project.tsc()).toEqual([]);
});

test('--sparse-module never overwrites a file', async () => {
  const project = new TestProject({ 'src/a.ts': HOLES, 'src/other.ts': 'export {};\n' });
  expect(await run(project, { sparseModule: 'src/other.ts' })).toMatchObject({
    changes: [],
    findings: [{ status: 'rejected' }],
  });
});
