import { defineRule, descendants, type Report, ts } from '../../../semantic/index.js';
import { editedText, quoted, replace, replaceType, unwrap, wrapped, written } from '../../common/text.js';
import { declarationOf } from '../../common/types.js';
import { guarantees, isInMappedType, mappingOfElement, SINCE } from '../mappings/mapping.js';
import { withConstraint } from '../rewrites/constraint.js';

/**
 * Finds `T[K] extends infer C extends E ? X : never` in a mapped tuple whose constraint implies `E`. The test cannot
 * fail, so it only gives the element another name. The same goes for `T[K] extends infer C ? (C extends E ? X : …) : …`.
 */
export const renamingGuard = defineRule({
  id: 'mapped-tuple/renaming-guard',
  summary: 'A guard whose `infer` only gives the element another name',
  revision: 3,
  since: SINCE,
  tokens: ['infer'],
  visits: ts.isConditionalTypeNode,
  check(node, context) {
    const { checker } = context;
    if (!isInMappedType(node)) return undefined;
    const inferred = unwrap(node.extendsType);
    const parameter = ts.isInferTypeNode(inferred) ? inferred.typeParameter : undefined;
    const guard = parameter && guardOn(parameter, node, checker);
    const mapping = guard && mappingOfElement(node.checkType, context);
    if (!guard || !mapping || !guarantees(mapping, guard.expected, checker)) return undefined;
    const { expected, branch } = guard;
    const uses = descendants(branch, ts.isTypeReferenceNode).filter(
      (each) => declarationOf(each, checker) === parameter,
    );
    if (uses.some(needsTypeParameter)) return undefined;

    const element = unwrap(node.checkType).getText();
    const text = editedText(
      branch,
      uses.map((use) => replace(use, element)),
    );
    const report: Report = {
      node,
      problem: `The constraint already makes ${quoted(element)} satisfy ${quoted(expected)}, so since TypeScript 4.7 this guard only renames it.`,
      advice: 'Keep the guard, or update the code that relies on it.',
      rewrites: [
        {
          label: 'the guarded type',
          edits: [replaceType(node, { ...written(branch), text })],
          unsafe: parameter.constraint
            ? `The name ${quoted(parameter.name)} would go, which may be there for the reader.`
            : `The test of ${quoted(parameter.name)} would no longer take the members of a union one by one.`,
        },
      ],
    };
    return withConstraint(report, mapping, [expected], checker);
  },
});

/** What the inferred name is tested against, and the type that results if it passes. */
function guardOn(
  parameter: ts.TypeParameterDeclaration,
  { trueType }: ts.ConditionalTypeNode,
  checker: ts.Checker,
): { expected: ts.TypeNode; branch: ts.TypeNode } | undefined {
  const inner = unwrap(trueType);
  if (parameter.constraint) return { expected: parameter.constraint, branch: inner };
  if (!ts.isConditionalTypeNode(inner) || declarationOf(inner.checkType, checker) !== parameter) return undefined;
  const infers = descendants(inner.extendsType, ts.isInferTypeNode).length > 0;
  return infers ? undefined : { expected: inner.extendsType, branch: unwrap(inner.trueType) };
}

/** A conditional distributes, and a mapping keeps its source's shape, only over a type parameter. */
function needsTypeParameter(use: ts.Node): boolean {
  const outer = wrapped(use);
  const { parent } = outer;
  return ts.isConditionalTypeNode(parent)
    ? parent.checkType === outer
    : ts.isTypeOperatorNode(parent) && ts.isMappedTypeNode(wrapped(parent).parent.parent);
}
