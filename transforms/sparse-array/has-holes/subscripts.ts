// One pass over a file's text that says what is done with each `name[…]`. It errs on the side of too much.
import { follows, nameBefore, positionsOf, wordPositions } from '../../../semantic/index.js';

export interface Subscripts {
  /** Names start with a dot if they are members, and end in `[]` if it is their rows or values that are meant. */
  readonly written: ReadonlySet<string>;
  readonly tested: ReadonlySet<string>;
  readonly deletedFrom: ReadonlySet<string>;
}

const OPENING = /\[(?<=[\w$!.)\]]\[)(?!\]|\d\]|['"])/g;
const WRITE = /\s*(?:\?\?|\|\|?)?=(?![=>])/y;
const TEST_AFTER = /\s*(?:[!=]==?\s*(?:undefined|null|void)|\?|\|\||&&)/y;
const TEST_BEFORE = /(?:!|\b(?:if ?|while ?|Boolean|is[A-Z]\w*)\(|&&|\|\||\btypeof|\bundefined [!=]==?)\s*$/;
const TAKEN_BY = /([\w$]+)(?::[^=;{\n]+)? ?=\s*\(?$/;
const GOT = /([\w$]+)(?::[^=;{\n]+)? = [\w$#.]*$/;
const PATTERN = /(?:\b(?:const|let) |\(|, )\{([\w$,\s]{1,300})\}(?= =|:)/g;
/** `const alias = some.name ?? …`, which makes the array when it is first needed. */
const LAZY_ALIAS = /\b(?:const|let) ([\w$]+) = \(?(?:[\w$#]+\.)*([\w$#]+) (?:\?\?|\|\|)/g;
const FALLBACK = /\s*(?:\?\?|\|\|)/;
/** The index of a write that appends. */
const NEXT = /\.length$|\+\+/;
const PATH_CHARACTER = /[\w$#.?!]/;
const NEARBY = 400;

/** `aliases` are the file's variables, each with the name that it stands for. */
export function subscriptsIn(text: string, aliases: () => (readonly [string, string])[]): Subscripts {
  const [written, tested, deletedFrom] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const rows: (readonly [string, string])[] = [];
  for (const open of positionsOf(text, OPENING)) {
    const close = matching(text, open, 1);
    const { name, start } = receiverBefore(text, open);
    if (!name) continue;
    const lead = text.slice(Math.max(0, start - 60), start);
    if (follows(WRITE, text, close + 1) && !NEXT.test(text.slice(open, close))) written.add(name);
    if (lead.endsWith('delete ')) deletedFrom.add(name);
    const variable = text[close + 1] === '.' || !lead.includes('=') ? undefined : TAKEN_BY.exec(lead)?.[1];
    if (variable) rows.push([variable, `${name}[]`]);
    if (
      follows(TEST_AFTER, text, close + 1) ||
      TEST_BEFORE.test(lead) ||
      (variable && isTestedAfter(variable, text, close))
    )
      tested.add(name);
  }
  if (written.size + tested.size + deletedFrom.size === 0) return { written, tested, deletedFrom };
  for (const at of positionsOf(text, /\.get\(/g)) {
    const variable = GOT.exec(text.slice(Math.max(0, at - 80), at))?.[1];
    if (variable) rows.push([variable, `${receiverBefore(text, at).name}[]`]);
  }
  const destructured = new Set(Array.from(text.matchAll(PATTERN), ([, names = '']) => names.split(/[^\w$]+/)).flat());
  const lazy = Array.from(text.matchAll(LAZY_ALIAS), ([, alias = '', name = '']) => [alias, name] as const);
  const others = [
    ...rows,
    ...[...aliases(), ...lazy].flatMap(([alias, name]) => [[alias, name] as const, [alias, `.${name}`] as const]),
  ];
  for (const names of [written, tested, deletedFrom]) {
    // It may have been taken out of an object by destructuring.
    for (const name of names) if (destructured.has(name.replace(/\[\]/g, ''))) names.add(`.${name}`);
    for (const [alias, name] of others) if (names.has(alias)) names.add(name);
  }
  return { written, tested, deletedFrom };
}

/** What a bracket or a `.get(` applies to, and where the whole path to that starts. */
function receiverBefore(text: string, position: number): { name: string; start: number } {
  let end = position;
  while (end > 0 && '!?.'.includes(text.charAt(end - 1))) end--;
  if (text[end - 1] === ']' || text[end - 1] === ')') {
    const open = matching(text, end - 1, -1);
    const isGet = text.endsWith('.get', open);
    const fallback = text[open] === '(' && !isGet ? text.slice(open, end).search(FALLBACK) : -1;
    if (fallback > 0) return { name: receiverBefore(text, open + fallback).name, start: open };
    const container = text[open] === '[' || isGet ? receiverBefore(text, isGet ? open - 4 : open) : undefined;
    return { name: container?.name ? `${container.name}[]` : '', start: container?.start ?? open };
  }
  const { name, start: own } = nameBefore(text, end, '');
  let start = own;
  while (text[own - 1] === '.' && PATH_CHARACTER.test(text.charAt(start - 1))) start--;
  while (text[start] === '!') start++;
  return { name: name && start < own ? `.${name}` : name, start };
}

/** The bracket that belongs to this one, ahead or behind. */
function matching(text: string, bracket: number, step: 1 | -1): number {
  let [at, depth] = [bracket, 0];
  for (; at >= 0 && Math.abs(at - bracket) < NEARBY; at += step) {
    const character = text[at];
    depth += character === '[' || character === '(' ? step : character === ']' || character === ')' ? -step : 0;
    if (depth === 0) break;
  }
  return at;
}

function isTestedAfter(variable: string, text: string, position: number): boolean {
  const rest = text.slice(position, position + NEARBY);
  return wordPositions(rest, variable).some(
    (at) =>
      follows(TEST_AFTER, rest, at + variable.length) ||
      (rest[at + variable.length] !== '.' && TEST_BEFORE.test(rest.slice(Math.max(0, at - 16), at))),
  );
}
