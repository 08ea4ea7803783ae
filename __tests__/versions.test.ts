// A fix that needs a newer TypeScript than the project has, installed or not.
import { expect, test } from 'vitest';
import { ROWS, TestProject, tsconfig } from './support/project.js';

const GUARD =
  'export type Loud<T extends string[]> = { [K in keyof T]: T[K] extends string ? Uppercase<T[K]> : never };\n';
const asking = (range, files = {}) =>
  new TestProject({
    'package.json': JSON.stringify({ name: 'lib', devDependencies: { typescript: range } }),
    'src/a.ts': GUARD,
    ...files,
  });

const LOCKFILES = (version) => [
  {
    'package-lock.json': JSON.stringify(
      {
        packages: {
          'node_modules/old/node_modules/typescript': { version: '3.9.1' },
          'node_modules/typescript': { version },
        },
      },
      undefined,
      2,
    ),
  },
  { 'yarn.lock': `"@types/typescript@^2":\n  version "4.0.0"\n\ntypescript@^4.5.0:\n  version "${version}"\n` },
  { 'yarn.lock': `"typescript@npm:^4.5.0":\r\n  version: ${version}\r\n` },
  { 'pnpm-lock.yaml': `packages:\n\n  /typescript/${version}:\n    dev: true\n` },
  { 'pnpm-lock.yaml': `packages:\n\n  typescript@${version}:\n    hasBin: true\n` },
  { 'bun.lock': `{ "packages": { "typescript": ["typescript@${version}", ""] } }` },
];

test.for([
  ['~4.6.0', {}, 'needs-unsafe'],
  ['^4.5.0', {}, 'needs-unsafe'],
  ['>=4.7', {}, 'fixed'],
  ['*', {}, 'fixed'],
  ['latest', {}, 'fixed'],
  ['catalog:', LOCKFILES('4.6.4')[4], 'needs-unsafe'],
  ...LOCKFILES('4.9.5').map((files) => ['^4.5.0', files, 'fixed']),
  ...LOCKFILES('4.6.4').map((files) => ['*', files, 'needs-unsafe']),
])('with %s and %j, a mapped-tuple fix is %s', async ([range, files, status]) => {
  expect((await asking(range, files).json()).findings).toMatchObject([{ status }]);
});

test('the users of a published package are told once what they will need', async () => {
  const { stdout } = await asking('^5', { 'src/b.ts': GUARD }).run();
  expect(stdout.match(/will need TypeScript.*/g)).toEqual(['will need TypeScript 4.7 or later.']);
});

test('configs that a compiler refuses get one note', async () => {
  const files = ['a', 'b'].flatMap((name) => [
    [`${name}/tsconfig.json`, tsconfig({ baseUrl: '.' })],
    [`${name}/src/a.ts`, ROWS],
  ]);
  const { notices } = await new TestProject(Object.fromEntries(files)).json();
  expect(notices).toEqual([expect.stringContaining('refuses a/tsconfig.json and 1 more')]);
});

test('without the dependencies, a run with no findings says that some may be missing', async () => {
  const { notices } = await new TestProject({
    'src/a.ts': "import type { Rows } from 'absent';\nexport type All = Rows & 1[];\n",
  }).json();
  expect(notices).toEqual([expect.stringContaining('findings may be missing')]);
});
