// Where the bare text may declare an array of a given name. It errs on the side of too many.
import { follows, indentAt, nameBefore, positionsOf } from '../../../semantic/index.js';

interface Place {
  readonly name: string;
  readonly start: number;
  /** Of the `:` or `=` that follows. */
  readonly mark: number;
}

const AFTER_NAME = /:|=(?![=>])/g;
const BEFORE_MARK = `?!'" \t\r\n`;

/** What follows a `:` in an object literal, or is a type with no array in it. */
const NO_ARRAY_TYPE = [
  /: (?:\w+|'[^'\n]*'|"[^"\n]*")(?<=\b(?:string|number|boolean|any|true|false|null|\d+)|['"]) ?[,;)=}]/y,
  /: (?:new \w|(?!import\b|readonly\b)[\w$.]+\()/y,
];
const ARRAY_VALUE = /=\s*(?:[[<(]|(?:new\s+)?(?:globalThis\.)?Array\b)/y;
const GENERIC_VALUE = /=\s*(?:new\s+|React\.)?(?:(?:Weak)?Map|useRef)</y;
const ASSERTION = /\bas\s+(?!any\b(?!\[)|const\b)/;
const OPENING_WORD = /\n([ \t]*)(?!as\b)\w/g;
const NEARBY = 2000;

/** Several rules ask about one file in turn. */
let latest: { readonly text: string; readonly places: readonly Place[] } | undefined;

export function placesOf(names: ReadonlyMap<string, unknown> | ReadonlySet<string>, text: string): number[] {
  if (names.size === 0) return [];
  if (latest?.text !== text) {
    const placeBefore = (mark: number): Place => {
      const { name, start } = nameBefore(text, mark, BEFORE_MARK);
      return { name, start, mark };
    };
    latest = { text, places: positionsOf(text, AFTER_NAME).map(placeBefore) };
  }
  return latest.places.filter((each) => names.has(each.name) && mayDeclareArray(each, text)).map(({ start }) => start);
}

function mayDeclareArray({ start, mark }: Place, text: string): boolean {
  if (text[start - 1] === '.') return false;
  if (text[mark] === ':') return !NO_ARRAY_TYPE.some((each) => follows(each, text, mark));
  // With no annotation, it takes an array, a type argument or an assertion to give it a type.
  return follows(ARRAY_VALUE, text, mark) || follows(GENERIC_VALUE, text, mark) || mayBeAsserted(text, mark);
}

/** The statement is taken to go on until a line starts with a word, and no further to the right. */
function mayBeAsserted(text: string, mark: number): boolean {
  const before = text.slice(Math.max(0, mark - NEARBY), mark);
  const depth = indentAt(before, before.length).length;
  const rest = text.slice(mark, mark + NEARBY);
  for (const { index, 1: indent = '' } of rest.matchAll(OPENING_WORD))
    if (indent.length <= depth) return ASSERTION.test(rest.slice(0, index));
  return rest.length === NEARBY || ASSERTION.test(rest);
}
