// The importers of a file whose declarations stay the same are not checked. That must never change a verdict.
import { describe, expect, test } from 'vitest';
import { plan } from '../index.js';
import { projectWith, replacing } from './support/codemods.js';
import { statuses } from './support/project.js';

/** With only a few importers, all are checked without asking. */
const MANY = Object.fromEntries(Array.from({ length: 25 }, (_, index) => [`src/user${index}.ts`, "import './a';\n"]));

describe.for(['typescript', 'typescript-5.9', 'typescript-4.7'])('under %s', (compiler) => {
  async function run(code, use, others) {
    const files = { 'mod.js': replacing(['= 1', "= '1'"], ['me: Self = this', 'me: any = this']) };
    const project = projectWith(
      { ...files, 'src/a.ts': code, 'src/use.ts': use, ...others },
      { lib: ['es2020'], target: 'es2020', moduleResolution: 'node16', moduleDetection: 'legacy', module: 'node16' },
    );
    project.write({ 'package.json': '{}' }).withCompiler(compiler);
    const counts = [];
    const onProgress = (phase, _, detail) => phase === 'verify' && counts.push(parseInt(detail));
    return {
      verdicts: statuses(await plan({ cwd: project.root, paths: ['src'], codemods: ['mod.js'], onProgress })),
      counts,
    };
  }

  test.for([
    ['an inferred result', 'let n = 1;\nexport const read = () => n;\n', "import { read } from './a';\nread() * 2;\n"],
    [
      'a private member',
      'let n = 1;\nexport class A { private own = n; }\n',
      "import { A } from './a';\nnew A()['own'] * 2;\n",
    ],
    [
      'a private parameter',
      'let n = 1;\nexport class A { constructor(private own = n) {} }\n',
      "import { A } from './a';\nnew A()['own'] * 2;\n",
    ],
    [
      'an internal export',
      'let n = 1;\n/** @internal */\nexport const own = n;\n',
      "import { own } from './a';\nown * 2;\n",
    ],
    ['a global', 'let n = 1;\n', 'n * 2;\n'],
    [
      'a type that cannot be emitted',
      'export const make = () => class { private n = 1; };\n',
      "import { make } from './a';\nnew (make())()['n'] * 2;\n",
    ],
    [
      'a type that is not spelled out',
      'export const make = () => { class Self { me: Self = this; n = 2; } return new Self(); };\n',
      "import { make } from './a';\nmake().me.n.toFixed.call<number, [], string>(2);\n",
    ],
  ])('%s is rejected with many importers as with few', async ([, code, use]) => {
    const [few, many] = [await run(code, use, {}), await run(code, use, MANY)];
    expect([few.verdicts, many.verdicts]).toEqual([['src/a.ts rejected'], ['src/a.ts rejected']]);
  });

  test('a change to a body spares the importers a second check', async () => {
    const { verdicts, counts } = await run('export function f(): void { let n = 1; }\n', '', MANY);
    // The one check of them all counts the errors before the change.
    expect([verdicts, counts.filter((count) => count > 20)]).toEqual([['src/a.ts fixed'], [expect.any(Number)]]);
  });
});

test('a fix to a body that imports a new module does not reach the importers', async () => {
  const code =
    'export function f(): number {\n  const seen: (number | undefined)[] = [];\n  seen[3] = 1;\n  return seen[3] ?? 0;\n}\n';
  const project = projectWith({ 'src/a.ts': code, ...MANY });
  const counts = [];
  const onProgress = (phase, _, detail) => phase === 'verify' && counts.push(parseInt(detail));
  const result = await plan({ cwd: project.root, paths: ['src'], onProgress });
  expect([statuses(result), result.changes.length]).toEqual([['src/a.ts fixed'], 2]);
  expect(Math.max(...counts)).toBe(2);
});
