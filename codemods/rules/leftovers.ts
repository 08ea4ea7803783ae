// Local helper types and type imports that fixes leave unused are removed with them.
import type { CleanUp } from '../../engine/codemod.js';
import type { Setup } from '../../engine/compiler/setup.js';
import { hasModifier, occurrences, rangeOf } from '../../engine/compiler/syntax.js';
import { ts } from '../../engine/compiler/ts.js';
import { isGoverned, isLocalType, removalOf } from '../../semantic/declarations.js';
import { collide, type Edit, type Range } from '../../engine/text/edits.js';
import { withSurroundingSpace } from '../../engine/text/lines.js';
import { wordPositions } from '../../engine/text/words.js';
import { keepComments } from './comments.js';

/** A declaration that is removed once nothing uses it. Plain data, so that it outlives the syntax tree. */
export interface Removable {
  readonly name: string;
  readonly uses: readonly number[];
  /** Removes this name alone. */
  readonly edit: Edit;
  /** For an import: how many names the statement has, and the edit that removes them all. */
  readonly statement?: { readonly names: number; readonly edit: Edit };
}

/** The start of a doc comment's reference to a name. */
const DOC_LINK = /(?:\{@(?:link\w*|inheritDoc)|@see|@(?:throws|type|extends|implements)\s*\{?)\s*$/;

export function findRemovables(file: ts.SourceFile, checker: ts.Checker, setup: Setup): Removable[] {
  if (!ts.isExternalModule(file)) return [];
  return file.statements.flatMap((statement) => {
    if (isGoverned(statement)) return [];
    if (ts.isImportDeclaration(statement)) return removableImports(statement, checker, setup);
    if (!ts.isTypeAliasDeclaration(statement) && !ts.isInterfaceDeclaration(statement)) return [];
    return isLocalType(statement) ? [removable(statement.name, statement, removalOf(statement))] : [];
  });
}

function removable(name: ts.Identifier, declaration: ts.Node, edit: Edit): Removable {
  const file = name.getSourceFile();
  const links = wordPositions(file.text, name.text).filter((at) =>
    DOC_LINK.test(file.text.slice(Math.max(0, at - 30), at)),
  );
  const mentions = occurrences(file, name.text).filter(ts.isIdentifier);
  const uses = [...mentions.map((use) => use.getStart()), ...links];
  const [kept = edit] = keepComments(file, [edit]);
  return { name: name.text, uses: uses.filter((use) => use < declaration.pos || use >= declaration.end), edit: kept };
}

function removableImports(statement: ts.ImportDeclaration, checker: ts.Checker, setup: Setup): Removable[] {
  const clause = statement.importClause;
  if (!clause) return [];
  const file = statement.getSourceFile();
  const bindings = clause.namedBindings;
  const specifiers = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
  const others = [clause.name, bindings && ts.isNamespaceImport(bindings) ? bindings.name : undefined].flatMap(
    (name) => name ?? [],
  );
  const names = specifiers.length + others.length;
  const keepsImports = Boolean(
    setup.options.verbatimModuleSyntax ||
    setup.legacyOptions?.['preserveValueImports'] ||
    setup.legacyOptions?.['importsNotUsedAsValues'],
  );
  const mustStay = keepsImports && !ts.isTypeOnlyImportDeclaration(clause);

  const wholeEdit = mustStay ? emptiedBraces(bindings, file) : statementRemoval(statement);
  const [whole] = keepComments(file, wholeEdit ? [wholeEdit] : []);
  const isElided = (specifier: ts.ImportSpecifier): boolean => {
    const symbol = checker.getSymbolAtLocation(specifier.name);
    return (
      !mustStay || specifier.isTypeOnly || !(symbol && checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value)
    );
  };
  const shared = whole && { names, edit: whole };
  return [
    ...specifiers.flatMap((specifier, index) => {
      if (!isElided(specifier)) return [];
      const edit = { file: file.fileName, ...specifierRange(specifier, specifiers[index - 1]), text: '' };
      return [{ ...removable(specifier.name, statement, edit), statement: shared }];
    }),
    ...(whole && names === 1 && !mustStay ? others.map((name) => removable(name, statement, whole)) : []),
  ];
}

/** A file stays a module when its last import goes. */
function statementRemoval(statement: ts.ImportDeclaration): Edit {
  const file = statement.getSourceFile();
  const isExport = (each: ts.Statement): boolean =>
    ts.isExportDeclaration(each) || ts.isExportAssignment(each) || hasModifier(each, ts.SyntaxKind.ExportKeyword);
  const staysModule = file.statements.some(
    (each) => each !== statement && (isExport(each) || ts.isImportDeclaration(each)),
  );
  return staysModule ? removalOf(statement) : { file: file.fileName, ...rangeOf(statement), text: 'export {};' };
}

function emptiedBraces(bindings: ts.NamedImportBindings | undefined, file: ts.SourceFile): Edit | undefined {
  return bindings && ts.isNamedImports(bindings)
    ? { file: file.fileName, ...rangeOf(bindings), text: '{}' }
    : undefined;
}

/** A specifier goes with the comma after it; the last one, if it has none, with the comma before it. */
function specifierRange(specifier: ts.ImportSpecifier, previous: ts.ImportSpecifier | undefined): Range {
  const { text } = specifier.getSourceFile();
  const next = ts.skipTrivia(text, specifier.end);
  if (text[next] === ',') return withSurroundingSpace(text, { start: specifier.getStart(), end: next + 1 });
  return { start: previous?.end ?? specifier.getStart(), end: specifier.end };
}

/** The edits that remove what `edits`, all of one file, leave unused. */
export function cleanUp(removables: readonly Removable[], edits: readonly Edit[]): CleanUp {
  const gone = new Set<Removable>();
  const isUnused = ({ name, uses, edit }: Removable): boolean => {
    const deletions = [...edits, ...[...gone].map((each) => each.edit)];
    const isDeleted = (use: number): boolean => deletions.some(({ start, end }) => start <= use && use < end);
    const isWritten = ({ text }: Edit): boolean =>
      text.includes(name) && text.split(/[^\p{ID_Continue}$]/u).includes(name);
    return uses.length > 0 && uses.every(isDeleted) && !edits.some((each) => isWritten(each) || collide(each, edit));
  };
  // A helper may be the last user of another.
  for (let size = -1; size !== gone.size;) {
    size = gone.size;
    for (const each of removables) if (!gone.has(each) && isUnused(each)) gone.add(each);
  }
  const removals = [...gone].map(({ edit, statement }) => {
    const siblings = [...gone].filter((each) => statement && each.statement === statement);
    return siblings.length === statement?.names && !edits.some((each) => collide(each, statement.edit))
      ? statement.edit
      : edit;
  });
  const uses = [...gone].flatMap((each) => each.uses);
  return {
    edits: joinOverlapping([...new Set(removals)]),
    causes: edits.filter(({ start, end }) => uses.some((use) => start <= use && use < end)),
  };
}

/** Neighbouring specifiers both claim the comma between them. */
function joinOverlapping(removals: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of removals.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (!last || last.end <= edit.start) joined.push(edit);
    else joined[joined.length - 1] = { ...last, end: Math.max(last.end, edit.end), text: last.text + edit.text };
  }
  return joined;
}
