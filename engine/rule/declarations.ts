// Whether a declaration can go, and the edit that takes it out.
import { hasModifier, occurrences, rangeOf } from '../compiler/syntax.js';
import { ts } from '../compiler/ts.js';
import type { Edit } from '../text/edits.js';
import { lineBreak, lineStart, withSurroundingSpace } from '../text/lines.js';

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

/** Deletes a statement or member with its line, and the blank line below if one is above too. */
export function removalOf(node: ts.Node): Edit {
  const { text, fileName } = node.getSourceFile();
  const { start, end } = withSurroundingSpace(text, rangeOf(node));
  const isWholeLines = lineStart(text, start) === start && lineStart(text, end) === end;
  const below = lineBreak(text, end);
  const isBlankAbove = start === 0 || /\n[ \t]*\r?\n$/.test(text.slice(Math.max(0, start - 80), start));
  const takesBlank = isWholeLines && isBlankAbove && text.slice(end, below.start).trim() === '';
  return { file: fileName, start, end: takesBlank ? below.end : end, text: '' };
}
