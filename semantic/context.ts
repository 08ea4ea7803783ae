// What a rule can ask about the project that it runs in, and about the projects that depend on it.
import type { Snapshot } from '../engine/codemod.js';
import type { Diagnostic } from '../engine/compiler/checks.js';
import type { NativeProgram } from '../engine/compiler/native/program.js';
import { importKey } from '../engine/compiler/setup.js';
import { occurrences } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';
import { isInPublishedType } from '../engine/plan/published.js';
import { Suppressions } from '../engine/plan/suppressions.js';
import { cached, closure, unique } from '../support/collections.js';
import { isDependency } from '../support/paths.js';
import { type ExportUsers, exportUsersOf } from '../engine/workspace/projects/exporters.js';
import { type Graph, type ProgramFiles, redirectsFor } from '../engine/workspace/projects/graph.js';
import type { Project } from '../engine/workspace/projects/project.js';
import type { Workspace } from '../engine/workspace/workspace.js';
import { References } from './references.js';
import type { NamePicker } from './lookups.js';
import type { Context } from './rule.js';
import type { WorkspaceIndex } from './workspace-index.js';

interface ContextInput extends Pick<Snapshot, 'workspace' | 'draft' | 'unsafe' | 'isEditable'> {
  readonly project: Project;
  readonly program: NativeProgram;
  readonly index: WorkspaceIndex;
}

/** `onMissing` hears of each file that a rule should have seen, and that is not in the program. */
export function contextOf(
  { workspace, project, program, draft, index, unsafe, isEditable }: ContextInput,
  onMissing: (file: string) => void,
): Context {
  const dependents = new Map<string, ReadonlySet<string>>();
  const errors = new Map<string, readonly Diagnostic[]>();
  const knownUsers = new Map<string, ExportUsers>();
  const picked = new Map<NamePicker, Map<string, readonly string[]>>();
  const trees = new Map<string, readonly ts.SourceFile[]>();
  const suppressions = new Map<ts.SourceFile, Suppressions>();
  let hasIndexedProgram = false;

  const read = (file: string): string => draft.text(file) ?? '';
  const parse = (file: string): ts.SourceFile =>
    workspace.compilers.bundled.syntaxOf(file, workspace.components.codeOf(file, read(file)));
  const graphsSeeing = (file: string): Graph[] => workspace.projectsSeeing(file).map((each) => workspace.graphOf(each));

  /** The files of other projects that import a file, however indirectly. */
  const dependentsOf = (file: string): ReadonlySet<string> =>
    cached(dependents, file, () => {
      const graphs = graphsSeeing(file).filter((graph) => graph !== workspace.graphOf(project));
      return new Set(graphs.flatMap(({ importersOf }) => [...closure([file], importersOf)]));
    });

  const treesOf = (files: readonly string[], { fileName }: ts.SourceFile): ts.SourceFile[] =>
    files.flatMap((file) => {
      if (!program.fileNames.has(file) && dependentsOf(fileName).has(file)) onMissing(file);
      return cached(trees, file, () => [...program.sourceFiles([file])]);
    });

  const filesWith = (name: string): readonly string[] => {
    // A program may hold files that the workspace does not list, such as ignored ones.
    if (!hasIndexedProgram) index.add(program.sourceNames.filter((file) => !isDependency(file)));
    hasIndexedProgram = true;
    return index.filesWith(name);
  };

  const usersOf = ({ fileName }: ts.SourceFile): ExportUsers =>
    cached(knownUsers, fileName, () => workspace.exportUsersOf(fileName));

  /**
   * No value carries a type's name, so only exports hand it on. Without this, time grows with the square of the number
   * of types that share a name. Other graphs are built only if their files have it.
   */
  const filesNamingType = (name: string, module: ts.SourceFile): readonly string[] => {
    const files = filesWith(name);
    if (!ts.isExternalModule(module) || files.length === 1) return files;
    const graph = workspace.graphOf(project);
    const { users, mayBeGlobal } = files.every((file) => graph.files.has(file))
      ? exportUsersOf(module.fileName, [graph], (file) => workspace.summaries.ofText(file, draft.text(file)))
      : usersOf(module);
    return mayBeGlobal ? files : files.filter((file) => users.has(file));
  };

  const importsOf = (module: ts.SourceFile): ts.Node[] => {
    const { exporters, users } = usersOf(module);
    const graphs = graphsSeeing(module.fileName);
    const specifiersIn = (file: string): string[] =>
      graphs
        .flatMap((graph) => (graph.files.has(file) ? graph.importsOf(file) : []))
        .flatMap(({ specifier, target }) => (target && exporters.has(target) ? specifier : []));
    return treesOf([...users], module).flatMap((file) =>
      unique(specifiersIn(file.fileName)).flatMap((specifier) =>
        occurrences(file, specifier).filter(ts.isStringLiteralLikeNode),
      ),
    );
  };

  const context: Context = {
    checker: program.checker,
    references: new References(() => context),
    project,
    unsafe,
    isEditable(node) {
      const file = node.getSourceFile();
      return isEditable(file.fileName) && !cached(suppressions, file, () => new Suppressions(file)).coversNode(node);
    },
    projects: workspace.projects,
    compiles: (other, file) => other === project || (!other.loose && workspace.graphOf(other).own.has(file)),
    filesMentioning: (name, declaredIn) => treesOf(filesWith(name), declaredIn),
    filesNamingType: (name, declaredIn) => treesOf(filesNamingType(name, declaredIn), declaredIn),
    filesWhere: (pick, name) =>
      cached(
        cached(picked, pick, () => new Map()),
        name,
        () =>
          filesWith(name).filter((file) =>
            index.namesPicked(pick, file, () => program.sourceFile(file) ?? parse(file)).has(name),
          ),
      ),
    treesOf,
    importsOf,
    scriptAround(node) {
      const { fileName } = node.getSourceFile();
      const scripts = workspace.components.scriptsIn(fileName, read(fileName));
      return scripts.find(({ end }) => node.end <= end) ?? { start: 0, end: 0 };
    },
    isCommonJs: ({ fileName }) => program.isCommonJs(fileName),
    errorsIn: ({ fileName }) => cached(errors, fileName, () => program.typeErrors([fileName])),
    isPrivate: workspace.packages.isPrivate,
    isPublished: (node) => isInPublishedType(node, workspace),
    read: (file) => draft.text(file),
    parse,
  };
  return context;
}

/** A project's program with more files, each of which resolves its imports as it does at home. */
export function programFilesWith(extra: ReadonlySet<string>, project: Project, workspace: Workspace): ProgramFiles {
  const graph = workspace.graphOf(project);
  const added = [...extra].filter((file) => !graph.files.has(file));
  if (added.length === 0) return graph;
  const others = unique(added.flatMap((file) => workspace.projectsSeeing(file))).map((each) => workspace.graphOf(each));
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
    roots: unique([...graph.roots, ...added]),
    redirects: [...new Map(redirects.map((each) => [importKey(each), each])).values()],
    files: new Set([graph, ...others].flatMap(({ files }) => [...files])),
  };
}
