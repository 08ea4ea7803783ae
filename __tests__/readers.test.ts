// The fourth promise, on generated code. The compiler and the JavaScript runtime are the oracles.
import fc from 'fast-check';
import ts from 'typescript-5.9';
import { expect, test } from 'vitest';
import { apply, plan } from '../index.js';
import { TestProject } from './support/project.js';

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 20_47, numRuns });

const DECLARATIONS = `export interface Row { id: string; label?: string }
export class Fault extends Error { items: (Row | null)[] = [] }
export type Label<R extends Row> = R['label'];
export type Cast<A, B> = A extends B ? A : B;
`;

/**
 * Migrates a copy of the types, of which the project has no reader. Then each line that compiles against the old types
 * must compile against the new ones. Gives the findings' statuses, and how many lines were put to the test.
 */
async function expectReadersToSurvive(types, readers) {
  const source = DECLARATIONS + types.join('\n');
  const project = new TestProject({ 'src/old.ts': `// arrayshift-ignore-file\n${source}`, 'src/new.ts': source });
  const result = await plan({ cwd: project.root });
  await apply(result);
  const helpers = `type NotAny<T> = 0 extends 1 & T ? never : T; declare function typed<T>(value: T & NotAny<T>): void;`;
  for (const name of ['old', 'new'])
    project.write({
      [`src/reads-${name}.ts`]: [`import type * as M from './${name}.js'; ${helpers}`, ...readers].join('\n'),
    });
  const errors = project.tsc();
  const failing = (name) =>
    new Set(errors.flatMap((error) => readers[Number(error.match(`reads-${name}\\.ts\\((\\d+)`)?.[1]) - 2] ?? []));
  const before = failing('old');
  expect([...failing('new')].filter((reader) => !before.has(reader))).toEqual([]);
  return { statuses: result.findings.map(({ status }) => status), tested: readers.length - before.size };
}

const count = (statuses, wanted) => statuses.filter((status) => status === wanted).length;

test('what read an intersection still compiles against its rewrite', async () => {
  const element = fc.constantFrom(
    'T',
    'Row',
    'Row | null',
    '{ id: string }',
    '{ readonly id: string }',
    '{ id: string; size: number }',
    'Record<string, any>',
    'string',
    'unknown',
  );
  const list = fc
    .tuple(element, fc.constantFrom('(_)[]', 'Array<_>', 'readonly (_)[]', '[_]', 'readonly [_]'))
    .map(([type, form]) => form.replace('_', type));
  const lists = fc.array(list, { minLength: 2, maxLength: 3 });
  const intersection = fc.oneof(
    lists.map((members) => ({ type: members.join(' & '), path: 'v' })),
    fc
      .tuple(lists, fc.boolean())
      .map(([members, isFault]) => ({
        type: [...(isFault ? ['Fault'] : []), ...members.map((each) => `{ items: ${each} }`)].join(' & '),
        path: 'v.items',
      })),
  );
  const cases = sample(intersection, 150);
  const reads = [
    'typed(_[0].id.length)',
    'typed(_[0].label?.length)',
    'typed(_[0].size + 1)',
    '_[0].other',
    '_[0].trim()',
    'typed(_.map((each) => each.id.length)[0])',
    '_.map((each) => each?.label?.length)',
    '_.forEach((each) => each.other)',
    '{ const one: 1 = _.length; }',
    '{ const [only] = _; typed(only); }',
    '{ const list: unknown[] = _; }',
    '{ const isFrozen: typeof _ extends unknown[] ? false : true = true; }',
  ];
  const readers = cases.flatMap(({ path }, index) => [
    ...reads.map((read) => `(v: M.A${index}<{ id: string }>) => ${read.replaceAll('_', path)};`),
    `(v: M.A${index}<M.Row> | 1[]) => (v instanceof Error ? v.message : v[0]);`,
  ]);
  const types = cases.map(({ type }, index) => `export type A${index}<T extends Row> = ${type};`);
  const { statuses, tested } = await expectReadersToSurvive(types, readers);
  expect(tested).toBeGreaterThan(900);
  expect(count(statuses, 'fixed')).toBeGreaterThan(60);
  expect(count(statuses, 'needs-unsafe')).toBeGreaterThan(10);
});

