import {
  declarationsOf,
  defineRule,
  descendants,
  groupBy,
  type Proposal,
  ts,
  unique,
} from '../../../engine/rule/index.js';
import { quoted } from '../../common/text.js';
import { meansGlobal, unionMembers } from '../../common/types.js';
import { type Clash, findClashes, recurs } from '../clashing-properties/clashes.js';
import { rewriteOf } from '../clashing-properties/override-edits.js';
import { type Resolution, resolveClash, signatureOf } from '../clashing-properties/overrides.js';
import { isInferenceSite, INTERSECTIONS, type Member, readIntersection } from '../members/intersection.js';
import { isEmpty } from '../merged-arrays/elements.js';
import { fixedLength } from '../merged-arrays/lists.js';

export const hiddenProperty = defineRule({
  id: 'array-intersection/hidden-property',
  summary: 'An intersection of objects that give one property different array types',
  ...INTERSECTIONS,
  check(node, { checker }) {
    const intersection = readIntersection(node, checker);
    if (!intersection) return undefined;
    const { members } = intersection;
    const found = findClashes(members, checker);
    if (found.length === 0) return undefined;
    const whole = checker.getTypeFromTypeNode(intersection.node);
    const clashes = found.filter(
      (clash) => survivesIn(whole, clash, checker) && !isInferenceSite(nodesOf(clash), checker),
    );
    if (clashes.length === 0) return undefined;

    const names = clashes.map(({ name }) => quoted(name)).join(' and ');
    const problem = `The members of this intersection give ${names} different array types, so \`map\`, \`filter\` and \`find\` see only the first.`;
    const manual = (advice: string): Proposal => ({ node, problem, advice, rewrites: [] });
    if (clashes.some(({ sides }) => sides.some(({ owner }) => owner.type.isUnionType()))) {
      return manual(
        '`Omit` would flatten the union: replace the property in each of its members, or use a distributive `Omit`.',
      );
    }
    if (clashes.some(({ sides }) => unique(sides.flatMap(({ list }) => fixedLength(list) ?? [])).length > 1)) {
      return manual('The tuples differ in length: `Omit` the property from all members but the one that you mean.');
    }
    const types = members.map(({ type }) => type);
    if (recurs(types, checker)) {
      return manual(
        'The elements clash in the same way: declare an interface for the merged type, and use it as its own element.',
      );
    }

    const resolutions = clashes.map((clash) => resolveClash(clash, whole, checker));
    const loss = lossFromOmit(resolutions, checker);
    if (loss)
      return manual(
        `\`Omit\` would lose ${loss}: make that type generic in the element, or extend it in an interface that redeclares the property.`,
      );
    return {
      node,
      problem,
      advice:
        'Make the code there supply elements of both types, or `Omit` the property from the member that you do not mean.',
      rewrites: [rewriteOf(intersection, resolutions)],
    };
  },
});

/** A discriminant may rule out the member of a union that had the other array. */
function survivesIn(whole: ts.Type, { name }: Clash<Member>, checker: ts.Checker): boolean {
  return unionMembers(whole).some((each) => {
    const property = isEmpty(each, checker) ? undefined : checker.getPropertyOfType(each, name);
    return (
      property !== undefined &&
      unionMembers(checker.getTypeOfSymbol(property)).some((type) => type.isIntersectionType())
    );
  });
}

/** The parts of the members' text that bear on a clash. */
function nodesOf({ sides }: Clash<Member>): ts.TypeNode[] {
  return sides.map((side) => signatureOf(side)?.type ?? side.owner.node);
}

function lossFromOmit(resolutions: readonly Resolution[], checker: ts.Checker): string | undefined {
  const omitted = resolutions.flatMap(({ dropped }) => dropped).filter(({ signature }) => !signature);
  for (const { node, type } of groupBy(omitted, ({ owner }) => owner).keys()) {
    const of = `of ${quoted(node)}`;
    const declarations = type.getProperties().flatMap(declarationsOf);
    if (!meansGlobal('Omit', node, checker)) return 'its meaning, since a local type has that name';
    if (type.getIndexInfos().length > 0) return `the properties ${of} to its index signature`;
    if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return `the call signatures ${of}`;
    if (declarations.some(isHidden)) return `the private members ${of}`;
    if (type.getProperties().some((property) => setsAnotherType(property, checker))) return `the setter types ${of}`;
    if (declarations.some(usesThisType)) return `the \`this\` types ${of}`;
  }
  return undefined;
}

function isHidden(declaration: ts.Declaration): boolean {
  const name = ts.getNameOfDeclaration(declaration);
  const isNonPublic =
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
  return isNonPublic || (name !== undefined && ts.isPrivateIdentifier(name));
}

function setsAnotherType(property: ts.Symbol, checker: ts.Checker): boolean {
  const declarations = declarationsOf(property);
  const read = declarations.find(ts.isGetAccessorDeclaration);
  const written = declarations.find(ts.isSetAccessorDeclaration)?.parameters[0]?.type;
  return (
    read !== undefined &&
    written !== undefined &&
    checker.getTypeFromTypeNode(written) !== checker.getSignatureFromDeclaration(read).getReturnType()
  );
}

function usesThisType(declaration: ts.Declaration): boolean {
  return descendants(declaration, ts.isThisTypeNode).length > 0;
}
