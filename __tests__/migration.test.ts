// What a team needs to finish a migration: every obstacle, asserted reads, and reports that say what is risky.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { ROOT, ROWS, statuses, TestProject, tsconfig } from './support/project.js';

const JOBS = "export const jobs: string[] = ['a'];\nexport const cancel = (at: number) => delete jobs[at];\n";
const READ = "import { jobs } from '../src/jobs.js';\nexport const first = () => jobs[0].length;\n";
const TWO_PROJECTS = {
  'src/jobs.ts': JOBS,
  'src/use.ts': READ,
  'app/tsconfig.json': tsconfig({}, { include: ['.'] }),
  'app/use.ts': READ,
};

test('a refusal lists the places in every project', async () => {
  const { findings } = await new TestProject(TWO_PROJECTS).json(['--unsafe']);
  expect(findings[0].message).toMatch(/error at src\/use\.ts:2:28.*way: app\/use\.ts:2:28 \(TS2532\)\./);
});

test('--assert-reads reaches every project, and lists each read after writing', async () => {
  const project = new TestProject(TWO_PROJECTS);
  const { stdout } = await project.run(['--unsafe', '--assert-reads', '--write']);
  expect(stdout).toContain('asserted with `!`: app/use.ts:2:28, src/use.ts:2:28.');
  expect(stdout).toContain('1 fix is unsafe, and should be reviewed. 1 fix changes a published type. 2 reads are');
  expect(project.read('app/use.ts')).toBe(READ.replace('[0]', '[0]!'));
  expect([...project.tsc(), ...project.tsc(['-p', 'app'])]).toEqual([]);
});

test('only scanned files are retyped or asserted', async () => {
  const project = new TestProject(TWO_PROJECTS);
  expect(statuses(await project.json(['src', '--unsafe', '--assert-reads']))).toEqual(['src/jobs.ts rejected']);
});

test("the project's own compiler says which reads need an assertion", async () => {
  // Only since TypeScript 5.5 does the test narrow this read.
  const narrowed = 'export function size(at: number) { return jobs[at] !== undefined && jobs[at].length; }\n';
  const files = { 'tsconfig.json': tsconfig({ lib: ['es2020'] }), 'src/jobs.ts': JOBS + narrowed };
  const repairs = async (project) =>
    (await plan({ cwd: project.root, unsafe: true, assertReads: true })).findings[0].repairs;
  expect(await repairs(new TestProject(files))).toBeUndefined();
  const older = new TestProject(files).withCompiler('typescript-4.7');
  expect(await repairs(older)).toEqual([{ file: 'src/jobs.ts', line: 3, column: 69 }]);
});

test('assertReads is a config key and a jscodeshift option, and the flag needs --unsafe', async () => {
  const files = { 'src/jobs.ts': JOBS, 'src/use.ts': READ };
  const configured = new TestProject({ ...files, 'arrayshift.config.json': '{"assertReads":true}' });
  expect(statuses(await configured.json())).toEqual(['src/jobs.ts needs-unsafe']);
  expect(statuses(await configured.json(['--unsafe']))).toEqual(['src/jobs.ts fixed']);
  expect(await configured.run(['--assert-reads'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Add --unsafe'),
  });

  const project = new TestProject(files);
  const [bin, entry] = ['node_modules/jscodeshift/bin/jscodeshift.js', 'dist/transforms/sparse-array.js'].map(
    (each) => `${ROOT}/${each}`,
  );
  const { stdout } = project.exec(process.execPath, [
    bin,
    '-t',
    entry,
    'src',
    '--run-in-band',
    '--unsafe=true',
    '--assert-reads=true',
  ]);
  expect(stdout).toContain('asserted with `!`: src/use.ts:2:28.');
  expect(project.read('src/use.ts')).toBe(READ.replace('[0]', '[0]!'));
});

test('a fix counts as unsafe only if it would have been held back', async () => {
  const method =
    'interface Cart { items: { a: 1 }[]; total(): number }\nexport type Priced = Cart & { items: { b: 2 }[] };\n';
  const project = new TestProject({ 'src/a.ts': ROWS, 'src/b.ts': method, 'src/c.ts': JOBS.replace('export ', '') });
  const { findings } = await project.json(['--unsafe']);
  expect(findings.map(({ isUnsafe, changesPublishedType }) => [isUnsafe, changesPublishedType])).toEqual([
    [undefined, true],
    [true, true],
    [true, undefined],
  ]);
  project.write({ 'package.json': '{"private":true}' });
  expect((await project.json(['--unsafe'])).findings.some((each) => each.changesPublishedType)).toBe(false);
});

test("a patch's message has the cautions and the asserted reads", async () => {
  const project = new TestProject({ 'src/jobs.ts': JOBS, 'src/use.ts': READ }).commit();
  await project.run(['--unsafe', '--assert-reads', '--patches', 'out']);
  project.git('am', ...fs.readdirSync(project.path('out')).map((name) => `out/${name}`));
  expect(project.git('log', '-1', '--format=%b')).toContain(
    '1 fix is unsafe, and should be reviewed.\n1 fix changes a published type.\n1 read is asserted with `!`.\n- src/use.ts:2:28\n',
  );
});

test('a test may make a hole in an array of its own', async () => {
  const code = 'const list = [1, 2, 3];\ndelete list[1];\nexport {};\n';
  expect(statuses(await new TestProject({ 'src/a.ts': code, 'src/a.spec.ts': code }).json())).toEqual([
    'src/a.ts needs-unsafe',
  ]);
});
