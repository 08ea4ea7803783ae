// Which clashes of properties to report, and why `Omit` may not fix them.
import { declarationsOf, descendants, groupBy, ts, unique } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { meansGlobal, unionMembers } from '../../common/types.js';
import { isInferenceSite, type Member } from '../members/intersection.js';
import { isEmpty } from '../merged-arrays/elements.js';
import { fixedLength } from '../merged-arrays/lists.js';
import { type Clash, recurs } from './clashes.js';
import { type Resolution, signatureOf } from './overrides.js';

export function isReportable(clash: Clash<Member>, whole: ts.Type, checker: ts.Checker): boolean {
  return survivesIn(whole, clash, checker) && !isInferenceSite(nodesOf(clash), checker);
}

/** The resolution of each clash, or the advice for when they have to be fixed by hand. */
export function resolveAll(
  members: readonly Member[],
  clashes: readonly Clash<Member>[],
  resolve: (clash: Clash<Member>) => Resolution,
  checker: ts.Checker,
): Resolution[] | string {
  if (clashes.some(({ sides }) => sides.some(({ owner }) => owner.type.isUnionType())))
    return '`Omit` would flatten the union: replace the property in each of its members, or use a distributive `Omit`.';
  if (clashes.some(differInLength))
    return 'The tuples differ in length: `Omit` the property from all members but the one that you mean.';
  if (
    recurs(
      members.map(({ type }) => type),
      checker,
    )
  )
    return 'The elements have the same clash, so merging would never end: declare an interface for the merged type, and use it as its own element.';
  const resolutions = clashes.map(resolve);
  const loss = lossFromOmit(resolutions, checker);
  return loss
    ? `\`Omit\` would lose ${loss}: make that type generic in the element, or extend it in an interface that redeclares the property.`
    : resolutions;
}

/** A union of several tuples leaves the length open. */
function differInLength({ sides }: Clash<Member>): boolean {
  const lengths = sides.flatMap(({ list, lists }) => (lists.length === 1 ? (fixedLength(list) ?? []) : []));
  return unique(lengths).length > 1;
}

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
