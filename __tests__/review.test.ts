// What a reviewer sees: the project's own style, and messages that name the real cause.
import { expect, test } from 'vitest';
import { apply, plan } from '../index.js';
import { HOLES, ROOT, TestProject, tsconfig } from './support/project.js';

const WIDE = `interface CustomerRecord { id: string }
interface AuditTrailEntry { at: Date }
interface Listing { members: CustomerRecord[] }
export type Audited = Listing & { members: AuditTrailEntry[] };
export const pairs = [JSON.parse('') as CustomerRecord[] & AuditTrailEntry[], 1];
`;

const FORMATTERS = {
  prettier: {
    config: { '.prettierrc': '{"useTabs":true}' },
    bin: 'bin/prettier.cjs',
    write: ['--write'],
    check: ['--check'],
  },
  '@biomejs/biome': {
    config: { 'biome.json': '{}' },
    bin: 'bin/biome',
    write: ['format', '--write'],
    check: ['format'],
  },
};

function formatted(name, files) {
  const { config, bin, write, check } = FORMATTERS[name];
  const project = new TestProject({ ...config, ...files }).link(`node_modules/${name}`, `${ROOT}/node_modules/${name}`);
  const run = (args) => project.exec(process.execPath, [`node_modules/${name}/${bin}`, ...args, 'src']).code;
  expect(run(write)).toBe(0);
  return { project, accepts: () => run(check) === 0 };
}

const messages = async (project, options = {}) =>
  (await plan({ cwd: project.root, ...options })).findings.map(({ status, message }) => `${status} ${message}`);

test.for(Object.keys(FORMATTERS))('%s accepts every stage, and the new module', async (name) => {
  const { project, accepts } = formatted(name, { 'src/a/a.ts': HOLES, 'src/b/b.ts': WIDE, 'src/c/c.ts': HOLES });
  const { stages, notices } = await plan({ cwd: project.root, staging: { groupOf: ({ file }) => file } });
  expect([stages.length, notices]).toEqual([3, []]);
  for (const { changes } of stages) {
    await apply({ cwd: project.root, changes });
    expect(accepts()).toBe(true);
  }
  expect(project.read('src/sparse-array.ts')).toContain('\n\tslice(');
  expect(project.tsc()).toEqual([]);
});

test('a file that the formatter did not accept, or ignores, is not formatted', async () => {
  const { project } = formatted('prettier', { 'src/ignored.ts': WIDE });
  project.write({ '.prettierignore': 'ignored.ts', 'src/untidy.ts': WIDE });
  const { changes } = await plan({ cwd: project.root });
  expect(changes.map(({ after }) => /^export type Audited = .{60}.*;$/m.test(after))).toEqual([true, true]);
});

test('a formatter that fails gets a note, and the fix goes ahead', async () => {
  const { project } = formatted('prettier', { 'src/a.ts': WIDE });
  const { changes, notices } = await plan({ cwd: project.write({ 'src/.prettierrc': '{"plugins":["absent"]}' }).root });
  expect([changes.length, notices]).toEqual([1, [expect.stringMatching(/^Prettier failed on src\/a\.ts .*absent/)]]);
});

test('without a formatter, quotes follow the project', async () => {
  const project = new TestProject({
    'src/a.ts': `${HOLES}interface Page { rows: (1 | 2)[] }\nexport type Narrow = Page & { rows: 1[] };\n`,
    'src/index.ts': 'export * from "./a.js";\n',
  });
  await apply(await plan({ cwd: project.root }));
  expect(project.read('src/a.ts')).toMatch(/from "\.\/sparse-array\.js";[^]*Omit<Page, "rows">/);
  expect(project.read('src/sparse-array.ts')).toContain('IfInLib<"flatMap"');
});

test('a changed meaning is shown with its place and both types, also in a dependent', async () => {
  const project = new TestProject({
    'package.json': '{"type":"module","private":true}',
    'src/a.ts': 'export const seats: (string | undefined)[] = new Array(4);\n',
    'app/tsconfig.json': tsconfig(),
    'app/src/b.ts': "import { seats as all } from '../../src/a.js';\nexport type Frozen = Readonly<typeof all>;\n",
  });
  expect(await messages(project)).toEqual([
    expect.stringMatching(
      /^needs-unsafe .* app\/src\/b\.ts:2:\d+: `readonly \(string \| undefined\)\[\]` would become `.*`, which is no array\.$/,
    ),
  ]);
  expect(await messages(project, { unsafe: true })).toEqual([expect.stringMatching(/^fixed/)]);
});

test.for([
  ['every user is in the workspace', '', 'guest: string', /^fixed [^|]*$/],
  [
    'a distant store',
    '',
    'guest?: string',
    /stays, since it may be stored at src\/desk\.ts:2:\d+\. Callbacks would still/,
  ],
  ['a distant lookup', "book(new Hall(), 1, 'a b'.split(' ')[2]);", 'guest: string', /stored at src\/desk\.ts:2:/],
  [
    'a certain store, rather than a possible one',
    'export const clear = (hall: Hall) => void (hall.guests[0] = hall.guests[1] = undefined);',
    'guest?: string',
    /stored at src\/more\.ts:3:/,
  ],
  [
    'a store through another type',
    'export const clear = (room: { guests: unknown[] }) => void (room.guests[0] = undefined);',
    'guest: string',
    /stored at src\/more\.ts:3:/,
  ],
])('in a private package: %s', async ([, more, parameter, message]) => {
  const project = new TestProject({
    'package.json': '{"type":"module","private":true}',
    'src/hall.ts': 'export class Hall { guests: (string | undefined)[] = new Array(40) }\n',
    'src/desk.ts': `import type { Hall } from './hall.js';\nexport const book = (hall: Hall, at: number, ${parameter}) => void (hall.guests[at] = guest);\n`,
    'src/more.ts': `import { book } from './desk.js';\nimport { Hall } from './hall.js';\n${more}\n`,
  });
  expect(await messages(project)).toEqual([expect.stringMatching(message)]);
});

test('in a published package, the message names the export that keeps undefined', async () => {
  const project = new TestProject({ 'src/a.ts': '\nexport const seats: (string | undefined)[] = new Array(4);\n' });
  expect(await messages(project)).toEqual([
    expect.stringMatching(/cannot be followed may store it by way of src\/a\.ts:2:14\. Callbacks would still/),
  ]);
});

test('an import that fails is not blamed on the code', async () => {
  const [message] = await messages(new TestProject({ 'src/a.ts': HOLES }), { sparseModule: 'absent-package' });
  expect(message).toMatch(/^rejected .*TS2307.* tsconfig\.json objects to what the fix adds\..*--sparse-module/);
  expect(message).not.toContain('allow for holes');
});
