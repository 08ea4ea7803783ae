import path from 'node:path';
import type { Compilers } from '../compiler/compilers.js';
import { cached, closure, compareText, groupBy, unique } from '../../support/collections.js';
import { Directories } from '../../support/directories.js';
import { ancestors, isComponent, isInside, isTypeScript, onDisk, realPath, statOf } from '../../support/paths.js';
import { Draft } from '../text/draft.js';
import { Components } from './components/components.js';
import type { Listing } from './files/listing.js';
import type { Sources } from './files/sources.js';
import { Programs } from './programs.js';
import { type Config, looseProject, readConfig, type Tools } from './projects/config.js';
import { type Circulation, circulationOf } from './projects/exporters.js';
import { buildGraph, type Graph, type Outline } from './projects/graph.js';
import { type Import, Imports } from './projects/imports.js';
import { Outputs } from './projects/outputs.js';
import { Packages, scopeFinder } from './projects/packages.js';
import type { Project } from './projects/project.js';
import { Summaries } from './projects/summaries.js';

const CONFIG_NAME = /\/(?:(?:[^/]*[.-])?tsconfig(?:[.-][^/]*)?|jsconfig)\.json$/;

/** Every project in a repository, and which of them owns or can see a file. */
export class Workspace {
  readonly root: string;
  /** All that is listed below the root, source or not. */
  readonly listing: ReadonlySet<string>;
  /** The real paths of the TypeScript files among them, and the stand-ins of such components. */
  readonly sourceFiles: readonly string[];
  readonly components: Components;
  readonly outputs: Outputs;
  readonly summaries: Summaries;
  readonly programs: Programs;
  readonly packages = new Packages();
  readonly #configs = new Map<string, Config>();
  readonly #directories = new Directories();
  readonly #realPath = this.#directories.realPath;
  readonly #homes = new Map<string, Project[]>();
  readonly #graphs = new Map<Project, Graph>();
  readonly #candidates = new Map<string, Config[]>();
  readonly #imports: Imports;
  readonly #tools: Tools;
  /** The configured ones. The loose ones join them once somebody asks, since that has to wait for the compiler. */
  readonly #projects: Project[];
  #hasPlacedOrphans = false;
  #lostImports?: readonly (readonly [string, string])[];
  #viewers?: Map<string, Project[]>;

