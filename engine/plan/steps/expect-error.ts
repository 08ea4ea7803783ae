// Writes a `@ts-expect-error` so that it covers an error and changes nothing that the program does or shows.
import { unique } from '../../../support/collections.js';
import { innermostAround, rangeOf } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';
import type { Edit } from '../../text/edits.js';
import { indentAt, lineStart, newlineAt } from '../../text/lines.js';

const LONGEST_REASON = 80;

interface PlacedError {
  readonly start: number;
  readonly code?: number;
  readonly message: string;
}

/** `errors` are those of one line, in order. There is no edit if the line has no place for a comment. */
export function expectError(file: ts.SourceFile, errors: readonly PlacedError[]): Edit[] {
  const [first] = errors;
  if (!first) return [];
  const { text, fileName } = file;
  const directive = `@ts-expect-error ${unique(errors.map(({ code }) => `TS${code}`)).join(', ')}: ${reasonOf(first.message)}`;
  const [line, newline] = [lineStart(text, first.start), newlineAt(text, first.start)];
  const indent = indentAt(text, first.start);
  const insert = (start: number, added: string): Edit[] => [{ file: fileName, start, end: start, text: added }];

  const opening = innermostAround(file, line + indent.length, line + indent.length + 1);
  const startsInToken = ts.isToken(opening) ? opening.getStart() < line : isInTrivia(opening, line, file);
  const child = jsxChildAt(opening, line + indent.length);
  if (child && !partsText(child, line, text)) return insert(line, `${indent}{/* ${directive} */}${newline}`);
  if (!child && !startsInToken) return insert(aboveLineComments(text, line), `${indent}// ${directive}${newline}`);

  // The line starts in the middle of a text, so it is broken where the code with the error begins.
  const isAfterText = (node: ts.Node): boolean =>
    !ts.isSourceFile(node) && node.getStart() >= line && (ts.isTemplateSpan(node.parent) || isJsxParent(node.parent));
  let holder: ts.Node | undefined;
  for (let node = innermostAround(file, first.start, first.start + 1); !ts.isSourceFile(node); node = node.parent)
    if (isAfterText(node)) holder = node;
  if (!holder) return [];
  return ts.isTemplateSpan(holder.parent)
    ? insert(holder.getStart(), `${newline}${indent}// ${directive}${newline}${indent}`)
    : insert(holder.getStart(), `{/* ${directive} */${newline}${indent}}`);
}

/** The compiler's words quote the user's code, which must not end the comment or its line. */
function reasonOf(message: string): string {
  const words = message
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replaceAll('*/', '* /')
    .replace(/[^ -~]/g, '?');
  return words.length > LONGEST_REASON ? `${words.slice(0, LONGEST_REASON - 3).trimEnd()}...` : words;
}

function isJsxParent(node: ts.Node): boolean {
  return ts.isJsxElement(node) || ts.isJsxFragment(node);
}

/** The child or closing tag of a JSX element that starts at a position, or the text that holds it. */
function jsxChildAt(innermost: ts.Node, position: number): ts.Node | undefined {
  if (ts.isJsxText(innermost)) return innermost;
  return ts.findAncestor(innermost, (node) => {
    if (ts.isSourceFile(node) || node.getStart() !== position) return 'quit';
    return isJsxParent(node.parent) && node.parent.getStart() !== position;
  });
}

/** JSX joins two lines of one text with a space, which a comment between them would take away. */
function partsText(child: ts.Node, line: number, text: string): boolean {
  return ts.isJsxText(child) && text.slice(child.pos, line).trim() !== '';
}

/** Whether a line starts inside a block comment in front of a node. */
function isInTrivia(node: ts.Node, line: number, file: ts.SourceFile): boolean {
  const { start } = rangeOf(node);
  const comments = start > line ? (ts.getLeadingCommentRanges(file.text, node.pos) ?? []) : [];
  return comments.some(({ pos, end }) => pos < line && line < end);
}

/** A comment such as `eslint-disable-next-line` has to stay next to its line. The compiler looks past it. */
function aboveLineComments(text: string, line: number): number {
  const previous = line > 0 ? lineStart(text, line - (text[line - 2] === '\r' ? 2 : 1)) : line;
  return previous < line && /^\s*\/\/.*-(?:next-line|ignore)\b/.test(text.slice(previous, line))
    ? aboveLineComments(text, previous)
    : line;
}
