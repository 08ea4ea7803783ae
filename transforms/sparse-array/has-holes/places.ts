// Reads from the bare text where a slot may be declared whose type could be an array. It errs on the side of too many.
import { follows, nameBefore } from '../../../engine/rule/index.js';

const BEFORE_COLON = `?!'" \t\r\n`;
const AFTER_NAME = /:|=(?![=>])/g;
/** After a colon: a value, or a type that has neither elements nor an index signature. */
const LITERAL = /\s*(?:[-\d'"`[!]|\{(?!\s*(?:readonly\s*)?[[/])|(?:true|false|this|new|function|async|await)\b)/y;
const PRIMITIVE = /\s*(?:number|string|boolean|any|unknown|null|undefined|void)\s*[,;=)}]/y;
const CALL = /\s*(?!import\b|readonly\b)[\w$.]+\(/y;
/** After `=`: what can stand in for a type, or start an array. */
const TELLING = /\s*(?:\[\s*\]|<|new\s+\w*(?:Array|Map)\b|(?:Array|null|undefined)\b)|.{0,300}\bas\b/y;
const ENDS_HERE = /.{0,300};$|.{300}/my;
const ASSERTION_BELOW = /^\s*[.\])}].*\bas\b/m;

interface Place {
  readonly name: string;
  readonly start: number;
}

/** Several rules ask about one file in turn. */
let last: { readonly text: string; readonly places: readonly (Place & { readonly mark: number })[] } | undefined;

export function placesOf(names: { has(name: string): boolean }, text: string): number[] {
  if (last?.text !== text) {
    const places = Array.from(text.matchAll(AFTER_NAME), ({ index }) => {
      const { name, start } = nameBefore(text, index, BEFORE_COLON);
      return { name, start, mark: index };
    });
    last = { text, places };
  }
  return last.places
    .filter(({ name, mark }) => names.has(name) && mayGiveArrayType(text, mark))
    .map(({ start }) => start);
}

function mayGiveArrayType(text: string, mark: number): boolean {
  const isNext = (pattern: RegExp): boolean => follows(pattern, text, mark + 1);
  if (text[mark] === ':') return ![LITERAL, PRIMITIVE, CALL].some(isNext);
  return isNext(TELLING) || (!isNext(ENDS_HERE) && ASSERTION_BELOW.test(text.slice(mark, mark + 2000)));
}
