// The expressions that give `undefined` for a hole.
import {
  assignmentTo,
  type Context,
  elementAccessOn,
  hasOperator,
  isLambda,
  isPatternTarget,
  loopVariableOver,
  methodCallOn,
  skipWrappers,
  ts,
  type Variable,
  withWrappers,
} from '../../../semantic/index.js';
import { hasNamedKey } from '../operations/operations.js';

const RETURNS_SLOT: readonly string[] = ['at', 'pop', 'shift', 'find', 'findLast'];

/** Those that one use of an array makes: `array[index]`, `array.pop()`, or each use of a variable that takes its slots. */
export function readsAt(array: ts.Node, { references }: Context): ts.Node[] {
  const [slot, method] = [elementAccessOn(array), methodCallOn(array)];
  const reads = [
    ...(slot && !hasNamedKey(slot) ? [slot] : []),
    ...(method && RETURNS_SLOT.includes(method.name) ? [method.call] : []),
    ...variablesTaking(array).flatMap((variable) => references.usesInFile(variable)),
  ];
  return reads.filter(isRead);
}

function variablesTaking(array: ts.Node): Variable[] {
  const method = methodCallOn(array);
  const { parent } = withWrappers(array);
  const elementsOf = (variable: ts.VariableDeclaration | undefined): ts.BindingElement[] =>
    variable && ts.isArrayBindingPattern(variable.name) ? [...variable.name.elements] : [];
  if (method?.name === 'entries') return elementsOf(loopVariableOver(method.call)).slice(1, 2);
  if (method?.name.startsWith('find')) {
    const [callback] = method.call.arguments.map(skipWrappers);
    return callback && isLambda(callback) ? callback.parameters.slice(0, 1) : [];
  }
  if (ts.isVariableDeclaration(parent)) return elementsOf(parent).filter((each) => !each.dotDotDotToken);
  return [loopVariableOver(method?.name === 'values' ? method.call : array) ?? []].flat();
}

/** `+=` and `++` read too. A shorthand property has no place for `!`. */
function isRead(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  const assignment = assignmentTo(node);
  const isWrite = (assignment && hasOperator(assignment, '=', '??=', '||=')) || isPatternTarget(node);
  return !isWrite && !ts.isDeleteExpression(parent) && !ts.isShorthandPropertyAssignment(parent);
}
