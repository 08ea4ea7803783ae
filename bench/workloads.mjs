// The code that the benchmark runs on: pinned packages, downloaded, and generated projects.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const COMPILER_OPTIONS = {
  strict: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'esnext',
  moduleResolution: 'bundler',
  types: [],
  skipLibCheck: true,
  noEmit: true,
};

function write(root, file, content) {
  fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
  fs.writeFileSync(path.join(root, file), typeof content === 'string' ? content : JSON.stringify(content));
}

const tsconfig = (options = {}) => ({ compilerOptions: { ...COMPILER_OPTIONS, ...options }, include: ['src'] });

export function install(root, dependencies) {
  write(root, 'package.json', { private: true, dependencies });
  execFileSync('npm', ['install', '--silent', '--ignore-scripts', '--no-package-lock', '--legacy-peer-deps'], {
    cwd: root,
    stdio: 'inherit',
  });
  return root;
}

/** A package's `src` folder as a strict project. */
export function download(root, name, version, dependencies = {}) {
  install(root, { [name]: version, ...dependencies });
  const isSource = (file) => !/\.(?:json|js|(?:spec|stories)\.tsx?)$/.test(file);
  fs.cpSync(path.join(root, 'node_modules', name, 'src'), path.join(root, 'src'), {
    recursive: true,
    filter: isSource,
  });
  fs.rmSync(path.join(root, 'node_modules', name), { recursive: true });
  write(root, 'tsconfig.json', tsconfig({ lib: ['es2022', 'dom'], exactOptionalPropertyTypes: name === 'effect' }));
  return root;
}

/** effect on its own compiler, built three times over, with a fix in a type that nearly every file uses. */
export function builtThreeWays(root) {
  download(root, 'effect', '3.10.0', { 'fast-check': '3.22.0', typescript: '5.9.3' });
  const { compilerOptions, include } = JSON.parse(fs.readFileSync(path.join(root, 'tsconfig.json'), 'utf8'));
  for (const name of ['tsconfig', 'tsconfig.cjs', 'tsconfig.esm'])
    write(root, `${name}.json`, {
      compilerOptions: { ...compilerOptions, noEmit: false, outDir: `out/${name}` },
      include,
    });
  const pipeable = fs.readFileSync(path.join(root, 'src/Pipeable.ts'), 'utf8');
  const opening = 'export interface Pipeable {';
  write(root, 'src/Pipeable.ts', pipeable.replace(opening, `${opening}\n  readonly rows?: { a: 1 }[] & { b: 2 }[]`));
  return root;
}

/** react-admin's components, which were written for Material UI 5, with version 6 and its codemods installed. */
export function beforeUpgrade(root) {
  download(root, 'ra-ui-materialui', '5.4.4', {
    '@emotion/react': '11.14.0',
    '@emotion/styled': '11.14.0',
    '@mui/codemod': '6.1.0',
    '@mui/icons-material': '6.4.9',
    '@mui/material': '6.4.9',
    '@types/react': '18.3.18',
    '@types/react-dom': '18.3.5',
    'ra-core': '5.4.4',
    react: '18.3.1',
    'react-dom': '18.3.1',
    'react-hook-form': '7.54.2',
    'react-router': '6.28.1',
    'react-router-dom': '6.28.1',
    typescript: '5.9.3',
  });
  const options = { lib: ['es2022', 'dom', 'dom.iterable'], jsx: 'react', strict: false, strictNullChecks: true };
  write(root, 'tsconfig.json', tsconfig(options));
  return root;
}

const ordinaryCode = (id) => `export interface Record${id} { id: number; name: string; tags: string[] }
export function describe${id}(records: readonly Record${id}[]): string[] {
  const names = records.filter((record) => record.tags.length > 0).map(({ id, name }) => \`\${id}: \${name}\`);
  return [...new Set(names)].sort((a, b) => a.localeCompare(b));
}
`;

const FIXABLE = [
  'export type Rows = { a: 1 }[] & { b: 2 }[];\n',
  'export type Loud<T extends string[]> = { [K in keyof T]: Uppercase<T[K] & string> };\n',
  'const seats: (string | undefined)[] = new Array(8);\nexport const guestAt = (seat: number) => seats[seat];\n',
];

