import { type Context, defineRule, type Edit, type Report, ts } from '../../../semantic/index.js';
import { atom, editedText, quoted, replace, replaceType, unwrap } from '../../common/text.js';
import { declarationOf, typeArgumentsOf } from '../../common/types.js';
import { keysReplaced } from '../rewrites/in-place.js';
import { expand, resolve } from '../mappings/aliases.js';
import { isPositions, readKeyFilter } from '../mappings/keys.js';
import { keyofOperand, arrayParameter, SINCE } from '../mappings/mapping.js';

/**
 * Finds `{ [K in keyof T]: … }[Exclude<keyof T, keyof any[]>]` and similar ways to get a union of the mapped elements.
 * `[number]` gives that union, and is right for both arrays and tuples.
 */
export const unionFilter = defineRule({
  id: 'mapped-tuple/union-filter',
  summary: "A filter of a tuple's keys where `[number]` gives the union",
  revision: 2,
  since: SINCE,
  visits: (node) => ts.isIndexedAccessTypeNode(node) || ts.isTypeReferenceNode(node),
  check: (node, context) =>
    ts.isIndexedAccessTypeNode(node) ? checkLookUp(node, context) : checkHelper(node, context),
});

function checkLookUp(node: ts.IndexedAccessTypeNode, { checker }: Context): Report | undefined {
  const mapped = unwrap(node.objectType);
  const constraint = ts.isMappedTypeNode(mapped) && !mapped.nameType ? mapped.typeParameter.constraint : undefined;
  if (!constraint || !ts.isMappedTypeNode(mapped)) return undefined;
  const [keys, index] = [constraint, node.indexType].map((each) => readKeyFilter({ node: each }, checker));
  const list = keys?.list ?? keyofOperand(constraint);
  const parameter = arrayParameter(list, checker)?.list;
  if (!list || !parameter) return undefined;
  const indexed = index?.list ?? (keys && keyofOperand(node.indexType));
  const takesAll = indexed
    ? declarationOf(indexed, checker) === parameter
    : keys && isPositions(checker.getTypeFromTypeNode(node.indexType));
  // `[keyof T & number]` on a plain mapping is only a longer `[number]`.
  if (!takesAll || (!keys && index?.keepsNumber)) return undefined;
  const edits = [keysReplaced(mapped, constraint, `keyof ${list.getText()}`), replace(node.indexType, 'number')];
  return reportOn(node, list, keys ? constraint : node.indexType, edits);
}

/** `ValueOf<{ [K in Exclude<keyof T, keyof any[]>]: … }>`, where the helper is defined as `O[keyof O]`. */
function checkHelper(node: ts.TypeReferenceNode, { checker }: Context): Report | undefined {
  const [mapped] = typeArgumentsOf(node).map(unwrap).filter(ts.isMappedTypeNode);
  const constraint = mapped && !mapped.nameType ? mapped.typeParameter.constraint : undefined;
  const list = constraint && readKeyFilter({ node: constraint }, checker)?.list;
  if (!mapped || !constraint || !list || !arrayParameter(list, checker)) return undefined;
  const { node: body, bindings } = expand({ node }, checker);
  const isMapped = (each: ts.TypeNode | undefined): boolean =>
    each !== undefined && resolve({ node: each, bindings }, checker).node === mapped;
  if (!ts.isIndexedAccessTypeNode(body) || ![body.objectType, keyofOperand(body.indexType)].every(isMapped))
    return undefined;
  const plain = editedText(mapped, [keysReplaced(mapped, constraint, `keyof ${list.getText()}`)]);
  return reportOn(node, list, constraint, [replaceType(node, atom(`${plain}[number]`))]);
}

function reportOn(node: ts.Node, list: ts.TypeNode, filter: ts.TypeNode, edits: readonly Edit[]): Report {
  return {
    node,
    problem: `A mapping over ${quoted(list)} has only its elements under \`[number]\`, so ${quoted(filter)} is needless, and treats tuples and arrays differently.`,
    advice: `Write \`{ [K in keyof ${list.getText()}]: … }[number]\`, and update the code that relies on the difference.`,
    rewrites: [
      {
        label: 'a plain mapping, indexed by number',
        edits,
        unsafe: 'Each element of a tuple, and the element of an array, would get its own member of the union.',
      },
    ],
  };
}
