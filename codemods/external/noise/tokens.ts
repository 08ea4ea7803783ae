// Reads a file as tokens, in a form in which a printer's choices do not show: quotes, semicolons, trailing commas.
import { ts } from '../../../engine/compiler/ts.js';
import type { Range } from '../../../engine/text/edits.js';

export interface Token extends Range {
  /** Equal for tokens that mean the same. */
  readonly key: string;
  /** Empty for a semicolon or a trailing comma that is left out. */
  readonly text: string;
  /** The white space in front of it. */
  readonly gap: string;
  /** How many brackets and JSX elements are around it. */
  readonly depth: number;
  /** For a token that the tree may not need, such as a parenthesis: the node that it and its partner belong to. */
  readonly optionalIn?: ts.Node;
}

export interface TokenizedFile {
  /** Comments are among them. The last one is the end of the file. */
  readonly tokens: readonly Token[];
  /** Equal for texts that have the same syntax tree and comments. */
  readonly signature: string;
}

export const TRAILING_COMMA = 'trailing comma';

const Kind = ts.SyntaxKind;

/** Only ever run on the text between two tokens. */
const COMMENT = /\/\/.*|#!.*|\/\*[^]*?\*\//g;
const LINE_BREAKS = /[ \t]*(?:[\r\n][ \t]*)+/g;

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

/** One step of the walk: a node to enter, with the role of a token if it has one, or something to do afterwards. */
type Step = { readonly node?: ts.Node; readonly key?: string; readonly optionalIn?: ts.Node } | (() => void);

export function tokenize(file: ts.SourceFile): TokenizedFile {
  const tokens: Token[] = [];
  const shape: (number | string)[] = [];
  let [position, depth, hasError] = [0, 0, false];
  const add = ({ start, end }: Range, key: string, optionalIn?: ts.Node): void => {
    tokens.push({
      start,
      end,
      key,
      text: file.text.slice(start, end),
      gap: file.text.slice(position, start),
      depth,
      optionalIn,
    });
    position = end;
  };
  const addToken = (node: ts.Node, role?: string, optionalIn?: ts.Node): void => {
    const range = ts.isJsxText(node) ? renderedRange(node, file) : { start: node.getStart(file), end: node.end };
    if (range.start >= range.end && node.kind !== Kind.EndOfFile) return;
    const from = position;
    for (const { index, 0: comment } of file.text.slice(from, range.start).matchAll(COMMENT))
      add({ start: from + index, end: from + index + comment.length }, comment.replace(LINE_BREAKS, '\n').trimEnd());
    const key = role ?? keyOf(node, file.text.slice(range.start, range.end));
    if (!optionalIn && [')', ']', '}'].includes(key)) depth--;
    add(range, optionalIn ? `optional ${key}` : key, optionalIn);
    if (!optionalIn && ['(', '[', '{'].includes(key)) depth++;
    if (!optionalIn && !role) shape.push('.');
  };

  const stack: Step[] = [{ node: file }];
  for (let step = stack.pop(); step; step = stack.pop()) {
    if (typeof step === 'function') {
      step();
      continue;
    }
    const { node, key, optionalIn } = step;
    hasError ||= node !== undefined && (node.flags & ts.NodeFlags.ThisNodeHasError) !== 0;
    if (!node) add({ start: position, end: position }, key ?? '');
    else if (ts.isToken(node)) addToken(node, key, optionalIn);
    else {
      if (!isOptional(node)) {
        shape.push(node.flags & ts.NodeFlags.OptionalChain ? -node.kind : node.kind);
        stack.push(() => shape.push(')'));
      }
      if (ts.isJsxOpeningElement(node)) stack.push(() => depth++);
      if (ts.isJsxClosingElement(node)) depth--;
      for (const child of childrenOf(node, file).reverse()) stack.push(child);
    }
  }
  const keys = tokens.flatMap((token) => (token.optionalIn ? [] : token.key));
  return { tokens, signature: `${hasError}\n${shape.join()}\n${keys.join('\0')}` };
}

