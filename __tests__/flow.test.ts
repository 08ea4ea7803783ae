// An array is followed by its symbols, from the operations that make holes in it to its declaration and its other names.
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { statuses, TestProject, tsconfig } from './support/project.js';

const TRANSFORMS = ['sparse-array'];

/** Each finding as its line, its rule and the type that it writes. */
async function findingsIn(files, options = {}) {
  const { errors, findings } = await plan({ cwd: new TestProject(files).root, transforms: TRANSFORMS, ...options });
  expect(errors).toEqual([]);
  return findings.map(({ file, line, rule, replacements = [] }) =>
    [
      `${file}:${line}`,
      rule.split('/')[1],
      replacements.find(({ text }) => text.startsWith('SparseArray<'))?.text ?? [],
    ]
      .flat()
      .join(' '),
  );
}

const chain = (parameter, last) =>
  Array.from(
    { length: 2000 },
    (_, id) =>
      `function pass${id}(given: ${parameter}, at: number) { ${id < 1999 ? `pass${id + 1}(given, at)` : last}; }\n`,
  ).join('');

const SEATS = 'const seats: (string | undefined)[] = [];\n';

test.for([
  ["'taken'", 'SparseArray<string>'],
  ['undefined as any', 'SparseArray<string | undefined>'],
])('an array is followed through 2,000 functions, to a store of %s', async ([value, type]) => {
  const start = `${SEATS}export const take = (at: number) => pass0(seats, at);\n`;
  const rest = chain('(string | undefined)[]', `given[at] = 'taken'; given[at] = ${value}`);
  expect(await findingsIn({ 'src/a.ts': start + rest }, { unsafe: true })).toEqual([`src/a.ts:1 holes ${type}`]);
});

test('a stored value is followed back through 2,000 functions', async () => {
  const start = `${SEATS}export const take = (names: Map<number, string>, at: number) => pass0(names.get(at)!, at);\n`;
  expect(await findingsIn({ 'src/a.ts': start + chain('string', 'seats[at] = given') }, { unsafe: true })).toEqual([
    'src/a.ts:1 holes SparseArray<string | undefined>',
  ]);
});

test('a write at the length is an append, whatever stands between its tokens', async () => {
  const code = `${SEATS}export const add = (name: string) => void (seats[(seats)./**/length] = name);\n`;
  expect(await findingsIn({ 'src/a.ts': code })).toEqual([]);
});

test('a type that touches the keyword before it is rewritten', async () => {
  const code =
    'const seats = [] as(string|undefined)[];\nexport const take = (at: number) => void (seats[at] = "x");\n';
  const { changes } = await plan({ cwd: new TestProject({ 'src/a.ts': code }).root });
  expect(changes.find(({ file }) => file === 'src/a.ts').after).toContain('[] as SparseArray<string>;');
});

test('a name in an unrelated file is no evidence', async () => {
  const files = {
    'src/a.ts': `export class Hall { rows: number[] = [1]; }
export const bag: number[] = [2, 3];
export const dropLast = (list: unknown[]) => delete list[list.length - 1];
dropLast(bag);
`,
    'src/b.ts': 'export const forget = (bag: any, hall: any, at: number) => delete bag[at] && delete hall.rows[at];\n',
  };
  expect(await findingsIn(files)).toEqual([]);
});

test('a variable that hides another of its name takes the operation', async () => {
  const code = `export const jobs: string[] = ['a'];
export function cancel(at: number) {
  const jobs: number[] = [1];
  delete jobs[at];
}
`;
  expect(await findingsIn({ 'src/a.ts': code })).toEqual(['src/a.ts:3 deleted-element']);
});

test.for([
  ['é', 'é'],
  ['$', '$'],
  ['größe', 'größe'],
  ['rows', String.raw`\u0072ows`],
  [String.raw`r\u{6f}ws`, 'rows'],
])('an operation in another file is found on a property that is declared as %s and used as %s', async ([name, use]) => {
  const files = {
    'src/a.ts': `export interface Hall { ${name}: string[] }\n`,
    'src/b.ts': `import type { Hall } from './a.js';\nexport const drop = (hall: Hall, at: number) => delete hall.${use}[at];\n`,
  };
  expect(await findingsIn(files)).toEqual(['src/a.ts:1 deleted-element']);
});

test('a run on one file finds the operations of other files and other projects', async () => {
  const project = new TestProject({
    'src/a.ts': 'export const jobs: string[] = [];\nexport interface Hall { rows: string[] }\n',
    'src/b.ts': "import { jobs as all } from './a.js';\nexport const cancel = (at: number) => delete all[at];\n",
    'app/tsconfig.json': tsconfig(),
    'app/src/c.ts': `import type { Hall } from '../../src/a.js';
export const drop = ({ rows: list }: Hall, at: number) => delete list[at];
`,
  });
  const result = await plan({ cwd: project.root, paths: ['src/a.ts'] });
  expect(statuses(result)).toEqual(['src/a.ts needs-unsafe', 'src/a.ts needs-unsafe']);
});

test.for([
  ['a key in parentheses', "hall[('seats')][0] = undefined as any;"],
  ['a copy that is assigned back', 'hall.seats = hall.seats.concat([undefined] as any[]);'],
  ['a generator', 'function* all() { return hall.seats; }\n(all().next().value as any)[0] = undefined;'],
])('a store is seen through %s', async ([, store]) => {
  const files = {
    'package.json': '{"type":"module","private":true}',
    'src/a.ts': `export class Hall { seats: (string | undefined)[] = new Array(4); }\nconst hall = new Hall();\n${store}\n`,
  };
  expect(await findingsIn(files, { unsafe: true })).toEqual(['src/a.ts:1 holes SparseArray<string | undefined>']);
});
