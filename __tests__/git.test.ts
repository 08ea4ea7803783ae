// Checkouts in which a dependent is easy to miss, and files that git stores in another form.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { COMMAND, FIXED_ROWS, NEEDS_OLD_ROWS, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const APP = {
  'app/tsconfig.json': tsconfig(),
  'app/src/use.ts': `import type { Rows } from '../../lib/src/a.js';\n${NEEDS_OLD_ROWS}`,
};
const BOTH = { 'tsconfig.json': undefined, 'lib/tsconfig.json': tsconfig(), 'lib/src/a.ts': ROWS, ...APP };

function withSubmodule(outer) {
  const project = new TestProject({ 'tsconfig.json': undefined, ...outer }).commit();
  const inner = new TestProject({ 'src/a.ts': ROWS, 'src/b.ts': ROWS }).commit();
  project.git('-c', 'protocol.file.allow=always', 'submodule', '--quiet', 'add', inner.root, 'lib');
  return project.commit();
}

test('a hook in a linked worktree sees every dependent, and the main checkout does not scan the worktree', async () => {
  const project = new TestProject(BOTH).commit();
  project.write({ '.git/hooks/pre-commit': `#!/bin/sh\n"${process.execPath}" "${COMMAND}" lib/src/a.ts >&2\n` });
  fs.chmodSync(project.path('.git/hooks/pre-commit'), 0o755);
  project.git('worktree', 'add', '--quiet', 'tree');
  expect(project.exec('git', ['commit', '--allow-empty', '-m', 'x'], { cwd: 'tree' }).stderr).toMatch(
    /rejected[^]*app\/src\/use\.ts/,
  );
  expect(statuses(await plan({ cwd: project.root }))).toEqual(['lib/src/a.ts rejected']);
});

test('in a sparse checkout, a fix that shows outside its file waits, and the baseline stays whole', async () => {
  const local = 'export function count(): number {\n  const rows: 1[] & number[] = [];\n  return rows.length;\n}\n';
  const project = new TestProject({ ...BOTH, 'lib/src/b.ts': local, 'app/src/own.ts': ROWS });
  const update = () => project.run(['--baseline', 'baseline.json', '--update-baseline']);
  await update();
  const recorded = project.read('baseline.json');
  project.commit().git('sparse-checkout', 'set', 'lib');
  const result = await plan({ cwd: project.root });
  expect(statuses(result)).toEqual(['lib/src/a.ts needs-unsafe', 'lib/src/b.ts fixed']);
  expect(result.findings[0].message).toContain('leaves out app/src/own.ts and 1 more');
  expect([(await update()).code, project.read('baseline.json')]).toEqual([0, recorded]);
});

test("where git refuses the directory's owner, dependents are still checked, and its words are shown", async () => {
  const project = new TestProject({ ...BOTH, 'package.json': undefined }).commit();
  const options = { cwd: 'lib', env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' } };
  const report = await project.json([], options);
  expect([statuses(report), report.notices]).toEqual([
    ['src/a.ts rejected'],
    [expect.stringContaining('dubious ownership')],
  ]);
  expect(await project.run(['--since', 'main'], options)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('dubious ownership'),
  });
});

test('a package whose import leads to no source holds back the fixes in it', async () => {
  const project = new TestProject({
    ...BOTH,
    'lib/package.json': '{"name":"lib","exports":{"./rows":"./bundle/chunk.js"}}',
    'app/src/use.ts': `import type { Rows } from 'lib/rows';\n${NEEDS_OLD_ROWS}`,
  }).commit();
  const { findings } = await plan({ cwd: project.root });
  expect(findings).toMatchObject([
    { status: 'needs-unsafe', message: expect.stringContaining("app/src/use.ts imports 'lib/rows'") },
  ]);
});

test('a submodule is scanned only where it is named, and its superproject is checked', async () => {
  const project = withSubmodule({ ...APP, 'app/src/own.ts': ROWS });
  const found = async (options) => statuses(await plan({ cwd: project.root, ...options }));
  expect((await plan({ cwd: project.root })).notices).toEqual([expect.stringMatching(/^Submodules .*\(lib\)/)]);
  expect(await found({})).toEqual(['app/src/own.ts fixed']);
  expect(await found({ cwd: project.path('lib') })).toEqual(['src/a.ts rejected', 'src/b.ts fixed']);
  project.write({ 'lib/src/b.ts': `${ROWS}\n` });
  expect(await found({ since: 'main' })).toEqual([]);
  expect(await found({ since: 'main', paths: ['lib'] })).toEqual(['lib/src/b.ts fixed']);
  expect(await project.run(['lib', '--patches', 'patches'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('inside lib'),
  });
});

const crlf = (text) => text.replaceAll('\n', '\r\n');
const mixed = (text) => `// one\r\n${text}// two\r\n`;
const wide = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
/** A comment in Shift JIS. */
const japanese = (text) => Buffer.concat([Buffer.from([0x2f, 0x2f, 0x93, 0xfa, 0x0a]), Buffer.from(text)]);

test.for([
  ['core.autocrlf=True', 'True', '', { 'a.ts': crlf, 'b.ts': mixed }],
  ['core.autocrlf=1', '1', '', { 'a.ts': crlf }],
  ['eol=crlf', 'false', '*.ts eol=crlf', { 'a.ts': crlf, 'b.ts': mixed }],
  ['no conversion', 'false', '', { 'a.ts': crlf, 'b.ts': mixed }],
  [
    'working-tree-encoding',
    'false',
    'a.ts working-tree-encoding=UTF-16LE-BOM\nb.ts working-tree-encoding=SHIFT-JIS\nc.ts text eol=crlf working-tree-encoding=UTF-16LE-BOM',
    { 'a.ts': wide, 'b.ts': japanese, 'c.ts': (text) => wide(crlf(text)) },
  ],
])('patches give the commit that --write gives: %s', async ([, autocrlf, attributes, forms]) => {
  const filesWith = (text) =>
    Object.fromEntries(Object.entries(forms).map(([name, form]) => [`src/${name}`, form(text)]));
  const project = new TestProject({ '.gitattributes': attributes, '.gitignore': 'patches' }).commit();
  project.git('config', 'core.autocrlf', autocrlf);
  const tree = () => project.git('rev-parse', 'HEAD^{tree}');
  project.write(filesWith(FIXED_ROWS)).commit();
  const expected = tree();
  const [{ file }] = (await project.write(filesWith(ROWS)).commit().json(['--patches', 'patches'])).patches;
  project.git('apply', '--check', file);
  project.git('am', file);
  expect(tree()).toBe(expected);
});
