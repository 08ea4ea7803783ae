import { type Context, defineRule, descendants, type Report, type Rewrite, ts } from '../../../semantic/index.js';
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
import { aliasToBlame, instancesOf, ownPartsOf } from '../resolved-types/generic-aliases.js';
import { usesIntersection } from '../resolved-types/sources.js';

/**
 * Finds a declared type such as `Merge<A[], B[]>`, which resolves to an intersection of arrays. Its methods see only
 * the first element type, and there is no `&` to show why. If a generic alias supplies one of the arrays, the alias is
 * reported in place of its uses.
 */
export const unwritten = defineRule({
  id: 'array-intersection/unwritten',
  summary: 'A declared type that resolves to an intersection of arrays',
  revision: 2,
  tokens: ['<', 'typeof'],
  visits: (node) => ts.isTypeAliasDeclaration(node) || isInstance(node),
  check: (node, context) =>
    ts.isTypeAliasDeclaration(node) ? checkAlias(node, context) : checkInstance(node, context),
});

type Instance = ts.TypeReferenceNode | ts.TypeQueryNode | ts.IndexedAccessTypeNode;

function isInstance(node: ts.Node): node is Instance {
  const takesArguments = ts.isTypeReferenceNode(node) && node.typeArguments !== undefined;
  return (takesArguments || isTypeOfValue(node)) && isDeclared(node);
}

/** `typeof value.key`, or `(typeof value)['key']`. */
function isTypeOfValue(node: ts.Node): boolean {
  return ts.isIndexedAccessTypeNode(node) ? isTypeOfValue(unwrap(node.objectType)) : ts.isTypeQueryNode(node);
}

/** Those that neither the alias nor an argument has by itself, since they are reported there. */
function clashesOf(node: Instance, context: Context): ResolvedClash[] {
  const { checker } = context;
  if (isInTypeTest(node) || descendants(node, ts.isIntersectionTypeNode).length > 0) return [];
  if (!usesIntersection(node, checker)) return [];
  const whole = checker.getTypeFromTypeNode(node);
  if (!whole.isIntersectionType() && !whole.isMappedType() && !whole.isUnionType()) return [];
  const generic = declarationOf(node, checker);
  const parts = [...typeArgumentsOf(node), ...(generic && ts.isTypeAliasDeclaration(generic) ? [generic.type] : [])];
  const clashes = newClashes(
    whole,
    parts.map((each) => checker.getTypeFromTypeNode(each)),
    checker,
  );
  return clashes[0]?.path.length === 0 && isCallbackInput(node, context) ? [] : clashes;
}

function checkInstance(node: Instance, context: Context): Report | undefined {
  const { checker } = context;
  const clashes = clashesOf(node, context);
  const clash = clashes.find((each) => !ts.isTypeReferenceNode(node) || !aliasToBlame(node, each, checker));
  if (!clash) return undefined;
  const generic = declarationOf(node, checker);
  const canBeInlined = generic && isPlainIntersection(generic, checker) && !isInferenceSite([node], checker);
  return {
    node,
    ...explain(clash, quoted(node), checker),
    advice: 'Declare the array in one of the two places only, with `Array<A & B>` if its elements are both.',
    rewrites: canBeInlined ? inlined(node, checker.getTypeFromTypeNode(node), clashes, context) : [],
  };
}

function checkAlias(alias: ts.TypeAliasDeclaration, context: Context): Report | undefined {
  const { checker } = context;
  if (ownPartsOf(alias, checker).length === 0) return undefined;
  const uses = instancesOf(alias, context)
    .filter(isInstance)
    .flatMap((use) => {
      const clash = clashesOf(use, context).find((each) => aliasToBlame(use, each, checker) === alias);
      return clash ? { use, clash } : [];
    });
  const [first] = uses;
  if (!first) return undefined;
  const { use, clash } = first;
  const { problem, remarks } = explain(clash, quoted(use), checker);
  const count = uses.length === 1 ? 'one of its uses' : `${uses.length} of its uses`;
  const [key] = clash.path;
  return {
    node: alias.name,
    problem: `${quoted(alias.name)} adds an array to a type argument that has one already, in ${count}. ${problem}`,
    remarks: [
      ...remarks,
      { text: 'That use is at', at: { file: use.getSourceFile().fileName, start: use.getStart() } },
    ],
    advice:
      key === undefined
        ? 'Make the alias generic in the element, and write `Array<A & B>`.'
        : `In the alias, \`Omit\` ${quoted(key)} from the type parameter or from the other member, or declare it once with \`Array<A & B>\`.`,
    rewrites: [],
  };
}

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
