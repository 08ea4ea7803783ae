// A fix waits if it changes a type elsewhere for the worse, however the type gets there.
import { expect, test } from 'vitest';
import { statuses, TestProject } from './support/project.js';

const LIB = {
  'src/pick.ts': `export type Verdict<T> = T extends ({ a: 1 } & { b: 2 })[] ? never : 'kept';
export declare function verdictOn<T>(holder: T): Verdict<T[keyof T]>;\n`,
  'src/rows.ts': 'export declare const rows: { a: 1 }[] & { b: 2 }[];\n',
};

test.for([
  ['import * as', "import * as all from './rows.js';\nexport const verdict = verdictOn(all);"],
  ['typeof import()', "type All = typeof import('./rows.js');\nexport type Out = Verdict<All[keyof All]>;"],
  ['await import()', "export const verdict = async () => verdictOn(await import('./rows.js'));"],
  ['a default export', "import * as all from './rows.js';\nexport default verdictOn(all);"],
  [
    'a subclass',
    "import { rows } from './rows.js';\nclass A { own = rows; }\nclass B extends A {}\nexport const verdict = verdictOn(new B());",
  ],
  [
    'a namespace',
    "import { rows } from './rows.js';\nnamespace N { export const own = rows; }\nexport const verdict = verdictOn(N);",
  ],
])('through %s', async ([, code]) => {
  const project = new TestProject({
    ...LIB,
    'src/use.ts': `import { type Verdict, verdictOn } from './pick.js';\n${code}\n`,
  });
  expect(statuses(await project.json())).toEqual(['src/rows.ts needs-unsafe']);
});

test('the properties of two symbols with one name are not mixed up', async () => {
  const project = new TestProject({
    'src/hash.ts': 'export const symbol: unique symbol = Symbol();\n',
    'src/equal.ts': 'export const symbol: unique symbol = Symbol();\n',
    'src/a.ts': `import * as Equal from './equal.js';
import * as Hash from './hash.js';
interface Item { [Hash.symbol]: number; [Equal.symbol]: boolean; rows: { a: 1 }[] & { b: 2 }[] }
export declare const item: Readonly<Item>;\n`,
  });
  expect(statuses(await project.json())).toEqual(['src/a.ts fixed']);
});
