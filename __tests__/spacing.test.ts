import { expect, test } from 'vitest';
import { applyEdits, byPosition } from '../engine/text/edits.js';
import { keepTokensApart } from '../semantic/spacing.js';
import { TestProject } from './support/project.js';
import { migrate } from './support/tester.js';

/** `«old→new»` marks an edit. */
function edited(marked) {
  const edits = [];
  let text = '';
  for (const [, kept, old, replacement] of marked.matchAll(/([^«]*)(?:«(.*?)→(.*?)»)?/g)) {
    text += kept + (old ?? '');
    if (old !== undefined)
      edits.push({ file: 'a.ts', start: text.length - old.length, end: text.length, text: replacement });
  }
  return applyEdits(text, keepTokensApart(text, edits).sort(byPosition));
}

test.for([
  ['x as«(A)→A»', 'x as A'],
  ['«A[]→A»extends B', 'A extends B'],
  ['x as«(𝒜)→𝒜»as B', 'x as 𝒜 as B'],
  ['keyof«{}&→»A', 'keyof A'],
  ['x as«{}&→»«→Omit<»{}«→, K>»', 'x as Omit<{}, K>'],
  ['«(A)→A»«[]→»extends B', 'A extends B'],
  ['F<«(<T>() => T)→<T>() => T»>', 'F< <T>() => T>'],
  ['Set<«A[]→Array<A>»>', 'Set<Array<A>>'],
  ["T[«K→'a'»]", "T['a']"],
  ['x as «(A)→A» ', 'x as A '],
])('%s gives %s', ([marked, expected]) => {
  expect(edited(marked)).toBe(expected);
});

test.for([
  ['export const a = [] as(1|2)[]&1[];', 'export const a = [] as 1[];'],
  [
    'export const a = [] as(string|undefined)[];\ndelete a[0];',
    'export const a = [] as SparseArray<string|undefined>;',
  ],
])('a fix stays apart from `as` in %s', async ([before, after]) => {
  const project = new TestProject({ 'src/main.ts': before });
  await migrate(project, { unsafe: true });
  expect(project.read('src/main.ts')).toContain(after);
});
