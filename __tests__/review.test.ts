// What a reviewer sees: messages that name the real cause.
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { HOLES, TestProject, tsconfig } from './support/project.js';

const messages = async (project, options = {}) =>
  (await plan({ cwd: project.root, ...options })).findings.map(({ status, message }) => `${status} ${message}`);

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
