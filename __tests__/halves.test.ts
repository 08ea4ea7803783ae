// Parts of a change that would each compile are still written together, or not at all.
import { expect, test } from 'vitest';
import { projectWith, replacing } from './support/codemods.js';
import { statuses } from './support/project.js';

const brief = (report) => statuses(report).map((each) => each.replace(/src\/|\.ts/g, ''));
const BREAK = "echo 'export const wrong: 1 = 2;' >>";

test.for([
  [
    'a statement',
    `tail -1 src/a.ts >> src/b.ts; sed -i '$d' src/a.ts; ${BREAK} src/b.ts`,
    ['a rejected', 'b rejected'],
  ],
  [
    'a statement, from a rejected file',
    `tail -1 src/a.ts >> src/b.ts; sed -i '$d' src/a.ts; ${BREAK} src/a.ts`,
    ['a rejected', 'b rejected'],
  ],
  [
    'a rewritten declaration',
    `echo 'const keep = () => 6 * 7;' >> src/b.ts; sed -i '$d' src/a.ts; ${BREAK} src/b.ts`,
    ['a rejected', 'b rejected'],
  ],
  [
    'a string, to a file that git ignores',
    `echo KEY=secret > .env; sed -i "s/'secret'/String(1)/" src/a.ts`,
    ['a rejected'],
  ],
  ['nothing', `sed -i '$d' src/a.ts; ${BREAK} src/b.ts`, ['a fixed', 'b rejected']],
])('what moves between files is not lost, even under --unsafe: %s', async ([, command, expected]) => {
  const project = projectWith({
    '.gitignore': '.env\n',
    'src/a.ts': "export const key = 'secret';\nexport function keep() { return 42; }\n",
    'src/b.ts': 'export const b = 1;\n',
  });
  expect(brief(await project.json(['--exec', command, '--unsafe']))).toEqual(expected);
});

test('text that one step removes and another adds is one change', async () => {
  const project = projectWith({
    'src/a.ts': 'export {};\nfunction keep() { return 42; }\n',
    'src/b.ts': 'export {};\n',
  });
  const steps = ['--exec', `tail -1 src/a.ts >> src/b.ts; ${BREAK} src/b.ts`, '--exec', "sed -i '$d' src/a.ts"];
  expect(brief(await project.json(steps))).toEqual(['a rejected', 'b rejected']);
});

test('a helper that many files give up does not wait for the one that is rejected', async () => {
  const helper = 'export {};\nconst clamp = (n: number) => Math.max(0, n);\n';
  const command = `cp src/a.ts src/clamp.ts; sed -i '$d' src/a.ts src/b.ts; ${BREAK} src/b.ts`;
  const report = await projectWith({ 'src/a.ts': helper, 'src/b.ts': helper }).json(['--exec', command]);
  expect(brief(report)).toEqual(['a fixed', 'b rejected', 'clamp fixed']);
});

test('a picture does not move without the file that names it, nor a folder in part', async () => {
  const project = projectWith({
    'src/a.ts': "export const url = '/old.png';\n",
    'public/old.png': '\0',
    'src/d/b.ts': 'export {};\n',
    'src/d/notes.md': 'notes\n',
  });
  const command = `mv public/old.png public/new.png; sed -i s/old/new/ src/a.ts; mv src/d src/e; ${BREAK} src/a.ts; ${BREAK} src/e/b.ts`;
  expect((await project.json(['--exec', command])).changedFiles).toEqual([]);
});

const SPAN = 'export const span = (from: number, to: number) => to - from;\n';
const SWAP = replacing(['from: number, to: number', 'to: number, from: number'], ['(1, 9)', '(9, 1)']);
const USE = "import { span } from './lib/span';\nspan(1, 9);\n";
const TYPE = '(a: number, b: number) => number';

test.for([
  ['a path', ['src/lib'], { 'src/use.ts': USE }],
  ['the path of the user', ['src/use.ts'], { 'src/use.ts': USE }],
  ['an ignored user', ['--ignore', 'use.ts'], { 'src/use.ts': USE }],
  ['a shard', ['src', '--shard', '1/2'], { 'src/use.ts': USE }],
  ['a generated user', [], { 'src/use.gen.ts': USE }],
  ['a user in JavaScript', ['src'], { 'tools/use.js': USE.replace('./', '../src/') }],
  ['a suppressed line', [], { 'src/use.ts': USE.replace('\n', '\n// arrayshift-ignore-next-line\n') }],
  ...[
    [`export const gap: ${TYPE} = span;`, 'gap'],
    [`export const gap: { of: ${TYPE} } = { of: span };`, 'gap.of'],
    [`export const gap: Record<string, ${TYPE}> = { span };`, 'gap.span'],
    [`const first: ${TYPE} = span; export const gap: ${TYPE} = first;`, 'gap'],
  ].map(([alias, callee]) => [
    alias,
    ['src/lib'],
    {
      'src/alias.ts': `import { span } from './lib/span';\n${alias}\n`,
      'src/use.ts': `import { gap } from './alias';\n${callee}(1, 9);\n`,
    },
  ]),
])('the scope does not halve a change: %s', async ([, flags, files]) => {
  const report = await projectWith({ 'mod.js': SWAP, 'src/lib/span.ts': SPAN, ...files }).json([
    ...flags,
    '--codemod',
    'mod.js',
  ]);
  expect(report.findings.map(({ status }) => status)).toEqual(['needs-unsafe']);
});

test('a method waits for a call through its interface', async () => {
  const project = projectWith({
    'mod.js': SWAP,
    'src/types.ts': 'export interface Ruler { span(a: number, b: number): number }\n',
    'src/lib/ruler.ts': 'export class Wooden { span(from: number, to: number) { return to - from; } }\n',
    'src/use.ts':
      "import { Wooden } from './lib/ruler';\nimport type { Ruler } from './types';\nconst ruler: Ruler = new Wooden();\nruler.span(1, 9);\n",
  });
  expect(brief(await project.json(['src/lib', '--codemod', 'mod.js']))).toEqual(['lib/ruler needs-unsafe']);
});

test.for([
  ['[old(), bad()]', '[now(), bad()]', 'fixed'],
  ['[bad()]', '[now(), bad()]', 'fixed'],
  ['old() + bad()', 'now() + bad()', 'fixed'],
  ['bad(old())', 'bad(now())', 'needs-unsafe'],
  ['bad()', 'await bad()', 'needs-unsafe'],
  ['bad() * 1000', 'bad()', 'needs-unsafe'],
  ['bad()', 'bad().valueOf()', 'needs-unsafe'],
])('beside a rejected declaration, %s to %s is %s', async ([before, after, status]) => {
  const project = projectWith({
    'mod.js': replacing([`= ${before};`, `= ${after};`], ['return 1', "return 'one'"]),
    'src/bad.ts': 'export function bad(_?: number): number { return 1; }\n',
    'src/use.ts': `import { bad } from './bad';\ndeclare const old: () => 1, now: () => 1;\nexport const all = ${before};\n`,
  });
  expect(brief(await project.json(['--codemod', 'mod.js']))).toEqual(['bad rejected', `use ${status}`]);
});
