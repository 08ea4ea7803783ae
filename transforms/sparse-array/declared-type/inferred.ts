// The type of an array that has none declared.
import { type Context, type Holder, managingCallOf, ts } from '../../../semantic/index.js';
import { nameInScope } from '../../common/names.js';
import type { TypeText } from '../../common/text.js';
import { arrayElement, hasFlag } from '../../common/types.js';
import { isArrayCall } from '../operations/operations.js';
import { arrayConstruction, isEmptyLiteral } from '../usage/construction.js';
import { annotationOf, type ArrayDeclaration, initialValueOf } from './declarations.js';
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

/** The `T` of `const items = new Array<T>(n)`. */
export function constructedElement(declaration: ArrayDeclaration): ts.TypeNode | undefined {
  const value = initialValueOf(declaration);
  // An accumulator or a state has no place for a type.
  return value && isArrayCall(value) && !managingCallOf(declaration) ? value.typeArguments?.[0] : undefined;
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
