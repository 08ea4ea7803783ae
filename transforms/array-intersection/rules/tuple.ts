import { defineRule, type ts, unique } from '../../../semantic/index.js';
import { written } from '../../common/text.js';
import { isArrayOrTuple, isUnresolved, unionMembers } from '../../common/types.js';
import { ACCEPTS_EITHER, isCallbackInput } from '../members/direction.js';
import { isInferenceSite, isWholeIntersection, readIntersection, replaceMembers } from '../members/intersection.js';
import { DROPS_ANY, isAny, isEmpty } from '../merged-arrays/elements.js';
import { fixedLength, mergeTuples, elementAt } from '../merged-arrays/lists.js';

/**
 * Finds `[A, A] & B[]` and `[A, A] & [B, B]`. As with two arrays, the callback of `map` or `filter` gets only the
 * first member's elements.
 */
export const tuple = defineRule({
  id: 'array-intersection/tuple',
  summary: 'An intersection of a fixed-length tuple with an array or another tuple',
  tokens: ['&'],
  visits: isWholeIntersection,
  check(node, context) {
    const { checker } = context;
    const intersection = readIntersection(node, checker);
    const members = intersection?.members.filter(({ type }) => isArrayOrTuple(type, checker)) ?? [];
    const lengths = unique(members.filter(({ type }) => type.isTupleType()).map(({ type }) => fixedLength(type)));
    const [length] = lengths;
    // A tuple of open length is the idiom for a non-empty array.
    if (!intersection || members.length < 2 || length === undefined || lengths.includes(undefined)) return undefined;
    const nodes = members.map((member) => member.node);
    if (isInferenceSite(nodes, checker)) return undefined;
    if (lengths.length > 1) {
      const problem = `No tuple has both ${lengths.join(' and ')} elements, so this type is \`never\`.`;
      return {
        node,
        problem,
        advice: 'Write a union of the tuples, or one tuple with optional elements.',
        rewrites: [],
      };
    }

    const lists = members.map((member) => ({ ...member, at: node, name: written(member.node) }));
    const positions = Array.from({ length }, (_, index) => lists.map((list) => elementAt(list, index, checker).type));
    const problem =
      'In this intersection with a tuple, `map`, `filter` and `find` see only the elements of the first member.';
    if (positions.flat().some((type) => isUnresolved(type, checker))) {
      return { node, problem, advice: 'An element type does not resolve: fix its import and run again.', rewrites: [] };
    }
    const whole = checker.getTypeFromTypeNode(intersection.node);
    if (isEmpty(whole, checker) || positions.some((_, index) => isElementEmpty(whole, index, checker))) {
      const impossible =
        'The members of this intersection have element types that cannot overlap, so no tuple has this type.';
      return {
        node,
        problem: impossible,
        advice: 'Write a union of the members, or the one tuple that you mean.',
        rewrites: [],
      };
    }
    if (isCallbackInput(node, context)) return { node, problem, advice: ACCEPTS_EITHER, rewrites: [] };
    const dropsAny = positions.some(
      (types) => types.some((type) => isAny(type, checker)) && !types.every((type) => isAny(type, checker)),
    );
    const forms = (dropsAny ? [false] : [false, true]).map((isWhole) => mergeTuples(lists, length, checker, isWhole));
    return {
      node,
      problem,
      advice: 'Write one tuple whose elements have the types that the code there needs.',
      rewrites: forms
        .filter(({ text }, index) => index === 0 || text !== forms[0]?.text)
        .map((form, index) => ({
          label: index === 0 ? 'one tuple' : 'one tuple with every member at each position',
          edits: [replaceMembers(intersection, members, form)],
          unsafe: dropsAny ? DROPS_ANY : undefined,
        })),
    };
  },
});

/** The type at a position comes from the tuples alone. The arrays show only in the number index type. */
function isElementEmpty(whole: ts.Type, index: number, checker: ts.Checker): boolean {
  const [position, anyIndex] = [whole.getProperty(String(index)), whole.getNumberIndexType()];
  if (!position || !anyIndex) return false;
  const inhabited = (type: ts.Type): ts.Type[] => unionMembers(type).filter((each) => !isEmpty(each, checker));
  const overlap = (a: ts.Type, b: ts.Type): boolean =>
    checker.isTypeAssignableTo(a, b) || checker.isTypeAssignableTo(b, a);
  return !inhabited(checker.getTypeOfSymbol(position)).some((own) =>
    inhabited(anyIndex).some((other) => overlap(own, other)),
  );
}
