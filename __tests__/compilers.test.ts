// Which compiler gives the verdict, and that no config hides its files.
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { ROOT, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const run = (project, options = {}) => plan({ cwd: project.root, ...options });

test.for([
  ['both accept the config', 'es2023', 'TypeScript 6'],
  ['only the newer accepts it', 'es2026', 'TypeScript 7'],
])('with two compilers installed, where %s', async ([, lib, name]) => {
  const project = new TestProject({
    'package.json': '{"devDependencies":{"typescript":"6","@typescript/native":"npm:typescript@7"}}',
    'tsconfig.json': tsconfig({ lib: [lib] }),
    'src/a.ts': ROWS,
  })
    .withCompiler('typescript-6')
    .link('node_modules/@typescript/native', `${ROOT}/node_modules/typescript`);
  const result = await run(project);
  expect([statuses(result), result.compilers]).toEqual([['src/a.ts fixed'], [expect.stringContaining(name)]]);
});

test('a `lib` that no compiler knows gets no verdict', async () => {
  const result = await run(new TestProject({ 'tsconfig.json': tsconfig({ lib: ['es2099'] }), 'src/a.ts': ROWS }));
  expect([result.changes, result.compilers]).toEqual([[], []]);
  expect(JSON.stringify([result.errors, result.findings])).toContain('--lib');
});

test('a nightly with another API gives way to the bundled compiler', async () => {
  const manifest = {
    name: 'typescript',
    version: '7.1.0-dev.1',
    exports: { './package.json': './package.json', './sync': './api.cjs' },
  };
  const result = await run(
    new TestProject({
      'node_modules/typescript/package.json': JSON.stringify(manifest),
      'node_modules/typescript/api.cjs': 'exports.API = class { close() {} };\n',
      'src/a.ts': ROWS,
    }),
  );
  expect([statuses(result), result.compilers]).toEqual([['src/a.ts fixed'], [expect.stringContaining('bundled')]]);
  expect(result.notices).toEqual([expect.stringContaining('7.1.0-dev.1')]);
});

test('progress names the compiler, the project and the number of files', async () => {
  const steps = [];
  const project = new TestProject({ 'src/a.ts': ROWS }).withCompiler('typescript-5.9');
  await run(project, { onProgress: (...step) => steps.push(step.join(' ')) });
  expect(steps).toContainEqual(expect.stringMatching(/^verify tsconfig\.json 1 file with TypeScript 5\.9/));
});

test('`watch` in a config does not stop the scan', async () => {
  const result = await run(new TestProject({ 'tsconfig.json': tsconfig({ watch: false }), 'src/a.ts': ROWS }));
  expect([statuses(result), result.errors]).toEqual([['src/a.ts fixed'], []]);
});

test('a config whose base is not installed is scanned, and its fixes wait', async () => {
  const project = new TestProject({ 'tsconfig.json': '{"extends":"@tsconfig/absent"}', 'a.ts': ROWS, 'b.ts': ROWS });
  const result = await run(project);
  expect([statuses(result), result.errors]).toEqual([['a.ts needs-unsafe', 'b.ts needs-unsafe'], []]);
  expect(result.notices).toEqual([expect.stringMatching(/2 files.*Install the dependencies/)]);
});

const WITHOUT_LIB = { 'jsconfig.json': '{"compilerOptions":{"noLib":true}}', 'types/a.d.ts': ROWS };

test("an editor's config with `noLib` hides no file", async () => {
  expect(statuses(await run(new TestProject(WITHOUT_LIB)))).toEqual(['types/a.d.ts fixed']);
});

test.for([
  ['a release that found nothing there stays green', '', 0],
  ['this release does not', '"revisions":{},', 1],
])('with `noLib`, a baseline of %s', async ([, revisions, code]) => {
  const project = new TestProject({ ...WITHOUT_LIB, 'b.json': `{"version":1,${revisions}"findings":[]}` });
  expect((await project.run(['--check', '--baseline', 'b.json'])).code).toBe(code);
});
