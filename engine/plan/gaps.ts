// Finds what hides types from the compiler in a project: imports that do not resolve, and syntax errors.
import type { NativeProgram } from '../compiler/native/program.js';
import { ts } from '../compiler/ts.js';
import { groupBy } from '../../support/collections.js';
import type { Draft } from '../text/draft.js';
import type { Project } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';
import { syntaxErrorsIn } from './skipped.js';

export type Gap =
  | { readonly kind: 'syntax error'; readonly file: string }
  | { readonly kind: 'unresolved import'; readonly file: string; readonly specifier: string };

export function gapsIn(project: Project, draft: Draft, workspace: Workspace): Gap[] {
  return workspace.programs.withTypes(project, workspace.graphOf(project), draft, (program) =>
    gapsOfProgram(program, project, workspace),
  );
}

function gapsOfProgram(program: NativeProgram, project: Project, workspace: Workspace): Gap[] {
  const { roots } = project;
  const { checker } = program;
  const graph = workspace.graphOf(project);
  const suspects = [...roots].flatMap((file) =>
    graph.importsOf(file).flatMap(({ specifier, isUnresolved }) => (isUnresolved ? { file, specifier } : [])),
  );
  // The graph knows no `declare module`, so the checker is asked about one import of each specifier.
  const groups = [...groupBy(suspects, ({ specifier }) => specifier)];
  const imported = groups.flatMap(([specifier, users]) => {
    const importIn = (file: string): ts.Node | undefined =>
      staticImports(program.sourceFile(file)).find(({ text }) => text === specifier);
    const first = users.findIndex(({ file }) => importIn(file));
    const literal = first < 0 ? undefined : importIn(users[first]?.file ?? '');
    return literal ? [{ literal, users: users.slice(first) }] : [];
  });
  const modules = checker.getSymbolAtLocation(imported.map(({ literal }) => literal));
  const confirmed = new Set(imported.flatMap(({ users }, index) => (modules[index] ? [] : users)));
  return [
    ...suspects.filter((each) => confirmed.has(each)).map((each) => ({ ...each, kind: 'unresolved import' as const })),
    ...syntaxErrorsIn([...roots], project, program, workspace.compilers).map(({ file }) => ({
      file,
      kind: 'syntax error' as const,
    })),
  ];
}

/** Those that bring in names. */
function staticImports(file: ts.SourceFile | undefined): ts.StringLiteral[] {
  return (file?.imports ?? [])
    .filter(ts.isStringLiteral)
    .filter(({ parent }) => (ts.isImportDeclaration(parent) && parent.importClause) || ts.isExportDeclaration(parent));
}
