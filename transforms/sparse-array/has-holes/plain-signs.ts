// Reads from the bare text which names may stand for a plain array with holes. Plain arrays are everywhere, so a name
// has to show all that `plain.ts` will ask of it.
import {
  cached,
  type Context,
  follows,
  gistOf,
  isDeclaredBy,
  nameBefore,
  nameTextOf,
  occurrences,
  positionsOf,
  SAYS_SPARSE,
  type Scan,
  ts,
  unique,
  wordPositions,
} from '../../../semantic/index.js';
import { dressed, hasOperator, isAssignment } from '../usage/expressions.js';
import { type Holder, isProperty } from '../usage/holders.js';
import { type Slot, traceUsage } from '../usage/usage.js';
import { maySkip } from './evidence.js';
import { placesOf } from './places.js';
import { aliasesIn, namesGiven } from './signs.js';
import { type Subscripts, subscriptsIn } from './subscripts.js';

const STARTS_BARE = /[:=] ?(?:<.{1,80}>)?(?:\[\]|(?:new )?Array[(<])/g;
const APPEND = /\.(?:push|unshift)\(/g;
const FILTER = /\s*\.filter\(/y;
const CURRENT = /\.current\b/g;
/** Goes on with the name that is asked for a key, or looped over. */
const ASKS_OR_SWEEPS = /(?:\b(?:in|of) |\bhasOwn\w*(?:\.call)?\()[\w$#.]*$/;

const readings = new WeakMap<object, Map<string, Subscripts>>();

function read(text: string, { filesByName }: Scan): Subscripts {
  return cached(
    cached(readings, filesByName, () => new Map()),
    text,
    () => subscriptsIn(text, () => aliasesIn(text)),
  );
}

function bareName(name: string): string {
  return name.replace(/^\.|(?:\[\])+$/g, '');
}

/** Those that are written by index in this file, have a second sign in it, and are not appended to. */
function inDoubt(text: string, scan: Scan): string[] {
  const { written, tested } = read(text, scan);
  const isAsked = (name: string): boolean =>
    wordPositions(text, bareName(name)).some(
      (at) =>
        ASKS_OR_SWEEPS.test(text.slice(Math.max(0, at - 50), at)) || follows(FILTER, text, at + bareName(name).length),
    );
  const isSaid = written.size > 0 && SAYS_SPARSE.test(text);
  return [...written].filter(
    (name) =>
      (isSaid || tested.has(name) || isAsked(name)) && !(name.startsWith('.') && text.includes(`${name}.push(`)),
  );
}

function writtenMembers(text: string, scan: Scan): string[] {
  return [...read(text, scan).written].filter((name) => name.startsWith('.'));
}

function testedMembers(text: string, scan: Scan): string[] {
  return [...read(text, scan).tested].filter((name) => name.startsWith('.'));
}

function startingBare(text: string): string[] {
  return namesGiven(text, STARTS_BARE);
}

function appendedTo(text: string): string[] {
  return positionsOf(text, APPEND).map((at) => nameBefore(text, at, '!?').name);
}

const sharedNames = new WeakMap<object, ReadonlySet<string>>();

/** The members that start empty, are written and are tested. If any of that name is appended to, one file has to show both. */
function membersInDoubt({ filesByName }: Scan): ReadonlySet<string> {
  return cached(sharedNames, filesByName, () => {
    const isInDoubt = (name: string): boolean =>
      filesByName(startingBare).has(bareName(name)) &&
      (filesByName(inDoubt).has(name) ||
        (filesByName(testedMembers).has(name) && !filesByName(appendedTo).has(bareName(name))));
    return new Set(
      [...filesByName(writtenMembers).keys()].filter((name) => !name.endsWith('[]') && isInDoubt(name)).map(bareName),
    );
  });
}

function variablesInDoubt(text: string, scan: Scan): string[] {
  const names = inDoubt(text, scan).filter((name) => name === bareName(name));
  const bare = names.length > 0 ? startingBare(text) : [];
  return names.filter((name) => bare.includes(name));
}

export function plainSigns(text: string, scan: Scan): number[] {
  return placesOf(new Set([...variablesInDoubt(text, scan), ...membersInDoubt(scan)]), text);
}

const ownNames = new WeakMap<ts.SourceFile, readonly string[]>();

export function isInDoubt(slot: Holder, scan: Scan): boolean {
  const [file, name] = [slot.getSourceFile(), nameTextOf(slot) ?? ''];
  if (!isProperty(slot))
    return cached(ownNames, file, () => variablesInDoubt(gistOf(file.text).text, scan)).includes(name);
  return membersInDoubt(scan).has(name) && !file.text.includes(`.${name}.push(`);
}

const writtenTo = new WeakMap<Context, Map<string, readonly (ts.Symbol | undefined)[]>>();

/** Whether the files that write to a member by index may leave holes in it. A search of all files is dear. */
export function writersMaySkip(member: Slot, context: Context): boolean {
  if (!hasWriteInSight(member, context)) return false;
  const home = member.getSourceFile();
  const writers = context.filesByName(writtenMembers).get(`.${nameTextOf(member)}`) ?? [];
  const files = context.filesInSight(unique([home.fileName, ...writers]), home);
  return maySkip(traceUsage(member, { ...context, filesMentioning: () => files }), context.checker);
}

/** Whether one of those writes is to this very member. Many share a name. */
function hasWriteInSight(member: ts.Node, context: Context): boolean {
  const { checker, filesByName, filesInSight } = context;
  const name = nameTextOf(member) ?? '';
  const targetOf = (mention: ts.Node): (ts.Symbol | undefined)[] => {
    const { parent } = mention;
    if (ts.isBindingElement(parent)) return [checker.getTypeAtLocation(parent.parent).getProperty(name)];
    return ts.isPropertyAccessExpression(parent) && mayBeWritten(parent) ? [checker.getSymbolAtLocation(mention)] : [];
  };
  return filesInSight(filesByName(writtenMembers).get(`.${name}`) ?? [], member.getSourceFile()).some((file) =>
    cached(
      cached(writtenTo, context, () => new Map()),
      `${file.fileName}\0${name}`,
      () => occurrences(file, name).flatMap(targetOf),
    ).some((symbol) => isDeclaredBy(symbol, member)),
  );
}

function mayBeWritten(array: ts.Node): boolean {
  const { parent: user } = dressed(array);
  if (hasOperator(user, '??', '??=', '||', '||=')) return mayBeWritten(user);
  return ts.isElementAccessExpression(user) ? isAssignment(user.parent) : ts.isVariableDeclaration(user);
}

/** The containers whose inner arrays have an element deleted, or are written by index and have a second sign. */
export function containersInDoubt(text: string, scan: Scan): string[] {
  const { deletedFrom } = read(text, scan);
  const refs = deletedFrom.has('.current')
    ? positionsOf(text, CURRENT).map((at) => nameBefore(text, at, '!?').name)
    : [];
  const ofRows = [...inDoubt(text, scan), ...deletedFrom].filter((name) => name.endsWith('[]'));
  return [...ofRows.map(bareName), ...refs];
}

const sharedRows = new WeakMap<object, ReadonlySet<string>>();

/** The members whose inner arrays are written by index in one file, and tested in any. */
export function memberContainersInDoubt({ filesByName }: Scan): ReadonlySet<string> {
  return cached(sharedRows, filesByName, () => {
    const rows = [...filesByName(writtenMembers).keys()].filter((name) => name.endsWith('[]'));
    return new Set(rows.filter((name) => filesByName(testedMembers).has(name)).map(bareName));
  });
}

/** The names that have an element deleted in this file, or are in doubt in it. */
export function namesInDoubt(text: string, scan: Scan): string[] {
  return [...inDoubt(text, scan), ...read(text, scan).deletedFrom].filter((name) => !name.endsWith('[]')).map(bareName);
}
