// Has a project's compiler resolve imports, and leads those that name build output to the workspace's sources.
import path from 'node:path';
import type { Compilers } from '../../compiler/compilers.js';
import { equivalentOptions, legacyResolution } from '../../compiler/native/equivalent-options.js';
import { importKey, type ImportRequest, type Lookup, starOf } from '../../compiler/setup.js';
import { cached } from '../../../support/collections.js';
import type { Directories } from '../../../support/directories.js';
import { absolute, isDeclarationFile, isDependency, isTypeScript, onDisk } from '../../../support/paths.js';
import type { Components } from '../components/components.js';
import type { Outputs } from './outputs.js';
import { packageField } from './packages.js';
import type { Project } from './project.js';

export interface ResolvedImport {
  /** The workspace file that is meant. A dependency in `node_modules` is none. */
  readonly target?: string;
  /**
   * Why a native program has to be told. `output`: the import names the target's build output. `link`: it gets there
   * through a symlink. `other`: another compiler resolved it.
   */
  readonly via?: 'output' | 'link' | 'other';
  /** The target's path through `node_modules`, which decides what declarations can name of it. */
  readonly installedAs?: string;
  /** Whether it leads to no types at all. */
  readonly isUnresolved?: boolean;
  /** Whether it seems to mean workspace code, but leads to no source. */
  readonly isLost?: boolean;
  /** Whether the target is only where the source of such output usually is. */
  readonly isGuess?: boolean;
}

/** What is the same for every project. */
export interface ResolverContext {
  readonly compilers: Compilers;
  readonly components: Components;
  readonly outputs: Outputs;
  readonly listing: ReadonlySet<string>;
  readonly directories: Directories;
  /** The files that a change may create. */
  readonly expectedFiles: ReadonlySet<string>;
  /** The nearest directory that has a manifest or dependencies. */
  scopeOf(directory: string): string;
}

