// A directive such as `'use client'` counts only at the start of a file or function. recast lets a transform put code in
// front of one, and gives it parentheses or a second semicolon, which ends the directives.
import { ts } from '../../../../engine/compiler/ts.js';
import type { Range } from '../../../../engine/text/edits.js';
import { indentAt, lineBreak, newlineAt, opensLine, withSurroundingSpace } from '../../../../engine/text/lines.js';
import { groupBy } from '../../../../support/collections.js';
import { directivesOf, stringOf, takesDirectives } from '../grammar.js';
import type { Token, TokenizedFile } from '../tokens.js';
import { counterparts, type Repair } from './counterparts.js';

/** Takes off the parentheses and the second semicolon. */
export function directiveFormRepairs(old: TokenizedFile, current: TokenizedFile): Repair[] {
  const { text } = current.tree;
  return formerDirectives(old, current).flatMap(({ statement, string, was }) => {
    const isDoubled = text.startsWith(';;', statement.end - 1) && !old.tree.text.startsWith(';;', was.end - 1);
    if (!isDoubled && string.parent === statement) return [];
    const end = statement.end + Number(isDoubled);
    return {
      start: statement.getStart(),
      end,
      text: string.getText() + (statement.getText().endsWith(';') ? ';' : ''),
    };
  });
}

/** Moves them back, with their comments, behind the directives that still count. */
export function directivePlaceRepairs(old: TokenizedFile, current: TokenizedFile): Repair[] {
  const { text } = current.tree;
  const newline = newlineAt(text, 0);
  // The body of an `if` cannot be cut out.
  const displaced = formerDirectives(old, current).filter(
    ({ statement }) => !isDirective(statement) && (ts.isBlock(statement.parent) || ts.isSourceFile(statement.parent)),
  );
  const byBody = groupBy(displaced, ({ statement }) => ts.findAncestor(statement, takesDirectives));
  return [...byBody].flatMap(([body, own]) => {
    const first = body?.statements[directivesOf(body).length];
    if (!first) return [];
    const { start } = withComments(first);
    const moves = own.map(({ statement, was }) => {
      const source = withComments(statement);
      const blank = hasBlankLineAfter(was) ? newline : '';
      const { start: from, end } = withSurroundingSpace(text, source);
      const isInLine = !opensLine(text, start) && text.endsWith(';', source.end) && source.end === statement.end;
      return {
        line: text.slice(source.start, source.end) + (isInLine ? ' ' : blank + newline + indentAt(text, start)),
        removal: { start: from, end: end + (text.startsWith(blank, end) ? blank.length : 0), text: '' },
      };
    });
    return [
      { start, end: start, text: moves.map(({ line }) => line).join('') },
      ...moves.map(({ removal }) => removal),
    ];
  });
}

interface FormerDirective {
  readonly statement: ts.Node;
  readonly string: ts.Node;
  /** The old statement. */
  readonly was: ts.Node;
}

/** The codemod's statements that were directives. It finds none if all are in good order. */
function formerDirectives(old: TokenizedFile, current: TokenizedFile): FormerDirective[] {
  const isSuspect = (token: Token): boolean => {
    const statement = statementOf(token);
    return statement !== undefined && (!isDirective(statement) || current.tree.text.charAt(statement.end) === ';');
  };
  if (!current.tokens.some(isSuspect)) return [];
  const sources = counterparts(old, current, (token) => statementOf(token) && `directive ${token.key}`);
  return [...sources]
    .sort(([a], [b]) => a.start - b.start)
    .flatMap(([now, source]) => {
      const [statement, was] = [statementOf(now), statementOf(source)];
      return statement && now.node && was && isDirective(was) ? { statement, string: now.node, was } : [];
    });
}

/** The statement that is this string alone. */
function statementOf({ node }: Token): ts.Node | undefined {
  if (!node || !ts.isStringLiteral(node)) return undefined;
  const statement = ts.findAncestor(node.parent, (each) => !ts.isParenthesizedExpression(each));
  return statement && stringOf(statement) ? statement : undefined;
}

function isDirective(statement: ts.Node): boolean {
  return directivesOf(statement.parent).some((each) => each === statement);
}

/** With the comments right above it and at the end of its line. A shebang is none of them. */
function withComments(statement: ts.Node): Range {
  const { text } = statement.getSourceFile();
  let start = statement.getStart();
  for (const comment of (ts.getLeadingCommentRanges(text, statement.pos) ?? []).toReversed()) {
    if (text.slice(comment.end, start).split('\n').length > 2) break;
    start = comment.pos;
  }
  return { start, end: ts.getTrailingCommentRanges(text, statement.end)?.at(-1)?.end ?? statement.end };
}

function hasBlankLineAfter(statement: ts.Node): boolean {
  const { text } = statement.getSourceFile();
  const next = lineBreak(text, statement.end).end;
  const ending = lineBreak(text, next);
  return ending.end > next && text.slice(next, ending.start).trim() === '';
}
