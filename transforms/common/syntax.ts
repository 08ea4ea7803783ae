// Questions about syntax whose answers do not depend on layout.
import { ts } from '../../semantic/index.js';

/** Whether two types are the same tree, whatever their layout, quotes and redundant parentheses. */
export function isSameSyntax(first: ts.Node, second: ts.Node): boolean {
  if (ts.isParenthesizedTypeNode(first)) return isSameSyntax(first.type, second);
  if (ts.isParenthesizedTypeNode(second)) return isSameSyntax(first, second.type);
  const [these, those] = [childrenOf(first), childrenOf(second)];
  return (
    first.kind === second.kind &&
    contentOf(first) === contentOf(second) &&
    these.length === those.length &&
    these.every((child, index) => those[index] !== undefined && isSameSyntax(child, those[index]))
  );
}

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** What a node holds besides its children. */
function contentOf(node: ts.Node): string | ts.SyntaxKind | boolean | undefined {
  if (ts.isTypeOperatorNode(node) || ts.isPrefixUnaryExpression(node)) return node.operator;
  if (ts.isImportTypeNode(node)) return node.isTypeOf;
  const isTemplatePart = ts.isTemplateHead(node) || ts.isTemplateMiddle(node) || ts.isTemplateTail(node);
  return ts.isMemberName(node) || ts.isLiteralExpression(node) || isTemplatePart ? node.text : undefined;
}

export function skipParentheses(node: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(node) ? skipParentheses(node.expression) : node;
}

/** The parent of an expression, above any parentheses. */
export function parentOf({ parent }: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(parent) ? parentOf(parent) : parent;
}

/** The tokens of a type that is being written, and so has no syntax tree yet. */
export function* tokensOf(type: string): Generator<string> {
  const { CloseBraceToken, EndOfFile, OpenBraceToken, TemplateHead, TemplateMiddle } = ts.SyntaxKind;
  const scanner = ts.createScanner(true, undefined, type);
  const open: ts.SyntaxKind[] = [];
  for (let kind = scanner.scan(); kind !== EndOfFile; kind = scanner.scan()) {
    // A brace that ends `${` belongs to the template's next piece.
    if (kind === CloseBraceToken && open.pop() !== OpenBraceToken) kind = scanner.reScanTemplateToken(false);
    if (kind === OpenBraceToken || kind === TemplateHead || kind === TemplateMiddle) open.push(kind);
    yield scanner.getTokenText();
  }
}
