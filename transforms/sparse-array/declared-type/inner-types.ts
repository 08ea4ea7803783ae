// The declared type of the arrays inside a container.
import { codeOf, type Receiver, ts } from '../../../semantic/index.js';
import { unwrap } from '../../common/text.js';
import { typeArgumentsOf } from '../../common/types.js';
import { namesRef } from '../operations/containers.js';
import { annotationOf, initialValueOf, listTypeIn } from './declarations.js';

const CONTAINER = /^(?:Readonly)?(?:Array|SparseArray|Map|WeakMap|Record)$/;

/** The `X` of `X[]`, `Map<K, X>`, `Record<K, X>`, `{ [key: K]: X }` or `RefObject<X>`, also in `new Map<K, X>()`. */
export function innerTypeOf(container: Receiver): ts.TypeNode | undefined {
  const annotation = annotationOf(container);
  const made = annotation ? undefined : initialValueOf(container);
  if (made && (ts.isNewExpression(made) || ts.isCallExpression(made)))
    return made.typeArguments && namesContainer(made.expression) ? made.typeArguments.at(-1) : undefined;
  const outer = listTypeIn(annotation);
  const list = outer && ts.isTypeOperatorNode(outer) ? unwrap(outer.type) : outer;
  if (!list || ts.isArrayTypeNode(list)) return list?.elementType;
  if (ts.isTypeLiteralNode(list)) return list.members.find(ts.isIndexSignatureDeclaration)?.type;
  const last = typeArgumentsOf(list).at(-1);
  return last && ts.isTypeReferenceNode(list) && namesContainer(list.typeName) ? last : undefined;
}

function namesContainer(name: ts.Node): boolean {
  return CONTAINER.test(codeOf(name)) || namesRef(name);
}
