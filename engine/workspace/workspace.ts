import path from 'node:path';
import type { Compilers } from '../compiler/compilers.js';
import { cached, closure, compareText, groupBy, unique } from '../../support/collections.js';
import { Directories } from '../../support/directories.js';
import {
  ancestors,
  isCode,
  isComponent,
  isInside,
  isJavaScript,
  isTypeScript,
  onDisk,
  realPath,
  statOf,
} from '../../support/paths.js';
import { Draft } from '../text/draft.js';
import { Components } from './components/components.js';
import type { Listing } from './files/listing.js';
import type { Sources } from './files/sources.js';
import { Programs } from './programs.js';
import {
  type Tsconfig,
  looseProject,
  projectsForNewFile,
  readConfig,
  scriptProject,
  type Tools,
} from './projects/config.js';
import { type ExportUsers, exportUsersOf } from './projects/exporters.js';
import { buildGraph, type Graph, type ProgramFiles } from './projects/graph.js';
import { type Import, Imports } from './projects/imports.js';
import { Outputs } from './projects/outputs.js';
import { Packages, scopeFinder } from './projects/packages.js';
import type { Project } from './projects/project.js';
import { type FileSummary, Summaries } from './projects/summaries.js';

const CONFIG_NAME = /\/(?:(?:[^/]*[.-])?tsconfig(?:[.-][^/]*)?|jsconfig)\.json$/;

export interface WorkspaceOptions {
  /** Files to take in even if the listing leaves them out, and the JavaScript that needs a project. */
  readonly extraFiles: readonly string[];
  readonly chosenConfig?: string;
  /** Spares parsing the texts that another workspace knows. */
  summarise?(file: string, text: string): FileSummary;
}

/** Every project in a repository, and which of them owns or can see a file. */
export class Workspace {
  readonly root: string;
  /** All that is listed below the root, source or not. */
  readonly listing: ReadonlySet<string>;
  /** The real paths of the TypeScript files among them, and the virtual names of such components. */
  readonly sourceFiles: readonly string[];
  readonly components: Components;
  readonly outputs: Outputs;
  readonly summaries: Summaries;
  readonly programs: Programs;
  readonly packages = new Packages();
  readonly #configs = new Map<string, Tsconfig>();
  readonly #directories = new Directories();
  readonly #realPath = this.#directories.realPath;
  readonly #homes = new Map<string, Project[]>();
  readonly #graphs = new Map<Project, Graph>();
  readonly #candidates = new Map<string, Tsconfig[]>();
  readonly #expectedFiles = new Set<string>();
  readonly #imports: Imports;
  readonly #tools: Tools;
  /** The configured ones. The loose ones join them once somebody asks, since that has to wait for the compiler. */
  readonly #projects: Project[];
  #hasAssignedLooseFiles = false;
  #expectsImports = false;
  #lostImports?: readonly (readonly [string, string])[];
  #projectsByFile?: Map<string, Project[]>;

