import fs from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { FIXED_ROWS, HOLES, NEEDS_OLD_ROWS, ROOT, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const CHECK = ['--check', '--baseline', 'baseline.json'];
const UPDATE = ['--baseline', 'baseline.json', '--update-baseline'];
const MANUAL = 'export type No = [1] & [1, 2];\n';

test('--check exits 1 on findings; with --write, on those that remain', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS });
  expect(await project.run(['--check'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('src/a.ts:1:20 fixable'),
  });
  expect((await project.run(['--check', '--write'])).code).toBe(0);
  expect((await project.write({ 'src/b.ts': MANUAL }).run(['--check', '--write'])).code).toBe(1);
});

test('a baseline holds through moves and reformatting, but not for a copy', async () => {
  const call = 'export declare function call(rows: { a: 1 }[] & { b: 2 }[]): void;\n';
  const project = new TestProject({ 'src/a.ts': ROWS + MANUAL, 'src/b.ts': call });
  await project.run(UPDATE);
  project.write({ 'src/a.ts': `// moved\n\n${MANUAL}export type Rows =\n  & {a: 1;}[] // why\n  & {b: 2}[];\n` });
  expect(await project.json(CHECK)).toMatchObject({ code: 0, findings: [], baseline: { held: 3, stale: [] } });
  expect((await project.json(['--check', '--baseline', '../baseline.json'], { cwd: 'src' })).code).toBe(0);
  expect(await project.write({ 'src/b.ts': call + call }).json(CHECK)).toMatchObject({
    code: 1,
    findings: [{ file: 'src/b.ts', line: 2 }],
  });
});

test('format 1 stays readable, and an update only adds the record of rules', async () => {
  const stored = `{
  "version": 1,
  "findings": [
    {"file":"src/a.ts","rule":"array-intersection/merge","fingerprint":"65f73fbb9fea6d18"},
    {"file":"src/a.ts","rule":"array-intersection/tuple","fingerprint":"df5ff7b36609c990"}
  ]
}
`;
  const project = new TestProject({
    'src/a.ts': MANUAL + ROWS,
    'baseline.json': `\uFEFF${stored.replaceAll('\n', '\r\n')}`,
  });
  expect((await project.run(CHECK)).code).toBe(0);
  await project.run(UPDATE);
  expect(project.read('baseline.json').replace(/ {2}"(?:rules|revisions)": \{[^}]*\},\n/g, '')).toBe(stored);
});

test('stale entries are reported, and a narrow run speaks only for what it scanned', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS, 'src/b.ts': ROWS + HOLES, 'src/c.ts': ROWS });
  await project.run(UPDATE);
  project.write({ 'src/a.ts': FIXED_ROWS });
  fs.rmSync(project.path('src/c.ts'));
  expect(await project.run(CHECK)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/src\/a\.ts: a baseline entry .* no longer applies[^]*src\/c\.ts/),
  });
  await project.run([...UPDATE, 'src/b.ts', '--transform', 'array-intersection']);
  expect(JSON.parse(project.read('baseline.json')).findings.map(({ file }) => file)).toEqual([
    'src/a.ts',
    'src/b.ts',
    'src/b.ts',
  ]);
});

test('baselines from two branches merge', async () => {
  const project = new TestProject(
    Object.fromEntries(['a', 'b', 'c', 'd', 'e'].map((name) => [`src/${name}.ts`, ROWS])),
  );
  const fix = async (file) => (await project.write({ [file]: FIXED_ROWS }).run(UPDATE)) && project.commit();
  await project.run(UPDATE);
  project.commit().git('branch', 'other');
  (await fix('src/a.ts')).git('checkout', '--quiet', 'other');
  (await fix('src/d.ts')).git('merge', 'main', '--no-edit');
  expect(await project.json(CHECK)).toMatchObject({ code: 0, baseline: { held: 3, stale: [] } });
});

test.for([
  [undefined, /no such baseline/],
  ['{"version":1,"findings":[', /damaged/],
  ['<<<<<<< HEAD\n', /merge conflict/],
  ['{"version":1,"findings":[{"file":1}]}', /entry 1/],
  ['{"version":2}', /newer.*Upgrade/],
])('a bad baseline gets a clear error, and is not overwritten: %s', async ([content, message]) => {
  const project = new TestProject({ 'src/a.ts': ROWS, 'baseline.json': content });
  const before = project.tree();
  const { code, stderr } = await project.run(content ? UPDATE : CHECK);
  expect({ code, stderr }).toEqual({
    code: 2,
    stderr: expect.stringMatching(/^arrayshift: baseline\.json: [^\n]*\n$/),
  });
  expect(stderr).toMatch(message);
  expect(project.tree()).toEqual(before);
});

