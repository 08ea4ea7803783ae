import fs from 'node:fs';
import { expect, test } from 'vitest';
import { HOLES, ROOT, TestProject, tsconfig } from './support/project.js';
import { ASSERTIONS } from './support/tester.js';

const ANY_LIB = `import type { ReadonlySparseArray, SparseArray } from './sparse-array';
declare const seats: SparseArray<string>;
const read = seats[0], lengths = seats.map((name) => name.length), taken = seats.filter((name) => name !== ''), part = seats.slice(1);
holds<Same<[typeof read, typeof lengths, typeof taken, typeof part], [string | undefined, SparseArray<number>, string[], SparseArray<string>]>>();

interface Menu { items: SparseArray<Menu>; each<R>(visit: (menu: Menu) => R): R[] }
export const fromDense = <T>(list: T[]): SparseArray<T> => list;
export const fromRecursive = (menus: readonly Menu[]): ReadonlySparseArray<Menu> => menus;
export const widened = <Narrow extends Wide, Wide>(list: SparseArray<Narrow>): ReadonlySparseArray<Wide | undefined> => list;
export const toOldSpelling = <T>(list: SparseArray<T>): (T | undefined)[] => list;
export const fromOldSpelling = <T>(list: (T | undefined)[]): SparseArray<T | undefined> => list;
export const sized: SparseArray<Date> = new Array<Date>(3);
// @ts-expect-error
export const dense: string[] = seats;
// @ts-expect-error
export const stored: ReadonlySparseArray<string> = ['a', undefined];
// @ts-expect-error
seats.unshift(undefined);
// @ts-expect-error
seats.splice(0, 1, undefined);
// @ts-expect-error
fromRecursive([])[0] = undefined;
// @ts-expect-error
if (seats.every((name): name is 'a' => name === 'a')) seats[0].length;
`;
const BY_LIB = {
  es5: "holds<Same<'flatMap' extends keyof typeof seats ? 1 : 0, 0>>();",
  esnext: 'const letters = seats.flatMap((name) => name.split(""));\nholds<Same<typeof letters, string[]>>();',
};

test.for(
  ['typescript-4.7', 'typescript-5.9', 'typescript-6', 'typescript'].flatMap((compiler) =>
    Object.keys(BY_LIB).map((lib) => [compiler, lib]),
  ),
)('the shared type keeps its contract on %s with lib %s', ([compiler, lib]) => {
  const project = new TestProject({
    'tsconfig.json': tsconfig({
      lib: [lib],
      target: 'es2015',
      module: 'commonjs',
      declaration: true,
      noUnusedLocals: true,
    }),
    'src/sparse-array.ts': fs.readFileSync(`${ROOT}/sparse-array.ts`),
    'src/assertions.d.ts': ASSERTIONS,
    'src/contract.ts': ANY_LIB + BY_LIB[lib],
  });
  expect(project.tsc(['-p', '.'], compiler)).toEqual([]);
});

test.for(['eslint', 'eslint-9'])('%s has nothing to say of the shared module, with or without rules', (name) => {
  const project = new TestProject({ 'src/sparse-array.ts': fs.readFileSync(`${ROOT}/sparse-array.ts`) });
  project.withTools('@typescript-eslint/parser');
  for (const rules of [{}, { 'max-len': ['error', 40] }]) {
    project.write({
      'eslint.config.js': `import parser from '@typescript-eslint/parser';
export default [{ files: ['**/*.ts'], languageOptions: { parser }, rules: ${JSON.stringify(rules)} }];`,
    });
    expect(project.tool(`${name}/bin/eslint.js`, ['src'])).toEqual({ code: 0, stdout: '', stderr: '' });
  }
});

test('Biome 2 is turned off for the shared module, and Biome 1 gets no directive that it cannot read', async () => {
  const config = '{"linter":{"rules":{"style":{"useConsistentArrayType":"error"}}}}';
  const project = new TestProject({ 'src/a.ts': HOLES, 'biome.json': config });
  await project.run(['--write']);
  const args = [`${ROOT}/node_modules/@biomejs/biome/bin/biome`, 'lint', '--error-on-warnings', 'src/sparse-array.ts'];
  expect(project.exec(process.execPath, args).code).toBe(0);

  const older = new TestProject({
    'src/a.ts': HOLES,
    'node_modules/@biomejs/biome/package.json': '{"version":"1.9.4"}',
  });
  await older.run(['--write']);
  expect(older.read('src/sparse-array.ts')).toBe(project.read('src/sparse-array.ts').replace(/.*biome-ignore.*\n/, ''));
});
