// Reads from a file's text what it may import. It errs on the side of too many.
import { isTypeScript } from '../../support/paths.js';

const KEYWORD = String.raw`\b(?:from|import|require|module)`;
const COMMENT = String.raw`/\*(?:[^*]|\*(?!/))*\*/|//[^\r\n]*[\r\n]`;
const GAP = String.raw`(?:\s|${COMMENT})*`;
const STRING = String.raw`(["'\x60])([^\r\n]+?)\1`;
const IMPORT = new RegExp(String.raw`${KEYWORD}(?=${GAP}(?:\(${GAP})?${STRING})`, 'g');
/** The start of a line ` * import … from`, in a doc comment. */
const DOC_EXAMPLE = /^[ \t]+\* import /;

export function specifiersIn(file: string, text: string): string[] {
  const specifiers = new Set<string>();
  // In JavaScript, a doc comment can import types.
  const skipsExamples = isTypeScript(file);
  for (const { index, 2: specifier = '' } of text.matchAll(IMPORT)) {
    const before = text.slice(Math.max(0, index - 200), index);
    if (!skipsExamples || !DOC_EXAMPLE.test(before.slice(before.lastIndexOf('\n') + 1))) specifiers.add(specifier);
  }
  return [...specifiers];
}
