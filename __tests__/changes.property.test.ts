// Random edits, moves, deletions and config changes on a small workspace. The oracle is the real `tsc -b`, on the disk.
// SEEDS=1000 runs more of them, and FIRST_SEED says where to start.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TestProject, tsconfig } from './support/project.js';

const BUILT = { composite: true, noEmit: false, rootDir: 'src', outDir: 'dist', resolveJsonModule: true, lib: ['es5'] };
const pretty = (json) => `${JSON.stringify(JSON.parse(json), undefined, 2)}\n`;

/** Each `keep…` word stands for content that must not get lost. */
const FILES = {
  '.gitignore': 'node_modules\ndist\n*.tsbuildinfo\n',
  'package.json': '{"private":true,"workspaces":["lib","app"]}\n',
  'tsconfig.json': '{"files":[],"references":[{"path":"lib"},{"path":"app"}]}\n',
  'lib/package.json': pretty(
    '{"name":"lib","type":"module","exports":{".":"./dist/index.js","./sum":"./dist/sum.js"}}',
  ),
  'lib/tsconfig.json': pretty(
    tsconfig(BUILT, { include: undefined, files: ['src/index.ts', 'src/sum.ts', 'src/rate.ts'] }),
  ),
  'lib/src/index.ts': "export { rate } from './rate.js';\nexport const keepIndex = 1;\n",
  'lib/src/sum.ts': 'export const sum = (a: number, b: number) => a + b;\nexport const keepSum = sum(1, 2);\n',
  'lib/src/rate.ts': 'export const rate = 2;\nexport function keepRate() { return rate * 3; }\n',
  'app/package.json': pretty('{"name":"app","type":"module","dependencies":{"lib":"*"}}'),
  'app/tsconfig.json': pretty(tsconfig(BUILT, { include: ['src', 'src/*.json'], references: [{ path: '../lib' }] })),
  'app/src/main.ts':
    "import { sum } from 'lib/sum';\nimport { view } from './ui/view.js';\nexport const keepMain = sum(view, 1);\n",
  'app/src/port.ts':
    "import data from './data.json' with { type: 'json' };\nexport const keepPort: number = data.port;\n",
  'app/src/data.json': '{ "port": 1, "keepData": true }\n',
  'app/src/legacy.ts': "// @ts-nocheck\nconst hidden: number = 'one';\nexport const keepLegacy = 1;\n",
  'app/src/ui/view.ts':
    "import { rate } from 'lib';\nexport const view = rate;\nexport const keepView = (n: number) => n + view;\n",
  'app/src/ui/logo.png': Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\xff keepLogo', 'latin1'),
  'app/notes': 'keepNotes are here\n',
};

const sed = (from, to, ...files) => `sed -i 's#${from}#${to}#' ${files.join(' ')}`;
const moveLastLine = (from, to) => `test -f ${from} && tail -1 ${from} >> ${to} && sed -i '$d' ${from}`;
const CODE = Object.keys(FILES).filter((file) => file.endsWith('.ts'));
const code = fc.constantFrom(...CODE);
/** The parts of one change. Any of them may be forgotten. */
const partOf = (...steps) =>
  fc.oneof(fc.constant(steps), fc.subarray(steps, { minLength: 1 })).map((own) => own.join('; '));

