import { type Context, defineRule, descendants, type Rewrite, ts } from '../../../semantic/index.js';
import { quoted, replaceType, unwrap, wrapped } from '../../common/text.js';
import { declarationOf, isReadonlyList, typeArgumentsOf } from '../../common/types.js';
import { findClashes } from '../clashing-properties/clashes.js';
import { isReportable, resolveAll } from '../clashing-properties/obstacles.js';
import { inlinedRewriteOf } from '../clashing-properties/override-edits.js';
import { resolveClash } from '../clashing-properties/overrides.js';
import { isCallbackInput } from '../members/direction.js';
import { isInferenceSite, isInTypeTest } from '../members/intersection.js';
import { arrayOf, hasValues } from '../merged-arrays/elements.js';
import { listWithin, mergeElements, elementAt } from '../merged-arrays/lists.js';
import { explain, newClashes, type ResolvedClash } from '../resolved-types/clash.js';
import { usesIntersection } from '../resolved-types/sources.js';

/**
 * Finds a declared type such as `Merge<A[], B[]>`, which resolves to an intersection of arrays. Its methods see only
 * the first element type, and there is no `&` to show why.
 */
export const unwritten = defineRule({
  id: 'array-intersection/unwritten',
  summary: 'A declared type that resolves to an intersection of arrays',
  revision: 2,
  tokens: ['<', 'typeof'],
  visits: (node): node is ts.TypeReferenceNode | ts.TypeQueryNode =>
    ((ts.isTypeReferenceNode(node) && node.typeArguments !== undefined) || ts.isTypeQueryNode(node)) &&
    isDeclared(node),
  check(node, context) {
    const { checker } = context;
    if (isInTypeTest(node) || descendants(node, ts.isIntersectionTypeNode).length > 0) return undefined;
    if (!usesIntersection(node, checker)) return undefined;
    const whole = checker.getTypeFromTypeNode(node);
    if (!whole.isIntersectionType() && !whole.isMappedType() && !whole.isUnionType()) return undefined;
    const generic = declarationOf(node, checker);
    // What the alias or an argument has by itself is reported there.
    const own = [...typeArgumentsOf(node), ...(generic && ts.isTypeAliasDeclaration(generic) ? [generic.type] : [])];
    const clashes = newClashes(
      whole,
      own.map((each) => checker.getTypeFromTypeNode(each)),
      checker,
    );
    const [clash] = clashes;
    if (!clash || (clash.path.length === 0 && isCallbackInput(node, context))) return undefined;
    return {
      node,
      ...explain(clash, quoted(node), checker),
      advice: 'Declare the array in one of the two places only, with `Array<A & B>` if its elements are both.',
      rewrites:
        generic && isPlainIntersection(generic, checker) && !isInferenceSite([node], checker)
          ? inlined(node, whole, clashes, context)
          : [],
    };
  },
});

/** Whether it is the whole type of a declaration, `null` and the like aside. */
function isDeclared(node: ts.Node): boolean {
  const { parent } = wrapped(node);
  return ts.isUnionTypeNode(parent) || ts.isArrayTypeNode(parent)
    ? isDeclared(parent)
    : !ts.isTypeNode(parent) && !ts.isExpression(parent) && !ts.isTypeParameterDeclaration(parent);
}

/** `type Merge<A, B> = A & B`. */
function isPlainIntersection(alias: ts.Node, checker: ts.Checker): boolean {
  if (!ts.isTypeAliasDeclaration(alias)) return false;
  const body = unwrap(alias.type);
  const parameters = [...(alias.typeParameters ?? [])];
  const parts = ts.isIntersectionTypeNode(body) ? body.types : [];
  return (
    parts.length === parameters.length &&
    parts.every((part, index) => declarationOf(part, checker) === parameters[index])
  );
}

function inlined(node: ts.TypeNode, whole: ts.Type, found: readonly ResolvedClash[], { checker }: Context): Rewrite[] {
  const members = typeArgumentsOf(node).map((each) => ({ node: each, type: checker.getTypeFromTypeNode(each) }));
  const [first] = found;
  if (first?.path.length === 0) {
    const element = whole.getNumberIndexType();
    if (!element || !hasValues(element, checker) || !members.every(({ type }) => first.arrays.includes(type)))
      return [];
    const elements = members.map((each) => elementAt(listWithin(each.node, each.type, checker), 0, checker));
    const merged = arrayOf(mergeElements(elements, checker), first.arrays.every(isReadonlyList), node, checker);
    return [{ label: 'Array<A & B>', edits: [replaceType(node, merged)] }];
  }
  const clashes = findClashes(members, checker).filter((clash) => isReportable(clash, whole, checker));
  if (!found.every(({ path }) => path.length === 1 && clashes.some(({ name }) => name === path[0]))) return [];
  const resolutions = resolveAll(members, clashes, (clash) => resolveClash(clash, whole, checker), checker);
  return typeof resolutions === 'string' ? [] : [inlinedRewriteOf(node, typeArgumentsOf(node), resolutions)];
}
