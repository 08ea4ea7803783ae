// Which files a project's program holds, and which of them import which. The compiler says what is in the program.
import path from 'node:path';
import { importKey, type Redirect } from '../../compiler/setup.js';
import { cached, groupBy } from '../../../support/collections.js';
import { isDeclarationFile, isDependency } from '../../../support/paths.js';
import type { Import, Imports } from './imports.js';
import type { Project } from './project.js';

/** All that it takes to open a project in a compiler. */
export interface ProgramFiles {
  /** The project's own roots, and the declaration files that its dependencies' sources may rely on without an import. */
  readonly roots: readonly string[];
  /** The imports that a compiler would not resolve to the workspace's source without help. */
  readonly redirects: readonly Redirect[];
  /** The workspace files in the project's program. */
  readonly files: ReadonlySet<string>;
}

export interface Graph extends ProgramFiles {
  /** The files whose errors the project answers for. The others belong to projects that it depends on. */
  readonly own: ReadonlySet<string>;
  /** The files that come in by a way that is not followed, such as `typeRoots` or a dependency. Any file may use them. */
  readonly implicit: ReadonlySet<string>;
  importsOf(file: string): readonly Import[];
  importersOf(file: string): readonly string[];
  /** What specifiers would mean if a file had them. */
  resolve(file: string, specifiers: readonly string[]): readonly Import[];
}

export interface GraphSources {
  readonly imports: Imports;
  /** The files that a change may create, and that the project would include. */
  readonly expectedRoots: readonly string[];
  /** The project whose tsconfig includes a file. */
  homeOf(file: string): Project | undefined;
  /** The real paths of the source files in a program, dependencies included. */
  list(programFiles: ProgramFiles): readonly string[];
}

/**
 * Follows the imports to learn what the compiler has to be told, then has it list the program. A file that was not
 * foreseen may need help with its own imports, so that repeats until the list holds no surprise.
 */
export function buildGraph(project: Project, referenced: readonly Project[], sources: GraphSources): Graph {
  const { imports } = sources;
  // A new file can change what an import means that stays as it is.
  const implicit = new Set(sources.expectedRoots);
  const throughDependencies = new Map<string, readonly Import[]>();
  for (;;) {
    const graph = followImports(project, referenced, sources, implicit, throughDependencies);
    const listed = sources.list(graph);
    const dependencies = listed.filter(isDependency);
    imports.prepare(dependencies, project);
    const known = implicit.size + throughDependencies.size;
    for (const file of dependencies) {
      const leadingBack = imports.of(file, project).filter(({ target }) => target);
      if (leadingBack.length > 0) throughDependencies.set(file, leadingBack);
    }
    for (const file of listed) if (!isDependency(file) && !graph.files.has(file)) implicit.add(file);
    if (implicit.size + throughDependencies.size === known) return restricted(graph, new Set(listed));
  }
}

function followImports(
  project: Project,
  referenced: readonly Project[],
  { imports, homeOf, expectedRoots }: GraphSources,
  implicit: ReadonlySet<string>,
  throughDependencies: ReadonlyMap<string, readonly Import[]>,
): Graph {
  // Nobody builds the files that no tsconfig includes, so what they import is checked where it is at home.
  const isBorrowed = (target: string, via: Import['via']): boolean =>
    referenced.some(({ roots }) => roots.has(target)) ||
    ((via === 'output' || project.loose) && homeOf(target) !== undefined);
  const ownTargets = (found: readonly Import[]): string[] =>
    found.flatMap(({ target, via }) => (!target || isBorrowed(target, via) ? [] : target));
  const fromDependencies = [...throughDependencies.values()].flat();
  const own = breadthFirst([...project.roots, ...implicit, ...ownTargets(fromDependencies)], (level) => {
    imports.prepare(level, project);
    return level.flatMap((file) => ownTargets(imports.of(file, project)));
  });

  // Another project's file means by its imports what they mean at home, where `paths` may differ.
  const compiledBy = (file: string): Project => (own.has(file) ? project : (homeOf(file) ?? project));
  const importsOf = (file: string): readonly Import[] => imports.of(file, compiledBy(file));
  const homes = new Set([project]);
  const ambient: string[] = [];
  const files = breadthFirst([...own, ...targetsOf(fromDependencies)], (level) =>
    [...groupBy(level, compiledBy)].flatMap(([home, members]) => {
      const declarations = homes.has(home)
        ? []
        : [...home.roots].filter((each) => isDeclarationFile(each) && !own.has(each));
      homes.add(home);
      ambient.push(...declarations);
      imports.prepare(members, home);
      return [...members.flatMap((file) => targetsOf(imports.of(file, home))), ...declarations];
    }),
  );

  let importers: Map<string, string[]> | undefined;
  return {
    roots: [...project.roots, ...expectedRoots, ...ambient],
    redirects: redirectsFor([...files, ...throughDependencies.keys()], importsOf, own),
    files,
    own,
    implicit: new Set([...implicit, ...targetsOf(fromDependencies)]),
    importsOf,
    resolve: (file, specifiers) => imports.resolve(new Map([[file, specifiers]]), compiledBy(file)).get(file) ?? [],
    importersOf: (file) => (importers ??= reversed(files, importsOf)).get(file) ?? [],
  };
}

/** What a program has to be told about these files' imports. It finds by itself what its `own` files mean by a name. */
export function redirectsFor(
  files: readonly string[],
  importsOf: Graph['importsOf'],
  own: ReadonlySet<string>,
): Redirect[] {
  const redirects = files.flatMap((file) =>
    importsOf(file).flatMap(({ specifier, mode, target, via, installedAs }) => {
      const isNeeded = via !== undefined || (!own.has(file) && !specifier.startsWith('.'));
      return target && isNeeded ? { directory: path.dirname(file), specifier, mode, target, installedAs } : [];
    }),
  );
  return [...groupBy(redirects, importKey).values()].flatMap((same) => same.slice(0, 1));
}

/** Without the files that only seemed to be imported, such as a package's entry for `require` beside that for `import`. */
function restricted(graph: Graph, listed: ReadonlySet<string>): Graph {
  const roots = new Set(graph.roots);
  const within = (files: Iterable<string>): string[] =>
    [...files].filter((file) => listed.has(file) || roots.has(file));
  const files = new Set(within(graph.files));
  return {
    ...graph,
    files,
    own: new Set(within(graph.own)),
    importersOf: (file) => graph.importersOf(file).filter((each) => files.has(each)),
  };
}

export function targetsOf(imports: readonly Import[]): readonly string[] {
  return imports.flatMap(({ target }) => target ?? []);
}

function reversed(files: Iterable<string>, importsOf: Graph['importsOf']): Map<string, string[]> {
  const importers = new Map<string, string[]>();
  for (const file of files)
    for (const target of targetsOf(importsOf(file))) cached(importers, target, () => []).push(file);
  return importers;
}

/** A closure in which `next` gets all the newly found files at once. */
function breadthFirst(start: readonly string[], next: (level: readonly string[]) => readonly string[]): Set<string> {
  const found = new Set<string>();
  const unseen = (files: readonly string[]): string[] => files.filter((file) => !found.has(file) && found.add(file));
  for (let level = unseen(start); level.length > 0;) level = unseen(next(level));
  return found;
}
