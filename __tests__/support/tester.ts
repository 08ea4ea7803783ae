import { expect } from 'vitest';
import { apply, plan } from '../../index.js';
import { compile, surplus } from './oracle.js';

/** Migrates a project and holds the result to the first three promises. Every fixture and doc example goes through here. */
export async function migrate(project, given = {}) {
  const options = { cwd: project.root, ...given };
  const result = await plan(options);
  expect(result.errors).toEqual([]);
  // The tree stays as it is, so the promises hold, and a second run would be this one again.
  if (result.changes.length === 0) return result;
  const before = compile(project.root);
  await apply(result);
  const after = compile(project.root);

  expect(
    surplus(after.errors, before.errors, ({ key }) => key),
    'new type errors',
  ).toEqual([]);
  expect(after.javaScript, 'emitted JavaScript').toMatchObject(before.javaScript);
  const lost = surplus(before.comments, [...after.comments, ...docsOfRemoved(result.changes)]).filter(
    (comment) => !(given.unsafe && comment.includes('@ts-expect-error')),
  );
  expect(lost, 'lost comments').toEqual([]);
  expect((await plan(options)).changes, 'changes of a second run').toEqual([]);
  return result;
}

/** A type that is removed takes its doc comment along. */
function docsOfRemoved(changes) {
  return changes.flatMap(({ before = '', after }) =>
    Array.from(before.matchAll(/(\/\*\*(?:[^*]|\*(?!\/))*\*\/)\s*((?:type|interface) \w+)/g))
      .filter(([, , declaration]) => !after.includes(declaration))
      .map(([, doc]) => doc.replace(/\n[ \t]+/g, '\n')),
  );
}

export const ASSERTIONS = `
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function holds<_ extends true>(): void;
`;
