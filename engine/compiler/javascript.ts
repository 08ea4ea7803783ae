// Compares the JavaScript that a file emits before and after an edit.
import { ts } from './ts.js';
import { lineBreak, lineStart } from '../text/lines.js';

const LONGEST_QUOTE = 100;
/** What a file of types alone emits, for each kind of module. */
const EMPTY_MODULES = new Set([
  '',
  'export{};',
  '"use strict";',
  '"use strict";Object.defineProperty(exports,"__esModule",{value:true});',
]);

const CLOSING = new Set([']', '}', ')']);

/** Comments and layout do not count: the emitter follows the source's line breaks, which a type can add or take away. */
export function javaScriptDifference(
  before: string,
  after: string,
  parse: (code: string) => ts.SourceFile,
): string | undefined {
  if (before === after) return undefined;
  const [old, current] = [tokensOf(parse(before)), tokensOf(parse(after))];
  if ((!before || !after) && [old, current].every(isEmptyModule)) return undefined;
  const differing = old.findIndex(({ text }, index) => text !== current[index]?.text);
  if (differing < 0 && old.length === current.length) return undefined;
  const index = differing < 0 ? old.length : differing;
  return describeDifference(lineAt(before, old[index]?.start), lineAt(after, current[index]?.start));
}

export function describeDifference(oldLine: string = '', newLine: string = ''): string {
  const quote = (line: string): string => `\`${line.trim().slice(0, LONGEST_QUOTE)}\``;
  return `${quote(oldLine)} would become ${quote(newLine)}`;
}

interface Token {
  readonly text: string;
  readonly start: number;
}

function isEmptyModule(tokens: readonly Token[]): boolean {
  return EMPTY_MODULES.has(tokens.map(({ text }) => text).join(''));
}

function tokensOf(file: ts.SourceFile): Token[] {
  const tokens: Token[] = [];
  const stack: ts.Node[] = [file];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (ts.isJSDoc(node) || (ts.isJsxExpression(node) && !node.expression)) continue;
    if (!ts.isToken(node)) {
      for (const child of partsOf(node, file).toReversed()) stack.push(child);
      continue;
    }
    const text = ts.isJsxText(node) ? renderedText(node.text) : node.getText(file);
    // A formatter adds a comma to a list that it breaks over lines. After `,` or `[`, a comma is an element.
    if (CLOSING.has(text) && tokens.at(-1)?.text === ',' && ![',', '['].includes(tokens.at(-2)?.text ?? ''))
      tokens.pop();
    if (text) tokens.push({ text, start: node.getStart(file) });
  }
  return tokens;
}

/** The emitter puts parentheses around what is returned or thrown if a comment comes before it. */
function partsOf(node: ts.Node, file: ts.SourceFile): readonly ts.Node[] {
  const children = node.getChildren(file);
  if (!ts.isReturnStatement(node) && !ts.isThrowStatement(node)) return children;
  return children.map((child) => (ts.isParenthesizedExpression(child) ? child.expression : child));
}

/** JSX drops the white space around a line break, and joins the lines with one space. */
function renderedText(text: string): string {
  return text
    .split(/\s*\n\s*/)
    .filter(Boolean)
    .join(' ');
}

function lineAt(code: string, position: number = code.length): string {
  return code.slice(lineStart(code, position), lineBreak(code, position).start);
}
