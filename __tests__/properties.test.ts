// The compiler and the JavaScript runtime are the oracles. Each run judges a batch of generated cases, to stay quick.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EditLog } from '../engine/plan/edit-log.js';
import { applyEdits, editsByFile } from '../engine/text/edits.js';
import { compile } from './support/oracle.js';
import { ROOT, TestProject } from './support/project.js';
import { ASSERTIONS, migrate } from './support/tester.js';

const RUNS = { seed: 20_47, numRuns: 3, endOnFailure: true };
const batchOf = (arbitrary) => fc.array(arbitrary, { minLength: 60, maxLength: 60 });

/** Migrates `new.ts`, a copy of `old.ts`, and has two compilers check the claims about the two. */
async function expectClaims(source, claims) {
  const project = new TestProject({ 'src/old.ts': `// arrayshift-ignore-file\n${source}`, 'src/new.ts': source });
  const { findings } = await migrate(project);
  const imports = "import type * as Old from './old.js';\nimport type * as New from './new.js';\n";
  project.write({
    'src/claims.ts': imports + ASSERTIONS.replaceAll('\n', '') + claims.map((claim) => `\n${claim};`).join(''),
  });
  const failed = project.tsc().map((error) => claims[Number(/claims\.ts\((\d+)/.exec(error)?.[1]) - 4] ?? error);
  expect(failed).toEqual([]);
  expect(compile(project.root).errors).toEqual([]);
  return findings;
}

test('a safely rewritten mapped type resolves to the same type', async () => {
  const templates = [
    "T[K] extends Cell ? T[K]['value'] : never",
    'T[K] extends T[number] ? [T[K]] : never',
    'T[K] extends { value: unknown } ? (T[K] extends object ? Read<T[K]> : never) : never',
    '[T[K]] extends [Cell] ? Read<T[K]> : 0',
    'Read<Extract<T[K], Cell>>',
    'Read<T[K] & Cell>',
    '{ of: Cast<T[K], Cell> }',
    // These differ from the plain form for some tuple, and must stay.
    'T[K] extends Cell ? Read<T[K]> : 0',
    'T[K] extends Cell<string> ? [T[K]] : never',
    'K extends number ? [T[K]] : T[K]',
  ];
  const element = fc.constantFrom(
    'Old.Cell<1>',
    "Old.Cell<'a'>",
    "Old.Cell<1> | Old.Cell<'a'>",
    'Old.Cell<2> & { more: 1 }',
    'Old.Cell<any>',
    'any',
    'never',
  );
  const tuple = fc
    .record({
      elements: fc.array(element, { maxLength: 3 }),
      rest: fc.option(fc.nat(2)),
      labelled: fc.boolean(),
      readonly: fc.boolean(),
    })
    .map(({ elements, rest, labelled, readonly }) => {
      const slots = elements.map(
        (type, at) => `${at === rest ? '...' : ''}${labelled ? `e${at}: ` : ''}${at === rest ? `(${type})[]` : type}`,
      );
      return `${readonly ? 'readonly ' : ''}[${slots.join(', ')}]`;
    });
  const argument = fc.array(tuple, { minLength: 1, maxLength: 2 }).map((tuples) => tuples.join(' | '));
  const source = `export interface Cell<V = unknown> { value: V }
type Read<C extends Cell> = C['value'];
type Cast<A, B> = A extends B ? A : B;
${templates.map((template, index) => `export type M${index}<T extends readonly Cell[]> = { [K in keyof T]: ${template} };`).join('\n')}`;

  const property = fc.asyncProperty(batchOf(argument), async (tuples) => {
    const claims = tuples.flatMap((each) =>
      templates.map((_, index) => `holds<Same<Old.M${index}<${each}>, New.M${index}<${each}>>>()`),
    );
    expect((await expectClaims(source, claims)).filter(({ status }) => status === 'fixed')).toHaveLength(8);
  });
  await fc.assert(property, RUNS);
});

test('a merged intersection reads the same element, whatever the order and spelling of its members', async () => {
  const elements = [
    '{ a: 1 }',
    '{ b: 2 }',
    '{ a: 1; c?: 3 }',
    '{ a: number } | { d: 4 }',
    'Named',
    'Named | undefined',
    '() => void',
    'unknown',
  ];
  const spellings = [
    (e) => `(${e})[]`,
    (e) => `Array<${e}>`,
    (e) => `readonly (${e})[]`,
    (e) => `ReadonlyArray<${e}>`,
    (e) => `List<${e}>`,
    (e) => `Holder<${e}>['list']`,
  ];
  const member = fc
    .tuple(fc.constantFrom(...elements), fc.constantFrom(...spellings))
    .map(([element, spell]) => spell(element));
  const property = fc.asyncProperty(
    batchOf(fc.array(member, { minLength: 2, maxLength: 4 })),
    async (intersections) => {
      const source = `interface Named { name: string }
type List<T> = T[];
interface Holder<T> { list: T[] }
${intersections.map((members, index) => `export type A${index} = ${members.join(' & ')};\nexport type B${index} = ${members.toReversed().join(' & ')};`).join('\n')}`;
      const agree = (a, b) =>
        `holds<[${a}, ${b}, keyof ${a}, keyof ${b}] extends [${b}, ${a}, keyof ${b}, keyof ${a}] ? true : false>()`;
      const claims = intersections.flatMap((_, index) =>
        [`New.A${index}`, `New.B${index}`].flatMap((merged) => [
          agree(`Old.A${index}[number]`, `${merged}[number]`),
          agree(`Old.A${index}[number]`, `Parameters<Parameters<${merged}['forEach']>[0]>[0]`),
          `holds<Same<Old.A${index} extends unknown[] ? 1 : 0, ${merged} extends unknown[] ? 1 : 0>>()`,
        ]),
      );
      expect((await expectClaims(source, claims)).map(({ status }) => status)).toEqual(Array(120).fill('fixed'));
    },
  );
  await fc.assert(property, RUNS);
});

test('SparseArray says undefined for exactly the operations that meet a hole', () => {
  const callbacks = [
    'forEach',
    'map',
    'filter',
    'some',
    'every',
    'flatMap',
    'find',
    'findIndex',
    'findLast',
    'findLastIndex',
  ];
  const operations = [
    ...callbacks.map((method) => `a.${method}((value) => (see(value), ${method === 'every'}))`),
    ...['reduce', 'reduceRight'].map((method) => `a.${method}((sum, value) => (see(value), sum), 0)`),
    ...['sort', 'toSorted'].map((method) => `a.${method}((value) => (see(value), 0))`),
    ...['a[0]', 'a.at(0)', 'a.pop()', 'a.shift()'].map((read) => `{ const value = ${read}; see(value); }`),
    ...[
      'a',
      'a.values()',
      '[...a]',
      'Array.from(a)',
      'a.toReversed()',
      'a.toSorted()',
      'a.with(0, 1)',
      'a.toSpliced(0, 0)',
      'a.flat()',
      'a.filter(() => true)',
    ]
      .concat(
        'a.flatMap((each) => [each])',
        'a.map((each) => each)',
        'a.slice()',
        'a.concat([1])',
        'a.splice(0)',
        'a.reverse()',
        'a.sort()',
      )
      .flatMap((list) => [
        `for (const value of ${list}) see(value)`,
        `(${list.replace('a.values()', '[...a.values()]')}).forEach((value) => see(value))`,
      ]),
    'for (const [, value] of a.entries()) see(value)',
  ];
  const arrays = fc.sample(fc.sparseArray(fc.integer(), { maxLength: 6, minNumElements: 2 }), {
    seed: RUNS.seed,
    numRuns: 200,
  });
  const meetsHole = (operation) =>
    arrays.some((array) => {
      const seen = [];
      new Function('a', 'see', operation)(array.slice(), (value) => seen.push(value));
      return seen.includes(undefined);
    });
  const claims = operations.map((operation) =>
    operation.replace(
      'see(value)',
      `holds<Same<typeof value, ${meetsHole(operation) ? 'number | undefined' : 'number'}>>()`,
    ),
  );
  const project = new TestProject({
    'src/sparse-array.ts': fs.readFileSync(`${ROOT}/sparse-array.ts`),
    'src/assertions.d.ts': ASSERTIONS,
    'src/claims.ts': `declare const a: import('./sparse-array.js').SparseArray<number>;${claims.map((claim) => `\n${claim};`).join('')}`,
  });
  expect(project.tsc().map((error) => claims[Number(/claims\.ts\((\d+)/.exec(error)?.[1]) - 2] ?? error)).toEqual([]);
});

test('the log folds any rounds of edits into edits of the original', () => {
  const round = fc.array(fc.record({ skip: fc.nat(4), length: fc.nat(4), text: fc.string({ maxLength: 5 }) }), {
    maxLength: 4,
  });
  const property = fc.property(
    fc.string({ minLength: 20, maxLength: 40 }),
    fc.array(round, { maxLength: 4 }),
    (original, rounds) => {
      const log = new EditLog();
      let text = original;
      for (const steps of rounds) {
        let position = -1;
        const all = steps.map((step) => ({
          file: 'a',
          start: (position += step.skip + 1),
          end: (position += step.length),
          text: step.text,
        }));
        const edits = all.filter(({ end }) => end <= text.length);
        log.record(
          edits.map((edit) => ({ edit, owners: [edit] })),
          () => text,
        );
        text = applyEdits(text, edits);
      }
      expect(applyEdits(original, editsByFile(log.units().flatMap(({ edits }) => edits)).get('a') ?? [])).toBe(text);
    },
  );
  fc.assert(property, { seed: RUNS.seed, numRuns: 2000 });
});