/** With the lists flattened, and with a step for each semicolon or trailing comma that could be there. */
function childrenOf(node: ts.Node, file: ts.SourceFile): Step[] {
  const children = node.getChildren(file).filter((child) => !ts.isJSDoc(child));
  const steps = children.flatMap((child, index): Exclude<Step, () => void>[] => {
    if (child.kind !== Kind.SyntaxList)
      return [{ node: child, optionalIn: isOptionalToken(child, node) ? node : undefined }];
    const items = child.getChildren(file);
    // A leading `|`, and the comma of `<T,>`.
    const isExtra = (item: ts.Node, at: number): boolean =>
      at === 0
        ? isTypeOperator(item)
        : at === items.length - 1 &&
          item.kind === Kind.CommaToken &&
          children[index + 1]?.kind === Kind.GreaterThanToken;
    const listed = items.map((item, at) => ({ node: item, optionalIn: isExtra(item, at) ? item : undefined }));
    return takesTrailingComma(node, items, children[index + 1])
      ? ending(listed, TRAILING_COMMA, [Kind.CommaToken])
      : listed;
  });
  const terminator = ts.isStatement(node) ? 'end of statement' : 'end of member';
  if (node.kind === Kind.MappedType)
    return [...ending(steps.slice(0, -1), terminator, [Kind.SemicolonToken]), ...steps.slice(-1)];
  return isTerminated(node) ? ending(steps, terminator, [Kind.SemicolonToken, Kind.CommaToken]) : steps;
}

function ending(
  steps: readonly { readonly node?: ts.Node }[],
  key: string,
  kinds: readonly ts.SyntaxKind[],
): { readonly node?: ts.Node; readonly key?: string }[] {
  const last = steps.at(-1)?.node;
  return last && kinds.includes(last.kind) ? [...steps.slice(0, -1), { node: last, key }] : [...steps, { key }];
}

function isTerminated(node: ts.Node): boolean {
  const isSignature = ts.isFunctionLike(node) && !ts.isTypeNode(node) && !('body' in node && node.body);
  return TERMINATED.has(node.kind) || ts.isPropertySignatureDeclaration(node) || isSignature;
}

function takesTrailingComma(node: ts.Node, items: readonly ts.Node[], next: ts.Node | undefined): boolean {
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
  return (
    !((ts.isParameterDeclaration(last) || ts.isBindingElement(last)) && last.dotDotDotToken) &&
    !ts.isIndexSignatureDeclaration(node)
  );
}

/** A node that says nothing by itself. Whether the tree is the same without it is for the parser to say. */
function isOptional(node: ts.Node): boolean {
  if (ts.isEmptyStatement(node)) return ts.isBlock(node.parent) || ts.isSourceFile(node.parent);
  if (!ts.isParenthesizedExpression(node)) return ts.isParenthesizedTypeNode(node) || ts.isSemicolonClassElement(node);
  // Beside `??` and `**`, the grammar demands parentheses that the parser can do without. After a doc comment they are a cast.
  const isStrict = (each: ts.Node): boolean =>
    ts.isBinaryExpression(each) &&
    [Kind.QuestionQuestionToken, Kind.AsteriskAsteriskToken].includes(each.operatorToken.kind);
  const isOperand = ts.isBinaryExpression(node.parent) && (isStrict(node.parent) || isStrict(node.expression));
  return !isOperand && !node.getFullText().trimStart().startsWith('/**');
}

function isOptionalToken(token: ts.Node, parent: ts.Node): boolean {
  const isParenthesis = token.kind === Kind.OpenParenToken || token.kind === Kind.CloseParenToken;
  if (isParenthesis && ts.isArrowFunction(parent)) return parent.parameters.length === 1;
  return (isParenthesis || token.kind === Kind.SemicolonToken) && isOptional(parent);
}

function isTypeOperator({ kind }: ts.Node): boolean {
  return kind === Kind.BarToken || kind === Kind.AmpersandToken;
}

function keyOf(token: ts.Node, text: string): string {
  if (ts.isJsxText(token)) return `text ${text.replace(LINE_BREAKS, ' ')}`;
  if (ts.isStringLiteral(token)) return `string ${ts.isJsxAttribute(token.parent) ? text.slice(1, -1) : token.text}`;
  return text.replace(/\r\n?/g, '\n');
}

/** JSX drops the white space at either end of a text if it has a line break. */
function renderedRange({ pos, end }: ts.Node, file: ts.SourceFile): Range {
  const text = file.text.slice(pos, end);
  const dropped = (space: string = ''): number => (/[\r\n]/.test(space) ? space.length : 0);
  const trailing = text.slice(text.search(/(?<![ \t\r\n])[ \t\r\n]*$/));
  return { start: pos + dropped(/^[ \t\r\n]*/.exec(text)?.[0]), end: end - dropped(trailing) };
}
