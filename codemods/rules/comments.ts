import { commentsIn, innermostAround } from '../../engine/compiler/syntax.js';
import { ts } from '../../engine/compiler/ts.js';
import type { Edit, Range } from '../../engine/text/edits.js';
import { indentAt, lineStart, newlineAt, opensLine } from '../../engine/text/lines.js';
import { isDocComment } from '../../semantic/declarations.js';

/** Puts the comments that edits would drop in front of their new text, so that no rule has to. */
export function keepComments(file: ts.SourceFile, edits: readonly Edit[]): Edit[] {
  const { text } = file;
  const unindented = (code: string): string => code.replace(/\n[ \t]+/g, '\n');
  let newText = edits.flatMap((edit) => (edit.file === file.fileName ? [unindented(edit.text)] : [])).join('\0');
  const isCarriedOver = (comment: string): boolean => {
    const found = newText.includes(unindented(comment));
    newText = newText.replace(unindented(comment), '\0');
    return found;
  };
  return edits.map((edit) => {
    if (edit.file !== file.fileName) return edit;
    const ranges = commentsIn(file, edit).filter((comment) => !documentsRemoved(comment, edit, file));
    // Longest first, since `// a` is part of `// a b`.
    const longestFirst = ranges.toSorted((a, b) => b.end - b.start - (a.end - a.start));
    const lost = new Set(longestFirst.filter(({ start, end }) => !isCarriedOver(text.slice(start, end))));
    if (lost.size === 0) return edit;
    const comments = ranges.filter((range) => lost.has(range)).map(({ start, end }) => text.slice(start, end));
    const newline = newlineAt(text, edit.start);
    if (lineStart(text, edit.start) === edit.start && lineStart(text, edit.end) === edit.end) {
      const indent = /^[ \t]*/.exec(text.slice(edit.start, edit.end))?.[0] ?? '';
      return { ...edit, text: comments.map((comment) => indent + comment + newline).join('') + edit.text };
    }
    const indent = indentAt(text, edit.start);
    const isFirst = opensLine(text, edit.start);
    const continuation = newline + indent + (isFirst ? '' : indent.includes('\t') ? '\t' : '  ');
    const kept = comments.map((each) => each + (isFirst || each.startsWith('//') ? continuation : ' '));
    return { ...edit, text: kept.join('') + edit.text };
  });
}

/** A type that is removed takes its doc comment along, and those of its members. */
function documentsRemoved(comment: Range, edit: Edit, file: ts.SourceFile): boolean {
  if (edit.text !== '' || !isDocComment(file.text, comment.start)) return false;
  const owner = ts.findAncestor(
    innermostAround(file, comment.start, comment.end),
    (each) => ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each),
  );
  return owner !== undefined && edit.start <= owner.getStart() && owner.end <= edit.end;
}