test('--since covers committed, staged, changed and untracked files, and an unchanged one can block a fix', async () => {
  const names = ['committed', 'staged', 'changed', 'untouched', 'theirs', 'deleted'];
  const project = new TestProject({
    ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, ROWS])),
    'src/user.ts': `import type { Rows } from './changed.js';\n${NEEDS_OLD_ROWS}`,
  }).commit();
  const touch = (name) => project.write({ [`src/${name}.ts`]: `${ROWS}// touched\n` });
  project.git('branch', 'topic');
  touch('theirs').commit().git('checkout', '--quiet', 'topic');
  touch('committed').commit();
  touch('staged').git('add', '.');
  touch('changed');
  touch('untracked').git('rm', '--quiet', 'src/deleted.ts');
  expect(statuses(await project.json(['--since', 'main'], { cwd: 'src' }))).toEqual([
    'changed.ts rejected',
    'committed.ts fixed',
    'staged.ts fixed',
    'untracked.ts fixed',
  ]);
  expect(await project.run(['--since', '--output=x'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('knows no commit'),
  });
});

test('--since says so when the history is missing', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS }).commit();
  project.git('checkout', '--quiet', '--orphan', 'shallow');
  expect(project.commit().write({ 'note.txt': '' }).git('commit', '--amend', '-m', 'unrelated')).toContain('unrelated');
  expect((await project.json(['--since', 'main'])).notices).toEqual([
    expect.stringContaining('Fetch the full history'),
  ]);
});

test.for([2, 5, 9])('%i shards report each finding once', async (count) => {
  const files = ['a', 'b', 'c'].flatMap((name) => [
    [`${name}/tsconfig.json`, tsconfig()],
    [`${name}/src/one.ts`, MANUAL],
    [`${name}/src/two.ts`, MANUAL],
  ]);
  const project = new TestProject({ 'tsconfig.json': undefined, ...Object.fromEntries(files) });
  const shards = [];
  for (let index = 1; index <= count; index++)
    shards.push(statuses(await project.json(['--shard', `${index}/${count}`])));
  expect(shards.flat().sort()).toEqual(statuses(await project.json()));
  if (count === 2) expect(shards[1]).toEqual(['b/src/one.ts manual', 'b/src/two.ts manual']);
});

test('file names from lint-staged: absolute, and not all TypeScript', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS, 'src/b.ts': ROWS, 'README.md': '' });
  expect(statuses(await project.json([project.path('src/a.ts'), project.path('README.md')]))).toEqual([
    'src/a.ts fixed',
  ]);
  expect((await project.run(['--check', project.path('README.md')])).code).toBe(0);
});

test('SARIF is valid, has rule help, and its fixes give what --write gives', async () => {
  const source = `/* 😀 */ export type Grid = { a: 1 }[][] & { b: 2 }[][];\r\n${MANUAL}`;
  const project = new TestProject({ 'src/a b#.ts': source, 'src/c.ts': HOLES, 'src/d.ts': 'const = ;' });
  const log = JSON.parse((await project.run(['--format', 'sarif'])).stdout);
  const schema = fs.readFileSync(
    `${ROOT}/node_modules/@microsoft/sarif-multitool-ts/assets/sarif-2.1.0.schema.json`,
    'utf8',
  );
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(JSON.parse(schema));
  expect(validate(log) || validate.errors).toBe(true);
  expect(validate({ ...log, version: '3' })).toBe(false);

  const [{ tool, results, invocations }] = log.runs;
  expect(invocations[0].executionSuccessful).toBe(false);
  for (const { ruleId, ruleIndex } of results)
    expect(tool.driver.rules[ruleIndex].help.markdown).toContain(`## ${ruleId}`);
  expect(results[0].message.text).toContain('`{{ a: 1 }}[]`');
  expect(tool.driver.rules.filter(({ fullDescription }) => fullDescription.text.length < 40)).toEqual([]);
  const [{ artifactLocation, replacements }] = results[0].fixes[0].artifactChanges;
  const [{ deletedRegion, insertedContent }] = replacements;
  expect(artifactLocation.uri).toBe('src/a%20b%23.ts');
  await project.run(['--write']);
  expect(
    source.slice(0, deletedRegion.startColumn - 1) + insertedContent.text + source.slice(deletedRegion.endColumn - 1),
  ).toBe(project.read('src/a b#.ts'));
});

test('GitHub annotations are escaped, and name files from the top of the repository', async () => {
  const project = new TestProject({ 'src/a,b:c%\n::error::.ts': "export type Ids = '100%'[] & number[];\n" }).commit();
  expect((await project.run(['--format', 'github', '--check'], { cwd: 'src' })).stdout).toBe(
    '::error file=src/a%2Cb%3Ac%25%0A%3A%3Aerror%3A%3A.ts,line=1,endLine=1,col=19,endColumn=38,title=array-intersection/disjoint (fixable with --write)' +
      "::src/a,b:c%25%0A::error::.ts:1:19: Nothing is both `'100%25'` and `number`, so no element can be in this array.\n",
  );
});
