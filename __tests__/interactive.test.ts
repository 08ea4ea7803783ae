import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { COMMAND, ENVIRONMENT, FIXED_ROWS, ROWS, statuses, TestProject } from './support/project.js';

async function review(files, answers) {
  const questions = [];
  const result = await plan({
    cwd: new TestProject(files).root,
    review: async (question) => answers[questions.push(question) - 1],
  });
  expect(questions).toHaveLength(answers.length);
  return { ...result, questions };
}

const FOUR = { 'src/a.ts': ROWS, 'src/b.ts': ROWS, 'src/c.ts': ROWS, 'src/d.ts': ROWS };

test.for([
  [[0, 'skip', 'rest'], 'acd'],
  [[0, 'quit'], 'a'],
  [['skip', 'skip', 'skip', 'skip'], ''],
])('the answers %j fix "%s"', async ([answers, fixed]) => {
  expect(statuses(await review(FOUR, answers))).toEqual([...fixed].map((name) => `src/${name}.ts fixed`));
});

test('only forms that compile are offered, and the chosen one is used', async () => {
  const { questions, changes } = await review(
    { 'src/a.ts': ROWS, 'src/b.ts': `${ROWS}export const b = (rows: Rows) => rows[0].b;\n` },
    [2, 0],
  );
  expect(questions.map(({ forms }) => forms.map(({ label }) => label))).toEqual([
    ['Array<A & B>', 'Array<A | B>', 'A[] | B[]'],
    ['Array<A & B>'],
  ]);
  expect(changes[0].after).toBe(ROWS.replace('&', '|'));
});

test('the accepted set is verified again', async () => {
  const files = {
    'src/a.ts': 'export declare function take(cells: string[] & number[]): void;\n',
    'src/b.ts': "import { take } from './a.js';\nexport const pass = (cells: string[] & number[]) => take(cells);\n",
  };
  expect(await review(files, ['skip', 0])).toMatchObject({
    changes: [],
    findings: [{ file: 'src/b.ts', status: 'rejected' }],
  });
});

test('a fix inside a skipped one is asked about too', async () => {
  const { changes } = await review({ 'src/a.ts': 'export type T = { in: 1[] & number[] }[] & { b: 2 }[];\n' }, [
    'skip',
    0,
  ]);
  expect(changes[0].after).toBe('export type T = { in: 1[] }[] & { b: 2 }[];\n');
});

/** Runs the command on a pseudo-terminal, and presses the next key at each prompt. */
async function onTerminal(project, keys) {
  const env = { ...ENVIRONMENT, TERM: 'xterm', NODE: process.execPath, ARRAYSHIFT: COMMAND };
  const child = spawn('script', ['-qec', 'stty cols 100 rows 50; "$NODE" "$ARRAYSHIFT" --interactive', '/dev/null'], {
    cwd: project.root,
    env,
  });
  let screen = '';
  let pressed = 0;
  child.stdout.on('data', (data) => {
    screen += data;
    if (screen.split('+++ b/')[pressed + 1]?.includes('quit, keeping')) child.stdin.write(keys[pressed++]);
  });
  const [code] = await once(child, 'close');
  return { code, screen };
}

test.runIf(process.platform === 'linux')('on a terminal: keys, progress and colour', async () => {
  const project = new TestProject(FOUR);
  const { code, screen } = await onTerminal(project, ['\r', 'n', '3', 'y', 'q']);
  expect(code).toBe(0);
  expect(screen).toMatch(/Verifying tsconfig\.json[^]*Fix 1 of 4[^]*2 fixes written/);
  expect(screen).toContain('\u001b[32m+export');
  expect(Object.keys(FOUR).map((file) => project.read(file))).toEqual([FIXED_ROWS, ROWS, ROWS.replace('&', '|'), ROWS]);
});

test.runIf(process.platform === 'linux')('Ctrl-C at a prompt writes nothing', async () => {
  const project = new TestProject(FOUR);
  expect((await onTerminal(project, ['y', '\u0003'])).code).toBe(130);
  expect(project.read('src/a.ts')).toBe(ROWS);
});
