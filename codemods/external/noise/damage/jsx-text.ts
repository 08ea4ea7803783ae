// When recast prints an element, it writes each text from its value, so that `&amp;` becomes `&`, and drops the white
// space at the start. Older versions also drop that at the end.
import { descendants } from '../../../../engine/compiler/syntax.js';
import { ts } from '../../../../engine/compiler/ts.js';
import { applyEdits } from '../../../../engine/text/edits.js';
import { cached, groupBy } from '../../../../support/collections.js';
import { isJsxText, opensLine, type Token, type TokenizedFile } from '../tokens.js';
import { counterparts, losesAny, type Repair } from './counterparts.js';
import { decoded } from './entities.js';

export function jsxTextRepairs(old: TokenizedFile, current: TokenizedFile): Repair[] {
  if (!losesAny(old, current, isJsxText)) return [];
  const sources = counterparts(old, current, (token) => {
    if (isJsxText(token)) return `text ${wordsOf(token.text)}`;
    return isChildOrEnd(token) ? token.key : undefined;
  });
  const verdicts = new Map<ts.Node, boolean>();
  const statements = new Map<ts.Node, boolean>();
  const isPrinted = (now: Token, was: Token): boolean => {
    const [statement, oldStatement] = [statementOf(now.owner), statementOf(was.owner)];
    // A change to a text and to nothing else is meant.
    return (
      cached(verdicts, now.owner, () => hasOnlyTrimmedTexts(now.owner)) &&
      cached(statements, statement, () => outlineOf(statement) !== outlineOf(oldStatement))
    );
  };

  const kept = new Set(sources.values());
  return [...sources].flatMap(([now, was]): Repair[] => {
    if (isJsxText(now))
      return now.key !== was.key && isPrintedForm(now.text, was.text) && isPrinted(now, was)
        ? [restored(now, was)]
        : [];
    // A text of `&nbsp;` alone counts as white space, and goes whole.
    const lost = old.tokens[was.index - 1];
    const isLost = lost && isJsxText(lost) && !kept.has(lost) && wordsOf(lost.text) === '' && lost.text.trim() !== '';
    if (!isLost || !opensLine(now) || !(opensLine(lost) || opensLine(was)) || !isPrinted(now, was)) return [];
    const previous = current.tokens[now.index - 1];
    if (previous && isJsxText(previous)) return [];
    return [{ start: now.start - now.gap.length, end: now.start, text: lost.gap + lost.text + (was.gap && now.gap) }];
  });
}

/** Escapes the texts again that recast has printed as markup. They cannot be found in a tree, as they break it. */
export function withMarkupEscaped(old: TokenizedFile, after: string): string {
  const before = old.tree.text;
  const escaped = old.tokens.filter((token) => isJsxText(token) && /[<>{}]/.test(decoded(token.text)));
  const repairs = [...groupBy(escaped, ({ text }) => text.trim())].flatMap(([text, own]) => {
    const words = wordsOf(text).replace(/[^\w ]/g, (character) => (character > '~' ? character : `\\${character}`));
    const printed = new RegExp(`(?<=[>}])${words.replaceAll(' ', '\\s+')}(?=\\s*[<{])`, 'g');
    const matches = before.search(printed) < 0 ? [...after.matchAll(printed)] : [];
    if (matches.length > own.length) return [];
    return matches.map(({ index, 0: match }) => ({ file: '', start: index, end: index + match.length, text }));
  });
  const ordered = repairs.sort((a, b) => a.start - b.start);
  const repaired = applyEdits(
    after,
    ordered.filter(({ start }, index) => start >= (ordered[index - 1]?.end ?? 0)),
  );
  return repaired === before ? after : repaired;
}

function isChildOrEnd({ owner }: Token): boolean {
  return ts.isJsxElement(owner) || ts.isJsxFragment(owner);
}

function wordsOf(text: string): string {
  return decoded(text).trim().replace(/\s+/g, ' ');
}

function isPrintedForm(now: string, was: string): boolean {
  const joined = (text: string): string => text.replace(/[ \t]*[\r\n][ \t\r\n]*/g, ' ');
  return [was, decoded(was)].some((text) => [text.trimStart(), text.trim()].map(joined).includes(joined(now)));
}

/** A line break beside a text would take its spaces out again. */
function restored(now: Token, was: Token): Repair {
  const { pos, end } = now.node ?? { pos: now.start, end: now.end };
  return {
    start: was.text.startsWith(' ') ? pos : now.start,
    end: was.text.endsWith(' ') ? end : now.end,
    text: was.text,
  };
}

function hasOnlyTrimmedTexts(element: ts.Node): boolean {
  const { text } = element.getSourceFile();
  return !element.forEachChild((child) => ts.isJsxText(child) && /^\s+\S/.test(text.slice(child.pos, child.end)));
}

function statementOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, ts.isStatement) ?? node;
}

/** A node's text without what its JSX texts say. */
function outlineOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  let [outline, position] = ['', node.getStart()];
  for (const { pos, end } of descendants(node, ts.isJsxText)) {
    outline += text.slice(position, pos) + (/^[ \t]*[\r\n]\s*/.exec(text.slice(pos, end))?.[0] ?? '');
    position = end;
  }
  return outline + text.slice(position, node.end);
}