test('what read a mapping still compiles against its rewrite', async () => {
  const cast = fc.constantFrom('T[K] & Row', 'Extract<T[K], Row>', 'Cast<T[K], Row>', 'T[K] & { id: string }');
  const use = fc.constantFrom('_', 'Label<_>', "(_)['label']", '{ of: _ }', 'Required<_>', 'keyof (_)', 'Readonly<_>');
  const guard = fc.constantFrom('_', 'T[K] extends Row ? _ : never', '[T[K]] extends [{ id: string }] ? _ : 0');
  const templates = sample(fc.tuple(cast, use, guard), 80).map((parts) =>
    parts.reduce((inner, outer) => outer.replace('_', inner)),
  );
  const reads = ['_.id.length', '_.label?.length', '_?.length', '_.of.label?.length', '_.of.id', 'typed(_)'];
  const readers = templates.flatMap((_, index) =>
    ['{ id: string }', 'M.Row', "{ id: 'a'; label: 'b' }"].flatMap((argument) => [
      ...reads.map((read) => `([v]: M.A${index}<[${argument}]>) => ${read.replace('_', 'v')};`),
      `(): M.A${index}<[${argument}]>[0] & string => 'label';`,
    ]),
  );
  const types = templates.map((each, index) => `export type A${index}<T extends Row[]> = { [K in keyof T]: ${each} };`);
  const { statuses, tested } = await expectReadersToSurvive(types, readers);
  expect(tested).toBeGreaterThan(300);
  expect(count(statuses, 'fixed')).toBeGreaterThan(40);
  expect(count(statuses, 'needs-unsafe')).toBeGreaterThan(5);
});

test('when a migrated program runs, no callback that is typed without undefined meets it', async () => {
  const value = fc.oneof(
    { weight: 2, arbitrary: fc.constantFrom('1', 'table.known ?? 0', 'always()', 'list.length') },
    fc.constantFrom(
      'undefined',
      'list[9]',
      'table.gone',
      'JSON.parse("{}").gone',
      'map.get(9)!',
      'map.get(9) as number',
      'lookUp(9)',
      'a[3]!',
      'a.pop()!',
      'holder.last',
      'loose',
    ),
  );
  const carried = fc
    .tuple(
      value,
      fc.constantFrom('_', '((given: number) => given)(_!)', '[0].map(() => _)[0]', '(list.length ? _ : 1)'),
    )
    .map(([inner, outer]) => outer.replace('_', inner));
  const store = fc.constantFrom(
    'a[0] = _;',
    'a.push(_);',
    'a.splice(0, 1, _);',
    'a.fill(_, 0, 1);',
    '{ const v = _; a[1] = v; }',
    '{ const alias = a; alias[0] = _; }',
    '{ const copy = a.slice(); copy[0] = _; copy.forEach(see); }',
    '{ const copy = a.concat([2]); copy.unshift(_); copy.forEach(see); }',
    '{ const put = (to: (number | undefined)[]) => void (to[0] = _); put(a); }',
    'a = list.map(() => _);',
    'a = [...a, _];',
    '{ const v: number = _!; if (v !== undefined) a[1] = v; }',
    '{ const v: number = _!; if (v !== null) a[1] = v; }',
    '{ let v: number = list[9]; if (!v) v = _!; a[1] = v; }',
    '{ let v: number | undefined = _!; a[1] = v; }',
    '{ let v = 1; if (v) for (const at of list) { a[at] = v; v = _!; } }',
  );
  const statement = fc.tuple(store, carried).map(([form, stored]) => form.replace('_', stored));
  const programs = sample(fc.array(statement, { minLength: 1, maxLength: 2 }), 160).map(
    (statements) => `export function run(see: (value: unknown) => void) {
  const list = [1, 2], map = new Map<number, number>(), table: Record<string, number> = { known: 1 };
  const always = (): number => 1, lookUp = (at: number): number => list[at];
  const holder = { get last(): number { return list[9]!; } }, loose: number = JSON.parse('{}').gone;
  let a: (number | undefined)[] = new Array(5);
  ${statements.join('\n  ')}
  a.forEach(see);
}`,
  );
  const project = new TestProject(Object.fromEntries(programs.map((text, index) => [`src/p${index}.ts`, text])));
  const { changes } = await plan({ cwd: project.root });
  const promising = changes.filter(({ after }) => after.includes('let a: SparseArray<number> ='));
  const meetsUndefined = (text) => {
    const [exports, seen] = [{}, []];
    new Function('exports', ts.transpile(text, { module: 'commonjs', target: 'es2022' }))(exports);
    exports.run((each) => seen.push(each));
    return seen.includes(undefined);
  };
  expect(promising.map(({ after }) => after).filter(meetsUndefined)).toEqual([]);
  expect(promising.length).toBeGreaterThan(15);
  expect(programs.filter(meetsUndefined).length).toBeGreaterThan(30);
});
