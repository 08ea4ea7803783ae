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
  isDeclarationFile,
  isInside,
  isTypeScript,
  nameOfProject,
  ownFile,
  type Project,
  realPath,
  statOf,
} from '../../../semantic/index.js';
import { namesPath } from '../../../config/options.js';

export type Home =
  | { readonly kind: 'package'; readonly specifier: string }
  /** `creation` is there if the file is not. */
  | { readonly kind: 'file'; readonly file: string; readonly creation?: Edit };

export interface Objection {
  readonly kind: 'none';
  readonly objector: Project;
}

/** The second name is for projects that have something else under the first. */
const FILE_NAMES = ['sparse-array.ts', 'shared-sparse-array.ts'];
/** For a declaration file that is seen by a project which has no room for source. */
const DECLARATION_FILE_NAME = 'sparse-array-types.d.ts';

export class SharedModule {
  readonly #source = fs.readFileSync(ownFile('sparse-array.ts'), 'utf8');
  readonly #chosen?: Home;
  readonly #existing = new WeakMap<Project, string[]>();
  readonly #common = new WeakMap<Project, string>();

  constructor(
    option: string | undefined,
    private readonly cwd: string,
  ) {
    this.#chosen = option === undefined ? undefined : readOption(option, cwd);
  }

  /** Whether a file is the shared module, whose own types are not home-made. */
  is(file: string, text: string): boolean {
    return (this.#chosen?.kind === 'file' && this.#chosen.file === file) || isCopy(text);
  }

  /** If there is no place from which `importer` could import the module, it gives a project that objects to the best. */
  homeFor(importer: string, { project, projects, compiles, read }: Context): Home | Objection {
    if (this.#chosen?.kind === 'package') return this.#chosen;
    // One that compiles the importer against its own rules is no worse off with the module.
    const objects = (each: Project, file: string): boolean =>
      !this.#admits(each, file) && (each === project || (this.#admits(each, importer) && compiles(each, importer)));
    const objectorTo = (file: string): Project | undefined =>
      project.packageOf(file) === project.packageOf(importer)
        ? [project, ...projects].find((each) => objects(each, file))
        : project;
    // A declaration file is not copied to the output, so only its like may import it.
    const suits = (file: string): boolean =>
      !objectorTo(file) && (isDeclarationFile(importer) || !isDeclarationFile(file));
    const copies = (): string[] =>
      cached(this.#existing, project, () => [...project.roots].filter((file) => isCopy(read(file) ?? '')));
    const isFree = (file: string): boolean =>
      read(file) === undefined &&
      !['ts', 'tsx', 'd.ts', 'js'].some((extension) => statOf(file.replace(/(?:d\.)?ts$/, extension)));
    const fresh = (names: readonly string[]): string[] =>
      this.#directories(importer, project)
        .flatMap((directory) => names.map((name) => `${directory}/${name}`))
        .filter((file) => isFree(file) || isCopy(read(file) ?? ''));
    const file = this.#chosen
      ? [this.#chosen.file].find((each) => !objectorTo(each))
      : (copies().find(suits) ?? fresh(FILE_NAMES).find(suits) ?? fresh([DECLARATION_FILE_NAME]).find(suits));
    if (file === undefined)
      return { kind: 'none', objector: objectorTo(this.#chosen?.file ?? fresh(FILE_NAMES)[0] ?? importer) ?? project };
    // Without `export {}`, a declaration file exports its helpers too.
    const text = isDeclarationFile(file) ? `${this.#source}\nexport {};\n` : this.#source;
    return { kind: 'file', file, creation: read(file) === undefined ? { file, start: 0, end: 0, text } : undefined };
  }

  /** For a message. */
  nameOf(project: Project): string {
    return nameOfProject(project, this.cwd);
  }

  #admits(project: Project, file: string): boolean {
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
    const isIncluded = (each: string): boolean => project.wouldInclude(`${each}/sparse-array.ts`);
    return [...all.filter(isIncluded), ...all];
  }
}

/** Known by its build, so that reformatting it or dropping its header does no harm. */
function isCopy(text: string): boolean {
  return text.includes('SkipsHoles<T>') && /\binterface ReadonlySparseArray<T>/.test(text);
}

function readOption(option: string, cwd: string): Home {
  if (!namesPath(option, cwd)) return { kind: 'package', specifier: option };
  const given = realPath(absolute(cwd, option));
  if (statOf(given)?.isDirectory() || option.endsWith('/')) return { kind: 'file', file: `${given}/sparse-array.ts` };
  const file = given.replace(/\.([cm]?)js$/, '.$1ts');
  return { kind: 'file', file: isTypeScript(file) ? file : `${file}.ts` };
}
