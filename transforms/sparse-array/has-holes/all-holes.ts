// Tells whether an array has nothing but holes at the moment that a method is called on it.
import {
  assignmentTo,
  branchesOf,
  codeOf,
  contains,
  type Context,
  descendants,
  enclosingFunction,
  hasOperator,
  initializerOf,
  isAssignment,
  managingCallOf,
  type MethodCall,
  nameTextOf,
  propertyAccessOn,
  skipWrappers,
  ts,
} from '../../../semantic/index.js';
import { isEmptyLiteral, sizeOf } from '../operations/construction.js';
import { SKIPS_HOLES } from '../operations/methods.js';
import { isArrayCall } from '../operations/operations.js';
import { mayBePresized } from '../usage/lookup.js';
import { escapesAt, usageFrom, usageOf, valuesGivenTo } from '../usage/usage.js';

/** An array that is all holes. A fallback is only one of the arrays that a call may be made on. */
export interface EmptyArray {
  readonly size: ts.Expression;
  readonly fallback?: ts.Expression;
}

/** The receiver, if the call has a callback that no element of it will reach. */
export function emptyReceiverOf({ name, receiver, call }: MethodCall, context: Context): EmptyArray | undefined {
  if (!SKIPS_HOLES.test(name) || call.arguments.length === 0) return undefined;
  const isNamed = mayBePresized(receiver);
  const untouched = isNamed ? untouchedValueOf(receiver, context) : undefined;
  if (untouched && hasOperator(untouched, '=')) return { size: untouched.right };
  // A fallback for an array that is kept elsewhere is meant to be empty if later code writes to it.
  const isSettled = untouched && branchesOf(untouched).length === 1;
  const value = isSettled ? untouched : isNamed ? neverWrittenValueOf(receiver, context) : receiver;
  const branches = value ? branchesOf(value) : [];
  // An array that is also assigned, as in `(slots ??= new Array(n))`, may be written under that name.
  const isAssigned = (branch: ts.Node): boolean =>
    ts.findAncestor(branch, (each) => (each === value?.parent ? 'quit' : isAssignment(each))) !== undefined;
  const made = branches.filter(isArrayCall).find((each) => !isAssigned(each));
  const size = made && sizeOf(made, context.checker);
  if (!size) return undefined;
  const holder = isSettled ? undefined : context.references.holderOf(receiver);
  const isDefault = holder !== undefined && usageOf(holder, context).isReceived;
  return { size, fallback: isDefault || branches.length > 1 ? made : undefined };
}

/** The one value or default that a holder is given, if no code writes to that array or hands it to any that might. */
function neverWrittenValueOf(array: ts.Expression, context: Context): ts.Expression | undefined {
  const node = context.references.holderOf(array);
  const [value, ...others] = node ? valuesGivenTo(node, context) : [];
  if (!node || !value || others.length > 0) return undefined;
  // A state or an accumulator is also given values by its setter or reducer.
  if (managingCallOf(node) && usageOf(node, context).origins.length > 1) return undefined;
  const usage = usageFrom([{ role: 'alias', node }], context);
  const isWritten = usage.writes.length + usage.insertions.length + usage.resizes.length > 0;
  const isHandedOn = usage.uses.some((use) => escapesAt(use, context.checker));
  const isOutOfSight = isHandedOn || context.references.to(node).some(({ kind }) => kind === 'unknown');
  return isWritten || isOutOfSight ? undefined : skipWrappers(value);
}

/** What a variable or field was last given, if nothing can have written to it since. For `[]`, the `length = n` after it. */
function untouchedValueOf(array: ts.Expression, { references }: Context): ts.Expression | undefined {
  const declaration = references.holderOf(array);
  if (!declaration) return undefined;
  const others = references.usesInFile(declaration).filter((each) => each !== array && !readsLength(each));
  const own = ts.findAncestor(array, ts.isStatement) ?? array;
  if (others.some((each) => contains(own, each) && each.end <= array.pos)) return undefined;
  const home = enclosingFunction(array);
  const isShared =
    !ts.isIdentifier(array) || others.some((each) => !contains(own, each) && enclosingFunction(each) !== home);
  const mayWrite = (statement: ts.Node): boolean =>
    others.some((each) => contains(statement, each)) ||
    (isShared &&
      descendants(statement, ts.isCallExpression).some((each) => each.expression.kind !== ts.SyntaxKind.SuperKeyword));

  let resize: ts.Expression | undefined;
  for (const statement of statementsBefore(array)) {
    const expression = ts.isExpressionStatement(statement) ? skipWrappers(statement.expression) : undefined;
    const change = expression && hasOperator(expression, '=') ? expression : undefined;
    const initializer = declaration.parent.parent === statement ? initializerOf(declaration) : undefined;
    const value = change && codeOf(change.left) === codeOf(array) ? change.right : initializer;
    if (value) return resize ? (isEmptyLiteral(value) ? resize : undefined) : skipWrappers(value);
    if (change && codeOf(change.left) === `${codeOf(array)}.length`) resize ??= change;
    else if (mayWrite(statement)) return undefined;
  }
  const isInConstructor = home && ts.isConstructorDeclaration(home) && own.parent === home.body;
  const isOwnField = declaration.parent === home?.parent && codeOf(array) === `this.${nameTextOf(declaration)}`;
  const initializer = isInConstructor && isOwnField && !resize ? initializerOf(declaration) : undefined;
  return initializer && skipWrappers(initializer);
}

/** Those that have run just before a node, latest first. A loop may have run later ones too, so the list ends there. */
function statementsBefore(node: ts.Node): ts.Statement[] {
  const { parent } = node;
  if (ts.isSourceFile(node) || ts.isFunctionLike(parent) || ts.isIterationStatement(parent, false)) return [];
  const siblings = ts.isBlock(parent) || ts.isSourceFile(parent) ? [...parent.statements] : [];
  if (ts.isStatement(node) && !ts.isBlock(node) && siblings.length === 0 && !ts.isIfStatement(parent)) return [];
  return [...siblings.filter(({ end }) => end <= node.pos).reverse(), ...statementsBefore(parent)];
}

function readsLength(array: ts.Node): boolean {
  const access = propertyAccessOn(array);
  return access?.name.text === 'length' && !assignmentTo(access);
}
