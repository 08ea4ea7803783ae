// Decides where the shared type lives.
import fs from 'node:fs';
import path from 'node:path';
import {
  absolute,
  ancestors,
  cached,
  commonSourceDirectory,
  type Context,
  type Edit,
  installedPackage,
  isDeclarationFile,
  isInside,
  isTypeScript,
  nameOfProject,
  nameTextOf,
  ownFile,
  packageField,
  type Project,
  realPath,
  relative,
  statOf,
  ts,
} from '../../../semantic/index.js';
import { namesPath } from '../../../config/options.js';

export type ModuleLocation =
  | { readonly kind: 'package'; readonly specifier: string }
  /** `creation` is there if the file is not. */
  | { readonly kind: 'file'; readonly file: string; readonly creation?: Edit };

export interface NoLocation {
  readonly kind: 'none';
  /** A project whose options rule out the best location. */
  readonly rejectedBy: Project;
}

/** The second name is for projects that have something else under the first. */
const FILE_NAMES = ['sparse-array.ts', 'shared-sparse-array.ts'];
/** For a declaration file whose projects accept no further source file. */
const DECLARATION_FILE_NAME = 'sparse-array-types.d.ts';
/** A type that only the shared module declares. */
const HELPER_NAME = 'SkipsHoles';

/** Frameworks, hosts and tools take each file in such a folder for a page, an endpoint, a step or a test. */
const LOADED_FOLDERS: ReadonlySet<string> = new Set([
  '__tests__',
  'api',
  'commands',
  'edge-functions',
  'functions',
  'middleware',
  'migration',
  'migrations',
  'pages',
  'plugins',
  'routes',
  'seeders',
  'seeds',
]);

export class SharedModule {
  readonly #source = fs.readFileSync(ownFile('sparse-array.ts'), 'utf8');
  readonly #chosen?: ModuleLocation;
  readonly #existing = new WeakMap<Project, string[]>();
  readonly #texts = new Map<string, string>();
  readonly #common = new WeakMap<Project, string>();

  constructor(
    option: string | undefined,
    private readonly cwd: string,
  ) {
    this.#chosen = option === undefined ? undefined : readOption(option, cwd);
  }