/** Packages of 100 files with 9 fixes each. Every package uses a fixed type of the first. */
export function workspace(root, fileCount) {
  write(root, 'package.json', { private: true, workspaces: ['packages/*'] });
  fs.mkdirSync(path.join(root, 'node_modules'));
  for (let index = 0; index < fileCount / 100; index++) {
    const directory = path.join(root, 'packages', `p${index}`);
    write(directory, 'package.json', { name: `p${index}`, types: 'dist/f0.d.ts' });
    write(directory, 'tsconfig.json', tsconfig({ noEmit: false, declaration: true, rootDir: 'src', outDir: 'dist' }));
    fs.symlinkSync(directory, path.join(root, 'node_modules', `p${index}`), 'junction');
    for (let file = 0; file < 100; file++) {
      const from = file > 0 ? `./f${file >> 1}` : index > 0 && 'p0';
      const imports = from
        ? `import type { Rows as Base } from '${from}';\nexport const count = (rows: Base) => rows.length;\n`
        : '';
      const types = file < 3 ? FIXABLE.join('') : 'export type Rows = Base;\n';
      write(directory, `src/f${file}.ts`, imports + types + ordinaryCode(file));
    }
  }
  return root;
}

/** The same files under one tsconfig. Each declares a type of the same name. */
export function namesakes(root, fileCount) {
  workspace(root, fileCount);
  for (const name of fs.readdirSync(path.join(root, 'packages')))
    fs.rmSync(path.join(root, 'packages', name, 'tsconfig.json'));
  write(root, 'tsconfig.json', { ...tsconfig({ paths: { p0: ['./packages/p0/src/f0.ts'] } }), include: ['packages'] });
  return root;
}

/** One array with holes, handed down a chain of functions. The last one writes to it. */
export function callChain(root, length) {
  const link = (id) =>
    `function pass${id}(list: (string | undefined)[], at: number): void { ${id + 1 < length ? `pass${id + 1}(list, at)` : "list[at] = 'taken'"}; }\n`;
  const start = 'const seats: (string | undefined)[] = [];\nexport const take = (at: number) => pass0(seats, at);\n';
  write(root, 'tsconfig.json', tsconfig());
  write(root, 'src/chain.ts', start + Array.from({ length }, (_, id) => link(id)).join(''));
  return root;
}

/** One file with this many arrays that have holes. */
export function manyFindings(root, count) {
  const array = (id) =>
    `const seats${id}: (string | undefined)[] = [];\nexport const take${id} = (at: number, name: string) => void (seats${id}[at] = name);\n`;
  write(root, 'tsconfig.json', tsconfig());
  write(root, 'src/seats.ts', Array.from({ length: count }, (_, id) => array(id)).join(''));
  return root;
}

/** 1,000 fixes in 100 files. The refused ones break a file that imports them all. */
export function manyFixes(root, refusedCount) {
  write(root, 'tsconfig.json', tsconfig());
  const uses = [];
  for (let file = 0; file < 100; file++) {
    const ids = Array.from({ length: 10 }, (_, offset) => file * 10 + offset);
    write(
      root,
      `src/f${file}.ts`,
      ids.map((id) => `export type Rows${id} = { a: ${id} }[] & { b: 2 }[];\n`).join('') + ordinaryCode(file),
    );
    uses.push(`import type * as f${file} from './f${file}';\n`);
    for (const id of ids) {
      const isRefused = id % 20 === 7 && id < refusedCount * 20;
      uses.push(
        `export const use${id} = (rows: f${file}.Rows${id}) => ${isRefused ? `rows.push({ a: ${id} }) + ` : ''}rows[0].a + rows[0].b;\n`,
      );
    }
  }
  write(root, 'src/main.ts', uses.join(''));
  return root;
}

/** Modules behind one barrel file, each with a user. `codemod.cjs` renames every export, and misses half of the users. */
export function barrel(root, fileCount) {
  const ids = Array.from({ length: fileCount / 2 }, (_, id) => id);
  write(root, 'tsconfig.json', tsconfig());
  write(root, 'src/index.ts', ids.map((id) => `export * from './module${id}';\n`).join(''));
  for (const id of ids) {
    write(root, `src/module${id}.ts`, `export const old${id} = (value: number): number => value + ${id};\n`);
    write(
      root,
      `src/${id % 2 ? 'missed' : 'user'}${id}.ts`,
      `import { old${id} } from './index';\nexport const result = old${id}(1);\n`,
    );
  }
  write(
    root,
    'codemod.cjs',
    "module.exports = ({ path, source }) => (path.includes('missed') ? source : source.replaceAll('old', 'new'));",
  );
  return root;
}

/** One file, to which `codemod.cjs` adds this many pairs of parentheses that change the order of operations. */
export function neededParentheses(root, count) {
  write(root, 'tsconfig.json', tsconfig());
  const sum = (id) => `export const sum${id} = (a: number, b: number): number => a + b * ${id};\n`;
  write(root, 'src/sums.ts', Array.from({ length: count }, (_, id) => sum(id)).join(''));
  write(root, 'codemod.cjs', "module.exports = ({ source }) => source.replaceAll('a + b', '(a + b)');");
  return root;
}
