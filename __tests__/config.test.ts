import fs from 'node:fs';
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { COMPILERS, INTERSECTION_FORMS } from '../config/options.js';
import { HOLES, ROOT, ROWS, statuses, TestProject } from './support/project.js';

const configured = (config, files) => new TestProject({ 'arrayshift.config.json': JSON.stringify(config), ...files });

test('its paths start from the file, wherever the run does, and options win', async () => {
  const project = configured(
    { $schema: 'x', ignore: ['src/*/old/**', '*.spec.ts'], sparseModule: 'src/types/', unsafe: true },
    {
      'src/a/old/a.ts': ROWS,
      'src/a/a.spec.ts': ROWS,
      'src/a/b.ts': HOLES,
      'src/a/c.ts': 'export type Any = any[] & 1[];\n',
    },
  );
  const cwd = project.path('src/a');
  expect((await plan({ cwd })).changes.map(({ file }) => file)).toEqual(['../types/sparse-array.ts', 'b.ts', 'c.ts']);
  expect(statuses(await project.json(['--no-unsafe', '--ignore', 'b.ts'], { cwd: 'src/a' }))).toEqual([
    'c.ts needs-unsafe',
  ]);
});

test('its baseline counts for a check, and does not hide the diff of a dry run', async () => {
  const project = configured(
    { baseline: 'ci/baseline.json', paths: ['src'] },
    { 'src/a.ts': ROWS, 'other/b.ts': ROWS },
  );
  await project.run(['--update-baseline'], { cwd: 'other' });
  expect(JSON.parse(project.read('ci/baseline.json')).findings).toMatchObject([{ file: '../src/a.ts' }]);
  expect((await project.run(['--check'])).code).toBe(0);
  expect((await project.run([])).stdout).toContain('+export type Rows');
});

test('it may have comments and trailing commas, as a tsconfig does', async () => {
  const text = '// Ours\n{ "ignore": ["src/b.ts",], /* "unsafe": true */ }';
  const project = new TestProject({ 'arrayshift.config.json': text, 'src/a.ts': ROWS, 'src/b.ts': ROWS });
  expect((await project.json()).changedFiles).toEqual(['src/a.ts']);
});

test.for([
  ['{"transform":[]}', 'there is no option "transform". Did you mean transforms?'],
  ['{"colour":1}', 'The options are paths, ignore'],
  ['{"ignore":"vendor"}', '"ignore" must be array.'],
  ['{"intersection":"both"}', '"intersection" cannot be "both". Choose from merge, union, mixed.'],
  ['{"shard":{"index":3,"count":2}}', 'above its "count"'],
  ['[]', 'the file must be object.'],
  ['{\n"unsafe" true}', 'line 2'],
])('%s is refused', async ([text, message]) => {
  const failure = plan({ cwd: new TestProject({ 'arrayshift.config.json': text }).root });
  await expect(failure).rejects.toThrow(message);
  await expect(failure).rejects.toThrow(/^arrayshift\.config\.json: /);
});

test('the schema has the choices that the code has', () => {
  const { properties } = JSON.parse(fs.readFileSync(`${ROOT}/config.schema.json`, 'utf8'));
  expect([properties.intersection.enum, properties.compiler.enum]).toEqual([INTERSECTION_FORMS, COMPILERS]);
});

test('an ignored name matches however its accents are spelled', async () => {
  const [composed, decomposed] = ['NFC', 'NFD'].map((form) => 'café'.normalize(form));
  const project = new TestProject({
    'arrayshift.config.json': JSON.stringify({ ignore: [`${decomposed}1`] }),
    [`src/${composed}1/a.ts`]: ROWS,
    'src/b.ts': ROWS,
  });
  expect((await project.json()).changedFiles).toEqual(['src/b.ts']);
});
