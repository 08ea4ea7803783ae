// Reads from the bare text which names may stand for an array with holes. It errs on the side of too many.
import {
  cached,
  type Context,
  innermostAround,
  isDeclaredBy,
  nameBefore,
  nameTextOf,
  positionsOf,
  type Scan,
  ts,
} from '../../../semantic/index.js';
import { hasFlag, resolvedSymbol, unionMembers } from '../../common/types.js';
import { annotationOf } from '../declared-type/slots.js';
import { bare, enclosingFunction } from '../usage/expressions.js';
import type { Slot } from '../usage/usage.js';
import { placesOf } from './places.js';

const WORD = /#?[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const BLANK = ' \t\r\n';

/** A write to the first slot, or under a name, leaves no hole. */
const WRITE_BY_INDEX = /\](?<!\[0\]|\['[a-z_]\w*'\]|\["[a-z_]\w*"\])\s*(?:\?\?|\|\|)?=(?![=>])/g;
const WRITE_TO_LENGTH = /\.length\s*(?:\+\+|[+*]?=(?!=))/g;
const GIVEN_HOLES = /[:=]\s*(?:\[\s*,|new\s+Array\b|Array\s*(?:<.{1,600}>)?\()/g;
const DELETE = /(?<![.\w$])delete\b\s*/g;
const END_OF_OPERAND = /[;{}=,]|\n(?!\s*[.?])/;
/** Two words in a row, as in a comment. Only an assertion has them in an operand. */
const PROSE = /^[^(<]*\w \w/;
const MAX_OPERAND = 200;

/** The `name` of `name[…] =`, `name.length =`, `name = [,` and `name: new Array`. */
function namesWritten(text: string): string[] {
  const ends = [
    ...positionsOf(text, WRITE_BY_INDEX).flatMap((close) => openingBrackets(text, close)),
    ...positionsOf(text, WRITE_TO_LENGTH),
    ...positionsOf(text, GIVEN_HOLES),
  ];
  return ends.map((end) => nameBefore(text, end, `!${BLANK}`).name);
}

/** The `name` of `name: Type = new Array(n)` and `name.length = n`. */
export function namesSized(text: string): string[] {
  return [
    ...namesGiven(text, /=\s*(?:new\s+)?(?:globalThis\.)?Array\s*[(<]/g),
    ...positionsOf(text, WRITE_TO_LENGTH).map((end) => nameBefore(text, end, '!').name),
  ];
}

/** The name in front of each `=` or `:` that the pattern matches at, and those in front of a type annotation there. */
export function namesGiven(text: string, pattern: RegExp): string[] {
  return positionsOf(text, pattern).flatMap((at) => {
    const nearby = Math.max(0, at - MAX_OPERAND);
    const start = nearby + text.slice(nearby, at).lastIndexOf('\n') + 1;
    const colons = positionsOf(text.slice(start, at), /:/g).map((offset) => start + offset);
    return [at, ...colons].map((end) => nameBefore(text, end, `?!|${BLANK}`).name);
  });
}

/** Each `[` on the line before a `]`: one of them opens it. */
function openingBrackets(text: string, close: number): number[] {
  const found: number[] = [];
  for (let at = close; at > 0 && at > close - MAX_OPERAND && text[at] !== '\n'; at--)
    if (text[at] === '[') found.push(at);
  return found;
}

/** The `name` of `delete a.name[…]`. Before a bracket, as in `delete (name as T)[…]`, any word may be it. */
function namesDeletedFrom(text: string): string[] {
  if (!text.includes('delete')) return [];
  return [...text.matchAll(DELETE)].flatMap(({ index, 0: keyword }) => {
    const start = index + keyword.length;
    const [operand = ''] = text.slice(start, start + MAX_OPERAND).split(END_OF_OPERAND, 1);
    const receiver = operand.slice(0, Math.max(0, operand.lastIndexOf('[')));
    const words = (!PROSE.test(receiver) && receiver.match(WORD)) || [];
    return /[)\]][!?.]*$/.test(receiver) ? words : words.slice(-1);
  });
}

/** `const alias = some.name`. */
const ALIAS = /\b(?:const|let|var)\s+([\w$]+)[^=;\n]{0,600}=\s*(?:[\w$#!?]+\.)*([\w$#]+)!?\s*[;\n]/g;

/** Each variable with the name that it stands for. */
export function aliasesIn(text: string): (readonly [string, string])[] {
  return Array.from(text.matchAll(ALIAS), ([, alias = '', name = '']) => [alias, name]);
}

function namesNearDeletion(text: string): string[] {
  const deleted = namesDeletedFrom(text);
  const aliases = deleted.length > 0 ? aliasesIn(text) : [];
  return [...deleted, ...aliases.flatMap(([alias, name]) => (deleted.includes(alias) ? name : []))];
}

/** A local name means something else in another file. Only a spelled-out array is worth the chance that it is passed there. */
function isAmong(slot: Slot, filesByName: ReadonlyMap<string, readonly string[]>): boolean {
  const files = filesByName.get(nameTextOf(slot) ?? '');
  if (!files) return false;
  const isLocal = ts.isParameterDeclaration(slot)
    ? !ts.isParameterPropertyDeclaration(slot, slot.parent)
    : ts.isVariableDeclaration(slot) && enclosingFunction(slot) !== undefined;
  return (
    !isLocal || files.includes(slot.getSourceFile().fileName) || /\[\]|Array</.test(annotationOf(slot)?.getText() ?? '')
  );
}

export function isNearDeletion(slot: Slot, scan: Scan): boolean {
  return isAmong(slot, scan.filesByName(namesNearDeletion));
}

/** Where a slot may be declared that is near a deletion. */
export function deletionSigns(text: string, scan: Scan): number[] {
  return placesOf(scan.filesByName(namesNearDeletion), text);
}

export function namesNearHoles(text: string): string[] {
  return [...namesWritten(text), ...namesNearDeletion(text)];
}

/** The ways to make a hole that leave their mark in a function's body, whatever the array is called there. */
const IN_BODY = [WRITE_BY_INDEX, WRITE_TO_LENGTH, DELETE];

/** A function's slot is its result, which only its own body can make. */
export function isNearHoles(slot: Slot, scan: Scan): boolean {
  if (!ts.isFunctionLike(slot)) return isAmong(slot, scan.filesByName(namesNearHoles));
  const body = slot.body?.getText() ?? '';
  return IN_BODY.some((pattern) => body.search(pattern) >= 0);
}

/** Where a slot may be declared that is near holes. */
export function holeSigns(text: string, scan: Scan): number[] {
  return [
    ...placesOf(scan.filesByName(namesNearHoles), text),
    ...IN_BODY.flatMap((pattern) => positionsOf(text, pattern)),
  ];
}

/** What an element is deleted from, and the names that it may stand for. */
interface Receiver {
  readonly node: ts.Expression;
  readonly names: readonly string[];
}

const receivers = new WeakMap<ts.SourceFile, Receiver[]>();

function receiversIn(file: ts.SourceFile): Receiver[] {
  const aliases = aliasesIn(file.text);
  return positionsOf(file.text, DELETE).flatMap((position) => {
    const deletion = innermostAround(file, position, position + 1);
    const target = ts.isDeleteExpression(deletion) ? bare(deletion.expression) : undefined;
    if (!target || !ts.isElementAccessExpression(target)) return [];
    const node = bare(target.expression);
    const words: readonly string[] = node.getText().match(WORD) ?? [];
    return { node, names: [...words, ...aliases.flatMap(([alias, name]) => (words.includes(alias) ? name : []))] };
  });
}

/** Whether code that can see a slot deletes, near its name, from something that may be an array. Most deletions are from objects. */
export function hasDeletionInSight(slot: Slot, context: Context): boolean {
  const { checker } = context;
  const name = nameTextOf(slot) ?? '';
  const mayBeArray = (type: ts.Type): boolean =>
    hasFlag(type, ts.TypeFlags.Any) || type.getNumberIndexType() !== undefined;
  const mayBeSlot = ({ node }: Receiver): boolean =>
    ts.isPropertyAccessExpression(node)
      ? isDeclaredBy(resolvedSymbol(node.name, checker), slot)
      : unionMembers(checker.getTypeAtLocation(node).getApparentType()).some(mayBeArray);
  return context
    .filesInSight(context.filesByName(namesNearDeletion).get(name) ?? [], slot.getSourceFile())
    .flatMap((file) => cached(receivers, file, () => receiversIn(file)))
    .some((receiver) => receiver.names.includes(name) && mayBeSlot(receiver));
}
