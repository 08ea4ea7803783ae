// From the operations of all files to the declaration whose array they change.
import {
  branchesOf,
  type Context,
  enclosingFunction,
  hasPrivateName,
  type Holder,
  initializerOf,
  isProperty,
  isVariable,
  lastNameOf,
  nameTextOf,
  occurrences,
  type Receiver,
  resultsOf,
  Scopes,
  setterOf,
  ts,
  updateAt,
} from '../../../semantic/index.js';
import type { ArrayDeclaration } from '../declared-type/declarations.js';
import type { Operation } from '../operations/operations.js';
import { type Entry, type Level, operationsIn } from './file-operations.js';

/** Whether any file has an operation on something of this name. It takes syntax only, so a rule asks this first. */
export function mayHaveOperations(declaration: ArrayDeclaration, context: Context): boolean {
  if (ownEntries(declaration).length > 0) return true;
  return !ts.isFunctionLike(declaration) && filesNaming(declaration, context).length > 0;
}

/**
 * The operations on a declaration's array, in any file: under its own name, or that of a variable which is given it.
 * What a function does to its parameter is an operation on the parameter.
 */
export function operationsOn(declaration: Receiver, level: Level, context: Context): Operation[] {
  const named = ts.isFunctionLike(declaration)
    ? []
    : context
        .treesOf(filesNaming(declaration, context), declaration.getSourceFile())
        .flatMap((file) => operationsIn(file).byName.get(nameTextOf(declaration) ?? '') ?? [])
        .filter((entry) => entry.level === level && context.references.refersTo(entry.name, declaration));
  const own = ownEntries(declaration).filter((entry) => entry.level === level);
  return [...own, ...named].map(({ operation }) => operation);
}

/** Whether this file gives room to the variable or to a property of that name, by `new Array(n)` or a `length`. */
export function mayBePresized(array: ts.Expression): boolean {
  const name = lastNameOf(array);
  const { byDeclaration, byName, scopes } = operationsIn(array.getSourceFile());
  if (!name || byDeclaration.size + byName.size === 0) return false;
  const declaration = ts.isIdentifier(array)
    ? scopes.resolve(array)
    : ts.findAncestor(array, ts.isClassLikeDeclaration)?.members.find((each) => nameTextOf(each) === name.text);
  const givesRoom = ({ operation }: Entry): boolean => operation.kind === 'creation' || operation.kind === 'resize';
  return [declaration && byDeclaration.get(declaration), byName.get(name.text)].some((each) => each?.some(givesRoom));
}

/** With those of a variable without a type that is built up and then becomes the declaration's value. */
function ownEntries(declaration: Receiver): readonly Entry[] {
  const { byDeclaration, scopes } = operationsIn(declaration.getSourceFile());
  if (byDeclaration.size === 0) return [];
  const values = ts.isFunctionLike(declaration) ? resultsOf(declaration) : valuesGivenTo(declaration, scopes);
  const untyped = values
    .flatMap(branchesOf)
    .flatMap((value) => (ts.isIdentifier(value) ? (scopes.resolve(value) ?? []) : []))
    .filter((variable) => ts.isVariableDeclaration(variable) && !variable.type);
  return [declaration, ...untyped].flatMap((each) => byDeclaration.get(each) ?? []);
}

/** Its first value, and for a state what its setter is called with. */
function valuesGivenTo(holder: Holder, scopes: Scopes): ts.Expression[] {
  const setter = setterOf(holder);
  const names = setter ? occurrences(holder.getSourceFile(), nameTextOf(setter) ?? '') : [];
  const uses = names.filter(ts.isIdentifier).filter((name) => scopes.resolve(name) === setter);
  return [initializerOf(holder) ?? [], uses.flatMap((use) => updateAt(use)?.values ?? [])].flat();
}

function filesNaming(holder: Holder, context: Context): readonly string[] {
  const isLocal = isVariable(holder) && !isProperty(holder) && enclosingFunction(holder) !== undefined;
  const name = isLocal ? undefined : nameTextOf(holder);
  if (name === undefined) return [];
  const file = holder.getSourceFile();
  if (hasPrivateName(holder)) return operationsIn(file).byName.has(name) ? [file.fileName] : [];
  return context.filesWhere(namesOperatedOn, name);
}

function namesOperatedOn(file: ts.SourceFile): ReadonlySet<string> {
  return new Set(operationsIn(file).byName.keys());
}
