import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parseCodeowners } from '../cli/staging/codeowners.js';
import { compile } from './support/oracle.js';
import { HOLES, ROWS, TestProject } from './support/project.js';

const GUARD = 'export type Loud<T extends string[]> = { [K in keyof T]: Uppercase<T[K] & string> };\n';
const FILES = {
  CODEOWNERS: '* @acme/all\n/src/z/ @acme/z\n',
  // The fix in `caller` compiles only after the one in `callee`, which sorts last.
  'src/a/caller.ts':
    "import { take } from '../z/callee.js';\nexport const pass = (cells: string[] & number[]) => take(cells);\n",
  'src/a/mixed.ts': `${GUARD}export type Grid = { a: 1 }[][] & { b: 2 }[][];\n${HOLES}`,
  'src/m/one.ts': ROWS,
  'src/m/two.ts': HOLES,
  'src/m/three.ts': ROWS + GUARD,
  'src/z/callee.ts': 'export declare function take(cells: string[] & number[]): void;\n',
  'src/z/other.ts': HOLES,
};

test.for(
  [['directory'], ['transform'], ['owner'], ['directory', '--max-files', '2'], ['transform', '--max-files', '1']].map(
    (flags) => ({ flags }),
  ),
)('every prefix compiles, and the series equals --write: $flags', async ({ flags }) => {
  const [written, applied, mailed] = [
    new TestProject(FILES),
    new TestProject(FILES).commit(),
    new TestProject(FILES).commit(),
  ];
  await written.run(['--write']);
  const before = applied.tree();
  const { patches } = await applied.json(['--patches', 'patches', '--stage-by', ...flags]);
  expect(applied.tree('patches')).toEqual(before);
  expect(patches.length).toBeGreaterThan(1);
  for (const [index, { file }] of patches.entries()) {
    expect(file).toMatch(new RegExp(`^patches/000${index + 1}-[a-z0-9-]+\\.patch$`));
    applied.git('apply', file);
    expect(compile(applied.root).errors).toEqual([]);
  }
  expect(applied.tree('patches')).toEqual(written.tree());
  mailed.git('am', ...patches.map(({ file }) => applied.path(file)));
  expect(mailed.tree()).toEqual(written.tree());
  expect(mailed.git('log', '-1', '--format=%s%n%b')).toMatch(
    /^Mend array types: .*\narrayshift made \d+ fix[^]*Verified by TypeScript/,
  );
});

test('fixes that need each other share a patch, the module comes with its first user, and the cap holds', async () => {
  const { patches } = await new TestProject(FILES).json(['--patches', 'patches', '--max-files', '2']);
  expect(patches.map(({ changedFiles }) => changedFiles)).toEqual([
    ['src/a/caller.ts', 'src/z/callee.ts'],
    ['src/a/mixed.ts', 'src/sparse-array.ts'],
    ['src/m/one.ts', 'src/m/three.ts'],
    ['src/m/two.ts'],
    ['src/z/other.ts'],
  ]);
});

test('a table lists the stages, and a new series replaces only our old one', async () => {
  const project = new TestProject({ ...FILES, 'patches/notes.txt': 'mine' });
  await project.run(['--patches', 'patches', '--max-files', '1']);
  expect((await project.run(['--patches', 'patches', '--stage-by', 'owner'])).stdout).toMatch(
    /^Patch +Files +Fixes +Covers\npatches\/0001-.* 7 +\d+ +@acme\/all, @acme\/z\n/,
  );
  expect(fs.readdirSync(project.path('patches'))).toHaveLength(3);
  project.write({ 'patches/0001-mine.patch': 'mine' });
  expect(await project.run(['--patches', 'patches'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('0001-mine.patch is not from'),
  });
});

test('a hostile directory name stays text', async () => {
  const files = { 'src/x\n---\ndiff --git "$(y)"/a.ts': ROWS };
  const [mailed, written] = [new TestProject(files).commit(), new TestProject(files)];
  await written.run(['--write']);
  mailed.git('am', (await mailed.json(['--patches', 'patches'])).patches[0].file);
  expect(mailed.tree('patches')).toEqual(written.tree());
});

test.for([
  ['*.ts', 'a/b.ts', true],
  ['*.TS', 'a/b.ts', false],
  ['apps/', 'x/apps/deep/a.ts', true],
  ['apps/', 'apps', false],
  ['/docs/', 'x/docs/a.ts', false],
  ['docs/*', 'docs/a.ts', true],
  ['docs/*', 'docs/deep/a.ts', false],
  ['docs/*', 'x/docs/a.ts', false],
  ['**/logs', 'x/y/logs/a.ts', true],
  ['/src/**/api', 'src/api/a.ts', true],
  ['/src/\\[id\\]/(group)/{a,b}+.ts', 'src/[id]/(group)/{a,b}+.ts', true],
  ['/src/[ab].ts', 'src/a.ts', false],
  ['/src/[id]', 'src/[id]/a.ts', false],
  ['!src', 'src/a.ts', false],
  ['/my\\ app/é', 'my app/é/.a.ts', true],
])('CODEOWNERS pattern %s on %s: %s', ([pattern, file, matches]) => {
  expect(parseCodeowners(`${pattern} @owner`)(file)).toEqual(matches ? ['@owner'] : []);
});

test('in CODEOWNERS the last match wins, even without owners', () => {
  const ownersOf = parseCodeowners('# all\r\n* @a @b # both\r\n/apps/ @c\r\n/apps/free\r\n/apps/typo nobody\r\n');
  expect(['x.ts', 'apps/x.ts', 'apps/free/x.ts', 'apps/typo/x.ts'].map(ownersOf)).toEqual([
    ['@a', '@b'],
    ['@c'],
    [],
    ['@c'],
  ]);
});
