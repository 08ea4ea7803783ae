import { defineRule, descendants, type Proposal, ts } from '../../../engine/rule/index.js';
import { joined, quoted, replaceType, unwrap, wrapped, written } from '../../common/text.js';
import { declarationOf, isOptionalProperty, typeArgumentsOf } from '../../common/types.js';
import { type Bound, readFilter, readIntersected } from '../what-is-mapped/aliases.js';
import { guarantees, isInMappedType, keySigns, mappingOfElement, SINCE } from '../what-is-mapped/mapping.js';

const LOSES_FALLBACK = "An `any` element would no longer also get the helper's fallback.";
const LOSES_OPTIONAL = 'An element that does not declare an optional property would no longer have it.';

export const elementCast = defineRule({
  id: 'mapped-tuple/element-cast',
  summary: 'A cast of each element to the type that it has already',
  since: SINCE,
  signs: keySigns,
  visits: (node) => ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node) || ts.isIntersectionTypeNode(node),
  select: (node) => partsOf(node).some((part) => ts.isIndexedAccessTypeNode(unwrap(part))) && isInMappedType(node),
  check(node, { checker }) {
    const parts = partsOf(node).map(unwrap);
    const element = parts.find((part) => mappingOfElement(part, checker));
    const mapping = element && mappingOfElement(element, checker);
    if (!element || !mapping) return undefined;
    const isGuaranteed = (test: Bound): boolean => isSettled(test, checker) && guarantees(mapping, test.node, checker);

    const lossOf = (dropped: readonly ts.TypeNode[]): string | undefined =>
      dropped.some((each) => lendsProperty(node, checker.getTypeFromTypeNode(each))) ? LOSES_OPTIONAL : undefined;

    if (ts.isIntersectionTypeNode(node)) {
      const kept = parts.filter((part) => part === element || isDisplayHint(part) || !isGuaranteed({ node: part }));
      const dropped = parts.filter((part) => !kept.includes(part));
      return dropped.length > 0 ? proposal(node, element, kept, lossOf(dropped)) : undefined;
    }
    const filter = readFilter({ node }, checker);
    if (filter) {
      const isCast = filter.kind !== 'exclude' && filter.subject.node === element && isGuaranteed(filter.test);
      return isCast
        ? proposal(node, element, [element], filter.kind === 'fallback' ? LOSES_FALLBACK : undefined)
        : undefined;
    }
    const intersected = readIntersected({ node }, checker);
    const others = intersected.filter((part) => part.node !== element);
    const isCast =
      others.length < intersected.length && others.every((part) => !isDisplayHint(part.node) && isGuaranteed(part));
    return isCast ? proposal(node, element, [element], lossOf(others.map((part) => part.node))) : undefined;
  },
});

/** `& E` gives each element the optional properties of `E`. That shows unless the cast only feeds a generic type. */
function lendsProperty(cast: ts.TypeNode, expected: ts.Type): boolean {
  const { parent } = wrapped(cast);
  const optional = expected.getProperties().filter(isOptionalProperty);
  if (!ts.isIndexedAccessTypeNode(parent)) return optional.length > 0 && !ts.isTypeReferenceNode(parent);
  return optional.some(({ name }) => parent.indexType.getText().includes(name));
}

function partsOf(node: ts.TypeNode): readonly ts.TypeNode[] {
  return ts.isIntersectionTypeNode(node) ? node.types : typeArgumentsOf(node);
}

/** The checker can judge a helper's test only if it has no `infer`, and none of the helper's own parameters. */
function isSettled({ node, bindings }: Bound, checker: ts.Checker): boolean {
  const isParameter = (each: ts.TypeNode): boolean => bindings?.has(declarationOf(each, checker) ?? each) ?? false;
  return (
    descendants(node, ts.isInferTypeNode).length === 0 && !descendants(node, ts.isTypeReferenceNode).some(isParameter)
  );
}

/** `& {}` and `& unknown` shape tooltips and inference. `& any` makes `any`. None is a cast to the element type. */
function isDisplayHint(node: ts.TypeNode): boolean {
  const isEmptyLiteral = ts.isTypeLiteralNode(node) && node.members.length === 0;
  return isEmptyLiteral || node.kind === ts.SyntaxKind.UnknownKeyword || node.kind === ts.SyntaxKind.AnyKeyword;
}

function proposal(node: ts.TypeNode, element: ts.TypeNode, kept: readonly ts.TypeNode[], unsafe?: string): Proposal {
  return {
    node,
    problem: `The constraint already gives ${quoted(element)} this type, so since TypeScript 4.7 the cast ${quoted(node)} only obscures it.`,
    advice: 'Keep the cast, or mend the code that relies on it.',
    rewrites: [{ label: 'the element', edits: [replaceType(node, joined(kept.map(written), '&'))], unsafe }],
  };
}
