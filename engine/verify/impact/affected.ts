// Which files of a project a change can affect. The rule is by file, and the same for every project: all that import a
// changed file, however indirectly, or all files if a global may change. A changed file that is `contained` is known not
// to matter to its importers.
import { cached, closure, unique } from '../../../support/collections.js';
import type { Draft } from '../../text/draft.js';
import { type Graph, targetsOf } from '../../workspace/projects/graph.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';

export interface Impact {
  /** The changed files and their dependents. Some may belong to projects that this one depends on. */
  readonly dependents: ReadonlySet<string>;
  /** Whether code that imports none of them may be affected too. */
  readonly isGlobal: boolean;
}

export function impactOf(
  project: Project,
  before: Draft,
  after: Draft,
  workspace: Workspace,
  contained: ReadonlySet<string> = new Set(),
): Impact {
  const graph = workspace.graphOf(project);
  const { sources, summaries } = workspace;
  const isNew = (file: string): boolean => sources.text(file) === undefined;
  const edited = [...after.changed.keys()].filter((file) => graph.files.has(file) || isNew(file));
  const changed = edited.filter((file) => before.text(file) !== after.text(file));
  // A new file that is in no graph matters only through an edit that imports it.
  if (!changed.some((file) => graph.files.has(file) || before.text(file) !== undefined))
    return { dependents: new Set(), isGlobal: false };

  // The graph shows the files as they were read. An import that leads nowhere may mean a new file.
  const addedImporters = new Map<string, string[]>();
  for (const file of edited) {
    // Declarations that stay the same make no use of an import that the change adds.
    const text = (contained.has(file) ? before : after).text(file);
    const added = specifiersOnlyIn(text, sources.text(file), file, workspace);
    for (const { target, isUnresolved } of graph.resolve(file, added)) {
      const targets = target ? [target] : isUnresolved ? edited.filter(isNew) : [];
      for (const each of targets) cached(addedImporters, each, () => []).push(file);
    }
  }
  const reached = closure(
    changed.filter((file) => !contained.has(file)),
    (file) => [...graph.importersOf(file), ...(addedImporters.get(file) ?? [])],
  );
  const dependents = new Set([...changed, ...reached]);
  const declaresGlobals = (file: string): boolean =>
    graph.implicit.has(file) ||
    [before, after].some((draft) => summaries.ofText(file, draft.text(file)).declaresGlobals);
  const changesProgram = (file: string): boolean => mayChangeProgram(file, before, after, graph, workspace);
  return { dependents, isGlobal: [...reached].some(declaresGlobals) || changed.some(changesProgram) };
}

/** The files of a project's program whose types or errors may differ between two drafts. */
export function affectedFiles(
  project: Project,
  before: Draft,
  after: Draft,
  workspace: Workspace,
  contained?: ReadonlySet<string>,
): string[] {
  const { dependents, isGlobal } = impactOf(project, before, after, workspace, contained);
  return unique([...dependents, ...(isGlobal ? workspace.graphOf(project).files : [])]);
}

/** Those of them whose errors the project answers for. It answers for a new file if it does for an edited one. */
export function filesToCheck(
  project: Project,
  before: Draft,
  after: Draft,
  workspace: Workspace,
  contained?: ReadonlySet<string>,
): string[] {
  const { files, own } = workspace.graphOf(project);
  const ownsEdit = [...after.changed.keys()].some((file) => own.has(file));
  return affectedFiles(project, before, after, workspace, contained).filter(
    (file) => (files.has(file) ? own.has(file) : ownsEdit) && !workspace.summaries.isRefused(file),
  );
}

/**
 * The other way round: gives a function that finds the files whose changes can affect some files. Those come first, then
 * their imports, nearest first.
 */
export function dependencyFinder(graph: Graph, workspace: Workspace): (files: readonly string[]) => string[] {
  const targets = new Map<string, readonly string[]>();
  const imported = (file: string): readonly string[] =>
    cached(targets, file, () => (graph.files.has(file) ? targetsOf(graph.importsOf(file)) : []));
  const globals = closure(globalsIn(graph, workspace), imported);
  return (files) => unique([...closure(files, imported), ...globals]);
}

/** The files that any other may use without an import. */
export function globalsIn({ files, implicit }: Graph, { summaries }: Workspace): string[] {
  return [...files].filter((file) => implicit.has(file) || summaries.of(file).declaresGlobals);
}

/** An import that comes or goes can bring a file into the program or take it out, and with it that file's globals. */
function mayChangeProgram(file: string, before: Draft, after: Draft, graph: Graph, workspace: Workspace): boolean {
  const [old, current] = [before.text(file), after.text(file)];
  const references = [old, current].map((text) => workspace.summaries.ofText(file, text).references.join('\0'));
  const differing = [
    ...specifiersOnlyIn(current, old, file, workspace),
    ...specifiersOnlyIn(old, current, file, workspace),
  ];
  return (
    references[0] !== references[1] ||
    graph
      .resolve(file, differing)
      .some(({ target, isUnresolved }) => !isUnresolved && !graph.roots.includes(target ?? ''))
  );
}

function specifiersOnlyIn(
  text: string | undefined,
  other: string | undefined,
  file: string,
  { summaries }: Workspace,
): string[] {
  const excluded = summaries.ofText(file, other).specifiers;
  return summaries.ofText(file, text).specifiers.filter((each) => !excluded.includes(each));
}
