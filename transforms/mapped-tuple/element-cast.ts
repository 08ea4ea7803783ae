import type { Proposal, RuleBody } from '../../engine/rule.js';
import { descendants } from '../../engine/syntax.js';
import { ts } from '../../engine/typescript.js';
import { joined, quoted, replaceType, unwrap, written } from '../shared/text.js';
import { declarationOf, typeArgumentsOf } from '../shared/types.js';
import { type Bound, readFilter, readIntersected } from './helpers.js';
import { guarantees, isInMappedType, mappingOfElement, SINCE } from './mapping.js';

export const elementCast: RuleBody = {
  since: SINCE,
  kinds: [ts.SyntaxKind.TypeReference, ts.SyntaxKind.ImportType, ts.SyntaxKind.IntersectionType],
  select: (node) =>
    ts.isTypeNode(node) &&
    partsOf(node).some((part) => ts.isIndexedAccessTypeNode(unwrap(part))) &&
    isInMappedType(node),
  check(node, { checker }) {
    if (!ts.isTypeNode(node)) return undefined;
    const parts = partsOf(node).map(unwrap);
    const element = parts.find((part) => mappingOfElement(part, checker));
    const mapping = element && mappingOfElement(element, checker);
    if (!element || !mapping) return undefined;
    const isGuaranteed = (test: Bound): boolean => isSettled(test, checker) && guarantees(mapping, test.node, checker);

    if (ts.isIntersectionTypeNode(node)) {
      const kept = parts.filter((part) => part === element || isDisplayHint(part) || !isGuaranteed({ node: part }));
      return kept.length < parts.length ? proposal(node, element, kept) : undefined;
    }
    const filter = readFilter({ node }, checker);
    const intersected = readIntersected({ node }, checker);
    const isCast = filter
      ? filter.kind !== 'exclude' && filter.subject.node === element && isGuaranteed(filter.test)
      : intersected.some((part) => part.node === element) &&
        intersected.every((part) => part.node === element || (!isDisplayHint(part.node) && isGuaranteed(part)));
    const unsafe =
      filter?.kind === 'fallback' ? "An `any` element would no longer also get the helper's fallback." : undefined;
    return isCast ? proposal(node, element, [element], unsafe) : undefined;
  },
};

function partsOf(node: ts.TypeNode): readonly ts.TypeNode[] {
  if (ts.isParenthesizedTypeNode(node)) return [];
  return ts.isIntersectionTypeNode(node) ? node.types : typeArgumentsOf(node);
}

/** The checker can judge a helper's test only if it has no `infer`, and none of the helper's own parameters. */
function isSettled({ node, bindings }: Bound, checker: ts.TypeChecker): boolean {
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
