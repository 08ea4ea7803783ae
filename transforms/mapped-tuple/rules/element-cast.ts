import { defineRule, descendants, type Report, ts } from '../../../semantic/index.js';
import { joined, quoted, replaceType, unwrap, written } from '../../common/text.js';
import { declarationOf, typeArgumentsOf } from '../../common/types.js';
import { type BoundType, readFilter, readIntersected } from '../mappings/aliases.js';
import { guarantees, isInMappedType, mappingOfElement, SINCE } from '../mappings/mapping.js';
import { withConstraint } from '../rewrites/constraint.js';

const LOSES_FALLBACK = "An `any` element would no longer also get the helper's fallback.";

/**
 * Finds `Extract<T[K], E>`, `T[K] & E` and equivalent helpers in a mapped tuple whose constraint implies `E`. Only
 * compilers before 4.7 needed the cast, and it makes the type harder to read.
 */
export const elementCast = defineRule({
  id: 'mapped-tuple/element-cast',
  summary: 'A cast of each element to the type that it has already',
  revision: 3,
  since: SINCE,
  tokens: ['keyof'],
  visits: (node) => ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node) || ts.isIntersectionTypeNode(node),
  check(node, context) {
    const { checker } = context;
    const parts = partsOf(node).map(unwrap);
    if (!parts.some(ts.isIndexedAccessTypeNode) || !isInMappedType(node)) return undefined;
    const element = parts.find((part) => mappingOfElement(part, context));
    const mapping = element && mappingOfElement(element, context);
    if (!element || !mapping) return undefined;
    const isGuaranteed = (test: BoundType): boolean =>
      isConcrete(test, checker) && guarantees(mapping, test.node, checker);
    const report = (targets: readonly ts.TypeNode[], kept: readonly ts.TypeNode[], unsafe?: string): Report =>
      withConstraint(reportCast(node, element, kept, unsafe), mapping, targets, checker);

    if (ts.isIntersectionTypeNode(node)) {
      const kept = parts.filter((part) => part === element || isNotACast(part) || !isGuaranteed({ node: part }));
      const dropped = parts.filter((part) => !kept.includes(part));
      return dropped.length > 0 ? report(dropped, kept) : undefined;
    }
    const filter = readFilter({ node }, checker);
    if (filter) {
      const isCast = filter.kind !== 'exclude' && filter.subject.node === element && isGuaranteed(filter.test);
      return isCast
        ? report([filter.test.node], [element], filter.kind === 'fallback' ? LOSES_FALLBACK : undefined)
        : undefined;
    }
    const intersected = readIntersected({ node }, checker);
    const others = intersected.filter((part) => part.node !== element);
    const isCast =
      others.length < intersected.length && others.every((part) => !isNotACast(part.node) && isGuaranteed(part));
    return isCast
      ? report(
          others.map((part) => part.node),
          [element],
        )
      : undefined;
  },
});

function partsOf(node: ts.TypeNode): readonly ts.TypeNode[] {
  return ts.isIntersectionTypeNode(node) ? node.types : typeArgumentsOf(node);
}

/** The checker can judge a helper's test only if it has no `infer`, and none of the helper's own parameters. */
function isConcrete({ node, bindings }: BoundType, checker: ts.Checker): boolean {
  const isParameter = (each: ts.TypeNode): boolean => bindings?.has(declarationOf(each, checker) ?? each) ?? false;
  return (
    descendants(node, ts.isInferTypeNode).length === 0 && !descendants(node, ts.isTypeReferenceNode).some(isParameter)
  );
}

/** `& {}` and `& unknown` shape tooltips and inference. `& any` makes `any`. None is a cast to the element type. */
function isNotACast(node: ts.TypeNode): boolean {
  const isEmptyLiteral = ts.isTypeLiteralNode(node) && node.members.length === 0;
  return isEmptyLiteral || node.kind === ts.SyntaxKind.UnknownKeyword || node.kind === ts.SyntaxKind.AnyKeyword;
}

function reportCast(node: ts.TypeNode, element: ts.TypeNode, kept: readonly ts.TypeNode[], unsafe?: string): Report {
  return {
    node,
    problem: `The constraint already gives ${quoted(element)} this type, so since TypeScript 4.7 the cast ${quoted(node)} only obscures it.`,
    advice: 'Keep the cast, or update the code that relies on it.',
    rewrites: [{ label: 'the element', edits: [replaceType(node, joined(kept.map(written), '&'))], unsafe }],
  };
}
