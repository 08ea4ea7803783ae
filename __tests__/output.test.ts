import path from 'node:path';
import picocolors from 'picocolors';
import { expect, onTestFinished, test } from 'vitest';
import { framed } from '../cli/formats/frame.js';
import { readCodeowners } from '../cli/staging/codeowners.js';
import { excluder, readGlob } from '../engine/workspace/files/globs.js';
import { ROWS, TestProject } from './support/project.js';

const frameOf = (text, place, columns) =>
  framed(
    {
      file: 'a.ts',
      rule: 'r',
      status: 'rejected',
      explanation: { problem: 'One two three four five six seven eight.', obstacle: 'TS1: No.', advice: 'Mend it.' },
      ...place,
    },
    text,
    picocolors.createColors(false),
    columns,
  );

test('a frame marks the code past tabs and wide characters, and wraps its parts on a terminal', () => {
  expect(frameOf('\n\t名 = A & B;', { line: 2, column: 6, endLine: 2, endColumn: 11 }, 36)).toBe(`a.ts:2:6 rejected r
2 |     名 = A & B;
  |          ^^^^^
  = problem: One two three four five
             six seven eight.
  = note: TS1: No.
  = help: Mend it.
`);
});

test('a frame shows only the start of a long finding, and the part of a long line that matters', () => {
  const lines = frameOf(
    `${'x'.repeat(500)}A &\r\n${'  B &\r\n'.repeat(9)}`,
    { line: 1, column: 501, endLine: 10, endColumn: 4 },
    43,
  ).split('\n');
  expect(lines.slice(1, 5)).toEqual(['1 | ...xxxxA &', '  |        ^^^', '2 |   B &', '  |   ^^^']);
  expect(lines[9]).toBe('  | ...');
});

test('--verbose names each file that is left out, and JSON has the replacement', async () => {
  const project = new TestProject({
    '.gitignore': 'tmp',
    'src/a.ts': ROWS,
    'src/b.gen.ts': ROWS,
    'src/c.ts': '// arrayshift-ignore-file\n',
    'src/d.ts': ROWS,
    'src/e.js': '',
    'src/tmp/f.ts': ROWS,
  }).commit();
  const { stderr, notices, findings } = await project.json(['src', 'src/e.js', '--verbose', '--ignore', 'd.ts']);
  expect(stderr.split('\n')).toEqual([
    'Left out src/b.gen.ts: its name or its opening comment says that it is generated.',
    'Left out src/c.ts: it has an arrayshift-ignore-file comment.',
    'Left out src/d.ts: it is ignored by d.ts.',
    'Left out src/e.js: it is JavaScript.',
    'Left out src/tmp/: git ignores it.',
    '',
  ]);
  expect(notices).toEqual(['JavaScript is not scanned (src/e.js).']);
  expect(findings[0].replacements).toEqual([
    {
      file: 'src/a.ts',
      from: { line: 1, column: 20 },
      to: { line: 1, column: 43 },
      text: 'Array<{ a: 1 } & { b: 2 }>',
    },
  ]);
});

test("GitLab's CODEOWNERS gives the owners of every section", () => {
  const text = '* @all\n[Web][2] @web\napp/ui/\n/app/ui/old/ @legacy\n^[Docs]\n*.md @docs\n[WEB]\n!*.gen.ts\n';
  const ownersOf = readCodeowners(new TestProject({ '.gitlab/CODEOWNERS': text }).root);
  expect(['a.ts', 'x/app/ui/a.ts', 'app/ui/old/a.md', 'app/ui/a.gen.ts'].map(ownersOf)).toEqual([
    ['@all'],
    ['@all', '@web'],
    ['@all', '@legacy', '@docs'],
    ['@all'],
  ]);
});

test('where backslashes part a path, they part a glob', () => {
  const { root } = new TestProject({ 'src/(shop)/a.ts': '' });
  const { sep } = path;
  onTestFinished(() => void (path.sep = sep));
  path.sep = '\\';
  const { base, matches } = readGlob('src\\(shop)\\**\\*.ts', root);
  expect([base, matches('x/a.ts')]).toEqual([`${root}/src/(shop)`, true]);
  expect(['src/old/a.ts', 'src/new/a.ts'].map((file) => excluder(root, ['src\\old\\*'])(`${root}/${file}`))).toEqual([
    'src\\old\\*',
    undefined,
  ]);
});

test('--debug logs each phase with its time and its files', async () => {
  const { stderr } = await new TestProject({ 'src/a.ts': ROWS, 'src/b.ts': '' }).run(['--debug']);
  expect(stderr).toMatch(
    /\d\.\d\d s {2}Reading tsconfig\.json: 2 files\n.* s {2}Analysing tsconfig\.json: 2 files\n.* s {2}Verifying tsconfig\.json: 1 file with /,
  );
  expect(stderr).toMatch(/ s {2}Verifying tsconfig\.json: 1 file for changes of meaning\n/);
});

test('--debug gives a codemod one line for all its files', async () => {
  const project = new TestProject({ 'src/a.ts': ROWS, 'src/b.ts': '', 'nothing.cjs': 'module.exports = () => null;' });
  const { stderr } = await project.run(['src', '--codemod', 'nothing.cjs', '--debug']);
  expect(stderr).toMatch(/ s {2}Analysing nothing\.cjs: 2 files\n.* s {2}Analysing the changes of nothing: 0 files\n/);
});
