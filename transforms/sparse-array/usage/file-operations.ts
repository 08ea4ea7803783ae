// The operations of one file, each filed under the variable or the name that it is done to. It needs no checker.
import {
  branchesOf,
  cached,
  choiceAround,
  enclosingFunction,
  groupBy,
  hasOperator,
  isAssignment,
  isVariable,
  methodCallOn,
  type Name,
  Scopes,
  skipWrappers,
  ts,
  type Variable,
  walk,
  withWrappers,
} from '../../../semantic/index.js';
import { containerOf, iteratedBy } from '../operations/containers.js';
import { isHarmless, type Operation, operationAt } from '../operations/operations.js';

/** Whether the array is what a declaration holds, or is inside that: a row of a grid, or a value of a map. */
export type Level = 'itself' | 'inside';

export interface Entry {
  readonly operation: Operation;
  readonly level: Level;
}

export interface FileOperations {
  /** For the variables and functions of this file, and the properties that it initialises. */
  readonly byDeclaration: ReadonlyMap<ts.Node, readonly Entry[]>;
  /** For properties, imports and globals, by the text of the name. Only the checker can tell what a name refers to. */
  readonly byName: ReadonlyMap<string, readonly (Entry & { readonly name: Name })[]>;
  readonly scopes: Scopes;
}

const known = new WeakMap<ts.SourceFile, FileOperations>();

export function operationsIn(file: ts.SourceFile): FileOperations {
  return cached(known, file, () => collect(file));
}

function collect(file: ts.SourceFile): FileOperations {
  const operations: Operation[] = [];
  const variables: Variable[] = [];
  const assignments: ts.BinaryExpression[] = [];
  const entries: (ts.PropertyAssignment | ts.ShorthandPropertyAssignment)[] = [];
  walk(file, (node) => {
    const operation = operationAt(node);
    if (operation && !isHarmless(operation)) operations.push(operation);
    else if (isVariable(node)) variables.push(node);
    else if (isAssignment(node)) assignments.push(node);
    else if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) entries.push(node);
    return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
  });
  if (operations.length === 0) return { byDeclaration: new Map(), byName: new Map(), scopes: new Scopes([]) };

  const scopes = new Scopes(variables);
  const imports = renamedImports(file);
  const variableAt = (node: ts.Node): ts.Node | undefined => {
    const name = ts.isExpression(node) ? skipWrappers(node) : node;
    return ts.isIdentifier(name) ? scopes.resolve(name) : undefined;
  };
  const assignmentsTo = groupBy(assignments, ({ left }) => variableAt(left));
  const givenFrom = groupBy([...assignments, ...entries], (each) =>
    variableAt(ts.isBinaryExpression(each) ? each.right : ts.isPropertyAssignment(each) ? each.initializer : each.name),
  );
  const byDeclaration = new Map<ts.Node, Entry[]>();
  const byName = new Map<string, (Entry & { name: Name })[]>();
  const fileUnder = (name: Name, entry: Entry, text = name.text): void =>
    void cached(byName, text, () => []).push({ ...entry, name });

  for (const operation of operations) {
    const pending: (readonly [ts.Node, Level])[] = [[targetOf(operation), 'itself']];
    const seen = { itself: new Set<ts.Node>(), inside: new Set<ts.Node>() };
    for (const [node, level] of pending) {
      if (seen[level].has(node)) continue;
      seen[level].add(node);
      const variable = ts.isIdentifier(node) ? variableAt(node) : undefined;
      const name = variable ? undefined : nameAt(node);
      if (name) fileUnder(name, { operation, level }, name === node ? imports.get(name.text) : undefined);
      // A variable may be written first, and then be given to a property or to an outer variable.
      const takers = operation.kind === 'write' ? (givenFrom.get(node) ?? []) : [];
      const keys = takers.flatMap((each) => nameAt(ts.isBinaryExpression(each) ? each.left : each) ?? []);
      for (const key of keys) fileUnder(key, { operation, level });
      if (isVariable(node) || !ts.isExpression(node) || ts.isFunctionLike(node))
        cached(byDeclaration, node, () => []).push({ operation, level });
      // A new array is given to one declaration. Any other may have come from elsewhere.
      const values = operation.kind === 'creation' ? [] : valuesOf(node, assignmentsTo.get(node));
      for (const each of variable ? [variable] : values) pending.push([each, level]);
      const container = level === 'itself' && (isVariable(node) ? iteratedBy(node) : containerOf(node));
      if (container) pending.push([container, 'inside']);
    }
  }
  return { byDeclaration, byName, scopes };
}

/** The array that an operation changes, or what a new one is given to. */
function targetOf(operation: Operation): ts.Node {
  if (operation.kind !== 'creation') return operation.array;
  // `fill` returns its receiver, and may fill only a part of it.
  const filling = methodCallOn(operation.node);
  let value: ts.Node = filling?.name === 'fill' ? filling.call : operation.node;
  for (let choice = choiceAround(value); choice; choice = choiceAround(value)) value = choice;
  const { parent } = withWrappers(value);
  if (isAssignment(parent)) return skipWrappers(parent.left);
  return ts.isReturnStatement(parent) ? (enclosingFunction(parent) ?? parent) : parent;
}

/** What a variable is given, or the alternatives of an expression. */
function valuesOf(node: ts.Node, assignments: readonly ts.BinaryExpression[] = []): ts.Node[] {
  if (isVariable(node))
    return [...(node.initializer ? [node.initializer] : []), ...assignments.map(({ right }) => right)];
  if (!ts.isExpression(node)) return [];
  const inner = skipWrappers(node);
  return hasOperator(inner, '=') ? [inner.left, inner.right] : branchesOf(inner);
}

/** The name by which a node refers to a property or to another file's variable. */
function nameAt(node: ts.Node): Name | undefined {
  if (ts.isIdentifier(node)) return node;
  if (ts.isShorthandPropertyAssignment(node)) return nameAt(node.name);
  if (ts.isElementAccessExpression(node))
    return [skipWrappers(node.argumentExpression)].find(ts.isStringLiteralLikeNode);
  const isDestructured = ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent);
  if (!isDestructured && !ts.isPropertyAccessExpression(node) && !ts.isPropertyAssignment(node)) return undefined;
  const key = (isDestructured && node.propertyName) || node.name;
  return key && (ts.isMemberName(key) || ts.isStringLiteralLikeNode(key)) ? key : undefined;
}

/** For each `import { name as alias }`, the name by its alias. */
function renamedImports({ statements }: ts.SourceFile): Map<string, string> {
  const specifiers = statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    return bindings && ts.isNamedImports(bindings) ? [...bindings.elements] : [];
  });
  return new Map(
    specifiers.flatMap(({ name, propertyName }) => (propertyName ? [[name.text, propertyName.text]] : [])),
  );
}
