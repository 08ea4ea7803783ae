// Where in a file a new import goes.
import {
  commentsIn,
  type Context,
  type Edit,
  indentAt,
  lineBreak,
  lineStart,
  newlineAt,
  opensLine,
  styleOfProject,
  ts,
} from '../../../semantic/index.js';
import { startAboveComments } from '../../common/placement.js';
import { styleOf } from '../../common/style.js';
import { insert } from '../../common/text.js';

export interface NewImport {
  /** Without its semicolon. */
  readonly code: string;
  readonly module: string;
}

/** Among the imports that open the file, or else below its directives, or else below its header. */
export function importEdit(
  user: ts.Node,
  { code, module }: NewImport,
  { project, parse, scriptAround }: Context,
): Edit {
  const file = user.getSourceFile();
  const { text } = file;
  const script = scriptAround(user);
  const statements = file.statements.filter(({ end }) => script.start < end && end <= script.end);
  const firstOther = statements.find((each) => !isPrologue(each));
  const prologue = firstOther ? statements.slice(0, statements.indexOf(firstOther)) : [];
  const examples = statements.filter(
    (each) => ts.isImportDeclaration(each) || ts.isVariableStatement(each) || ts.isTypeAliasDeclaration(each),
  );
  const semicolon =
    examples.length === 0
      ? styleOf(file).hasSemicolons || (styleOfProject(project, parse).hasSemicolons ?? true)
      : examples.some((each) => text[each.end - 1] === ';');
  const indent = firstOther && opensLine(text, firstOther.getStart()) ? indentAt(text, firstOther.getStart()) : '';
  const statement = indent + code + (semicolon ? ';' : '');

  const { after = prologue.at(-1), before } = sortedPlace(module, prologue.filter(ts.isImportDeclaration));
  if (before || !after) {
    const next = before ?? firstOther;
    const start = next ? startAboveComments(next) : text.length;
    const isLineStart = text.slice(lineStart(text, start), start).trim() === '';
    const newlines = newlineAt(text, start).repeat(before ? 1 : 2);
    return insert(file, isLineStart ? lineStart(text, start) : start, statement + newlines);
  }
  const ending = lineBreak(text, after.end);
  const newline = newlineAt(text, after.end);
  const nextStart = statements[statements.indexOf(after) + 1]?.getStart() ?? text.length;
  const isLineClear =
    nextStart >= ending.end &&
    commentsIn(file, { start: after.end, end: nextStart }).every(
      ({ start, end }) => end <= ending.start || start >= ending.end,
    );
  return isLineClear ? insert(file, ending.end, statement + newline) : insert(file, after.end, `${newline}${code};`);
}

function isPrologue(statement: ts.Statement): boolean {
  return (
    ts.isImportDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement) ||
    (ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression))
  );
}

/**
 * The neighbour beside which a new import keeps the order. Sorters differ in how they group imports, so it is looked for
 * among the type imports if they stand apart, then among all, then among those of the same kind of path.
 */
function sortedPlace(
  module: string,
  all: readonly ts.ImportDeclaration[],
): { after?: ts.Statement; before?: ts.Statement } {
  // An import for its side effects is never moved by a sorter.
  const imports = all.filter(({ importClause }) => importClause);
  const types = imports.filter(({ importClause }) => importClause && ts.isTypeOnlyImportDeclaration(importClause));
  const standApart = [imports.slice(0, types.length), imports.slice(-types.length)].some((end) =>
    end.every((each) => types.includes(each)),
  );
  const alike = imports.filter((each) => distanceOf(moduleOf(each)) === distanceOf(module));
  const groups = [isSorted(imports) || !standApart ? [] : types, imports, alike];
  const peers = groups.find((group) => group.length > 0 && isSorted(group)) ?? [];
  const after = peers.findLast((each) => compareModules(moduleOf(each), module) <= 0);
  const before = peers[after ? peers.indexOf(after) + 1 : 0];
  // Blank lines may part the kinds of path, so the neighbour of the same kind is taken.
  return before && (!after || (alike.includes(before) && !alike.includes(after))) ? { before } : { after };
}

function isSorted(imports: readonly ts.ImportDeclaration[]): boolean {
  const modules = imports.map(moduleOf);
  return modules.every((module, index) => index === 0 || compareModules(modules[index - 1] ?? '', module) <= 0);
}

function moduleOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return ts.isStringLiteralLikeNode(moduleSpecifier) ? moduleSpecifier.text : '';
}

function compareModules(a: string, b: string): number {
  return distanceOf(b) - distanceOf(a) || a.localeCompare(b, 'en', { numeric: true, sensitivity: 'base' });
}

/** Packages come first, and then paths, from the furthest to the nearest. */
function distanceOf(module: string): number {
  if (module.startsWith('node:')) return 2000;
  return module.startsWith('.') ? module.split('/').filter((part) => part === '..').length : 1000;
}