const ASSET = /\.(?:json|s?css|less|svg|png|jpe?g|webp|vue|svelte|astro|mdx?)$|\?/;
/** `a.d.vue.ts`, or before TypeScript 5 `a.vue.d.ts`. */
const DECLARATION_OF_OTHER = /^(.*)\.(?:d\.(\w+)|(\w+)\.d)\.ts$/;
const PATH_ALIAS = /^(?:@\/|[~#])/;
/** pnpm installs a `file:` dependency as a copy. */
const COPY_OF_LOCAL_PACKAGE = /\/\.pnpm\/[^/]*file\+/;

const RESOLUTION_OPTIONS = [
  'allowArbitraryExtensions',
  'allowJs',
  'baseUrl',
  'checkJs',
  'customConditions',
  'importHelpers',
  'jsxImportSource',
  'moduleResolution',
  'moduleSuffixes',
  'paths',
  'pathsBasePath',
  'preserveSymlinks',
  'resolveJsonModule',
  'resolvePackageJsonExports',
  'resolvePackageJsonImports',
  'rootDirs',
  'typeRoots',
];

/** Projects with the same key can share a resolver. */
export function resolverKey(project: Project): string {
  const { options, typescript } = project;
  // `module` implies a way of resolving, and with that some defaults.
  const way = options.moduleResolution ? legacyResolution(project) : [legacyResolution(project), options.module];
  return JSON.stringify([typescript, way, RESOLUTION_OPTIONS.map((name): unknown => Reflect.get(options, name))]);
}

export class Resolver {
  readonly #known = new Map<string, ResolvedImport>();
  readonly #built = new Map<string, string>();
  readonly #plain: ReturnType<Compilers['lookupFor']>;
  readonly #aliases: readonly (readonly [string, readonly string[]])[];
  readonly #isClassic: boolean;
  #asIfBuilt?: Lookup;
  #asIfDeclared?: Lookup;
  #asIfCreated?: Lookup;
  #componentExtensions?: ReadonlySet<string>;

  constructor(
    private readonly project: Project,
    private readonly context: ResolverContext,
  ) {
    this.#plain = context.compilers.lookupFor(project);
    this.#isClassic = legacyResolution(project) === 'classic';
    const base: unknown = Reflect.get(project.options, 'pathsBasePath');
    this.#aliases = Object.entries(equivalentOptions(project).paths ?? {}).map(([pattern, targets]) => [
      pattern,
      targets.map((each) => absolute(typeof base === 'string' ? base : project.directory, each)),
    ]);
  }

  /** Asks about all the imports at once, which is far quicker. Then gives the answer for any of them. */
  resolve(requests: readonly ImportRequest[]): (request: ImportRequest) => ResolvedImport {
    const unknown = requests.filter((request) => !this.#known.has(importKey(request)));
    const fresh = [...new Map(unknown.map((request) => [importKey(request), request])).values()];
    const found = fresh.length > 0 ? this.#plain.lookup(fresh) : [];
    for (const [index, request] of fresh.entries())
      this.#known.set(importKey(request), this.#toSource(request, found[index]));
    return (request) => this.#known.get(importKey(request)) ?? {};
  }

  #toSource(request: ImportRequest, found: string | undefined): ResolvedImport {
    const { specifier } = request;
    const { outputs, listing } = this.context;
    const component = this.#component(request, found);
    if (component) return component;
    const expected = found ? undefined : this.#onceCreated(request);
    if (expected) return { target: expected, via: 'other' };
    const real = found && this.context.directories.realPath(found);
    if (real && isDependency(real) && !COPY_OF_LOCAL_PACKAGE.test(real))
      return { isUnresolved: /\.[cm]?jsx?$/.test(real) };
    if (real && isTypeScript(real) && !isDependency(real)) {
      const isOutput = isDeclarationFile(real) && (!listing.has(real) || real.includes('/dist/'));
      const source = outputs.sourceOf(real) ?? (isOutput ? outputs.entryOf(specifier) : undefined);
      if (source) return this.#throughOutput(source, request);
      const isForeign = !this.#plain.isNative && !specifier.startsWith('.');
      const via = real !== found ? 'link' : isForeign ? 'other' : undefined;
      return { target: real, via, isLost: isOutput && outputs.namesPackage(specifier) };
    }
    const built = outputs.memberOf(specifier) ?? this.#onceBuilt(request);
    const source = built ? (outputs.sourceOf(built) ?? built) : outputs.entryOf(specifier);
    if (source) return { ...this.#throughOutput(source, request), isGuess: !built || outputs.isGuess(built) };
    const { allowJs, checkJs } = this.project.options;
    if (real && (allowJs ?? checkJs) && !real.endsWith('.json') && !isDependency(real)) return { target: real };
    const isMeantForUs = PATH_ALIAS.test(specifier) || outputs.namesPackage(specifier);
    return { isUnresolved: !real?.endsWith('.json'), isLost: !real && isMeantForUs && !ASSET.test(specifier) };
  }

  /** A compiler finds a component if it seems to have a declaration file. */
  #component(request: ImportRequest, found: string | undefined): ResolvedImport | undefined {
    const { components, compilers, outputs, listing, directories } = this.context;
    const { realPath } = directories;
    const { specifier } = request;
    const extensions = (this.#componentExtensions ??= new Set(
      components.all.filter((name) => listing.has(name)).map((name) => path.extname(onDisk(name))),
    ));
    const mayBeOne = extensions.has(path.extname(specifier)) || (!found && outputs.namesPackage(specifier));
    if (extensions.size === 0 || !mayBeOne) return undefined;
    const declaredBy = (file: string): string | undefined => {
      const [, stem, extension, older] = DECLARATION_OF_OTHER.exec(file) ?? [];
      const name = stem && components.virtualNameOf(realPath(`${stem}.${extension ?? older}`));
      return name && listing.has(name) ? name : undefined;
    };
    const direct =
      specifier.startsWith('.') && components.virtualNameOf(realPath(absolute(request.directory, specifier)));
    const search = (): string | undefined => {
      const classic = compilers.classicFor(this.project);
      const { sys } = classic.api;
      this.#asIfDeclared ??= classic.lookup(this.project, {
        ...sys,
        fileExists: (file) => declaredBy(file) !== undefined || sys.fileExists(file),
      });
      return declaredBy(this.#asIfDeclared([request])[0] ?? '');
    };
    const target = direct || search();
    const { allowJs, checkJs } = this.project.options;
    return target && listing.has(target) && (isTypeScript(target) || (allowJs ?? checkJs))
      ? { target, via: 'other' }
      : undefined;
  }

  #onceCreated(request: ImportRequest): string | undefined {
    const { compilers, expectedFiles } = this.context;
    if (expectedFiles.size === 0) return undefined;
    const classic = compilers.classicFor(this.project);
    const { sys } = classic.api;
    const fileExists = (file: string): boolean => expectedFiles.has(file) || sys.fileExists(file);
    this.#asIfCreated ??= classic.lookup(this.project, { fileExists, readFile: sys.readFile });
    return this.#asIfCreated([request]).find((file) => file !== undefined && expectedFiles.has(file));
  }

  #throughOutput(target: string, { specifier, directory }: ImportRequest): ResolvedImport {
    return { target, via: 'output', installedAs: this.context.outputs.installedAs(target, specifier, directory) };
  }

  /** The file that it would lead to once all is built. Resolving in a made-up file system is slow, so it is not tried for what cannot be output. */
  #onceBuilt(request: ImportRequest): string | undefined {
    const { specifier } = request;
    const { outputs, compilers } = this.context;
    const mayBeOutput =
      specifier.startsWith('#') ||
      outputs.namesPackage(specifier) ||
      this.#pathsOf(request).some((each) => outputs.mayHoldOutput(each));
    if (!mayBeOutput || ASSET.test(specifier)) return undefined;
    const lookup = (this.#asIfBuilt ??= compilers.lookupFor(this.project, outputs.asIfBuilt).lookup);
    const asked = this.#fromAnywhere(request) ?? request;
    const built = cached(this.#built, importKey(asked), () => lookup([asked])[0] ?? '');
    const located = built && outputs.locate(built);
    return located && isTypeScript(located) && !isDependency(located) ? located : undefined;
  }

  /** Once linked, a workspace package is the same from everywhere, but from within a package of its name. */
  #fromAnywhere(request: ImportRequest): ImportRequest | undefined {
    const { outputs, scopeOf } = this.context;
    const home = outputs.directoryOf(request.specifier);
    if (!home || this.#isClassic) return undefined;
    const ownName = packageField(`${scopeOf(request.directory)}/package.json`, 'name') ?? '';
    return outputs.directoryOf(ownName) === home ? undefined : { ...request, directory: path.parse(home).root };
  }

  /** The paths that an import spells out, itself or through `paths` and `baseUrl`. */
  #pathsOf({ specifier, directory }: ImportRequest): string[] {
    if (specifier.startsWith('.')) return [absolute(directory, specifier)];
    return this.#aliases.flatMap(([pattern, targets]) => {
      const star = starOf(pattern, specifier);
      return star === undefined ? [] : targets.map((each) => each.replace('*', () => star));
    });
  }
}
