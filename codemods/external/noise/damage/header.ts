// recast takes the comments at the top of a file for part of its first statement. They go when a transform removes or
// replaces that statement, and move down when it puts another in front.
import { occurrences } from '../../../../engine/compiler/syntax.js';
import { ts } from '../../../../engine/compiler/ts.js';
import { lineBreak, newlineAt, withSurroundingSpace } from '../../../../engine/text/lines.js';
import { directivesOf, stringOf } from '../grammar.js';
import { isLintComment } from '../lint-comments.js';
import { isComment, type Token, type TokenizedFile } from '../tokens.js';
import type { Repair } from './counterparts.js';

const LICENCE = /^\/\*!|copyright|\blicen[cs]e|@preserve|\(c\)|©/i;
const PRAGMA =
  /^#!|^\/\/\/\s*<|@(?:ts-(?:no)?check|(?:no)?flow|jsx\w*|(?:jest|vitest)-environment|file(?:overview)?|module|packageDocumentation|(?:no)?format|generated)\b|^\/[/*]\s*(?:(?:es|ox|ts)lint|globals?\s)|ignore[- ](?:file|all)\b/;

export function headerRepairs(old: TokenizedFile, current: TokenizedFile): Repair[] {
  const { text } = current.tree;
  const leading = leadingComments(current);
  const [first] = old.tree.statements;
  const atTop = new Set(leading.map(({ key }) => key));
  const header = headerOf(old).filter(({ key }) => !atTop.has(key));
  const last = header.at(-1);
  if (!last || !first || current.tree.statements.length === 0) return [];

  const copiesIn = ({ tokens }: TokenizedFile, { key }: Token): Token[] => tokens.filter((each) => each.key === key);
  const isMissing = (comment: Token): boolean => copiesIn(current, comment).length < copiesIn(old, comment).length;
  const moved = header.flatMap((each) => (isMissing(each) ? [] : copiesIn(current, each).slice(0, 1)));
  if (moved.length === 0 ? !isLostWith(first, old, current) : moved.length < header.length) return [];
  // Below a new directive, only a pragma stops working.
  const codeStart = current.tree.statements[directivesOf(current.tree).length]?.getStart() ?? text.length;
  if (moved[0] && moved[0].start < codeStart && !header.some((each) => PRAGMA.test(each.text))) return [];

  const newline = newlineAt(text, 0);
  const lineEnds = (token: Token): string => (isSetApart(token, old) ? newline + newline : newline);
  const start = leading.findLast(({ key }) => key.startsWith('#!')) ? lineBreak(text, 0).end : 0;
  const removals = moved.map((comment, index) => {
    const range = withSurroundingSpace(text, comment);
    const hasOwnBlank = isSetApart(header[index] ?? last, old) && text.startsWith(newline, range.end);
    // The blank line that set the header apart goes with it, unless it now parts imports from other code.
    const isNeeded = comment === moved.at(-1) && !isPreamble(first) && !hasBlankLine(moved[0]);
    return { ...range, end: range.end + (hasOwnBlank && !isNeeded ? newline.length : 0), text: '' };
  });
  const end = start + (/^(?:[ \t]*\r?\n)*/.exec(text.slice(start))?.[0].length ?? 0);
  return [{ start, end, text: header.map((each) => each.text + lineEnds(each)).join('') }, ...removals];
}

/** recast prints the shebang behind the directives, and some versions run the next line on after it. */
export function withShebangFirst(before: string, after: string): string {
  const shebang = before.startsWith('#!') ? before.slice(0, lineBreak(before, 0).start) : '';
  const start = shebang ? `\n${after}`.indexOf(`\n${shebang}`) : -1;
  if (start < 0) return after;
  const ending = lineBreak(after, start);
  const rest = after.slice(start + shebang.length, ending.start);
  // Else the shebang was given more words, or a longer name.
  const isCode = /^(?:\/[/*]|['"(@[;]|[\w$][\w$.]*[(;]|[a-z]+ [^-])/.test(rest);
  if (rest !== '' && !isCode) return after;
  if (start === 0 && rest === '') return after;
  return (
    shebang + newlineAt(before, 0) + after.slice(0, start) + after.slice(isCode ? start + shebang.length : ending.end)
  );
}

function leadingComments({ tokens }: TokenizedFile): Token[] {
  return tokens.slice(
    0,
    tokens.findIndex((token) => !isComment(token)),
  );
}

/** The comments at the top that are about the file, and not about its first statement. */
function headerOf(file: TokenizedFile): Token[] {
  const comments = leadingComments(file).filter((each) => !isLintComment(each));
  const [first] = file.tree.statements;
  // A line comment above other code may be the heading of a section.
  const isAboutFile = (comment: Token): boolean =>
    isMarked(comment) ||
    (isPreamble(first)
      ? isSetApart(comment, file) || comment.text.startsWith('/**')
      : isSetApart(comment, file) && comment.text.startsWith('/*'));
  let count = comments.findLastIndex(isAboutFile) + 1;
  // A licence in line comments runs on to the end of its paragraph.
  const continues = (comment: Token | undefined): boolean =>
    comment?.text.startsWith('//') === true && !hasBlankLine(comment);
  if (comments.slice(0, count).some(({ text }) => text.startsWith('//') && LICENCE.test(text)))
    while (continues(comments[count])) count++;
  return comments.slice(0, count);
}

/** Whether the header went with its statement, and not on purpose. */
function isLostWith(first: ts.Node, old: TokenizedFile, current: TokenizedFile): boolean {
  const comments = leadingComments(old).filter(({ key }) => !key.startsWith('#!'));
  const [oldKeys, keys] = [old, current].map(({ tokens }) => new Set(tokens.map(({ key }) => key)));
  const hasNewHeader = leadingComments(current).some(({ key }) => !oldKeys?.has(key));
  if (hasNewHeader || comments.some(({ key }) => keys?.has(key))) return false;
  // The pragma that names a JSX factory is of no use without it.
  const factories = comments.flatMap(({ text }) => /@jsx\s+([\w$]+)/.exec(text)?.[1] ?? []);
  if (factories.some((name) => occurrences(current.tree, name).length === 0)) return false;

  const [oldStatements, statements] = [statementKeys(old), statementKeys(current)];
  if (statements.includes(oldStatements[0] ?? '')) return false;
  // Whoever removes `@ts-nocheck` may well edit the first statement too.
  const isRemoved = oldStatements.includes(statements[0] ?? '');
  return isPreamble(first) || comments.some((each) => (isRemoved ? isMarked(each) : LICENCE.test(each.text)));
}

/** Equal for top-level statements that have the same tokens. */
function statementKeys({ tree, tokens }: TokenizedFile): string[] {
  let next = 0;
  return [...tree.statements].map(({ end }) => {
    const start = next;
    while ((tokens[next]?.end ?? Infinity) <= end && next < tokens.length - 1) next++;
    return tokens
      .slice(start, next)
      .flatMap((each) => (isComment(each) || each.optionalIn ? [] : each.key))
      .join('\0');
  });
}

function isMarked({ text }: Token): boolean {
  return LICENCE.test(text) || PRAGMA.test(text);
}

/** An import or a directive, which seldom has documentation of its own. */
function isPreamble(statement: ts.Node | undefined): boolean {
  return statement !== undefined && (ts.isImportDeclaration(statement) || stringOf(statement) !== undefined);
}

function isSetApart({ index }: Token, { tokens }: TokenizedFile): boolean {
  return hasBlankLine(tokens[index + 1]);
}

function hasBlankLine(token: Token | undefined): boolean {
  return token !== undefined && /\n[ \t\r]*\n/.test(token.gap);
}
