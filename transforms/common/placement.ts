import { ts } from '../../semantic/index.js';

const HEADER =
  /^\/\/\/\s*<|^\/\*!|@(?:ts-(?:no)?check|jsx|license|file|module|packageDocumentation|preserve|format|\w+-environment)|copyright|licen[sc]ed?\b|SPDX|eslint-(?:disable|env)(?!-)/i;
const ABOUT_NEXT_LINE = /@ts-(?:ignore|expect-error)|-next-line|prettier-ignore/;

/** Where a new statement can go above this one, above its own comments and below the file's header. */
export function startAboveComments(statement: ts.Statement): number {
  const { text } = statement.getSourceFile();
  const comments = ts.getLeadingCommentRanges(text, statement.pos) ?? [];
  const textOf = ({ pos, end }: ts.CommentRange): string => text.slice(pos, end);
  const startAfter = (index: number): number => comments[index + 1]?.pos ?? statement.getStart();
  const lastDetached = comments.findLastIndex(
    (comment, index) =>
      /\n[^\S\n]*\n|\r\r/.test(text.slice(comment.end, startAfter(index))) ||
      (statement.pos === 0 && HEADER.test(textOf(comment))),
  );
  // A header may run on over several line comments.
  const runsOn = (index: number): boolean => {
    const [comment, next] = [comments[index], comments[index + 1]];
    if (!comment || !next || ABOUT_NEXT_LINE.test(textOf(next))) return false;
    const isProse = (each: ts.CommentRange): boolean => /^\/\/(?!\/|\s*@)/.test(textOf(each));
    return isProse(comment) && isProse(next) && /^\r?\n[ \t]*$/.test(text.slice(comment.end, next.pos));
  };
  let last = lastDetached;
  while (runsOn(last)) last++;
  return startAfter(last);
}
