// Finds the changed files whose changes belong together: one changes a declaration, and the other the code that uses it.
// Swapping two `number` parameters compiles with or without the calls, so no error would tell.
import { cached, groupBy } from '../../../support/collections.js';
import { isCode, isDeclarationFile } from '../../../support/paths.js';
import type { NativeProgram } from '../../compiler/native/program.js';
import { innermostAround, nameTextOf, rangeOf, walk } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';
import type { Draft } from '../../text/draft.js';
import { applyEdits, type Edit, editsByFile, growthOf, type Range } from '../../text/edits.js';
import type { Workspace } from '../../workspace/workspace.js';
import { javaScriptDifference } from '../../compiler/javascript.js';

export interface Link {
  /** The file whose changed code uses the declaration. */
  readonly user: string;
  /** The file that changes the declaration. */
  readonly owner: string;
  /** Absent if it is a whole module, or has no name. */
  readonly name?: string;
  /** Whether it is the user's code after the change that uses it, rather than that before. */
  readonly isNewUse: boolean;
  readonly changesJavaScript: boolean;
}

/** An edit, and where it lies in the text that is being read. */
interface Located extends Range {
  readonly edit: Edit;
}

/** `failed` are files that the codemod could not handle. Any of their code might have had to change. */
export function linksAmong(
  edits: readonly Edit[],
  failed: readonly string[],
  base: Draft,
  workspace: Workspace,
): Link[] {
  const byFile = editsByFile(edits.filter(({ file }) => isCode(file)));
  const changesJavaScript = javaScriptTest(base, workspace);
  const linksIn = (draft: Draft, isNewUse: boolean): Link[] => {
    const located = new Map([...byFile].map(([file, own]) => [file, locate(own, isNewUse)]));
    const wholes = isNewUse
      ? []
      : failed.map((file) => [file, [{ start: 0, end: base.text(file)?.length ?? 0 }]] as const);
    const users = groupBy(
      [...located, ...wholes],
      ([file]) => workspace.homeOf(file) ?? workspace.projectsSeeing(file)[0],
    );
    return [...users].flatMap(([project, files]) => {
      if (!project) return [];
      return workspace.programs.withTypes(project, workspace.graphOf(project), draft, (program) =>
        files.flatMap(([user, ranges]) =>
          declarationsUsed(user, ranges, [...located.keys()], program).flatMap((declaration) => {
            const owner = declaration.getSourceFile().fileName;
            const own = editsOf(declaration, located.get(owner) ?? []);
            const name = nameTextOf(declaration);
            return own.length > 0
              ? { user, owner, name, isNewUse, changesJavaScript: changesJavaScript(owner, own) }
              : [];
          }),
        ),
      );
    });
  };
  return [...linksIn(base, false), ...linksIn(base.with(edits), true)];
}

function locate(ordered: readonly Edit[], isAfter: boolean): Located[] {
  let shift = 0;
  return ordered.map((edit) => {
    const start = edit.start + shift;
    if (isAfter) shift += growthOf(edit);
    return { start, end: edit.end + shift, edit };
  });
}

/** Those in other changed files, of all that the statements at the ranges name or call. */
function declarationsUsed(
  user: string,
  ranges: readonly Range[],
  changedFiles: readonly string[],
  program: NativeProgram,
): ts.Node[] {
  const file = program.sourceFile(user);
  if (!file) return [];
  const { checker } = program;
  const nodes = [...new Set(ranges.flatMap((range) => nodesAround(range, file)))];
  const names = nodes.filter((node) => ts.isMemberName(node) || ts.isStringLiteralLikeNode(node));
  const symbols = [...new Set(checker.getSymbolAtLocation(names))].flatMap((symbol) =>
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : (symbol ?? []),
  );
  // A function can be called by another name than its own.
  const signatures = nodes.filter(ts.isCallLikeExpression).map((call) => checker.getResolvedSignature(call));
  const handles = [
    ...symbols.flatMap((each) => each.declarations),
    ...signatures.flatMap((each) => each?.declaration ?? []),
  ];
  // Following a handle fetches a whole tree. Its path is in lower case where the file system ignores case.
  const wanted = new Set(changedFiles.filter((each) => each !== user).map((each) => each.toLowerCase()));
  return [...new Set(handles.flatMap((each) => (wanted.has(each.path.toLowerCase()) && each.resolve()) || []))];
}

/** The nodes of the statement that a range is in, without the statements inside it that the range does not touch. */
function nodesAround({ start, end }: Range, file: ts.SourceFile): ts.Node[] {
  const standsAlone = (node: ts.Node): boolean => ts.isStatement(node) || ts.isClassElement(node);
  const nodes: ts.Node[] = [];
  walk(ts.findAncestor(innermostAround(file, start, end), standsAlone) ?? file, (node) => {
    if (standsAlone(node) && (node.end < start || end < node.getStart())) return false;
    return void nodes.push(node);
  });
  return nodes;
}

/** A method is a declaration of its own, so its edits do not count for its class. A module counts if it is deleted. */
function editsOf(declaration: ts.Node, located: readonly Located[]): Edit[] {
  if (ts.isSourceFile(declaration)) return located.map(({ edit }) => edit).filter(({ isDeletion }) => isDeletion);
  const own = rangeOf(declaration);
  const members: readonly ts.Node[] = ts.isClassLikeDeclaration(declaration) ? declaration.members : [];
  const methods = members.filter(ts.isMethodDeclaration).map(rangeOf);
  const counts = ({ start, end }: Range): boolean =>
    start <= own.end && own.start <= end && !methods.some((method) => method.start <= start && end <= method.end);
  return located.filter(counts).map(({ edit }) => edit);
}

function javaScriptTest(base: Draft, { compilers, components }: Workspace): (file: string, edits: Edit[]) => boolean {
  const { bundled } = compilers;
  const emitted = new Map<string, string>();
  const emit = (file: string, edits: readonly Edit[]): string =>
    cached(emitted, JSON.stringify([file, edits]), () =>
      bundled.transpile(file, components.codeOf(file, applyEdits(base.text(file) ?? '', edits))),
    );
  const differs = (file: string, edits: readonly Edit[]): boolean =>
    javaScriptDifference(emit(file, []), emit(file, edits), (code) => bundled.syntaxOf(`${file}.jsx`, code)) !==
    undefined;
  const verdicts = new Map<string, boolean>();
  return (file, edits) =>
    !isDeclarationFile(file) && cached(verdicts, JSON.stringify(edits), () => differs(file, edits));
}
