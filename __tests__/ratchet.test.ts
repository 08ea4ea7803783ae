// An upgrade brings new rules. It must not turn a green ratchet red.
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { Baseline } from '../ratchet/baseline.js';
import { FIRST_RULES } from '../ratchet/first-rules.js';
import { RULES } from '../transforms/rules.js';
import { ROWS, TestProject } from './support/project.js';

const RULE = 'sparse-array/dead-callback';
const NEWER = 'export const squares = (n: number) => new Array(n).map((_, i) => i * i);\n';

function upgraded() {
  const project = new TestProject({
    'b.json': '{"version":1,"findings":[]}',
    'src/a/one.ts': NEWER,
    'src/b/one.ts': NEWER,
  });
  const run = (...args) => project.run(['--baseline', 'b.json', ...args]);
  return { project, run, scope: () => JSON.parse(project.read('b.json')).rules[RULE] };
}

test('every rule that an old baseline may name still exists', () => {
  expect(RULES.map(({ id }) => id)).toEqual(expect.arrayContaining([...FIRST_RULES]));
});

test('a baseline without a record covers the rules of the first release, and no later one', async () => {
  const { project, run } = upgraded();
  expect(await run('--check')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/one\.ts:1:\d+ manual[^]*does not cover sparse-array\/dead-callback/),
  });
  project.write({ 'src/old.ts': ROWS });
  const { code, stdout } = await run('--check', '--format', 'github');
  expect([code, stdout.match(/^::\w+/gm)]).toEqual([1, ['::warning', '::warning', '::error']]);
});

test('an update covers a rule only where it looked', async () => {
  const { project, run, scope } = upgraded();
  await run('--update-baseline', '--transform', 'mapped-tuple');
  await run('--update-baseline', '--shard', '1/2');
  expect(scope()).toBe(undefined);
  await run('--update-baseline', 'src/a');
  project.write({ 'src/b/two.ts': NEWER });
  expect([scope(), (await run('--check')).code]).toEqual([['src/a'], 0]);
  project.write({ 'src/a/two.ts': NEWER });
  expect((await run('--check')).code).toBe(1);
  await run('--update-baseline');
  project.write({ 'src/b/three.ts': NEWER });
  expect([scope(), (await run('--check')).code]).toEqual([true, 1]);
});

test('a rule that has widened fails no check until an update has recorded its new revision', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS });
  const merge = 'array-intersection/merge';
  const baselineAt = (revision, options = {}) =>
    new Baseline('b.json', project.root, { paths: [], updateBaseline: true, ...options }, [{ id: merge, revision }]);
  const recorded = await plan({ cwd: project.root });
  await baselineAt(1).update(recorded.findings, recorded);
  const wider = await plan({ cwd: project.write({ 'src/b.ts': ROWS }).root });
  const outcomeAt = (revision) => {
    const { held, fresh, uncovered } = baselineAt(revision).compare(wider.findings, wider);
    return { held, failing: fresh.length - uncovered.length };
  };
  expect([outcomeAt(1), outcomeAt(2)]).toEqual([
    { held: 1, failing: 1 },
    { held: 1, failing: 0 },
  ]);
  await baselineAt(2, { since: 'HEAD' }).update(recorded.findings, recorded);
  expect(outcomeAt(2).failing).toBe(0);
  await baselineAt(2).update(recorded.findings, recorded);
  expect(JSON.parse(project.read('b.json'))).toMatchObject({ version: 1, revisions: { [merge]: 2 } });
  expect(outcomeAt(2).failing).toBe(1);
});

test('a finding beside a fix that a new revision holds back fails no check', async () => {
  const hidden = 'array-intersection/hidden-property';
  const outer = 'export type Outer = { rows: 1[] } & { rows: (1 | (string[] & number[]))[] };\n';
  const project = new TestProject({ 'src/a.ts': outer });
  await project.run(['--baseline', 'b.json', '--update-baseline']);
  const stored = JSON.parse(project.read('b.json'));
  const findings = stored.findings.filter(({ rule }) => rule === hidden);
  const codeAt = async (revision) => {
    const revisions = { ...stored.revisions, [hidden]: revision };
    project.write({ 'b.json': JSON.stringify({ ...stored, revisions, findings }) });
    return (await project.run(['--baseline', 'b.json', '--check'])).code;
  };
  expect([await codeAt(1), await codeAt(stored.revisions[hidden])]).toEqual([0, 1]);
  project.write({ 'src/a.ts': `${outer}export type Ids = boolean[] & number[];\n` });
  expect(await codeAt(1)).toBe(1);
});

async function recordedIn(files) {
  const project = new TestProject(files);
  await project.run(['--baseline', 'b.json', '--update-baseline']);
  return { project, check: () => project.json(['--baseline', 'b.json', '--check']) };
}

test('a check verifies only what the baseline does not hold', async () => {
  const { project, check } = await recordedIn({ 'src/a.ts': ROWS });
  expect(await check()).toMatchObject({ code: 0, compilers: [], baseline: { held: 1, stale: [] } });
  project.write({ 'src/b.ts': ROWS });
  expect(await check()).toMatchObject({ code: 1, findings: [{ status: 'fixed' }], changedFiles: ['src/b.ts'] });
});

test.for([
  ['in one type', { 'src/a.ts': 'export type Grid = ({ a: 1 }[] & { b: 2 }[])[] & { c: 3 }[][];\n' }],
  [
    'across files',
    { 'src/a.ts': ROWS, 'src/b.ts': "import type { Rows } from './a.js';\nexport type More = Rows & { c: 3 }[];\n" },
  ],
])('a check stays green where one fix changes the next finding %s', async ([, files]) => {
  const { check } = await recordedIn(files);
  expect(await check()).toMatchObject({ code: 0, findings: [], baseline: { stale: [] } });
});

test('an older baseline stays green where a fix that changed the next finding now waits', async () => {
  const { project, check } = await recordedIn({
    'src/a.ts': 'export type Grid = ({ a: 1 }[] & { b: 2 }[])[] & { c: 3 }[][];\n',
  });
  const { revisions: _, ...older } = JSON.parse(project.read('b.json'));
  project.write({ 'b.json': JSON.stringify(older), 'src/Grid.astro': "---\nimport './a.js';\n---\n" });
  expect(await check()).toMatchObject({ code: 0, findings: [{ status: 'needs-unsafe' }] });
  project.write({ 'src/b.ts': ROWS });
  expect((await check()).code).toBe(1);
});
