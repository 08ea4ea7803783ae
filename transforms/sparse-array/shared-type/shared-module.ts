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
  isInside,
  isTypeScript,
  type Project,
  realPath,
  statOf,
} from '../../../engine/rule/index.js';

export type Home =
  | { readonly kind: 'package'; readonly specifier: string }
  /** `creation` is there if the file is not. */
  | { readonly kind: 'file'; readonly file: string; readonly creation?: Edit };

/** The second name is for projects that have something else under the first. */
const FILE_NAMES = ['sparse-array.ts', 'shared-sparse-array.ts'];

export class SharedModule {
  readonly #source = fs.readFileSync(
    path.join(require.resolve('arrayshift/package.json'), '../sparse-array.ts'),
    'utf8',
  );
  readonly #chosen?: Home;
  readonly #existing = new WeakMap<Project, string[]>();
  readonly #common = new WeakMap<Project, string>();

  constructor(option: string | undefined, cwd: string) {
    this.#chosen = option === undefined ? undefined : readOption(option, cwd);
  }

  /** Whether a file is the shared module, whose own types are not home-made. */
  is(file: string, text: string): boolean {
    return (this.#chosen?.kind === 'file' && this.#chosen.file === file) || isCopy(text);
  }

  /** Gives nothing if there is no place from which `importer` could import the module. */
  homeFor(importer: string, { project, projectsOf, read }: Context): Home | undefined {
    if (this.#chosen?.kind === 'package') return this.#chosen;
    const projects = projectsOf(importer);
    const isReachable = (file: string): boolean =>
      project.packageOf(file) === project.packageOf(importer) && projects.every((each) => this.#admits(each, file));
    const copies = (): string[] =>
      cached(this.#existing, project, () => [...project.roots].filter((file) => isCopy(read(file) ?? '')));
    const isFree = (file: string): boolean =>
      read(file) === undefined && !['tsx', 'd.ts', 'js'].some((extension) => statOf(file.replace(/ts$/, extension)));
    const fresh = (): string[] =>
      this.#directories(importer, project)
        .flatMap((directory) => FILE_NAMES.map((name) => `${directory}/${name}`))
        .filter((file) => isFree(file) || isCopy(read(file) ?? ''));
    const file = this.#chosen
      ? [this.#chosen.file].find(isReachable)
      : (copies().find(isReachable) ?? fresh().find(isReachable));
    if (file === undefined) return undefined;
    return {
      kind: 'file',
      file,
      creation: read(file) === undefined ? { file, start: 0, end: 0, text: this.#source } : undefined,
    };
  }

  #admits(project: Project, file: string): boolean {
    const { rootDir, composite, outDir, declarationDir, outFile } = project.options;
    if (project.loose || project.roots.has(file)) return true;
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
      (each) => isInside(directory, each) || isInside(common, each),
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
  const [first = ''] = option.split('/');
  const isPath =
    /^\.|\.[cm]?ts$/.test(option) ||
    path.isAbsolute(option) ||
    (option.includes('/') && first !== 'arrayshift' && statOf(absolute(cwd, first)));
  if (!isPath) return { kind: 'package', specifier: option };
  const given = realPath(absolute(cwd, option));
  if (statOf(given)?.isDirectory() || option.endsWith('/')) return { kind: 'file', file: `${given}/sparse-array.ts` };
  const file = given.replace(/\.([cm]?)js$/, '.$1ts');
  return { kind: 'file', file: isTypeScript(file) ? file : `${file}.ts` };
}