const CHANGE = fc.oneof(
  code.map((file) => `echo 'export const fine = 1;' >> ${file}`),
  code.map((file) => `echo 'export const broken: string = 1;' >> ${file}`),
  fc.constantFrom(...Object.keys(FILES).slice(3)).map((file) => `rm ${file}`),
  fc.tuple(code, code).map(([from, to]) => (from === to ? 'true' : moveLastLine(from, to))),
  code.map((file) => moveLastLine(file, file.replace(/\w+\.ts/, 'extracted.ts'))),
  fc
    .tuple(code, fc.constantFrom('app/src', 'lib/src', 'app', 'app/src/ui'))
    .map(([file, to]) => `mv ${file} ${to}/moved.ts`),
  partOf(
    'mv lib/src/sum.ts lib/src/total.ts',
    sed('src/sum', 'src/total', 'lib/tsconfig.json'),
    sed('dist/sum', 'dist/total', 'lib/package.json'),
  ),
  partOf(
    'mv lib/src/index.ts lib/src/entry.ts',
    sed('src/index', 'src/entry', 'lib/tsconfig.json'),
    sed('dist/index', 'dist/entry', 'lib/package.json'),
  ),
  partOf('mv app/src/ui app/src/widgets', sed('./ui/', './widgets/', 'app/src/main.ts')),
  partOf('mv app/src/ui/view.ts app/src/ui/View.ts', sed('ui/view', 'ui/View', 'app/src/main.ts')),
  partOf(sed('"./sum"', '"./add"', 'lib/package.json'), sed('lib/sum', 'lib/add', 'app/src/main.ts')),
  partOf(
    sed('\\bsum\\b\\( =\\|(\\| }\\)', 'add\\1', 'lib/src/sum.ts'),
    sed('\\bsum\\b\\((\\| }\\)', 'add\\1', 'app/src/main.ts'),
  ),
  partOf(sed('"port"', '"host"', 'app/src/data.json'), sed('data.port', 'data.host', 'app/src/port.ts')),
  partOf(
    "echo 'export const extra = 1;' > lib/src/extra.ts",
    `echo "export { extra } from './extra.js';" >> lib/src/index.ts`,
    sed('"src/rate.ts"', '"src/rate.ts", "src/extra.ts"', 'lib/tsconfig.json'),
  ),
  partOf(
    sed('^// @ts-nocheck$', '', 'app/src/legacy.ts'),
    sed('hidden: number', 'hidden: string', 'app/src/legacy.ts'),
  ),
  fc.constantFrom(
    sed('view.js', 'view', 'app/src/main.ts'),
    sed('"module"', '"commonjs"', 'app/package.json'),
    sed('"module"', '"commonjs"', 'lib/package.json'),
    sed(
      '"strict": true',
      '"strict": true, "noUnusedLocals": true, "noPropertyAccessFromIndexSignature": true',
      'app/tsconfig.json',
    ),
    sed('"composite": true', '"composite": false', 'lib/tsconfig.json'),
    sed('"noEmit": false', '"noEmit": true', 'lib/tsconfig.json'),
    sed('"rootDir": "src"', '"rootDir": "."', 'lib/tsconfig.json'),
    sed('"rootDir": "src"', '"rootDir": "src/ui"', 'app/tsconfig.json'),
    sed('"outDir": "dist"', '"outDir": "dist/esm"', 'lib/tsconfig.json'),
    sed('"resolveJsonModule": true', '"resolveJsonModule": false', 'app/tsconfig.json'),
    sed('"src/\\*.json"', '"test"', 'app/tsconfig.json'),
    sed('"../lib"', '"../core"', 'app/tsconfig.json'),
    sed('"es5"', '"dom"', 'app/tsconfig.json'),
    sed('"types": \\[\\]', '"types": ["absent"]', 'lib/tsconfig.json'),
    sed('"strict"', '"strikt"', 'lib/tsconfig.json'),
    sed('"name"', 'name', 'lib/package.json'),
    sed('"path":"app"', '"path":"web"', 'tsconfig.json'),
    'chmod +x app/notes',
    'mv app/notes app/n; mkdir app/notes; mv app/n app/notes/today.txt',
  ),
);

const { SEEDS = 12, FIRST_SEED = 1 } = process.env;
/** Each shows a kind of fault that the first seeds do not. */
const RARE = [39, 55, 170, 670];
const seeds = Array.from({ length: Number(SEEDS) }, (_, index) => Number(FIRST_SEED) + index);
const CASES = [...new Set([...seeds, ...RARE])].map((seed) => {
  const steps = fc.array(fc.array(CHANGE, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 });
  const [[parts, isUnsafe]] = fc.sample(fc.tuple(steps, fc.boolean()), { seed, numRuns: 1 });
  return { seed, isUnsafe, commands: parts.map((own) => `{ ${own.join('; ')}; true; } 2>/dev/null`) };
});

function workspace() {
  const project = new TestProject(FILES);
  fs.mkdirSync(project.path('node_modules'));
  fs.symlinkSync('../lib', project.path('node_modules/lib'));
  return project;
}

const keepsOf = (tree) =>
  new Set(
    Object.values(tree)
      .join(' ')
      .match(/keep[A-Z]\w+/g),
  );

test.for(CASES)('seed $seed: what is written compiles, and nothing is lost', async ({ commands, isUnsafe }) => {
  const [direct, ours] = [workspace(), workspace()];
  const states = [direct.tree(), ...commands.map((command) => (direct.exec('sh', ['-c', command]), direct.tree()))];
  const run = await ours.run([
    ...commands.flatMap((each) => ['--exec', each]),
    '--write',
    ...(isUnsafe ? ['--unsafe'] : []),
  ]);
  const [written, story] = [ours.tree(), `${commands.join('\n')}\n${run.stdout}${run.stderr}`];

  expect(run.code, story).toBe(0);
  expect(ours.tsc(['-b', '.']), story).toEqual([]);
  const kept = [...keepsOf(states.at(-1))].filter((word) => states.every((state) => keepsOf(state).has(word)));
  expect([...keepsOf(written)], story).toEqual(expect.arrayContaining(kept));
  // Of two steps, a file may get the second alone.
  if (commands.length > 1) return;
  for (const file of new Set([written, ...states].flatMap(Object.keys)))
    expect(
      states.map((state) => state[file]),
      `${file}\n${story}`,
    ).toContain(written[file]);
});