  /** Whether a file is the shared module, whose own types are not home-made. */
  is(file: ts.SourceFile): boolean {
    return (this.#chosen?.kind === 'file' && this.#chosen.file === file.fileName) || isCopy(file);
  }

  /** Where `importer` can import the module from. */
  locationFor(importer: string, { project, projects, compiles, read, parse }: Context): ModuleLocation | NoLocation {
    if (this.#chosen?.kind === 'package') return this.#chosen;
    // A project whose options already rule out the importer is no worse off with the module.
    const rejects = (each: Project, file: string): boolean =>
      !this.#accepts(each, file) && (each === project || (this.#accepts(each, importer) && compiles(each, importer)));
    const rejecterOf = (file: string): Project | undefined =>
      project.packageOf(file) === project.packageOf(importer)
        ? [project, ...projects].find((each) => rejects(each, file))
        : project;
    // A declaration file is not copied to the output, so only another declaration file may import it.
    const suits = (file: string): boolean =>
      !rejecterOf(file) && (isDeclarationFile(importer) || !isDeclarationFile(file));
    const holdsCopy = (file: string): boolean => (read(file)?.includes(HELPER_NAME) ?? false) && isCopy(parse(file));
    const copies = (): string[] => cached(this.#existing, project, () => [...project.roots].filter(holdsCopy));
    const isFree = (file: string): boolean =>
      read(file) === undefined &&
      !['ts', 'tsx', 'd.ts', 'js'].some((extension) => statOf(file.replace(/(?:d\.)?ts$/, extension)));
    const fresh = (names: readonly string[]): string[] =>
      this.#directories(importer, project)
        .flatMap((directory) => names.map((name) => `${directory}/${name}`))
        .filter((file) => isFree(file) || holdsCopy(file));
    const file = this.#chosen
      ? [this.#chosen.file].find((each) => !rejecterOf(each))
      : (copies().find(suits) ?? fresh(FILE_NAMES).find(suits) ?? fresh([DECLARATION_FILE_NAME]).find(suits));
    if (file === undefined)
      return {
        kind: 'none',
        rejectedBy: rejecterOf(this.#chosen?.file ?? fresh(FILE_NAMES)[0] ?? importer) ?? project,
      };
    const creation = read(file) === undefined ? { file, start: 0, end: 0, text: this.#textFor(file) } : undefined;
    return { kind: 'file', file, creation };
  }

  /** For a message. */
  nameOf(project: Project): string {
    return nameOfProject(project, this.cwd);
  }

  #textFor(file: string): string {
    return cached(this.#texts, file, () => {
      const biome = installedPackage('@biomejs/biome', path.dirname(file));
      // To Biome 1, its successor's directive is an error.
      const isOldBiome = biome !== undefined && packageField(biome, 'version')?.startsWith('1.');
      const source = isOldBiome ? this.#source.replace(/^\/\/ biome-ignore-all .*\r?\n/m, '') : this.#source;
      // Without `export {}`, a declaration file exports its helpers too.
      return isDeclarationFile(file) ? `${source}\nexport {};\n` : source;
    });
  }

  #accepts(project: Project, file: string): boolean {
    const { rootDir, composite, outDir, declarationDir, outFile } = project.options;
    if (project.loose || project.roots.has(file) || isDeclarationFile(file)) return true;
    // A bundle would gain a module, and a file above the sources' common directory would shift the output's layout.
    if (outFile ?? project.legacyOptions?.['out']) return false;
    const boundary = rootDir ?? ((outDir ?? declarationDir) && !composite ? this.#commonDirectory(project) : undefined);
    return (!boundary || isInside(boundary, file)) && (!composite || project.wouldInclude(file));
  }

  #commonDirectory(project: Project): string {
    return cached(this.#common, project, () => commonSourceDirectory(project));
  }

  /** The source root first, then down towards the importer. */
  #directories(importer: string, project: Project): string[] {
    const { directory, options, roots } = project;
    const common = this.#commonDirectory(project);
    const sourceRoots = [`${directory}/src`, `${project.packageOf(importer)}/src`].filter((each) =>
      project.loose ? statOf(each) : [...roots].some((file) => isInside(each, file)),
    );
    const above = ancestors(path.dirname(importer)).filter(
      (each) =>
        isInside(directory, each) || isInside(common, each) || isInside(project.packageOf(importer) ?? common, each),
    );
    const all = [...sourceRoots, ...(options.rootDir ? [options.rootDir] : []), common, ...above.reverse()];
    const home = project.packageOf(importer) ?? directory;
    const places = all.filter((each) => !isLoadedWhole(relative(home, each)));
    const isIncluded = (each: string): boolean => project.wouldInclude(`${each}/sparse-array.ts`);
    return [...places.filter(isIncluded), ...places];
  }
}

/** Takes a path from the package. In `api/src`, `api` only names a part of the repository. */
function isLoadedWhole(directory: string): boolean {
  const parts = directory.split('/');
  return parts.slice(parts.lastIndexOf('src') + 1).some((part) => LOADED_FOLDERS.has(part));
}

/** A copy is recognised by its declarations, so that reformatting it or dropping its header does no harm. */
function isCopy({ statements }: ts.SourceFile): boolean {
  const names = statements
    .filter((each) => ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each))
    .map(nameTextOf);
  return names.includes(HELPER_NAME) && names.includes('ReadonlySparseArray');
}

function readOption(option: string, cwd: string): ModuleLocation {
  if (!namesPath(option, cwd)) return { kind: 'package', specifier: option };
  const given = realPath(absolute(cwd, option));
  if (statOf(given)?.isDirectory() || option.endsWith('/')) return { kind: 'file', file: `${given}/sparse-array.ts` };
  const file = given.replace(/\.([cm]?)js$/, '.$1ts');
  return { kind: 'file', file: isTypeScript(file) ? file : `${file}.ts` };
}
