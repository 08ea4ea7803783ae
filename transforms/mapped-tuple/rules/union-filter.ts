import { type Context, defineRule, type Edit, isLocalType, type Report, ts } from '../../../semantic/index.js';
import { usesOfAlias } from '../../common/mentions.js';
import { isSameSyntax } from '../../common/syntax.js';
import {
  atom,
  editedText,
  indexed,
  quoted,
  replace,
  replaceType,
  unwrap,
  wrapped,
  written,
} from '../../common/text.js';
import { declarationOf, typeArgumentsOf } from '../../common/types.js';
import { keysReplaced } from '../rewrites/in-place.js';
import { expand, resolve } from '../mappings/aliases.js';
import { isPositions, readFilteredMapping, readKeyFilter } from '../mappings/keys.js';
import { keyofOperand, arrayParameter, SINCE } from '../mappings/mapping.js';

/**
 * Finds `{ [K in keyof T]: … }[Exclude<keyof T, keyof any[]>]` and similar ways to get a union of the mapped elements.
 * `[number]` gives that union, and is right for both arrays and tuples.
 */
export const unionFilter = defineRule({
  id: 'mapped-tuple/union-filter',
  summary: "A filter of a tuple's keys where `[number]` gives the union",
  revision: 3,
  since: SINCE,
  visits: (node) => ts.isIndexedAccessTypeNode(node) || ts.isTypeReferenceNode(node) || ts.isTypeAliasDeclaration(node),
  check(node, context) {
    if (ts.isTypeAliasDeclaration(node)) return checkAlias(node, context);
    return ts.isIndexedAccessTypeNode(node) ? checkLookUp(node, context) : checkHelper(node, context);
  },
});

function checkLookUp(node: ts.IndexedAccessTypeNode, context: Context): Report | undefined {
  const { checker } = context;
  const mapped = unwrap(node.objectType);
  const constraint = ts.isMappedTypeNode(mapped) && !mapped.nameType ? mapped.typeParameter.constraint : undefined;
  if (!constraint || !ts.isMappedTypeNode(mapped)) return undefined;
  const [keys, index] = [constraint, node.indexType].map((each) => readKeyFilter({ node: each }, checker));
  const list = keys?.list ?? keyofOperand(constraint);
  const parameter = arrayParameter(list, context)?.list;
  if (!list || !parameter) return undefined;
  const indexedList = index?.list ?? (keys && keyofOperand(node.indexType));
  const takesAll = indexedList
    ? declarationOf(indexedList, checker) === parameter
    : keys && isPositions(checker.getTypeFromTypeNode(node.indexType));
  // `[keyof T & number]` on a plain mapping is only a longer `[number]`.
  if (!takesAll || (!keys && index?.keepsNumber)) return undefined;
  const edits = [keysReplaced(mapped, constraint, `keyof ${list.getText()}`), replace(node.indexType, 'number')];
  return reportOn(node, list, keys ? constraint : node.indexType, edits);
}

/** `ValueOf<{ [K in Exclude<keyof T, keyof any[]>]: … }>`, where the helper is defined as `O[keyof O]`. */
function checkHelper(node: ts.TypeReferenceNode, context: Context): Report | undefined {
  const { checker } = context;
  const [mapped] = typeArgumentsOf(node).map(unwrap).filter(ts.isMappedTypeNode);
  const constraint = mapped && !mapped.nameType ? mapped.typeParameter.constraint : undefined;
  const list = constraint && readKeyFilter({ node: constraint }, checker)?.list;
  if (!mapped || !constraint || !list || !arrayParameter(list, context)) return undefined;
  if (!takesAllValues(node, mapped, checker)) return undefined;
  const plain = editedText(mapped, [keysReplaced(mapped, constraint, `keyof ${list.getText()}`)]);
  return reportOn(node, list, constraint, [replaceType(node, atom(`${plain}[number]`))]);
}

/** A filtered mapping that has a name, and is used for nothing but the union of its values. */
function checkAlias(alias: ts.TypeAliasDeclaration, context: Context): Report | undefined {
  const { checker } = context;
  const mapped = unwrap(alias.type);
  const constraint = ts.isMappedTypeNode(mapped) && !mapped.nameType ? mapped.typeParameter.constraint : undefined;
  if (!constraint || !ts.isMappedTypeNode(mapped) || keyofOperand(constraint)) return undefined;
  const list = readKeyFilter({ node: constraint }, checker)?.list;
  // A filter that keeps `number` is for `key-filter`.
  if (!list || !arrayParameter(list, context) || readFilteredMapping(mapped, checker)) return undefined;
  const position = alias.typeParameters?.findIndex((each) => each === declarationOf(list, checker)) ?? -1;
  const uses = usesOfAlias(alias, context).filter(ts.isTypeNode);
  const unions = uses.flatMap((use) => {
    const { parent } = wrapped(use);
    const isUnion =
      ts.isTypeNode(parent) &&
      (takesAllValues(parent, use, checker) || takesPositions(parent, use, typeArgumentsOf(use)[position], checker));
    return isUnion ? { use, union: parent } : [];
  });
  const isInUnion = (use: ts.Node): boolean =>
    unions.some(({ union }) => ts.findAncestor(use, (each) => each === union));
  if (unions.length === 0 || !uses.every(isInUnion)) return undefined;
  const report = reportOn(mapped, list, constraint, [
    keysReplaced(mapped, constraint, `keyof ${list.getText()}`),
    ...unions.map(({ use, union }) => replaceType(union, indexed(written(use), 'number'))),
  ]);
  const isNested = ({ union }: (typeof unions)[number]): boolean => isInUnion(union.parent);
  // Code that is not seen may use an exported alias as a lookup table.
  return isLocalType(alias) && !unions.some(isNested) ? report : { ...report, rewrites: [] };
}

/** Whether a type is `O[keyof O]` for this object, spelled out or behind an alias. */
function takesAllValues(node: ts.TypeNode, object: ts.TypeNode, checker: ts.Checker): boolean {
  const { node: body, bindings } = expand({ node }, checker);
  if (!ts.isIndexedAccessTypeNode(body)) return false;
  const keyed = keyofOperand(body.indexType);
  const meant = (each: ts.TypeNode): ts.TypeNode => resolve({ node: each, bindings }, checker).node;
  return keyed !== undefined && meant(body.objectType) === object && isSameSyntax(meant(keyed), object);
}

/** Whether a type indexes this object by all the positions of a list. */
function takesPositions(
  node: ts.TypeNode,
  object: ts.TypeNode,
  list: ts.TypeNode | undefined,
  checker: ts.Checker,
): boolean {
  if (!list || !ts.isIndexedAccessTypeNode(node) || unwrap(node.objectType) !== object) return false;
  const filter = readKeyFilter({ node: node.indexType }, checker);
  return filter !== undefined && isSameSyntax(filter.list, list);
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
