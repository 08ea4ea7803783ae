// Reads from a file's text what it may import. It errs on the side of too many.
import { isStandIn, isTypeScript } from '../../../support/paths.js';
import { lineStart } from '../../text/lines.js';

const KEYWORD = String.raw`\b(?:from|import|require|module)`;
const COMMENT = String.raw`/\*(?:[^*]|\*(?!/))*\*/|//[^\r\n]*[\r\n]`;
const GAP = String.raw`(?:\s|${COMMENT})*`;
const STRING = String.raw`(["'\x60])([^\r\n]+?)\1`;
const IMPORT = new RegExp(String.raw`${KEYWORD}(?=${GAP}(?:\(${GAP})?${STRING})`, 'g');
const SCRIPT_SOURCE = new RegExp(String.raw`<script\b[^>]*\bsrc\s*=\s*${STRING}`, 'g');
/** The start of a line of comment that has not ended. `* as name` is part of an import. */
const IN_COMMENT = /^[ \t]*(?:\/\/|\* (?!\s*as\b))(?!.*\*\/)/;
const LONGEST_COMMENT_LINE = 1000;

export function specifiersIn(file: string, text: string): string[] {
  const specifiers = new Set<string>();
  // In JavaScript, a doc comment can import types.
  const skipsComments = isTypeScript(file);
  for (const { index, 2: specifier = '' } of text.matchAll(IMPORT)) {
    if (!specifiers.has(specifier) && !(skipsComments && isInComment(text, index))) specifiers.add(specifier);
  }
  if (isStandIn(file)) for (const [, , source = ''] of text.matchAll(SCRIPT_SOURCE)) specifiers.add(source);
  // SvelteKit gives a route the types of its data.
  if (/\/\+[^/]*\.svelte\./.test(file)) specifiers.add('./$types.js');
  return [...specifiers];
}

function isInComment(text: string, position: number): boolean {
  const from = Math.max(0, position - LONGEST_COMMENT_LINE);
  const before = text.slice(from, position);
  const start = lineStart(before, before.length);
  return (start > 0 || from === 0) && IN_COMMENT.test(before.slice(start));
}
