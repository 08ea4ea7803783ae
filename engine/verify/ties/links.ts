// Finds the edits that belong together: one changes a declaration, and the other a use of it in another file.
// Swapping two `number` parameters compiles with or without the calls, so no error would tell.
import { cached, groupBy, unique } from '../../../support/collections.js';
import { isCode, isDeclarationFile } from '../../../support/paths.js';
import { javaScriptDifference } from '../../compiler/javascript.js';
import type { NativeProgram } from '../../compiler/native/program.js';
import { nameTextOf, rangeOf } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';
import type { Draft } from '../../text/draft.js';
import { applyEdits, type Edit, editsByFile, growthOf, type Range } from '../../text/edits.js';
import type { Workspace } from '../../workspace/workspace.js';
import { ChangedDeclarations } from './declarations.js';
import { changedUses, type Located } from './uses.js';

/** The edits of one file. A file that a codemod failed on has none. */
export interface Side {
  readonly file: string;
  readonly edits: readonly Edit[];
}

export interface Link {
  readonly use: Side;
  readonly declaration: Side;
  /** Absent if it is a whole module, or has no name. */
  readonly name?: string;
  /** Whether it is the code after the change that has the use, rather than that before. */
  readonly isNewUse: boolean;
  readonly changesJavaScript: boolean;
}

/** `failed` are files that a codemod could not handle. Any of their code might have had to change. */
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
    const wholes = (isNewUse ? [] : failed).map(
      (file) => [file, [{ start: 0, end: base.text(file)?.length ?? 0 }]] as const,
    );
    const users = groupBy(
      [...located, ...wholes],
      ([file]) => workspace.homeOf(file) ?? workspace.projectsSeeing(file)[0],
    );
    const linksOf = (files: readonly (readonly [string, readonly Located[]])[], program: NativeProgram): Link[] => {
      const declarations = new ChangedDeclarations(program, [...located.keys()]);
      return files.flatMap(([file, ranges]) =>
        [...usesByDeclaration(program.sourceFile(file), ranges, declarations)].flatMap(([node, own]) => {
          const owner = node.getSourceFile().fileName;
          const declaration = { file: owner, edits: owner === file ? [] : editsOf(node, located.get(owner) ?? []) };
          if (declaration.edits.length === 0) return [];
          const use = { file, edits: unique(own) };
          return {
            use,
            declaration,
            name: nameTextOf(node),
            isNewUse,
            changesJavaScript: changesJavaScript(declaration),
          };
        }),
      );
    };
    return [...users].flatMap(([project, files]) =>
      project
        ? workspace.programs.withTypes(project, workspace.graphOf(project), draft, (each) => linksOf(files, each))
        : [],
    );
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

/** The edits that change a use of each declaration. */
function usesByDeclaration(
  file: ts.SourceFile | undefined,
  ranges: readonly Located[],
  declarations: ChangedDeclarations,
): Map<ts.Node, Edit[]> {
  const found = new Map<ts.Node, Edit[]>();
  const uses = file ? changedUses(file, ranges) : new Map<ts.Node, Edit[]>();
  for (const [use, used] of declarations.usedBy([...uses.keys()]))
    for (const declaration of used) cached(found, declaration, () => []).push(...(uses.get(use) ?? []));
  return found;
}

/** A method is a declaration of its own, so its edits do not count for its class. A module counts if it is deleted. */
function editsOf(declaration: ts.Node, located: readonly Located[]): Edit[] {
  if (ts.isSourceFile(declaration)) return located.flatMap(({ edit }) => (edit?.isDeletion ? edit : []));
  const own = rangeOf(declaration);
  const members: readonly ts.Node[] = ts.isClassLikeDeclaration(declaration) ? declaration.members : [];
  const methods = members.filter(ts.isMethodDeclaration).map(rangeOf);
  const counts = ({ start, end }: Range): boolean =>
    start <= own.end && own.start <= end && !methods.some((method) => method.start <= start && end <= method.end);
  return located.filter(counts).flatMap(({ edit }) => edit ?? []);
}

function javaScriptTest(base: Draft, { compilers, components }: Workspace): (side: Side) => boolean {
  const { bundled } = compilers;
  const emitted = new Map<string, string>();
  const emit = (file: string, edits: readonly Edit[]): string =>
    cached(emitted, JSON.stringify([file, edits]), () =>
      bundled.transpile(file, components.codeOf(file, applyEdits(base.content(file)?.text ?? '', edits))),
    );
  const differs = ({ file, edits }: Side): boolean =>
    javaScriptDifference(emit(file, []), emit(file, edits), (code) => bundled.syntaxOf(`${file}.jsx`, code)) !==
    undefined;
  const verdicts = new Map<string, boolean>();
  return (side) => !isDeclarationFile(side.file) && cached(verdicts, JSON.stringify(side.edits), () => differs(side));
}
