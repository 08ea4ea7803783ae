// An upgrade brings new rules. It must not turn a green ratchet red.
import { expect, test } from 'vitest';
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

test('a baseline without a record covers the 17 rules of the first release', async () => {
  expect(FIRST_RULES.filter((rule) => RULES.some(({ id }) => id === rule))).toHaveLength(17);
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
