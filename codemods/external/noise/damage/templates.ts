// When recast indents code anew, it also moves the lines inside a template or a string, which changes its value.
import { ts } from '../../../../engine/compiler/ts.js';
import { indentAt, opensLine } from '../../../../engine/text/lines.js';
import { groupBy } from '../../../../support/collections.js';
import { LINE_BREAK, TAB, type Token, type TokenizedFile } from '../tokens.js';
import { counterparts, losesAny, type Repair } from './counterparts.js';

export function templateRepairs(old: TokenizedFile, current: TokenizedFile): Repair[] {
  if (!losesAny(old, current, isLongLiteral)) return [];
  const sources = counterparts(old, current, (token) =>
    isLongLiteral(token)
      ? `lines ${linesOf(token)
          .map((line) => line.trimStart())
          .join('\n')}`
      : undefined,
  );
  // A template with substitutions is several tokens. If one of them is edited, the rest stays as it is too.
  return [...groupBy(current.tokens.filter(isLongLiteral), literalOf)].flatMap(([literal, parts]) => {
    const pairs = parts.flatMap((now) => [sources.get(now) ?? []].flat().map((was) => ({ now, was })));
    const [first] = pairs;
    if (!first || pairs.length < parts.length) return [];
    const shifts = shiftsBetween(literalOf(first.was), literal);
    if (!shifts.some((shift) => pairs.every(({ now, was }) => isShifted(was, now, shift)))) return [];
    return pairs.map(({ now, was }) => ({ start: now.start, end: now.end, text: was.text }));
  });
}

function isLongLiteral({ node, text }: Token): boolean {
  return node !== undefined && ts.isToken(node) && !ts.isJsxText(node) && LINE_BREAK.test(text);
}

function literalOf({ node, owner }: Token): ts.Node {
  if (!node || ts.isStringLiteralLikeNode(node)) return node ?? owner;
  return ts.findAncestor(node, (each) => ts.isTemplateExpression(each) || ts.isTemplateLiteralTypeNode(each)) ?? node;
}

function linesOf({ text }: Token): string[] {
  return text.split(/\r\n?|\n/);
}

/** How far the code around a literal has moved. If it has not, a change inside the literal is meant. */
function shiftsBetween(old: ts.Node, current: ts.Node): number[] {
  const [before, after] = [indentsAround(old), indentsAround(current)];
  if (before.join() === after.join()) return [];
  return before.flatMap((from) => after.map((to) => widthOf(to) - widthOf(from)));
}

/** Of the line that a node starts on, and of the nearest node around it that starts a line. recast goes by either. */
function indentsAround(node: ts.Node): string[] {
  const { text } = node.getSourceFile();
  const outer = ts.findAncestor(node, (each) => opensLine(text, each.getStart())) ?? node;
  return [node, outer].map((each) => indentAt(text, each.getStart()));
}

function isShifted(was: Token, now: Token, shift: number): boolean {
  const lines = linesOf(now);
  return linesOf(was).every((line, index) => {
    const moved = lines[index] ?? '';
    return index === 0 || line.trim() === '' || widthOf(moved) === Math.max(0, widthOf(line) + shift);
  });
}

/** Of a line's indentation. */
function widthOf(line: string): number {
  let width = 0;
  for (const character of line.slice(0, line.length - line.trimStart().length))
    width += character === '\t' ? TAB.length - (width % TAB.length) : 1;
  return width;
}
