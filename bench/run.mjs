// npm run bench -- [--turns N] [--phases] [DIR] [suite or owner/name…]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { checkoutsIn } from './checkouts.mjs';
import { inTurns, median, runProcess } from './measure.mjs';
import {
  barrel,
  beforeUpgrade,
  builtThreeWays,
  callChain,
  download,
  install,
  manyFindings,
  manyFixes,
  namesakes,
  neededParentheses,
  workspace,
} from './workloads.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { turns: { type: 'string', default: '5' }, phases: { type: 'boolean' } },
});
const ours = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'arrayshift-bench-'));
const at = (name) => path.join(scratch, name);

const command = (name, cwd, expect) => ({ name, cwd, args: [ours('dist/cli/main.js')], expect });
const jscodeshift = (name, cwd, transform) => ({
  name,
  cwd,
  args: [ours('node_modules/jscodeshift/bin/jscodeshift.js'), '--dry', '-t', ours(transform), 'src'],
  expect: /^0 errors/m,
});
const againstBaselines = (cwd, expect) => [
  jscodeshift('jscodeshift no-op', cwd, 'bench/baselines/no-op.cjs'),
  {
    name: 'native tsc --noEmit',
    cwd,
    args: [ours('node_modules/typescript/bin/tsc'), '--extendedDiagnostics'],
    expect: /Check time/,
  },
  command('arrayshift', cwd, expect),
];

const ownTsc = (cwd) => ({
  name: 'its tsc --noEmit',
  cwd,
  args: ['node_modules/typescript/bin/tsc', '--noEmit', '--extendedDiagnostics'],
  expect: /Check time/,
});
const withItsCodemod = (name, cwd, expect) => ({
  ...command(name, cwd, expect),
  args: [ours('dist/cli/main.js'), 'src', '--codemod', 'codemod.cjs'],
});

const SUITES = {
  effect() {
    const cwd = download(at('effect'), 'effect', '3.10.0', { 'fast-check': '3.22.0' });
    const entries = ['array-intersection', 'mapped-tuple', 'sparse-array', 'index-signature'];
    return [
      ...againstBaselines(cwd, /Scanned 360 files/),
      ...entries.map((name) => jscodeshift(`entry: ${name}`, cwd, `dist/transforms/${name}.js`)),
    ];
  },
  rxjs: () => againstBaselines(download(at('rxjs'), 'rxjs', '7.8.1'), /Scanned 251 files/),
  codemod() {
    const cwd = download(at('codemod/effect'), 'effect', '3.10.0', { 'fast-check': '3.22.0' });
    const published = `${install(at('published'), { '5to6-codemod': '1.8.0' })}/node_modules/5to6-codemod`;
    // The package brings an old jscodeshift along. Through this file, both runners give the transform ours.
    const transform = at('codemod/simple-arrow.cjs');
    fs.writeFileSync(
      transform,
      `module.exports = require(${JSON.stringify(`${published}/transforms/simple-arrow.js`)});`,
    );
    const stock = jscodeshift('stock jscodeshift', cwd, 'bench/baselines/no-op.cjs');
    return [
      { ...stock, args: [stock.args[0], '--dry', '--parser=ts', '-t', transform, 'src'], expect: /^[1-9]\d* ok/m },
      { ...againstBaselines(cwd)[1], addedToFirst: true },
      {
        name: 'arrayshift --codemod',
        cwd,
        args: [ours('dist/cli/main.js'), 'src', '--codemod', transform],
        expect: /Verified by/,
      },
    ];
  },
  async exec() {
    const cwd = download(at('exec/effect'), 'effect', '3.10.0', { 'fast-check': '3.22.0' });
    const options = JSON.stringify({ exec: "sed -i 's/Date.now()/new Date().getTime()/' src/*.ts src/internal/*.ts" });
    await printPhases({ name: 'arrayshift --exec', cwd }, options);
  },
  upgrade() {
    const cwd = beforeUpgrade(at('upgrade'));
    const tool = 'node_modules/@mui/codemod/codemod.js';
    const steps = ['v6.0.0/all', 'deprecations/text-field-props'];
    const stock = (step) => ({
      name: `stock ${step}`,
      cwd,
      args: [tool, step, 'src', '--dry'],
      expect: /^[1-9]\d* ok/m,
    });
    return [
      ...[...steps.map(stock), ownTsc(cwd)].map((job) => ({ ...job, addedToFirst: true })),
      {
        name: 'arrayshift --exec',
        cwd,
        args: [ours('dist/cli/main.js'), ...steps.flatMap((step) => ['--exec', `node ${tool} ${step} src`])],
        expect: /^\d+ fixes ready[^]*Verified by TypeScript 5\.9/m,
      },
    ];
  },
  'own-compiler'() {
    const cwd = builtThreeWays(at('own'));
    return [ownTsc(cwd), command('arrayshift', cwd, /^1 fix ready[^]*Verified by TypeScript 5\.9/m)];
  },
  editor: printEditing,
  workspace: () => [
    command('arrayshift, 1000 files', workspace(at('small'), 1000), /^90 fixes ready/m),
    command('arrayshift, 10000 files', workspace(at('large'), 10_000), /^900 fixes ready/m),
    command('arrayshift, 1000 files as one project', namesakes(at('one'), 1000), /^90 fixes ready/m),
  ],
  chain: () =>
    [60, 600, 2000].map((length) =>
      command(`arrayshift, ${length} functions`, callChain(at(`chain${length}`), length), /^1 fix ready/m),
    ),
  findings: () =>
    [200, 2000].map((count) =>
      command(
        `arrayshift, ${count} in one file`,
        manyFindings(at(`findings${count}`), count),
        RegExp(`^${count} fixes ready`, 'm'),
      ),
    ),
  refusals: () => [
    command('arrayshift, none refused', manyFixes(at('none'), 0), /^1000 fixes ready/m),
    command('arrayshift, 50 refused', manyFixes(at('fifty'), 50), /^950 fixes ready.* 50 rejected/m),
  ],
  barrel: () =>
    [300, 1200, 3000].map((count) =>
      withItsCodemod(
        `arrayshift, ${count} files`,
        barrel(at(`barrel${count}`), count),
        RegExp(`, ${count / 4} rejected`),
      ),
    ),
  parentheses: () =>
    [200, 2000].map((count) =>
      withItsCodemod(`arrayshift, ${count} pairs`, neededParentheses(at(`pairs${count}`), count), /^1 fix ready/m),
    ),
};

