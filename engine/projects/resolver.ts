// Resolves imports to the workspace's sources, also where they name build output that is stale or not there yet.
import path from 'node:path';
import { cached } from '../collections.js';
import { absolute, commonDirectory, isDeclarationFile, isDependency, isInside, realPath, statOf } from '../paths.js';
import { ts } from '../typescript.js';
import { packageField } from './packages.js';
import type { Project } from './project.js';

export interface Resolution {
  readonly target: string;
  /** `output`: the import names the target's build output. `link`: it gets there through a symlink. */
  readonly via?: 'output' | 'link';
}

interface Output {
  readonly directory: string;
  readonly sourceDirectories: readonly string[];
}

const DECLARATION = /\.d\.([cm]?)ts$/;
const CONVENTIONAL_OUTPUT = /^(.*)\/(?:dist|lib|build|out)(?:\/(?:esm?|cjs|d?ts|types))?\/(.*)$/;
const INSTALLED = /\/node_modules\/((?:@[^/]+\/)?[^/]+)(.*)$/;

export class Resolver {
  readonly #outputs: readonly Output[];
  readonly #packages = new Map<string, string>();
  /** For the project at hand only: they are large, and graphs are built one project after another. */
  #caches?: { project: Project; plain: ts.ModuleResolutionCache; built: ts.ModuleResolutionCache };
  readonly #realPaths = new Map<string, string>();

  constructor(
    projects: readonly Project[],
    packageFiles: readonly string[],
    private readonly links: ReadonlyMap<string, string>,
  ) {
    this.#outputs = projects.flatMap(({ options, roots, directory }) => {
      const common = commonDirectory([...roots].filter((file) => !isDeclarationFile(file))) ?? directory;
      const sourceDirectories = options.rootDir ? [options.rootDir] : [common, directory];
      return [options.declarationDir, options.outDir].flatMap((out) =>
        out ? [{ directory: out, sourceDirectories }] : [],
      );
    });
    for (const file of packageFiles) {
      const name = packageField(file, 'name');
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
    return stems.flatMap((each) => ['ts', 'tsx', 'mts', 'cts'].map((extension) => `${each}.${extension}`)).find(statOf);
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
  resolveTypes(name: string, importer: string, { options }: Project): Resolution[] {
    const found = ts.resolveTypeReferenceDirective(name, importer, options, ts.sys).resolvedTypeReferenceDirective;
    const target = found?.resolvedFileName && this.#real(found.resolvedFileName);
    return target && !isDependency(target) ? [{ target }] : [];
  }

  #resolve(specifier: string, importer: string, project: Project, mode: ts.ResolutionMode): Resolution | undefined {
    const { options, directory } = project;
    const newCache = (): ts.ModuleResolutionCache => ts.createModuleResolutionCache(directory, (name) => name, options);
    if (this.#caches?.project !== project) this.#caches = { project, plain: newCache(), built: newCache() };
    const caches = this.#caches;
    const lookUp = (host: ts.ModuleResolutionHost, cache: ts.ModuleResolutionCache): string | undefined =>
      ts.resolveModuleName(specifier, importer, options, host, cache, undefined, mode).resolvedModule?.resolvedFileName;

    const plain = lookUp(ts.sys, caches.plain);
    if (plain && (isDependency(this.#real(plain)) || /\.(?:tsx|[cm]?ts)$/.test(plain))) {
      const real = this.#real(plain);
      if (isDependency(real)) return undefined;
      const source = this.sourceOf(real);
      return source ? { target: source, via: 'output' } : { target: real, via: real === plain ? undefined : 'link' };
    }
    const built = lookUp(this.#asIfBuilt, caches.built);
    const located = built && this.#locate(built);
    if (located && !isDependency(located) && /\.(?:tsx|[cm]?ts)$/.test(located)) {
      return { target: this.sourceOf(located) ?? located, via: 'output' };
    }
    return plain && options.allowJs && !plain.endsWith('.json') ? { target: this.#real(plain) } : undefined;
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

  #real(file: string): string {
    return cached(this.#realPaths, file, () => realPath(file));
  }
}
