// The type of an array that has none declared.
import { type Context, ts } from '../../../semantic/index.js';
import { nameInScope } from '../../common/names.js';
import { arrayElement, hasFlag } from '../../common/types.js';
import { arrayConstruction, bare } from '../usage/expressions.js';
import type { TypeText } from '../../common/text.js';
import type { Slot, Usage } from '../usage/usage.js';
import { includesUndefined, type Shape } from './shape.js';
import { initializerOf } from './slots.js';

/** `const items = new Array<T | undefined>(n)`. The shape's node is the type argument. */
export function constructedShape(slot: Slot, checker: ts.Checker): Shape | undefined {
  const initializer = initializerOf(slot);
  const [node] = (initializer && arrayConstruction(initializer, checker)?.typeArguments) ?? [];
  const element = node && checker.getTypeFromTypeNode(node);
  return (
    node &&
    element && {
      node,
      element,
      isDictionary: false,
      isReadonly: false,
      hasUndefined: includesUndefined(element) && element.isUnionType(),
    }
  );
}

/** `const items = []`, whose type grows with what is written to it. */
export function isEvolving(slot: Slot): boolean {
  const initializer = ts.isVariableDeclaration(slot) && !slot.type && slot.initializer && bare(slot.initializer);
  return initializer ? ts.isArrayLiteralExpression(initializer) && initializer.elements.length === 0 : false;
}

/** What it has grown to by its last use. Nothing if that promises no value, as `any` does not. */
export function evolvedElement(slot: Slot, { mentions }: Usage, { checker }: Context): { name?: TypeText } | undefined {
  const elements = checker.getTypeAtLocation(mentions).flatMap((type) => arrayElement(type, checker) ?? []);
  const element = elements.findLast(
    (each) => !hasFlag(each, ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never),
  );
  return element && !includesUndefined(element) ? { name: nameInScope(element, slot, checker) } : undefined;
}
