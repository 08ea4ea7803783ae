// The search names the right fixes, in a number of checks that does not grow with the number of failures.
import { expect, test } from 'vitest';
import { blame } from '../engine/verify/search/blame.js';
import { projectWith } from './support/codemods.js';

/** Drops the blamed fixes until no error is left. Each file sees all the fixes, as behind a barrel. `messageIn` gives a file's error, if it has one. */
function blameAmong(count, failing, messageIn) {
  const fixes = Array.from({ length: count }, (_, id) => id + 1);
  let checks = 0;
  const check = (made, files) => {
    const all = new Set(made);
    checks++;
    return files.flatMap((file) => {
      const message = messageIn(Number(file), (id) => all.has(id));
      return message ? { file, start: 0, code: 2322, message } : [];
    });
  };
  const blamed = new Map();
  for (let left = fixes; ; left = left.filter((id) => !blamed.has(id))) {
    const regressions = check(left, failing.map(String));
    if (regressions.length === 0) return { blamed, named: [...blamed.keys()].sort((a, b) => a - b), checks };
    const input = {
      fixes: left,
      regressions,
      suspectsFor: () => left,
      rank: (suspects) => suspects,
      hasOtherForm: () => false,
      check,
    };
    for (const [id, why] of blame(input)) blamed.set(id, why);
  }
}

const EVERY_TENTH = Array.from({ length: 100 }, (_, index) => index * 10 + 1);

test.for([
  ['one cause', (id, has) => has(id) && 'error', [0], 20],
  ['one cause, and words that another fix changes', (id, has) => has(id) && `error ${has(id + 1)}`, [0], 20],
  ['two causes, each enough', (id, has) => (has(id) || has(id + 1)) && 'error', [0, 1], 100],
  ['three causes, each enough', (id, has) => (has(id) || has(id + 3) || has(id + 7)) && 'error', [0, 3, 7], 170],
])('a hundred errors with %s', ([, messageIn, offsets, mostChecks]) => {
  const { named, checks } = blameAmong(1000, EVERY_TENTH, messageIn);
  expect(named).toEqual(EVERY_TENTH.flatMap((id) => offsets.map((offset) => id + offset)));

  expect(checks).toBeLessThan(mostChecks);
});

test('of two fixes that fail only together, one is blamed, and knows its partner', () => {
  const { blamed, named, checks } = blameAmong(1000, EVERY_TENTH, (id, has) => has(id) && has(id + 5) && 'error');
  expect(named).toEqual(EVERY_TENTH);
  expect(blamed.get(1)).toMatchObject({ isSoleCause: false, partners: [6] });

  expect(checks).toBeLessThan(100);
});

test('causes that group tests cannot explain are bisected, and no bystander is named', () => {
  const { named } = blameAmong(1000, EVERY_TENTH, (id, has) => (has(id) || has(id + 1)) && has(id + 2) && 'error');
  expect(named.length).toBeGreaterThan(0);
  expect(named.filter((id) => ![1, 2, 3].includes(id % 10))).toEqual([]);
});

test('a fix is written after all if its partner is refused for another reason', async () => {
  const ids = [0, 1, 2, 3, 4];
  const files = ids.flatMap((id) => [
    [`src/a${id}.ts`, 'export const a = { old: 1 };\n'],
    [`src/b${id}.ts`, 'export const b = { old: 1 };\n'],
    [
      `src/use${id}.ts`,
      `import { a } from './a${id}';\nimport { b } from './b${id}';\nexport const both = { ...a, ...b }.old;\n`,
    ],
  ]);
  const project = projectWith({
    ...Object.fromEntries(files),
    // This fails only once `a0` is refused, and then refuses `b0`.
    'src/late.ts': `import { a } from './a0';
import { b } from './b0';
export const same: 'new' extends keyof typeof a ? unknown : { old: number } = b;
`,
    'rename.cjs': "module.exports = ({ source }) => source.replace('{ old: 1 }', '{ new: 1 }');",
  });
  const { changedFiles } = await project.json(['src', '--codemod', 'rename.cjs', '--write']);
  expect(changedFiles.map((file) => file.replace(/[ab]/, ''))).toEqual(
    expect.arrayContaining(ids.map((id) => `src/${id}.ts`)),
  );
  expect([changedFiles.length, changedFiles[0], project.tsc()]).toEqual([5, 'src/a0.ts', []]);
});
