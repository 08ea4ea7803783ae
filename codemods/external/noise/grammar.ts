// Which tokens the grammar lets a printer add or leave out.
import { ts } from '../../../engine/compiler/ts.js';

const Kind = ts.SyntaxKind;

const TERMINATED: ReadonlySet<ts.SyntaxKind> = new Set([
  Kind.BreakStatement,
  Kind.ContinueStatement,
  Kind.DebuggerStatement,
  Kind.DoStatement,
  Kind.ExportAssignment,
  Kind.ExportDeclaration,
  Kind.ExpressionStatement,
  Kind.ImportDeclaration,
  Kind.ImportEqualsDeclaration,
  Kind.NamespaceExportDeclaration,
  Kind.PropertyDeclaration,
  Kind.ReturnStatement,
  Kind.ThrowStatement,
  Kind.TypeAliasDeclaration,
  Kind.VariableStatement,
]);

const COMMA_LISTS: ReadonlySet<ts.SyntaxKind> = new Set([
  Kind.ArrayBindingPattern,
  Kind.ArrayLiteralExpression,
  Kind.CallExpression,
  Kind.EnumDeclaration,
  Kind.NamedExports,
  Kind.NamedImports,
  Kind.NewExpression,
  Kind.ObjectBindingPattern,
  Kind.ObjectLiteralExpression,
  Kind.TupleType,
]);

export function isTerminated(node: ts.Node): boolean {
  const isSignature = ts.isFunctionLike(node) && !ts.isTypeNode(node) && !('body' in node && node.body);
  return TERMINATED.has(node.kind) || ts.isPropertySignatureDeclaration(node) || isSignature;
}

export function takesTrailingComma(node: ts.Node, items: readonly ts.Node[], next: ts.Node | undefined): boolean {
  const closers: readonly (ts.SyntaxKind | undefined)[] = [
    Kind.CloseBraceToken,
    Kind.CloseBracketToken,
    Kind.CloseParenToken,
  ];
  // A lone parameter may have no parentheses to put one in.
  if (ts.isArrowFunction(node) && items.length === 1) return false;
  const last = items.findLast(({ kind }) => kind !== Kind.CommaToken);
  if (!last || !closers.includes(next?.kind) || !(COMMA_LISTS.has(node.kind) || ts.isFunctionLike(node))) return false;
  // No comma may follow a rest element.
  if (ts.isSpreadElement(last) || ts.isSpreadAssignment(last)) return !isAssignedTo(node);
  return (
    !((ts.isParameterDeclaration(last) || ts.isBindingElement(last)) && last.dotDotDotToken) &&
    !ts.isIndexSignatureDeclaration(node)
  );
}

/** Whether an array or object literal is a destructuring pattern, or is inside one. */
function isAssignedTo(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isArrayLiteralExpression(node) && !ts.isObjectLiteralExpression(node)) return false;
  if (ts.isBinaryExpression(parent)) return parent.left === node && parent.operatorToken.kind === Kind.EqualsToken;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  const isItem = ts.isPropertyAssignment(parent) || ts.isSpreadElement(parent);
  return isAssignedTo(isItem ? parent.parent : parent);
}

/** The string that is all of a statement, in parentheses or not. */
export function stringOf(statement: ts.Node): ts.StringLiteral | undefined {
  const content = ts.isExpressionStatement(statement) ? withoutParentheses(statement.expression) : undefined;
  return content && ts.isStringLiteral(content) ? content : undefined;
}

export function withoutParentheses(node: ts.Node): ts.Node {
  if (ts.isParenthesizedExpression(node)) return withoutParentheses(node.expression);
  return ts.isParenthesizedTypeNode(node) ? withoutParentheses(node.type) : node;
}

/** The strings that open a file or a function's body, such as `'use client'`. */
export function directivesOf(node: ts.Node): ts.ExpressionStatement[] {
  const directives: ts.ExpressionStatement[] = [];
  for (const statement of takesDirectives(node) ? node.statements : []) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) break;
    directives.push(statement);
  }
  return directives;
}

export function takesDirectives(node: ts.Node): node is ts.SourceFile | ts.Block {
  return ts.isSourceFile(node) || (ts.isBlock(node) && ts.isFunctionLike(node.parent));
}

/** A node that says nothing by itself. Whether the tree is the same without it is for the parser to say. */
export function isOptional(node: ts.Node): boolean {
  if (ts.isEmptyStatement(node)) return ts.isBlock(node.parent) || ts.isSourceFile(node.parent);
  if (!ts.isParenthesizedExpression(node)) return ts.isParenthesizedTypeNode(node) || ts.isSemicolonClassElement(node);
  // In parentheses, a string is no directive.
  if (stringOf(node.parent)) return false;
  // Beside `??` and `**`, the grammar demands parentheses that the parser can do without. After a doc comment they are a cast.
  const isStrict = (each: ts.Node): boolean =>
    ts.isBinaryExpression(each) &&
    [Kind.QuestionQuestionToken, Kind.AsteriskAsteriskToken].includes(each.operatorToken.kind);
  const isOperand = ts.isBinaryExpression(node.parent) && (isStrict(node.parent) || isStrict(node.expression));
  return !isOperand && !node.getFullText().trimStart().startsWith('/**');
}

export function isOptionalToken(token: ts.Node, parent: ts.Node): boolean {
  const isParenthesis = token.kind === Kind.OpenParenToken || token.kind === Kind.CloseParenToken;
  if (isParenthesis && ts.isArrowFunction(parent)) return parent.parameters.length === 1;
  return (isParenthesis || token.kind === Kind.SemicolonToken) && isOptional(parent);
}

export function isTypeOperator({ kind }: ts.Node): boolean {
  return kind === Kind.BarToken || kind === Kind.AmpersandToken;
}
