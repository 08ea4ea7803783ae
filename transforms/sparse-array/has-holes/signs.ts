// Reads from the bare text which names may stand for an array with holes. It errs on the side of too many.
import {
  cached,
  type Context,
  descendants,
  nameBefore,
  nameTextOf,
  positionsOf,
  type Scan,
  ts,
} from '../../../engine/rule/index.js';
import { hasFlag, unionMembers } from '../../common/types.js';
import { bare } from '../usage/expressions.js';
import type { Slot } from '../usage/usage.js';

const WORD = /#?[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const BLANK = ' \t\r\n';

const WRITE_BY_INDEX = /\]\s*(?:\?\?|\|\|)?=(?![=>])/g;
const WRITE_TO_LENGTH = /\.length\s*(?:\+\+|[+*]?=(?!=))/g;
const GIVEN_HOLES = /[:=]\s*(?:\[\s*,|(?:new\s+)?Array\s*[<(])/g;
const DELETE = /(?<![.\w$])delete\b\s*/g;
const END_OF_OPERAND = /[;{}=,]|\n(?!\s*[.?])/;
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

/** Each `[` on the line before a `]`: one of them opens it. */
function openingBrackets(text: string, close: number): number[] {
  const found: number[] = [];
  for (let at = close; at > 0 && at > close - MAX_OPERAND && text[at] !== '\n'; at--)
    if (text[at] === '[') found.push(at);
  return found;
}

/** The words in the operand of a `delete`, up to its last `[`. */
function namesDeletedFrom(text: string): string[] {
  if (!text.includes('delete')) return [];
  return [...text.matchAll(DELETE)].flatMap(({ index, 0: keyword }) => {
    const start = index + keyword.length;
    const [operand = ''] = text.slice(start, start + MAX_OPERAND).split(END_OF_OPERAND, 1);
    return operand.slice(0, Math.max(0, operand.lastIndexOf('['))).match(WORD) ?? [];
  });
}

/** `const alias = some.name`. */
const ALIAS = /\b(?:const|let|var)\s+([\w$]+)[^=;\n]*=\s*(?:[\w$#!?]+\.)*([\w$#]+)!?\s*[;\n]/g;

/** The same words, and the names that one of them is a variable for. */
function namesNearDeletion(text: string): string[] {
  const deleted = namesDeletedFrom(text);
  if (deleted.length === 0) return [];
  const aliased = [...text.matchAll(ALIAS)].flatMap(([, alias = '', name = '']) =>
    deleted.includes(alias) ? name : [],
  );
  return [...deleted, ...aliased];
}

export function isNearWrite(slot: Slot, scan: Scan): boolean {
  return scan.filesByName(namesWritten).has(nameTextOf(slot) ?? '');
}

export function isNearDeletion(slot: Slot, scan: Scan): boolean {
  return scan.filesByName(namesNearDeletion).has(nameTextOf(slot) ?? '');
}

/** What follows the name of a slot that has a type. */
const AFTER_SLOT_NAME = /:|=(?![=>])/g;
const AFTER_FUNCTION_NAME = /[(<]/g;

function placesOf(names: ReadonlyMap<string, unknown>, text: string, following: RegExp): number[] {
  const places: number[] = [];
  if (names.size === 0) return places;
  for (const { index } of text.matchAll(following)) {
    const { name, start } = nameBefore(text, index, `?!'"${BLANK}`);
    if (names.has(name)) places.push(start);
  }
  return places;
}

/** Where a slot may be declared that is near a deletion. */
export function deletionSigns(text: string, scan: Scan): number[] {
  return placesOf(scan.filesByName(namesNearDeletion), text, AFTER_SLOT_NAME);
}

/** Where a slot may be declared that is near a write. A function's slot is its result. */
export function writeSigns(text: string, scan: Scan): number[] {
  const names = scan.filesByName(namesWritten);
  return [...placesOf(names, text, AFTER_SLOT_NAME), ...placesOf(names, text, AFTER_FUNCTION_NAME)];
}

const deletionsIn = new WeakMap<ts.SourceFile, ts.DeleteExpression[]>();

/** Whether code that can see a slot deletes, near its name, from something that may be an array. Most deletions are from objects. */
export function hasDeletionInSight(slot: Slot, context: Context): boolean {
  const { checker } = context;
  const mayBeArray = (node: ts.Expression): boolean =>
    unionMembers(checker.getApparentType(checker.getTypeAtLocation(bare(node)))).some(
      (type) => hasFlag(type, ts.TypeFlags.Any) || type.getNumberIndexType() !== undefined,
    );
  return context
    .filesInSight(context.filesByName(namesNearDeletion).get(nameTextOf(slot) ?? '') ?? [], slot.getSourceFile())
    .flatMap((file) => cached(deletionsIn, file, () => descendants(file, ts.isDeleteExpression)))
    .map(({ expression }) => bare(expression))
    .some((target) => ts.isElementAccessExpression(target) && mayBeArray(target.expression));
}
