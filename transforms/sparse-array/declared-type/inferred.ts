// The type of an array that has none declared.
import {
  branchesOf,
  type Context,
  type Holder,
  isAsserted,
  isNullish,
  managingCallOf,
  type Receiver,
  ts,
} from '../../../semantic/index.js';
import { nameInScope } from '../../common/names.js';
import type { TypeText } from '../../common/text.js';
import { admitsUndefined, arrayElement, hasFlag } from '../../common/types.js';
import { arrayConstruction, isEmptyLiteral } from '../operations/construction.js';
import { containerOf } from '../operations/containers.js';
import { isArrayCall } from '../operations/operations.js';
import { annotationOf, type ArrayDeclaration, declaredTypeTaking, initialValueOf } from './declarations.js';
import { includesUndefined, readShape, type Shape } from './shape.js';

/** The shape of the declared type. Without one, that of `new Array<T>(n)`, whose node is the type argument. */
export function shapeOf(declaration: ArrayDeclaration, checker: ts.Checker): Shape | undefined {
  const annotation = annotationOf(declaration);
  if (annotation) return readShape(annotation, checker);
  const node = constructedElement(declaration);
  if (!node || !arrayConstruction(node.parent, checker)) return undefined;
  const element = checker.getTypeFromTypeNode(node);
  if (hasFlag(element, ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return undefined;
  const hasUndefined = includesUndefined(element) && element.isUnionType();
  return { node, element, isDictionary: false, isReadonly: false, hasUndefined };
}

/** The `T` of `const items = new Array<T>(n)`, also of `wanted ? new Array<T>(n) : undefined`. */
export function constructedElement(declaration: ArrayDeclaration): ts.TypeNode | undefined {
  const [value, ...others] = initialBranchesOf(declaration).filter((each) => !isNullish(each));
  // An accumulator or a state has no place for a type.
  if (!value || others.length > 0 || isAsserted(value) || managingCallOf(declaration)) return undefined;
  return isArrayCall(value) ? value.typeArguments?.[0] : undefined;
}

export function initialBranchesOf(declaration: Receiver): ts.Expression[] {
  const value = initialValueOf(declaration);
  return value && ts.isExpression(value) ? branchesOf(value) : [];
}

/** `const items = []`, whose type grows with what is written to it. */
export function isEvolvingArray(declaration: ArrayDeclaration): boolean {
  const initializer = ts.isVariableDeclaration(declaration) && !declaration.type && declaration.initializer;
  return initializer ? isEmptyLiteral(initializer) : false;
}

/** What it has grown to by its last use. Nothing if that promises no value, as `any` does not. */
export function evolvedElement(declaration: Holder, { checker, references }: Context): { name?: TypeText } | undefined {
  const elements = checker
    .getTypeAtLocation(references.usesInFile(declaration))
    .flatMap((type) => arrayElement(type, checker) ?? []);
  const element = elements.findLast(
    (each) => !hasFlag(each, ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never),
  );
  return element && !includesUndefined(element) ? { name: nameInScope(element, declaration, checker) } : undefined;
}

/** The same for a variable or field that takes its type from a new array, as in `const cells = line.split(',')`. */
export function inferredElement(
  declaration: ArrayDeclaration,
  { checker, references }: Context,
): { name?: TypeText } | undefined {
  const isNamed = ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration);
  if (!isNamed || !declaration.initializer || !branchesOf(declaration.initializer).every(makesArray)) return undefined;
  // One that is built up and then given to something with a declared type is judged there.
  if (references.usesInFile(declaration).some(declaredTypeTaking)) return undefined;
  const element = arrayElement(checker.getTypeAtLocation(declaration), checker);
  const isVague = !element || hasFlag(element, ts.TypeFlags.Never) || admitsUndefined(element, checker);
  return isVague ? undefined : { name: nameInScope(element, declaration, checker) };
}

/** Any other expression names an array that is declared elsewhere. */
function makesArray(value: ts.Expression): boolean {
  const isCall = ts.isCallExpression(value) || ts.isNewExpression(value);
  return ts.isArrayLiteralExpression(value) || ts.isAwaitExpression(value) || (isCall && !containerOf(value));
}