  constructor(
    readonly checkout: Listing,
    readonly sources: Sources,
    readonly compilers: Compilers,
    readonly options: WorkspaceOptions,
  ) {
    const { extraFiles } = options;
    this.root = checkout.root;
    const listed = this.checkout.files.toSorted(compareText);
    const present = (isWanted: (file: string) => boolean): string[] =>
      unique([...listed.filter(isWanted).map(this.#realPath), ...extraFiles.filter(isWanted)]);
    const components = new Components(present(isComponent), sources, compilers, this.packages);
    this.components = components;
    this.#tools = { compilers, components, files: listed, realPathOf: this.#realPath, packageOf: this.packages.of };
    const configured = this.#findProjects(listed, extraFiles);
    this.#projects = configured;
    const virtualNames = components.all.filter((name) => components.hasTools(name));
    const sourceFiles = [...present(isTypeScript), ...virtualNames.filter(isTypeScript)];
    this.sourceFiles = sourceFiles;
    this.listing = new Set([...listed, ...extraFiles, ...sourceFiles, ...virtualNames]);
    for (const project of configured) this.#register(project);
    const links = new Map([...this.#configs.values()].flatMap((config) => config.links));
    this.summaries = new Summaries(sources, components, compilers.bundled, options.summarise);
    this.programs = new Programs(compilers.bundled, sources, this.summaries, this.listing, components, this.packages);
    this.outputs = new Outputs(configured, this.listing, this.#realPath, this.packages.of);
    const { outputs, listing } = this;
    this.#imports = new Imports(
      this.summaries,
      {
        compilers,
        components,
        outputs,
        listing,
        directories: this.#directories,
        expectedFiles: this.#expectedFiles,
        scopeOf: scopeFinder(),
      },
      links,
    );
  }

  get projects(): readonly Project[] {
    this.#assignLooseFiles();
    return this.#projects;
  }

  /** The files of the configs that are passed over because they give the compiler no types at all. */
  get filesWithoutLib(): string[] {
    return unique([...this.#configs.values()].flatMap(({ project, lacksLib }) => (lacksLib ? [...project.roots] : [])));
  }

  /** Takes note of the texts that have changed since the last call. */
  catchUp(): void {
    const changed = this.sources.takeChanges().map((file) => this.components.virtualNameOf(file) ?? file);
    if (changed.filter((file) => this.#imports.update(file)).length > 0) this.#forgetGraphs();
  }

  /** Widens the graphs by some files of a draft and their imports, so that they hold for any part of its changes. */
  expect(draft: Draft, changed: readonly string[]): void {
    const files = unique(changed).filter((file) => isCode(file) && draft.text(file) !== undefined);
    const created = files.filter((file) => this.sources.text(file) === undefined && !this.#expectedFiles.has(file));
    const importing = files.filter((file) =>
      this.#imports.expect(file, this.summaries.ofText(file, draft.text(file)).specifiers),
    );
    if (created.length + importing.length === 0) return;
    for (const file of created) {
      this.#homes.set(file, projectsForNewFile(file, this.projects));
      this.#expectedFiles.add(file);
    }
    this.#expectsImports = true;
    this.#imports.clear();
    this.#forgetGraphs();
  }

  /** The project that a file is analysed in. */
  homeOf(file: string): Project | undefined {
    this.#assignLooseFiles();
    return this.#homeSoFar(file);
  }

  /** The project of the chosen tsconfig, or else of the nearest `tsconfig.json` in or above a directory. */
  projectAt(directory: string): Project | undefined {
    return this.#withReferences(this.#configsAbove(`${directory}/index.ts`).slice(0, 1))[0]?.project;
  }

  /** Whether the tsconfig named by the user, or one that it references, compiles a file. */
  isInChosenProject(file: string): boolean {
    const configs = this.#withReferences(this.options.chosenConfig ? [this.options.chosenConfig] : []);
    return configs.some(({ project }) => this.graphOf(project).own.has(file));
  }

  graphOf(project: Project): Graph {
    this.#assignLooseFiles();
    return cached(this.#graphs, project, () => {
      const referenced = this.#withReferences(project.references).map((config) => config.project);
      return buildGraph(
        project,
        referenced.filter((each) => each !== project),
        {
          imports: this.#imports,
          expectedRoots: [...this.#expectedFiles].filter((file) => this.#homes.get(file)?.includes(project)),
          homeOf: (file) => this.homeOf(file),
          list: (programFiles) => this.#list(project, programFiles),
        },
      );
    });
  }

  /** The projects whose programs hold a file. */
  projectsSeeing(file: string): readonly Project[] {
    const { projects } = this;
    if (!this.#projectsByFile) {
      this.#projectsByFile = new Map();
      for (const project of projects) {
        for (const each of this.graphOf(project).files) cached(this.#projectsByFile, each, () => []).push(project);
      }
    }
    return this.#projectsByFile.get(file) ?? [];
  }

  exportUsersOf(module: string): ExportUsers {
    const graphs = this.projectsSeeing(module).map((each) => this.graphOf(each));
    return exportUsersOf(module, graphs, (file) => this.summaries.of(file));
  }

  /** Whether code outside the workspace can use a file's types: its package is published, or one that re-exports them. */
  isPublished(file: string): boolean {
    const { isPrivate } = this.packages;
    return !isPrivate(file) || ![...this.exportUsersOf(file).exporters].every(isPrivate);
  }

  /** As the nearest project resolves them, also if the component is in no program. */
  importsOfComponent(name: string): { project?: Project; imports: readonly Import[] } {
    const near = this.#withReferences(this.#configsAbove(name)).map(({ project }) => project);
    const project =
      this.homeOf(name) ?? near.find((each) => each.wouldInclude(onDisk(name))) ?? near[0] ?? this.projects.at(-1);
    return { project, imports: project ? this.#imports.of(name, project) : [] };
  }

  /** Files, with specifiers that seem to mean the workspace's own code but lead to no source. */
  get lostImports(): readonly (readonly [string, string])[] {
    return (this.#lostImports ??= this.projects.flatMap((project) => {
      const { own, importsOf } = this.graphOf(project);
      return [...own].flatMap((file) =>
        importsOf(file).flatMap(({ isLost, specifier }) =>
          isLost && !this.#imports.isExpected(file, specifier) ? [[file, specifier] as const] : [],
        ),
      );
    }));
  }

  #forgetGraphs(): void {
    this.#graphs.clear();
    this.#projectsByFile = this.#lostImports = undefined;
  }

  #homeSoFar(file: string): Project | undefined {
    const homes = this.#homes.get(file) ?? [];
    if (homes.length < 2) return homes[0];
    const candidates = cached(this.#candidates, path.dirname(file), () =>
      this.#configsAbove(file).flatMap((configFile) => this.#withReferences([configFile])),
    );
    return (
      candidates.find(({ project }) => homes.includes(project))?.project ??
      homes.find(({ fault }) => !fault) ??
      homes[0]
    );
  }

  /** Finds a home for each file that no config includes. */
  #assignLooseFiles(): void {
    if (this.#hasAssignedLooseFiles) return;
    this.#hasAssignedLooseFiles = true;
    let unassigned = this.sourceFiles.filter((file) => !this.#homes.has(file) && !this.outputs.sourceOf(file));
    // A file that a project imports is compiled with it, included or not.
    for (const project of this.#projects) {
      if (!unassigned.some((file) => isInside(project.directory, file))) continue;
      const { own } = this.graphOf(project);
      for (const file of unassigned) if (own.has(file)) this.#homes.set(file, [project]);
      unassigned = unassigned.filter((file) => !own.has(file));
    }
    const scripts = this.options.extraFiles.filter((file) => isJavaScript(file) && !this.#homes.has(file));
    const scriptProjects = [...groupBy(scripts, (file) => this.packages.of(file) ?? this.root)].map(
      ([directory, own]) => scriptProject(directory, own, this.#tools),
    );
    for (const project of [...this.#looseProjects(unassigned), ...scriptProjects]) {
      this.#register(project);
      this.#projects.push(project);
    }
  }

  #list(project: Project, programFiles: ProgramFiles): string[] {
    const names = this.programs.withTypes(
      project,
      programFiles,
      new Draft(this.sources),
      ({ sourceNames }) => sourceNames,
    );
    const listed = names.map((name) => (programFiles.files.has(name) ? name : this.#realPath(name)));
    // The compiler lists the program as it is on disk.
    return this.#expectsImports ? [...listed, ...programFiles.files] : listed;
  }

  #findProjects(listed: readonly string[], extraFiles: readonly string[]): Project[] {
    const directories = unique(extraFiles.map((file) => path.dirname(file)));
    const above = unique(directories.flatMap(ancestors)).map((directory) => `${directory}/tsconfig.json`);
    const files = [...listed.filter((file) => CONFIG_NAME.test(file)), ...above.filter(statOf)].map(realPath);
    const configs = this.#withReferences(this.options.chosenConfig ? [this.options.chosenConfig, ...files] : files);
    const bases = new Set(configs.flatMap((config) => config.bases));
    const named = new Set([this.options.chosenConfig, ...configs.flatMap(({ project }) => project.references)]);
    // A config that exists to be extended includes everything below it by default, but nobody builds it.
    const isBuilt = ({ file, choosesFiles }: Tsconfig): boolean =>
      choosesFiles || file.endsWith('/tsconfig.json') || named.has(file) || !bases.has(file);
    return configs.filter((config) => isBuilt(config) && !config.lacksLib).map(({ project }) => project);
  }

  #looseProjects(unassigned: readonly string[]): Project[] {
    const nearest = (file: string): Tsconfig | undefined =>
      this.#withReferences(this.#configsAbove(file)).find(
        ({ project, lacksLib }) => !project.fault && !lacksLib && project.roots.size > 0,
      );
    const groups = groupBy(unassigned, (file) => nearest(file) ?? this.packages.of(file) ?? this.root);
    return [...groups].map(([key, files]) =>
      typeof key === 'string'
        ? looseProject(key, files, undefined, this.#tools)
        : looseProject(key.project.directory, files, key.project, this.#tools),
    );
  }

  #register(project: Project): void {
    for (const file of project.roots) cached(this.#homes, file, () => []).push(project);
  }

  /** The chosen tsconfig, or else each `tsconfig.json` from the file's directory upwards. */
  #configsAbove(file: string): string[] {
    if (this.options.chosenConfig) return [this.options.chosenConfig];
    return ancestors(path.dirname(file))
      .map((directory) => `${directory}/tsconfig.json`)
      .filter((each) => this.#configs.has(each));
  }

  #withReferences(files: readonly string[]): Tsconfig[] {
    const config = (file: string): Tsconfig => cached(this.#configs, file, () => readConfig(file, this.#tools));
    return [...closure(files, (file) => config(file).project.references)].map(config);
  }
}
