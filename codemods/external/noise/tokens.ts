// Reads a file as tokens, in a form in which a printer's choices do not show: quotes, semicolons, trailing commas.
import { ts } from '../../../engine/compiler/ts.js';
import type { Range } from '../../../engine/text/edits.js';
import {
  directivesOf,
  isOptional,
  isOptionalToken,
  isTerminated,
  isTypeOperator,
  takesTrailingComma,
  withoutParentheses,
} from './grammar.js';

export interface Token extends Range {
  /** Equal for tokens that mean the same. */
  readonly key: string;
  /** Empty for a semicolon or a trailing comma that is left out. */
  readonly text: string;
  /** The white space in front of it. */
  readonly gap: string;
  /** Its place among the file's tokens. */
  readonly index: number;
  /** The indentation of its line. */
  readonly indent: string;
  /** Absent for a comment, and for a token that is left out. */
  readonly node?: ts.Node;
  /** The innermost node that has the gap inside it. */
  readonly owner: ts.Node;
  /** The index of the token whose line the gap is indented from, such as an opening bracket. At the top it is -1. */
  readonly anchor: number;
  /** For a token that the tree may not need, such as a parenthesis: the node that its partners share. */
  readonly optionalIn?: ts.Node;
}

export interface TokenizedFile {
  readonly tree: ts.SourceFile;
  readonly hasError: boolean;
  /** Comments are among them. The last one is the end of the file. */
  readonly tokens: readonly Token[];
  /** Equal for texts that have the same syntax tree and comments. */
  readonly signature: string;
}

export const TRAILING_COMMA = 'trailing comma';
export const LINE_BREAK = /[\r\n]/;
export const INDENT = /(?<=[\r\n])[ \t]*$/;
/** The indentation of each line but the first that is not blank. */
export const INDENTS = /(?<=[\r\n])[ \t]*(?=\S)/g;
/** recast reads a tab as this many spaces, and prints the spaces. */
export const TAB = '    ';

const Kind = ts.SyntaxKind;

/** Only ever run on the text between two tokens. */
const COMMENT = /\/\/.*|#!.*|\/\*[^]*?\*\//g;
const LINE_BREAKS = /[ \t]*(?:[\r\n][ \t]*)+/g;

/** One step of the walk: a node to enter, with the role of a token if it has one, or something to do afterwards. */
type Step = { readonly node?: ts.Node; readonly key?: string; readonly optionalIn?: ts.Node } | (() => void);

/** A node that the walk is in. */
interface Frame {
  readonly node: ts.Node;
  /** The index of its first token. */
  start: number;
  /** The index of its own bracket that is open. */
  bracket?: number;
}

/** Each of the `untouched` statements is one token. */
export function tokenize(file: ts.SourceFile, untouched: ReadonlySet<ts.Node> = new Set()): TokenizedFile {
  const tokens: Token[] = [];
  const shape: (number | string)[] = [];
  const root: Frame = { node: file, start: -1 };
  const frames = [root];
  // `shared` counts the frames that were also around the last token.
  let [position, shared, indent, hasError] = [0, 1, '', false];
  const add = ({ start, end }: Range, key: string, node?: ts.Node, optionalIn?: ts.Node): void => {
    const frame = frames[shared - 1] ?? root;
    const [text, gap] = [file.text.slice(start, end), file.text.slice(position, start)];
    indent = INDENT.exec(gap)?.[0] ?? indent;
    const anchor = anchorIn(frame, frames[shared - 2] ?? root);
    tokens.push({
      start,
      end,
      key,
      text,
      gap,
      index: tokens.length,
      indent,
      node,
      owner: frame.node,
      anchor,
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
    add(range, optionalIn ? `optional ${key}` : key, node, optionalIn);
    for (const entered of frames.slice(shared)) entered.start = tokens.length - 1;
    shared = frames.length;
    const frame = frames.at(-1) ?? root;
    if (!optionalIn && isOpener(key)) frame.bracket = tokens.length - 1;
    if (isCloser(key)) frame.bracket = undefined;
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
    else if (ts.isToken(node) || untouched.has(node)) addToken(node, key, optionalIn);
    else {
      const counts = !isOptional(node);
      if (counts)
        shape.push(node.flags & ts.NodeFlags.OptionalChain ? -node.kind : node.kind, directivesOf(node).length);
      if (node !== file) frames.push({ node, start: tokens.length });
      stack.push(() => {
        if (counts) shape.push(')');
        frames.pop();
        shared = Math.min(shared, frames.length);
      });
      for (const child of childrenOf(node, file).reverse()) stack.push(child);
    }
  }
  const keys = tokens.flatMap((token) => (token.optionalIn ? [] : token.key));
  return { tree: file, hasError, tokens, signature: `${hasError}\n${shape.join()}\n${keys.join('\0')}` };
}

/** A body is indented from the start of what it belongs to, wherever the line with its brace starts. */
function anchorIn({ node, start, bracket }: Frame, outer: Frame): number {
  if (ts.isBlock(node) || ts.isCaseBlock(node))
    return ts.isSourceFile(outer.node) || ts.isBlock(outer.node) ? start : outer.start;
  return ts.isClassLikeDeclaration(node) || ts.isInterfaceDeclaration(node) ? start : (bracket ?? start);
}

export function isOpener(key: string): boolean {
  return key === '(' || key === '[' || key === '{';
}

export function isCloser(key: string): boolean {
  return key === ')' || key === ']' || key === '}';
}

export function isComment({ node, text }: Token): boolean {
  return !node && text !== '';
}

export function isJsxText({ node }: Token): boolean {
  return node !== undefined && ts.isJsxText(node);
}

/** Whether the indentation of its further lines means nothing. */
export function isProse(token: Token): boolean {
  return isComment(token) || isJsxText(token);
}

export function opensLine({ gap }: Token): boolean {
  return LINE_BREAK.test(gap);
}

/** With the lists flattened, and with a step for each semicolon or trailing comma that could be there. */
function childrenOf(node: ts.Node, file: ts.SourceFile): Step[] {
  const children = node.getChildren(file).filter((child) => !ts.isJSDoc(child));
  const steps = children.flatMap((child, index): Exclude<Step, () => void>[] => {
    if (child.kind !== Kind.SyntaxList)
      return [{ node: child, optionalIn: isOptionalToken(child, node) ? withoutParentheses(node) : undefined }];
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

function keyOf(token: ts.Node, text: string): string {
  if (!ts.isToken(token)) return `statement ${text}`;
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
