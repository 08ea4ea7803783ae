// What JavaScript's own operators, methods and functions do to an array.
import {
  type Call,
  codeOf,
  descendants,
  hasOperator,
  methodCall,
  parameterFor,
  skipWrappers,
  ts,
  withWrappers,
} from '../../../semantic/index.js';
import { hasFlag, unionMembers } from '../../common/types.js';

export const RETURNS_RECEIVER: ReadonlySet<string> = new Set(['sort', 'reverse', 'fill', 'copyWithin', 'valueOf']);

/** Methods whose result has nothing that the receiver has not. */
export const SAME_ELEMENTS: ReadonlySet<string> = new Set([...RETURNS_RECEIVER, 'slice', 'filter', 'splice']);

/** Methods whose result is a sparse array of the same elements. */
export const SPARSE_COPIES: ReadonlySet<string> = new Set(['slice', 'splice', 'concat']);

/** Methods whose callback gets an element, its index and the array. */
export const VISITS_ELEMENTS = /^(?:forEach|map|flatMap|filter|some|every|find\w*)$/;

/** Methods that call back only for the elements that are there. */
export const SKIPS_HOLES = /^(?:forEach|map|flatMap|filter|some|every|reduce(?:Right)?)$/;

const READS_ITS_ARGUMENTS =
  /^(?:console\.\w+|JSON\.stringify|Array\.(?:isArray|from)|Object\.(?:keys|values|entries|hasOwn)|Promise\.(?:all|allSettled|any|race)|String|Boolean|Set|Map|structuredClone)$/;

export function isStandardMethod(name: string): boolean {
  return name in Array.prototype && !/^(?:constructor|__)/.test(name);
}

/** The arguments that a method call stores in its receiver. */
export function insertedBy(call: ts.CallExpression): readonly ts.Expression[] {
  const name = methodCall(call)?.name;
  if (name === 'push' || name === 'unshift') return call.arguments;
  if (name === 'splice') return call.arguments.filter((each, index) => index >= 2 || ts.isSpreadElement(each));
  return name === 'fill' ? call.arguments.slice(0, 1) : [];
}

/** Callbacks get the array itself as their last argument. */
export function passesArrayToCallback(call: ts.CallExpression, checker: ts.Checker): boolean {
  const name = methodCall(call)?.name ?? '';
  const [callback] = call.arguments;
  const folds = name.startsWith('reduce');
  if (!callback || !(folds || VISITS_ELEMENTS.test(name))) return false;
  const position = folds ? 3 : 2;
  const type = checker.getTypeAtLocation(callback);
  if (descendants(callback, ts.isIdentifier).some(({ text }) => text === 'arguments')) return true;
  const takesIt = ({ parameters, hasRestParameter }: ts.Signature): boolean =>
    parameters.length > position || hasRestParameter;
  return hasFlag(type, ts.TypeFlags.Any) || type.getCallSignatures().some(takesIt);
}

/** Whether the code around an expression looks at its value without passing it on. */
export function isOnlyRead(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (hasOperator(parent, '&&', ',')) return parent.left === node;
  if (hasOperator(parent, '=')) return ts.isArrayLiteralExpression(parent.left);
  return (
    hasOperator(parent, '===', '!==', '==', '!=', 'in', 'instanceof', '+') ||
    ts.isExpressionStatement(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isIterationStatement(parent, false) ||
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isVoidExpression(parent) ||
    (ts.isYieldExpression(parent) && parent.asteriskToken !== undefined) ||
    (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent))
  );
}

/** Whether a function whose body is not followed promises to leave an argument as it is. */
export function onlyReadsArgument(call: Call, argument: ts.Node, checker: ts.Checker): boolean {
  const handle = checker.getResolvedSignature(call).declaration;
  if (!handle) return false;
  const isStandard = /\/lib\.[^/]*\.d\.ts$|\/@types\/node\//.test(handle.path);
  if (isStandard && (READS_ITS_ARGUMENTS.test(codeOf(call.expression)) || methodCall(call)?.name === 'concat'))
    return true;
  const callable = handle.resolve();
  const parameter = callable && parameterFor(argument, call, callable);
  const isReadonly = (type: ts.Type): boolean =>
    hasFlag(type, ts.TypeFlags.Undefined | ts.TypeFlags.Null) ||
    /^(?:ReadonlyArray|ReadonlySparseArray|Iterable|ArrayLike)$/.test(type.getSymbol()?.name ?? '');
  return parameter !== undefined && unionMembers(checker.getTypeAtLocation(parameter)).every(isReadonly);
}

/** A key that is no number, on a value that may as well be an object: `delete (oneOrMany as Dictionary)[key]`. */
export function isMeantForObject(
  { expression, argumentExpression }: ts.ElementAccessExpression,
  checker: ts.Checker,
): boolean {
  const membersOf = (node: ts.Node): readonly ts.Type[] => {
    const type = checker.getNonNullableType(checker.getTypeAtLocation(node));
    return unionMembers(checker.getBaseConstraintOfType(type) ?? type);
  };
  const isIndexedByNumber = (type: ts.Type): boolean =>
    checker.isArrayLikeType(type) || type.getIndexInfos().some(({ keyType }) => hasFlag(keyType, ts.TypeFlags.Number));
  return (
    membersOf(argumentExpression).some((key) => hasFlag(key, ts.TypeFlags.StringLike)) &&
    membersOf(skipWrappers(expression)).some((receiver) => !isIndexedByNumber(receiver))
  );
}
