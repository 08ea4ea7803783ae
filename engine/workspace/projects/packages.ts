import fs from 'node:fs';
import path from 'node:path';
import type { InstalledCompiler } from '../../compiler/setup.js';
import { cached, unique } from '../../../support/collections.js';
import { fieldOf, parseJsonc, parseLeniently } from '../../../support/jsonc.js';
import { absolute, ancestors, realPath, statOf } from '../../../support/paths.js';

const MANIFESTS = ['package.json', 'deno.json', 'deno.jsonc', 'jsr.json', 'jsr.jsonc'];

export const LOCKFILES: readonly string[] = [
  'package-lock.json',
  'npm-shrinkwrap.json',
  'pnpm-lock.yaml',
  'yarn.lock',
  'bun.lock',
  'bun.lockb',
];

/** A text field of a manifest; nothing if the file or the field is missing or malformed. */
export function packageField(packageFile: string, field: 'name' | 'version'): string | undefined {
  const value = manifestField(packageFile, field);
  return typeof value === 'string' ? value : undefined;
}

/** Which package each file is in. It does not see later changes. */
export class Packages {
  readonly #directories = new Map<string, string | null>();
  readonly #privacy = new Map<string, boolean>();

  readonly of = (file: string): string | undefined =>
    cached(this.#directories, path.dirname(file), () => packageOf(file) ?? null) ?? undefined;

  /** Whether a file's package says that it is never published. */
  readonly isPrivate = (file: string): boolean => {
    const directory = this.of(file);
    return (
      directory !== undefined &&
      cached(this.#privacy, directory, () => manifestField(`${directory}/package.json`, 'private') === true)
    );
  };
}

function manifestField(packageFile: string, field: string): unknown {
  try {
    const text = fs.readFileSync(packageFile, 'utf8').replace(/^\uFEFF/, '');
    const manifest: unknown = packageFile.endsWith('/package.json') ? JSON.parse(text) : parseJsonc(text);
    return fieldOf(manifest, field);
  } catch {
    return undefined;
  }
}

function packageOf(file: string): string | undefined {
  return ancestors(path.dirname(file)).find((directory) =>
    MANIFESTS.some((name) => fs.existsSync(`${directory}/${name}`)),
  );
}

/** Whether Node takes the `.js` files of a package for ES modules. */
export function isModulePackage(directory: string | undefined): boolean {
  return directory !== undefined && manifestField(`${directory}/package.json`, 'type') === 'module';
}

export function isManifest(file: string): boolean {
  return MANIFESTS.includes(path.basename(file));
}

/** Whether a file's package is one of Deno's alone. */
export function isDeno(file: string): boolean {
  const directory = packageOf(file);
  return directory !== undefined && !fs.existsSync(`${directory}/package.json`);
}

/** The source file that a manifest for Deno or JSR exports under a subpath, such as `.` or `./deque`. */
export function exportedSource(manifest: string, subpath: string): string | undefined {
  const exported = manifest.endsWith('/package.json') ? undefined : manifestField(manifest, 'exports');
  const target: unknown =
    typeof exported === 'object' && exported ? Reflect.get(exported, subpath) : subpath === '.' && exported;
  return typeof target === 'string' ? absolute(manifest, '..', target) : undefined;
}

/** The real path of the `package.json` that code in `directory` would load. Global installs do not count. */
export function installedPackage(name: string, directory: string): string | undefined {
  const packageFile = ancestors(directory)
    .map((each) => absolute(each, 'node_modules', name, 'package.json'))
    .find(statOf);
  return packageFile && realPath(packageFile);
}

/** The `typescript` that a build in `directory` would run. */
export function installedCompiler(directory: string, name: string = 'typescript'): InstalledCompiler | undefined {
  const packageFile = installedPackage(name, directory);
  const version = packageFile && packageField(packageFile, 'version');
  return packageFile && version ? { packageFile, version } : undefined;
}

/** That one first, and then those that a manifest installs under another name, such as `@typescript/native`. */
export function installedCompilers(directory: string): InstalledCompiler[] {
  const aliases = ancestors(directory)
    .flatMap((each) => dependenciesIn(each))
    .flatMap(([name, range]) => (String(range).startsWith('npm:typescript@') ? name : []));
  return unique(['typescript', '@typescript/native', ...aliases]).flatMap(
    (name) => installedCompiler(directory, name) ?? [],
  );
}

/** What the `package.json` in a directory lists, by name and range. */
export function dependenciesIn(directory: string): [string, unknown][] {
  return ['dependencies', 'devDependencies'].flatMap((field) =>
    Object.entries(Object(manifestField(`${directory}/package.json`, field))),
  );
}

/** What the text of a `package.json` says about the packages to install. */
export function dependencyFieldsOf(text: string): unknown[] {
  const fields = Object.entries(Object(parseLeniently(text)));
  return fields.filter(([name]) => /ependencies$|^(?:overrides|resolutions)$/.test(name));
}

/** Finds the nearest directory that has a manifest or dependencies. A package's name means the same all over it. */
export function scopeFinder(): (directory: string) => string {
  const scopes = new Map<string, string>();
  const scopeOf = (directory: string): string =>
    cached(scopes, directory, () => {
      const parent = path.dirname(directory);
      const isScope =
        parent === directory || [...MANIFESTS, 'node_modules'].some((name) => statOf(`${directory}/${name}`));
      return isScope ? directory : scopeOf(parent);
    });
  return scopeOf;
}
