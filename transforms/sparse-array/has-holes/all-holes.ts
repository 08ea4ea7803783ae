// Tells whether an array has nothing but holes at the moment that a method is called on it.
import { descendants, nameTextOf, occurrences, ts } from '../../../semantic/index.js';
import {
  arrayConstruction,
  bare,
  dressed,
  enclosingFunction,
  hasOperator,
  methodCall,
  sizeOf,
  spelling,
} from '../usage/expressions.js';
import type { Usage } from '../usage/usage.js';

/** The methods that call back only for the elements that are there. */
export const SKIPS_HOLES: readonly string[] = [
  'map',
  'forEach',
  'filter',
  'some',
  'every',
  'flatMap',
  'reduce',
  'reduceRight',
];

/** The size of the receiver, if the call has a callback that no element will reach. */
export function sizeOfEmptyReceiver(call: ts.Node, checker: ts.Checker): ts.Expression | undefined {
  const method = methodCall(call);
  if (!method || !SKIPS_HOLES.includes(method.name) || method.call.arguments.length === 0) return undefined;
  const receiver = bare(method.receiver);
  const made =
    ts.isIdentifier(receiver) || ts.isPropertyAccessExpression(receiver) ? untouchedValueOf(receiver) : receiver;
  if (made && hasOperator(made, '=')) return made.right;
  return made && arrayConstruction(made, checker) && sizeOf(made, checker);
}

/** Such a call is the fault, and mending it leaves no holes to declare. */
export function hasDeadCallback({ mentions }: Usage, checker: ts.Checker): boolean {
  return mentions.some(
    ({ parent }) => ts.isPropertyAccessExpression(parent) && sizeOfEmptyReceiver(parent.parent, checker),
  );
}

/** What a variable or field was last given, if nothing can have written to it since. For `[]`, the `length = n` after it. */
function untouchedValueOf(array: ts.Identifier | ts.PropertyAccessExpression): ts.Expression | undefined {
  const name = ts.isIdentifier(array) ? array.text : array.name.text;
  const mentions = occurrences(array.getSourceFile(), name).filter((each) => !readsLength(each));
  const own = ts.findAncestor(array, ts.isStatement);
  const home = enclosingFunction(array);
  const scope = home ?? array.getSourceFile();
  const isShared =
    !ts.isIdentifier(array) ||
    mentions.some((each) => holds(scope, each) && !holds(own, each) && enclosingFunction(each) !== home);
  const mayWrite = (statement: ts.Node): boolean =>
    mentions.some((each) => holds(statement, each)) ||
    (isShared &&
      descendants(statement, ts.isCallExpression).some((each) => each.expression.kind !== ts.SyntaxKind.SuperKeyword));
  if (mentions.some((each) => holds(own, each) && each.end <= array.pos)) return undefined;

  let resize: ts.Expression | undefined;
  for (const statement of statementsBefore(array)) {
    const change =
      ts.isExpressionStatement(statement) && hasOperator(statement.expression, '=') ? statement.expression : undefined;
    const variable =
      ts.isVariableStatement(statement) && ts.isIdentifier(array)
        ? statement.declarationList.declarations.findLast((each) => nameTextOf(each) === name)
        : undefined;
    const value = change && spelling(change.left) === spelling(array) ? change.right : variable?.initializer;
    if (value) return resize ? (spelling(value) === '[]' ? resize : undefined) : bare(value);
    if (change && spelling(change.left) === `${spelling(array)}.length`) resize ??= change;
    else if (mayWrite(statement)) return undefined;
  }
  const isInConstructor = home && ts.isConstructorDeclaration(home) && own?.parent === home.body;
  const field =
    isInConstructor && spelling(array) === `this.${name}` && !resize
      ? home.parent.forEachChild((each) =>
          ts.isPropertyDeclaration(each) && nameTextOf(each) === name ? each : undefined,
        )
      : undefined;
  return field?.initializer && bare(field.initializer);
}

/** Those that have run just before a node, latest first. A loop may have run later ones too, so the list ends there. */
function statementsBefore(node: ts.Node): ts.Statement[] {
  const { parent } = node;
  if (ts.isSourceFile(node) || ts.isFunctionLike(parent) || ts.isIterationStatement(parent, false)) return [];
  const siblings = ts.isBlock(parent) || ts.isSourceFile(parent) ? [...parent.statements] : [];
  if (ts.isStatement(node) && !ts.isBlock(node) && siblings.length === 0 && !ts.isIfStatement(parent)) return [];
  return [...siblings.filter(({ end }) => end <= node.pos).reverse(), ...statementsBefore(parent)];
}

function readsLength(name: ts.Node): boolean {
  const { parent } = dressed(
    ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name,
  );
  return ts.isPropertyAccessExpression(parent) && parent.name.text === 'length' && !hasOperator(parent.parent, '=');
}

function holds(outer: ts.Node | undefined, inner: ts.Node): boolean {
  return outer !== undefined && outer.pos <= inner.pos && inner.end <= outer.end;
}
