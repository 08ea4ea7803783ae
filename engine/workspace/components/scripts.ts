// A component as the rules read it: its scripts, each at its own position, and of the markup only the names that it uses.
import type { Range } from '../../text/edits.js';

const NAME = String.raw`[\p{ID_Start}_][\p{ID_Continue}$]*`;
/** A name with its properties, and the character after it. */
const MENTION = new RegExp(String.raw`(?<!\p{ID_Continue}|[^.]\.)(${NAME})(?:\.${NAME})*[^]`, 'gu');
const LOOPS_OVER = /(?:\s(?:in|of)|\{#each)\s+$/;
const RESERVED = new Set(
  `abstract await break case catch class const continue debugger default delete do else enum export extends finally for
  function if implements import in instanceof interface let new package private protected public return static super
  switch throw try typeof var void while with yield`.split(/\s+/),
);
const [OPENING, CLOSING] = ['\nvoid[', '];'];

/** Markup becomes a list of those names, so that what it touches counts as used, and as out of sight. */
export function scriptView(text: string, scripts: readonly Range[]): string {
  const code = scripts.map(({ start, end }) => text.slice(start, end));
  const names = new Set(code.flatMap((each) => each.match(new RegExp(NAME, 'gu')) ?? []));
  const markup = [{ end: 0 }, ...scripts].map(({ end }, index) => text.slice(end, scripts[index]?.start));
  return `${markup.map((each, index) => listOf(each, names) + (code[index] ?? '')).join('')}\nexport {};`;
}

function listOf(markup: string, names: ReadonlySet<string>): string {
  if (markup.length < OPENING.length + CLOSING.length) return ' '.repeat(markup.length);
  const inner = markup.slice(OPENING.length, -CLOSING.length);
  let list = '';
  for (const { index, 0: mention, 1: name = '' } of inner.matchAll(MENTION)) {
    const path = mention.replace(/[^]$/u, '');
    const isRead = path.endsWith('.length') || LOOPS_OVER.test(inner.slice(Math.max(0, index - 12), index));
    if (names.has(name) && !RESERVED.has(name) && !isRead) list = `${list.padEnd(index)}${path},`;
  }
  return OPENING + list.padEnd(inner.length) + CLOSING;
}
