// Where a variable, a parameter or a property gets its values.
import { type Context, occurrences, ts, valueDeclarationOf } from '../../../semantic/index.js';
import { hasFlag } from '../../common/types.js';
import { bare, dressed, isAssignment, isPatternTarget, methodCall, variableAt } from '../usage/expressions.js';
import { isHolder, isProperty } from '../usage/holders.js';
import { VISITS_ELEMENTS } from '../usage/operations.js';
import { callsTo, passedFor, referencesTo } from '../usage/references.js';

export interface Givers {
  readonly values: readonly ts.Expression[];
  /** An array whose elements it takes in turn. */
  readonly list?: ts.Expression;
  /** Whether it also gets one that no type vouches for: from `any`, or by a destructuring assignment. */
  readonly isUnchecked: boolean;
}

export function giversOf(declaration: ts.Node, context: Context): Givers {
  const { checker } = context;
  if (ts.isPropertyAssignment(declaration)) return { values: [declaration.initializer], isUnchecked: false };
  if (ts.isShorthandPropertyAssignment(declaration))
    return { values: [declaration.name].filter(ts.isIdentifier), isUnchecked: false };
  if (!isHolder(declaration)) return { values: [], isUnchecked: false };

  const references = isProperty(declaration) ? referencesTo(declaration, context) : [];
  const uses = [
    ...references.flatMap(({ kind, node }) => (kind === 'use' ? node : [])),
    ...usesAsVariable(declaration, checker),
  ];
  const initializer = ts.isPropertySignatureDeclaration(declaration) ? undefined : declaration.initializer;
  const isParameter = ts.isParameterDeclaration(declaration);
  const list = listFor(declaration);
  return {
    values: [
      ...(initializer ? [initializer] : []),
      ...(isParameter && !initializer ? passedFor(declaration, callsTo(declaration.parent, context).calls) : []),
      ...references.flatMap((each) => (each.kind === 'value' ? each.node : [])),
      ...uses.flatMap((use) => (isAssignment(use.parent) && use.parent.left === use ? use.parent.right : [])),
    ],
    list: list && checker.getTypeAtLocation(bare(list)).getNumberIndexType() ? list : undefined,
    isUnchecked:
      uses.some((use) => !ts.isForOfStatement(use.parent) && isPatternTarget(use)) ||
      (list !== undefined && hasFlag(checker.getTypeAtLocation(bare(list)), ts.TypeFlags.Any)) ||
      (isParameter && !initializer && isPassedAny(declaration, checker)),
  };
}

export function usesAsVariable(declaration: ts.Node & { readonly name?: ts.Node }, checker: ts.Checker): ts.Node[] {
  const { name } = declaration;
  if (!name || !ts.isIdentifier(name) || ts.isTypeElement(declaration) || ts.isClassElement(declaration)) return [];
  const names = occurrences(declaration.getSourceFile(), name.text);
  // One round trip. The checker remembers the answers.
  checker.getSymbolAtLocation([...names]);
  return names.filter((each) => valueDeclarationOf(variableAt(each, checker)) === declaration);
}

/** Of a loop's variable, or of the first parameter of a callback such as that of `forEach`. */
function listFor(declaration: ts.Node): ts.Expression | undefined {
  const { parent } = declaration;
  if (ts.isVariableDeclaration(declaration))
    return ts.isForOfStatement(parent.parent) ? parent.parent.expression : undefined;
  if (!ts.isFunctionLike(parent) || parent.parameters[0] !== declaration) return undefined;
  const method = methodCall(dressed(parent).parent);
  return method && VISITS_ELEMENTS.test(method.name) ? method.receiver : undefined;
}

/** A callback may declare any type for a parameter that its caller types as `any`. */
function isPassedAny(parameter: ts.ParameterDeclaration, checker: ts.Checker): boolean {
  const callback = parameter.parent;
  if (!ts.isArrowFunction(callback) && !ts.isFunctionExpression(callback)) return false;
  const expected = checker.getContextualType(callback);
  const index = callback.parameters.findIndex((each) => each === parameter);
  return (expected ? checker.getNonNullableType(expected).getCallSignatures() : []).some((signature) =>
    hasFlag(checker.getParameterType(signature, index), ts.TypeFlags.Any),
  );
}
