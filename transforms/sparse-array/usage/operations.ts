// What JavaScript's own operators, methods and functions do to an array.
import { ts, valueDeclarationOf } from '../../../semantic/index.js';
import { hasFlag, resolvedSymbol, unionMembers } from '../../common/types.js';
import { bare, hasOperator, isPrivateMethod, methodCall } from './expressions.js';

export const RETURNS_RECEIVER: ReadonlySet<string> = new Set(['sort', 'reverse', 'fill', 'copyWithin', 'valueOf']);

/** Methods whose result has nothing that the receiver has not. */
export const SAME_ELEMENTS: ReadonlySet<string> = new Set([
  'slice',
  'filter',
  'sort',
  'reverse',
  'copyWithin',
  'fill',
  'splice',
]);

/** Methods whose result is a sparse array of the same elements. */
export const SPARSE_COPIES: ReadonlySet<string> = new Set(['slice', 'splice', 'concat']);

/** Methods whose callback gets an element, its index and the array. */
export const VISITS_ELEMENTS = /^(?:forEach|map|flatMap|filter|some|every|find\w*)$/;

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
export function callbackSeesArray(call: ts.CallExpression, checker: ts.Checker): boolean {
  const name = methodCall(call)?.name ?? '';
  const [callback] = call.arguments;
  const folds = name.startsWith('reduce');
  if (!callback || !(folds || VISITS_ELEMENTS.test(name))) return false;
  const position = folds ? 3 : 2;
  const type = checker.getTypeAtLocation(callback);
  if (/\barguments\b/.test(callback.getText())) return true;
  const takesIt = ({ parameters, hasRestParameter }: ts.Signature): boolean =>
    parameters.length > position || hasRestParameter;
  return hasFlag(type, ts.TypeFlags.Any) || type.getCallSignatures().some(takesIt);
}

/** Whether the place of an expression looks at its value without passing it on. */
export function isOnlyRead(node: ts.Node): boolean {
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

/** What becomes of an array that is passed to a function: at best, the parameter to follow it into. */
export function argumentFate(
  call: ts.CallExpression | ts.NewExpression,
  argument: ts.Node,
  checker: ts.Checker,
): 'read' | 'escapes' | ts.ParameterDeclaration {
  const given: readonly ts.Node[] = call.arguments ?? [];
  const index = given.indexOf(argument);
  const handle = checker.getResolvedSignature(call).declaration;
  if (index < 0 || !handle || given.slice(0, index).some(ts.isSpreadElement)) return 'escapes';
  const isStandard = /\/lib\.[^/]*\.d\.ts$|\/@types\/node\//.test(handle.path);
  if (isStandard && (READS_ITS_ARGUMENTS.test(call.expression.getText()) || methodCall(call)?.name === 'concat'))
    return 'read';

  const declaration = handle.resolve();
  if (!ts.isFunctionLike(declaration)) return 'escapes';
  const parameter = declaration.parameters
    .filter(ts.isParameterDeclaration)
    .filter(({ name }) => name.getText() !== 'this')[index];
  if (!parameter || parameter.dotDotDotToken) return 'escapes';
  if (isFixedCallee(call, declaration, checker)) return parameter;
  const isReadonly = (type: ts.Type): boolean =>
    hasFlag(type, ts.TypeFlags.Undefined | ts.TypeFlags.Null) ||
    /^(?:ReadonlyArray|ReadonlySparseArray|Iterable|ArrayLike)$/.test(type.getSymbol()?.name ?? '');
  return unionMembers(checker.getTypeAtLocation(parameter)).every(isReadonly) ? 'read' : 'escapes';
}

/** Whether the call is sure to run this body. A method may be overridden, and a variable may hold another function. */
function isFixedCallee(call: ts.CallExpression | ts.NewExpression, declaration: ts.Node, checker: ts.Checker): boolean {
  const named: ts.Node | undefined = valueDeclarationOf(resolvedSymbol(bare(call.expression), checker));
  if (ts.isFunctionDeclaration(declaration)) return named === declaration && declaration.body !== undefined;
  if (ts.isMethodDeclaration(declaration)) return isPrivateMethod(declaration) && declaration.body !== undefined;
  const isLambda = ts.isArrowFunction(declaration) || ts.isFunctionExpression(declaration);
  return isLambda && named === declaration.parent && (ts.getCombinedNodeFlags(named) & ts.NodeFlags.Const) !== 0;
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
    membersOf(bare(expression)).some((receiver) => !isIndexedByNumber(receiver))
  );
}
