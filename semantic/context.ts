// What a rule can ask about the project that it runs in, and about the projects that depend on it.
import type { Diagnostic } from '../engine/compiler/checks.js';
import type { NativeProgram } from '../engine/compiler/native/program.js';
import { importKey } from '../engine/compiler/setup.js';
import { occurrences } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';
import type { Context } from './rule.js';
import { cached, closure, unique } from '../support/collections.js';
import { isDependency } from '../support/paths.js';
import type { Draft } from '../engine/text/draft.js';
import { hasWord } from '../engine/text/words.js';
import { type Circulation, circulationOf } from '../engine/workspace/projects/exporters.js';
import { type Graph, type Outline, redirectsFor } from '../engine/workspace/projects/graph.js';
import type { Project } from '../engine/workspace/projects/project.js';
import type { Workspace } from '../engine/workspace/workspace.js';
import type { WorkspaceScan } from './scan.js';

interface Scene {
  readonly workspace: Workspace;
  readonly project: Project;
  readonly program: NativeProgram;
  readonly checker: ts.Checker;
  readonly draft: Draft;
  readonly scan: WorkspaceScan;
}

/** `onMissing` hears of each file that a rule should have seen, and that is not in the program. */
export function contextOf(
  { workspace, project, program, checker, draft, scan }: Scene,
  onMissing: (file: string) => void,
): Context {
  const mentioning = new Map<string, string[]>();
  const outsiders = new Map<string, ReadonlySet<string>>();
  const errors = new Map<string, readonly Diagnostic[]>();
  const circulations = new Map<string, Circulation>();
  const homeCirculations = new Map<string, Circulation>();
  const spelledOnlyHere = new Map<string, boolean>();
  let unscanned: readonly string[] | undefined;

  /** The files of other projects that import a file, however indirectly. */
  const outsidersSeeing = (file: string): ReadonlySet<string> =>
    cached(outsiders, file, () => {
      const graphs = workspace
        .projectsSeeing(file)
        .flatMap((viewer) => (viewer === project ? [] : workspace.graphOf(viewer)));
      return new Set(graphs.flatMap(({ importersOf }) => [...closure([file], importersOf)]));
    });

  const filesInSight = (files: readonly string[], { fileName }: ts.SourceFile): ts.SourceFile[] => {
    for (const file of files) if (!program.fileNames.has(file) && outsidersSeeing(fileName).has(file)) onMissing(file);
    return [...program.sourceFiles(files)];
  };

  const filesMentioning = (word: string): string[] =>
    cached(mentioning, word, () => {
      unscanned ??= program.sourceNames.filter(
        (file) => !isDependency(file) && (draft.changed.has(file) || !scan.covers(file)),
      );
      return unique([
        ...scan.filesWithWord(word),
        ...unscanned.filter((file) => hasWord(draft.text(file) ?? '', word)),
      ]);
    });

  const read = (file: string): string => draft.text(file) ?? '';
  const graphsSeeing = (file: string): Graph[] => workspace.projectsSeeing(file).map((each) => workspace.graphOf(each));
  const circulation = ({ fileName }: ts.SourceFile): Circulation =>
    cached(circulations, fileName, () => workspace.circulationOf(fileName));

  /** No value carries a type's name, so only exports hand it on. The other graphs are built if their files spell it. */
  const filesNamingType = (name: string, module: ts.SourceFile): string[] => {
    if (!ts.isExternalModule(module)) return filesMentioning(name);
    const { fileName } = module;
    const graph = workspace.graphOf(project);
    const staysHere =
      graph.files.has(fileName) &&
      cached(spelledOnlyHere, name, () => scan.filesWithWord(name).every((file) => graph.files.has(file)));
    const { users, mayBeGlobal } = staysHere
      ? cached(homeCirculations, fileName, () => circulationOf(fileName, [graph], read))
      : circulation(module);
    return mayBeGlobal ? filesMentioning(name) : [...users].filter((file) => hasWord(read(file), name));
  };

  const importsOf = (module: ts.SourceFile, sign?: RegExp): ts.Node[] => {
    const { exporters, users } = circulation(module);
    const graphs = graphsSeeing(module.fileName);
    const specifiersIn = (file: string): string[] =>
      graphs
        .flatMap((graph) => (graph.files.has(file) ? graph.importsOf(file) : []))
        .flatMap(({ specifier, target }) => (target && exporters.has(target) ? specifier : []));
    const files = [...users].filter((file) => sign?.test(read(file)) ?? true);
    return filesInSight(files, module).flatMap((file) =>
      unique(specifiersIn(file.fileName)).flatMap((specifier) =>
        occurrences(file, specifier).filter(ts.isStringLiteralLikeNode),
      ),
    );
  };

  return {
    filesByName: scan.filesByName,
    checker,
    project,
    projects: workspace.projects,
    compiles: (other, file) => other === project || (!other.loose && workspace.graphOf(other).own.has(file)),
    filesMentioning: (word, declaredIn) => filesInSight(filesMentioning(word), declaredIn),
    filesNamingType: (name, declaredIn) => filesInSight(filesNamingType(name, declaredIn), declaredIn),
    filesInSight,
    importsOf,
    scriptAround(node) {
      const { fileName } = node.getSourceFile();
      const scripts = workspace.components.scriptsIn(fileName, draft.text(fileName) ?? '');
      return scripts.find(({ end }) => node.end <= end) ?? { start: 0, end: 0 };
    },
    isCommonJs: ({ fileName }) => program.isCommonJs(fileName),
    errorsIn: ({ fileName }) => cached(errors, fileName, () => program.typeErrors([fileName])),
    isPrivate: workspace.packages.isPrivate,
    read: (file) => draft.text(file),
    parse: (file) => workspace.compilers.bundled.syntaxOf(file, workspace.components.codeOf(file, read(file))),
  };
}

/** A project's program with more files, each of which resolves its imports as it does at home. */
export function outlineWith(extra: ReadonlySet<string>, project: Project, workspace: Workspace): Outline {
  const graph = workspace.graphOf(project);
  const strangers = [...extra].filter((file) => !graph.files.has(file));
  if (strangers.length === 0) return graph;
  const others = unique(strangers.flatMap((file) => workspace.projectsSeeing(file))).map((each) =>
    workspace.graphOf(each),
  );
  // At home, `paths` may lead where this project's do not.
  const byName = others.flatMap(({ own, importsOf }) =>
    redirectsFor(
      [...own].filter((file) => !graph.files.has(file)),
      importsOf,
      graph.own,
    ),
  );
  const redirects = [...byName, ...[...others, graph].flatMap((each) => each.redirects)];
  return {
    roots: unique([...graph.roots, ...strangers]),
    redirects: [...new Map(redirects.map((each) => [importKey(each), each])).values()],
    files: new Set([graph, ...others].flatMap(({ files }) => [...files])),
  };
}
