// Finds the names and calls whose use an edit changes, as opposed to those that only stand near it.
import { cached } from '../../../support/collections.js';
import { innermostAround, rangeOf, walk } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';
import type { Edit, Range } from '../../text/edits.js';

/** An edit, and where it lies in the text that is being read. Code that a codemod failed on has no edit. */
export interface Located extends Range {
  readonly edit?: Edit;
}

/** Each with the edits that change it. */
export function changedUses(file: ts.SourceFile, ranges: readonly Located[]): Map<ts.Node, Edit[]> {
  const uses = new Map<ts.Node, Edit[]>();
  for (const range of ranges) {
    const { start, end, edit } = range;
    if (edit && `${edit.text}${file.text.slice(start, end)}`.trim() === '') continue;
    for (const node of nodesAround(range, file))
      if (isUse(node) && touches(range, extentOf(node))) cached(uses, node, () => []).push(...(edit ? [edit] : []));
  }
  return uses;
}

function isUse(node: ts.Node): boolean {
  return ts.isMemberName(node) || ts.isStringLiteralLikeNode(node) || ts.isCallLikeExpression(node);
}

/** The nodes of the statement that a range is in, without the statements inside it that the range does not touch. */
function nodesAround({ start, end }: Range, file: ts.SourceFile): ts.Node[] {
  const standsAlone = (node: ts.Node): boolean => ts.isStatement(node) || ts.isClassElement(node);
  const nodes: ts.Node[] = [];
  walk(ts.findAncestor(innermostAround(file, start, end), standsAlone) ?? file, (node) => {
    if (standsAlone(node) && (node.end < start || end < node.getStart())) return false;
    return void nodes.push(node);
  });
  return nodes;
}

/** Text that is added beside a use changes it, as `await` does, unless a separator stands between the two. */
function touches({ start, end, edit }: Located, use: Range): boolean {
  if (start < use.end && use.start < end) return true;
  const text = edit?.text ?? '';
  return (end === use.start && !/[,;\n]\s*$/.test(text)) || (start === use.end && !/^\s*[,;\n]/.test(text));
}

/** A name, its arguments, and what is done with the result straight away. */
function extentOf(name: ts.Node): Range {
  let use = name;
  while (continues(use.parent, use)) use = use.parent;
  const { parent } = use;
  const receiver = ts.isBinaryExpression(parent)
    ? parent.operatorToken
    : ts.isVariableDeclaration(parent) && parent.initializer === use && !ts.isIdentifier(parent.name)
      ? parent.name
      : use;
  const [own, other] = [rangeOf(use), rangeOf(receiver)];
  return { start: Math.min(own.start, other.start), end: Math.max(own.end, other.end) };
}

function continues(parent: ts.Node, use: ts.Node): boolean {
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent) || ts.isElementAccessExpression(parent))
    return parent.expression === use || ts.isElementAccessExpression(parent);
  if (ts.isJsxOpeningElement(parent) || ts.isJsxSelfClosingElement(parent)) return parent.tagName === use;
  if (ts.isPropertyAssignment(parent) || ts.isJsxAttribute(parent)) return parent.name === use;
  return CONTINUING.has(parent.kind);
}

const CONTINUING: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.AsExpression,
  ts.SyntaxKind.AwaitExpression,
  ts.SyntaxKind.BindingElement,
  ts.SyntaxKind.ExportSpecifier,
  ts.SyntaxKind.ExpressionWithTypeArguments,
  ts.SyntaxKind.ImportSpecifier,
  ts.SyntaxKind.NonNullExpression,
  ts.SyntaxKind.ParenthesizedExpression,
  ts.SyntaxKind.PrefixUnaryExpression,
  ts.SyntaxKind.PropertyAccessExpression,
  ts.SyntaxKind.QualifiedName,
  ts.SyntaxKind.SpreadAssignment,
  ts.SyntaxKind.SpreadElement,
  ts.SyntaxKind.TaggedTemplateExpression,
  ts.SyntaxKind.TypeReference,
]);