  constructor(
    readonly checkout: Listing,
    readonly sources: Sources,
    readonly compilers: Compilers,
    /** Files to take in even if the listing leaves them out. */
    extraFiles: readonly string[],
    private readonly chosenConfig: string | undefined,
  ) {
    this.root = checkout.root;
    const listed = this.checkout.files.toSorted(compareText);
    const present = (isWanted: (file: string) => boolean): string[] =>
      unique([...listed.filter(isWanted).map(this.#realPath), ...extraFiles.filter(isWanted)]);
    const components = new Components(present(isComponent), sources, compilers, this.packages);
    this.components = components;
    this.#tools = { compilers, components, realPathOf: this.#realPath, packageOf: this.packages.of };
    const configured = this.#findProjects(listed, extraFiles);
    this.#projects = configured;
    const standIns = components.all.filter((name) => components.hasTools(name));
    const sourceFiles = [...present(isTypeScript), ...standIns.filter(isTypeScript)];
    this.sourceFiles = sourceFiles;
    this.listing = new Set([...listed, ...extraFiles, ...sourceFiles, ...standIns]);
    for (const project of configured) this.#register(project);
    const links = new Map([...this.#configs.values()].flatMap((config) => config.links));
    this.summaries = new Summaries(sources, components, compilers.bundled);
    this.programs = new Programs(compilers.bundled, sources, this.summaries, this.listing, components, this.packages);
    this.outputs = new Outputs(configured, this.listing, this.#realPath, this.packages.of);
    const { outputs, listing } = this;
    this.#imports = new Imports(
      this.summaries,
      { compilers, components, outputs, listing, directories: this.#directories, scopeOf: scopeFinder() },
      links,
    );
  }

  get projects(): readonly Project[] {
    this.#placeOrphans();
    return this.#projects;
  }

  /** Takes note of the texts that have changed since the last call. */
  catchUp(): void {
    const changed = this.sources.takeChanges().map((file) => this.components.standInOf(file) ?? file);
    if (changed.filter((file) => this.#imports.update(file)).length > 0) {
      this.#graphs.clear();
      this.#viewers = this.#lostImports = undefined;
    }
  }

  /** The project that a file is analysed in. */
  homeOf(file: string): Project | undefined {
    this.#placeOrphans();
    return this.#homeSoFar(file);
  }

  /** The project of the chosen tsconfig, or else of the nearest `tsconfig.json` in or above a directory. */
  projectAt(directory: string): Project | undefined {
    return this.#withReferences(this.#configsAbove(`${directory}/index.ts`).slice(0, 1))[0]?.project;
  }

  /** Whether the tsconfig named by the user, or one that it references, compiles a file. */
  isInChosenProject(file: string): boolean {
    const configs = this.#withReferences(this.chosenConfig ? [this.chosenConfig] : []);
    return configs.some(({ project }) => this.graphOf(project).own.has(file));
  }

  graphOf(project: Project): Graph {
    this.#placeOrphans();
    return cached(this.#graphs, project, () => {
      const referenced = this.#withReferences(project.references).map((config) => config.project);
      return buildGraph(
        project,
        referenced.filter((each) => each !== project),
        {
          imports: this.#imports,
          homeOf: (file) => this.homeOf(file),
          list: (outline) => this.#list(project, outline),
        },
      );
    });
  }

  /** The projects whose programs hold a file. */
  projectsSeeing(file: string): readonly Project[] {
    const { projects } = this;
    if (!this.#viewers) {
      this.#viewers = new Map();
      for (const project of projects) {
        for (const each of this.graphOf(project).files) cached(this.#viewers, each, () => []).push(project);
      }
    }
    return this.#viewers.get(file) ?? [];
  }

  circulationOf(module: string): Circulation {
    const graphs = this.projectsSeeing(module).map((each) => this.graphOf(each));
    return circulationOf(module, graphs, (file) => this.sources.text(file) ?? '');
  }

  /** Whether strangers can read a file's types: its package is published, or one that hands its exports on. */
  isPublished(file: string): boolean {
    const { isPrivate } = this.packages;
    return !isPrivate(file) || ![...this.circulationOf(file).exporters].every(isPrivate);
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
        importsOf(file).flatMap(({ isLost, specifier }) => (isLost ? [[file, specifier] as const] : [])),
      );
    }));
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
  #placeOrphans(): void {
    if (this.#hasPlacedOrphans) return;
    this.#hasPlacedOrphans = true;
    let orphans = this.sourceFiles.filter((file) => !this.#homes.has(file) && !this.outputs.sourceOf(file));
    // A file that a project imports is compiled with it, included or not.
    for (const project of this.#projects) {
      if (!orphans.some((file) => isInside(project.directory, file))) continue;
      const { own } = this.graphOf(project);
      for (const file of orphans) if (own.has(file)) this.#homes.set(file, [project]);
      orphans = orphans.filter((file) => !own.has(file));
    }
    for (const project of this.#looseProjects(orphans)) {
      this.#register(project);
      this.#projects.push(project);
    }
  }

  #list(project: Project, outline: Outline): string[] {
    const names = this.programs.withTypes(project, outline, new Draft(this.sources), ({ sourceNames }) => sourceNames);
    return names.map((name) => (outline.files.has(name) ? name : this.#realPath(name)));
  }

  #findProjects(listed: readonly string[], extraFiles: readonly string[]): Project[] {
    const directories = unique(extraFiles.map((file) => path.dirname(file)));
    const above = unique(directories.flatMap(ancestors)).map((directory) => `${directory}/tsconfig.json`);
    const files = [...listed.filter((file) => CONFIG_NAME.test(file)), ...above.filter(statOf)].map(realPath);
    const configs = this.#withReferences(this.chosenConfig ? [this.chosenConfig, ...files] : files);
    const bases = new Set(configs.flatMap((config) => config.bases));
    const named = new Set([this.chosenConfig, ...configs.flatMap(({ project }) => project.references)]);
    // A config that exists to be extended includes everything below it by default, but nobody builds it.
    const isBuilt = ({ file, choosesFiles }: Config): boolean =>
      choosesFiles || file.endsWith('/tsconfig.json') || named.has(file) || !bases.has(file);
    return configs.filter((config) => isBuilt(config)).map(({ project }) => project);
  }

  #looseProjects(orphans: readonly string[]): Project[] {
    const nearest = (file: string): Config | undefined =>
      this.#withReferences(this.#configsAbove(file)).find(({ project }) => !project.fault && project.roots.size > 0);
    const groups = groupBy(orphans, (file) => nearest(file) ?? this.packages.of(file) ?? this.root);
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
    if (this.chosenConfig) return [this.chosenConfig];
    return ancestors(path.dirname(file))
      .map((directory) => `${directory}/tsconfig.json`)
      .filter((each) => this.#configs.has(each));
  }

  #withReferences(files: readonly string[]): Config[] {
    const config = (file: string): Config => cached(this.#configs, file, () => readConfig(file, this.#tools));
    return [...closure(files, (file) => config(file).project.references)].map(config);
  }
}
