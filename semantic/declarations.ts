// Whether a declaration can be removed, and the edit that removes it.
import { hasModifier, occurrences, rangeOf } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';
import type { Edit, Range } from '../engine/text/edits.js';
import { lineBreak, lineStart, withSurroundingSpace } from '../engine/text/lines.js';

/** Whether no other file can name a type. A declaration file exports everything, unless it says what it exports. */
export function isLocalType(declaration: ts.TypeAliasDeclaration | ts.InterfaceDeclaration): boolean {
  const file = declaration.getSourceFile();
  if (hasModifier(declaration, ts.SyntaxKind.ExportKeyword)) return false;
  if (ts.isBlock(declaration.parent)) return true;
  if (declaration.parent !== file || !ts.isExternalModule(file)) return false;
  const listsExports = (each: ts.Node): boolean => ts.isExportDeclaration(each) || ts.isExportAssignment(each);
  const isExported = ({ parent }: ts.Node): boolean => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
  return (
    (!file.isDeclarationFile || file.statements.some(listsExports)) &&
    !occurrences(file, declaration.name.text).some(isExported)
  );
}

/** Marks a comment that is about the whole file. */
const ABOUT_FILE =
  /@(?:file|module|packageDocumentation|license|preserve|jsx\w*)\b|copyright|SPDX|eslint-(?:disable|env)(?!-)/i;
/** Marks a comment that tells a tool about the next line, or about its own. */
const LINE_DIRECTIVE =
  /@ts-(?:ignore|expect-error)|-(?:next-)?line\b|(?:prettier|biome|deno-lint|istanbul|[cv]8)[- ]ignore/;

/** The doc comments in front of a node. They are read from the text, since files are parsed without them. */
export function docComments(node: ts.Node): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  const leading = ts.getLeadingCommentRanges(text, node.pos) ?? [];
  // After `{` or `;` on one line, the compiler calls them trailing comments.
  const inline = text.slice(node.pos, node.getStart()).includes('\n')
    ? []
    : (ts.getTrailingCommentRanges(text, node.pos) ?? []);
  return (leading.length > 0 ? leading : inline).filter(({ pos }) => isDocComment(text, pos));
}

export function isDocComment(text: string, start: number): boolean {
  return text.startsWith('/**', start) && text[start + 3] !== '/';
}

/** The doc comment directly above a type, which is about nothing else. */
export function ownDocComment(node: ts.Node): Range | undefined {
  const { text } = node.getSourceFile();
  const doc = ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) ? docComments(node).at(-1) : undefined;
  if (!doc || !/^[ \t]*\r?\n?[ \t]*$/.test(text.slice(doc.end, node.getStart()))) return undefined;
  return ABOUT_FILE.test(text.slice(doc.pos, doc.end)) ? undefined : { start: doc.pos, end: doc.end };
}

/** Whether a directive such as `@ts-ignore` applies to a statement. Without the statement, it would apply to the next. */
export function isGoverned(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  const comments = [ts.getLeadingCommentRanges(text, node.pos), ts.getTrailingCommentRanges(text, node.end)];
  return comments.some((ranges) => ranges?.some(({ pos, end }) => LINE_DIRECTIVE.test(text.slice(pos, end))));
}

/** Deletes a statement or member with its line, a type's doc comment, and the blank line below if one is above too. */
export function removalOf(node: ts.Node): Edit {
  const { text, fileName } = node.getSourceFile();
  const { start, end } = withSurroundingSpace(text, {
    start: (ownDocComment(node) ?? rangeOf(node)).start,
    end: node.end,
  });
  const isWholeLines = lineStart(text, start) === start && lineStart(text, end) === end;
  const below = lineBreak(text, end);
  const isBlankAbove = start === 0 || /\n[ \t]*\r?\n$/.test(text.slice(Math.max(0, start - 80), start));
  const takesBlank = isWholeLines && isBlankAbove && text.slice(end, below.start).trim() === '';
  return { file: fileName, start, end: takesBlank ? below.end : end, text: '' };
}
