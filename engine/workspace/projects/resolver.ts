// Resolves imports to the workspace's sources, also where they name build output that is stale or not there yet.
import path from 'node:path';
import { cached } from '../../support/collections.js';
import {
  absolute,
  ancestors,
  isDeclarationFile,
  isDependency,
  isInside,
  isTypeScript,
  realPath,
  statOf,
} from '../../support/paths.js';
import type { Compilers } from '../../compiler/compilers.js';
import { ts } from '../../compiler/ts.js';
import { packageField, packageOf } from './packages.js';
import { commonSourceDirectory, type Project } from './project.js';

export interface Resolution {
  readonly target: string;
  /** `output`: the import names the target's build output. `link`: it gets there through a symlink. */
  readonly via?: 'output' | 'link';
  /** The target's path through `node_modules`, which decides what declarations can name of it. */
  readonly installedAs?: string;
}

interface Output {
  readonly directory: string;
  readonly sourceDirectories: readonly string[];
}

const DECLARATION = /\.d\.([cm]?)ts$/;
const CONVENTIONAL_OUTPUT = /^(.*)\/(?:dist|lib|build|out)(?:\/(?:esm?\d*|cjs|d?ts|types|src))?\/(.*)$/;
const ENTRY_STEMS = ['src/index', 'src/public-api', 'src/main', 'index', 'lib/index', 'source/index'];
const ASSET = /\.(?:json|s?css|less|svg|png|jpe?g|webp|vue|svelte|astro|mdx?)$|\?/;
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]+/;
const PATH_ALIAS = /^(?:@\/|[~#])/;
/** pnpm installs a `file:` dependency as a copy. */
const COPY_OF_LOCAL_PACKAGE = /\/\.pnpm\/[^/]*file\+/;
const INSTALLED = /\/node_modules\/((?:@[^/]+\/)?[^/]+)(.*)$/;

export class Resolver {
  /** By importer: a specifier that seems to mean workspace code, but leads to no source. */
  readonly lost = new Map<string, string>();
  readonly #outputs: readonly Output[];
  readonly #packages = new Map<string, string>();
  /** For the project at hand only: they are large, and graphs are built one project after another. */
  #caches?: { project: Project; plain: ts.ModuleResolutionCache; built: ts.ModuleResolutionCache };
  readonly #options = new Map<Project, ts.CompilerOptions>();
  readonly #realPaths = new Map<string, string>();

  constructor(
    projects: readonly Project[],
    private readonly listing: ReadonlySet<string>,
    private readonly links: ReadonlyMap<string, string>,
    private readonly compilers: Compilers,
  ) {
    this.#outputs = projects.flatMap((project) => {
      const { options, directory } = project;
      const sourceDirectories = options.rootDir ? [options.rootDir] : [commonSourceDirectory(project), directory];
      return [options.declarationDir, options.outDir].flatMap((out) =>
        out ? [{ directory: out, sourceDirectories }] : [],
      );
    });
    for (const file of listing) {
      const name = file.endsWith('/package.json') && packageField(file, 'name');
      if (name) this.#packages.set(name, path.dirname(file));
    }
  }

  /** The source from which a declaration file is built. */
  sourceOf(file: string): string | undefined {
    if (!DECLARATION.test(file) || isDependency(file)) return undefined;
    const stem = file.replace(DECLARATION, '');
    const stems = this.#outputs
      .filter(({ directory }) => isInside(directory, file))
      .flatMap(({ directory, sourceDirectories }) =>
        sourceDirectories.map((each) => each + stem.slice(directory.length)),
      );
    // Bundlers leave no trace in a tsconfig, but follow a convention.
    const [, base, rest] = CONVENTIONAL_OUTPUT.exec(stem) ?? [];
    if (base && statOf(`${base}/package.json`)) stems.push(`${base}/src/${rest}`);
    return firstSource(stems);
  }

  /** The workspace files that an import may mean. Dependencies in `node_modules` are left out. */
  resolve(specifier: string, importer: string, project: Project): Resolution[] {
    const modes: ts.ResolutionMode[] = specifier.startsWith('.')
      ? [ts.ModuleKind.CommonJS]
      : [ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS];
    const link = this.links.get(importer);
    const throughLink = link && specifier.startsWith('.') && this.#resolve(specifier, link, project, modes[0]);
    if (throughLink) return [{ target: throughLink.target, via: 'link' }];
    return modes.flatMap((mode) => this.#resolve(specifier, importer, project, mode) ?? []);
  }

  /** The file behind a `/// <reference types>` or an entry of the `types` option. */
  resolveTypes(name: string, importer: string, project: Project): Resolution[] {
    const options = this.#optionsOf(project);
    const found = ts.resolveTypeReferenceDirective(name, importer, options, ts.sys).resolvedTypeReferenceDirective;
    const target = found?.resolvedFileName && this.#real(found.resolvedFileName);
    return target && !isDependency(target) ? [{ target }] : [];
  }

  #resolve(specifier: string, importer: string, project: Project, mode: ts.ResolutionMode): Resolution | undefined {
    const { directory } = project;
    const options = this.#optionsOf(project);
    const newCache = (): ts.ModuleResolutionCache => ts.createModuleResolutionCache(directory, (name) => name, options);
    if (this.#caches?.project !== project) this.#caches = { project, plain: newCache(), built: newCache() };
    const caches = this.#caches;
    const lookUp = (host: ts.ModuleResolutionHost, cache: ts.ModuleResolutionCache): string | undefined =>
      ts.resolveModuleName(specifier, importer, options, host, cache, undefined, mode).resolvedModule?.resolvedFileName;

    const plain = lookUp(ts.sys, caches.plain);
    const real = plain && this.#real(plain);
    if (real && isDependency(real) && !COPY_OF_LOCAL_PACKAGE.test(real)) return undefined;
    if (real && isTypeScript(real) && !isDependency(real)) {
      const isOutput = isDeclarationFile(real) && (!this.listing.has(real) || real.includes('/dist/'));
      const source = this.sourceOf(real) ?? (isOutput ? this.#entryOf(specifier) : undefined);
      if (source) return this.#toSource(source, specifier, importer);
      if (isOutput && this.#packages.has(packageName(specifier))) this.lost.set(importer, specifier);
      return { target: real, via: real === plain ? undefined : 'link' };
    }
    const built = lookUp(this.#asIfBuilt, caches.built);
    const located = built && this.#locate(built);
    const isOurs = located && isTypeScript(located) && !isDependency(located);
    const source = isOurs ? (this.sourceOf(located) ?? located) : this.#entryOf(specifier);
    if (source) return this.#toSource(source, specifier, importer);
    const isMeantForUs = PATH_ALIAS.test(specifier) || this.#packages.has(packageName(specifier));
    if (!real && isMeantForUs && mode === ts.ModuleKind.ESNext && !ASSET.test(specifier))
      this.lost.set(importer, specifier);
    return real && options.allowJs && !real.endsWith('.json') && !isDependency(real) ? { target: real } : undefined;
  }

  /** A guess, for a workspace package whose output cannot be traced back. */
  #entryOf(specifier: string): string | undefined {
    const directory = this.#packages.get(specifier);
    return directory && firstSource(ENTRY_STEMS.map((stem) => `${directory}/${stem}`));
  }

  #toSource(target: string, specifier: string, importer: string): Resolution {
    const name = packageName(specifier);
    const directory = this.#packages.get(name);
    if (!directory || !isInside(directory, target) || packageOf(importer) === directory)
      return { target, via: 'output' };
    const link = ancestors(path.dirname(importer))
      .map((each) => `${each}/node_modules/${name}`)
      .find((each) => this.#real(each) === directory);
    return { target, via: 'output', installedAs: link && link + target.slice(directory.length) };
  }

  /** The file system as it would be once the workspace's packages are linked and built. */
  readonly #asIfBuilt: ts.ModuleResolutionHost = {
    fileExists: (file) => {
      const located = this.#locate(file);
      return statOf(located)?.isFile() === true || this.sourceOf(located) !== undefined;
    },
    readFile: (file) => ts.sys.readFile(this.#locate(file)),
  };

  #locate(file: string): string {
    const [, name = '', rest = ''] = INSTALLED.exec(file) ?? [];
    const linked = this.#packages.get(name);
    return linked ? linked + rest : absolute(this.#real(path.dirname(file)), path.basename(file));
  }

  #optionsOf(project: Project): ts.CompilerOptions {
    return cached(this.#options, project, () => this.compilers.insideMorph.optionsOf(project));
  }

  #real(file: string): string {
    return cached(this.#realPaths, file, () => realPath(file));
  }
}

function packageName(specifier: string): string {
  return PACKAGE_NAME.exec(specifier)?.[0] ?? specifier;
}

function firstSource(stems: readonly string[]): string | undefined {
  return stems.flatMap((stem) => ['ts', 'tsx', 'mts', 'cts'].map((extension) => `${stem}.${extension}`)).find(statOf);
}