/** A file of middle size, the one with a finding, and the largest of the internal ones. Each gets a process of its own. */
async function printEditing() {
  const tools = { eslint: '10.17.0', '@typescript-eslint/parser': '8.76.0', typescript: '5.9.3' };
  const cwd = download(at('editor/effect'), 'effect', '3.10.0', { 'fast-check': '3.22.0' });
  const beside = install(at('eslint'), tools);
  console.log(
    '\n| editor | Findings | First lint | After an edit | Ratio | ESLint alone | MB, by 50 edits |\n|---|--:|--:|--:|--:|--:|--:|',
  );
  for (const file of ['src/internal/runtime.ts', 'src/Array.ts', 'src/internal/stream.ts']) {
    const { stdout, stderr, code } = await runProcess({
      cwd,
      args: ['--expose-gc', ours('bench/editing.mjs'), file, beside],
    });
    if (code !== 0) throw new Error(stderr);
    process.stdout.write(stdout);
  }
}

/** Some repositories have files that are meant not to parse, or projects that cannot be read as they are checked out. */
function wholeRepository({ cwd }) {
  const noOp = jscodeshift('jscodeshift no-op', cwd, 'bench/baselines/no-op.cjs');
  const files = ['--extensions=ts,tsx,mts,cts', '--ignore-pattern=**/node_modules/**', '.'];
  const isInstalled = fs.existsSync(path.join(cwd, 'node_modules/typescript'));
  return [
    { ...noOp, args: [...noOp.args.slice(0, -1), ...files], expect: /^[1-9]\d* unmodified/m },
    ...(isInstalled ? [ownTsc(cwd)] : []),
    command('arrayshift', cwd, /^Scanned [1-9]/m),
  ];
}

/** The first word that names no suite is the directory of checkouts, each of which is one more suite. */
function chosenSuites() {
  const directory = positionals.find((word) => !Object.hasOwn(SUITES, word));
  const checkouts = directory === undefined ? [] : checkoutsIn(directory);
  const all = new Map([
    ...Object.entries(SUITES),
    ...checkouts.map((each) => [each.repository, () => wholeRepository(each)]),
  ]);
  const names = positionals.filter((word) => word !== directory);
  const unknown = names.find((name) => !all.has(name));
  if (unknown) throw new Error(`There is no suite "${unknown}". Choose from ${[...all.keys()].join(', ')}.`);
  return [...all].filter(([name]) => names.length === 0 || names.includes(name));
}

async function printPhases({ name, cwd }, options = '{}') {
  const [{ outputs }] = await inTurns(
    [{ name, cwd, args: [ours('bench/phases.cjs'), options], expect: /^\{/ }],
    Number(values.turns),
  );
  const runs = outputs.map((output) => JSON.parse(output));
  const phases = Object.keys(runs[0]).map((phase) => `${phase} ${median(runs.map((run) => run[phase])).toFixed(1)}`);
  console.log(`Seconds by phase, ${name}: ${phases.join(', ')}`);
}

try {
  console.log(
    `${os.cpus().length} cores of ${os.cpus()[0].model}, Node ${process.version}, medians of ${values.turns} turns`,
  );
  for (const [suite, prepare] of chosenSuites()) {
    const jobs = await prepare();
    if (!jobs) continue;
    console.log(`\n| ${suite} | Seconds | Ratio | Peak MB |\n|---|--:|--:|--:|`);
    for (const { name, seconds, ratio, megabytes } of await inTurns(jobs, Number(values.turns))) {
      console.log(`| ${name} | ${seconds.toFixed(1)} | ${ratio.toFixed(2)} | ${megabytes.toFixed(0)} |`);
    }
    // The phases are those of a run without flags.
    for (const job of jobs.filter(
      ({ name, args }) => values.phases && name.startsWith('arrayshift') && args.length === 1,
    ))
      await printPhases(job);
  }
} finally {
  fs.rmSync(scratch, { recursive: true });
}
