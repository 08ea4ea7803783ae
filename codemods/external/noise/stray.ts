// Finds the optional tokens, such as parentheses, that a printer added or left out.
import { ts } from '../../../engine/compiler/ts.js';
import { firstIndex, groupBy } from '../../../support/collections.js';
import { type Hunk, isOneForOne } from './alignment.js';
import { withoutParentheses } from './grammar.js';
import { isLintComment } from './lint-comments.js';
import { isComment, LINE_BREAK, opensLine, type Token } from './tokens.js';

/** An optional token that only one of the texts has, and its neighbours in the other text. */
interface Stray {
  readonly token: Token;
  readonly isAdded: boolean;
  readonly previous?: Token;
  readonly following: Token;
  /** The index of its hunk. */
  readonly at: number;
}

/** The optional tokens that go or come without being part of a real change. Partners are in one group. */
export function strayTokens(hunks: readonly Hunk[], old: readonly Token[], current: readonly Token[]): Token[][] {
  const isReshaped = (hunk: Hunk): boolean => !isOneForOne(hunk) && [...hunk.removed, ...hunk.added].some(isNeeded);
  const reshaped = hunks.flatMap((hunk, at) => (isReshaped(hunk) ? at : []));
  const isReshapedBetween = (from: number, to: number): boolean =>
    (reshaped[firstIndex(reshaped, (at) => at >= from)] ?? Infinity) <= to;
  const addsLintComment = hunks.some(({ added }) => added.some(isLintComment));

  const isNoise = (group: readonly Stray[]): boolean => {
    const [openers = [], closers = []] = ['(', ')'].map((text) => group.filter(({ token }) => token.text === text));
    const [open, close] = [openers.at(-1), closers[0]];
    if (openers.length !== closers.length) return false;
    if (!open || !close)
      return group.every(({ token, isAdded, at }) => {
        const list = token.node?.parent;
        if (isAdded || !list || (!ts.isUnionTypeNode(list) && !ts.isIntersectionTypeNode(list))) return true;
        // A leading `|` goes with the layout of a list, which is the codemod's once the members change.
        return !isReshapedBetween(
          at,
          firstIndex(hunks, ({ next }) => next.old.start >= list.end),
        );
      });
    const content = open.token.optionalIn;
    if (!content || open.token.node?.parent === content) return true;
    const inner = (open.isAdded ? current : old)[open.token.index + 1];
    const isOnOwnLines = inner !== undefined && opensLine(inner);
    // They would move code into or out of the line that the comment covers.
    if (isOnOwnLines && addsLintComment) return false;
    const [first, last] = [open.following, close.previous];
    if (!last || isComment(first) || isComment(last)) return !isReshapedBetween(open.at, close.at);
    const other = nodeSpanning(first, last);
    if (!other) return false;
    // Parentheses on lines of their own are there for content that takes several lines.
    if (isOnOwnLines && isReshapedBetween(open.at, close.at) && !LINE_BREAK.test(other.getText())) return false;
    if (!open.isAdded) return sortOf(content) === sortOf(other);
    const [around, aroundOther] = [parentOf(content), parentOf(other)];
    return takesAnyExpression(around) || (sortOf(content) === sortOf(other) && sortOf(around) === sortOf(aroundOther));
  };

  const strays = hunks.flatMap((hunk, at) => straysIn(hunk, hunks[at - 1], at));
  return [...groupBy(strays, ({ token }) => token.optionalIn).values()]
    .filter(isNoise)
    .map((group) => group.map(({ token }) => token));
}

function isNeeded({ optionalIn }: Token): boolean {
  return !optionalIn;
}

function straysIn({ removed, added, next }: Hunk, earlier: Hunk | undefined, at: number): Stray[] {
  // Around one thing that replaces another, they are still no part of the change.
  if (removed.some(isNeeded) !== added.some(isNeeded)) return [];
  return [false, true].flatMap((isAdded) => {
    const [own, others] = isAdded ? [added, removed.filter(isNeeded)] : [removed, added.filter(isNeeded)];
    const side = isAdded ? 'old' : 'current';
    const [previous, following] = [earlier?.next[side], next[side]];
    const leading = own.some(isNeeded) ? own.slice(0, own.findIndex(isNeeded)) : own;
    const trailing = own.some(isNeeded) ? own.slice(own.findLastIndex(isNeeded) + 1) : [];
    return [
      ...leading.map((token) => ({ token, isAdded, previous, following: others[0] ?? following, at })),
      ...trailing.map((token) => ({ token, isAdded, previous: others.at(-1), following, at })),
    ];
  });
}

/** The node that runs from one token to another, not counting parentheses around it. */
function nodeSpanning(first: Token, last: Token): ts.Node | undefined {
  const node = first.node && ts.findAncestor(first.node, ({ end }) => end >= last.end);
  if (!node) return undefined;
  const isExact = node.getStart() === first.start && node.end === last.end;
  const isInParentheses = withoutParentheses(node) !== node;
  return isExact || isInParentheses ? withoutParentheses(node) : undefined;
}

function parentOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, (each) => withoutParentheses(each) === each) ?? node;
}

/** Equal for nodes that bind equally tightly. */
function sortOf(node: ts.Node): ts.SyntaxKind {
  if (ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)) return ts.SyntaxKind.JsxElement;
  return ts.isBinaryExpression(node) ? node.operatorToken.kind : node.kind;
}

/** Nodes whose children seldom need parentheses. The parser finds those that do, such as a function that is called. */
function takesAnyExpression(node: ts.Node): boolean {
  return [
    ts.isArrayLiteralExpression,
    ts.isCallExpression,
    ts.isJsxExpression,
    ts.isPropertyAssignment,
    ts.isReturnStatement,
    ts.isVariableDeclaration,
  ].some((test) => test(node));
}
