import { defineRule, descendants, type Report, ts } from '../../../semantic/index.js';
import { quoted, replaceType, unwrap, written } from '../../common/text.js';
import { hasFlag } from '../../common/types.js';
import { guarantees, isInMappedType, mappingOfElement, SINCE } from '../mappings/mapping.js';
import { withConstraint } from '../rewrites/constraint.js';

/**
 * Finds `T[K] extends E ? X : never` in a mapped tuple whose constraint implies `E`. The test cannot fail, and it
 * keeps the type unresolved in generic code.
 */
export const elementGuard = defineRule({
  id: 'mapped-tuple/element-guard',
  summary: 'A conditional that checks what the constraint guarantees of each element',
  revision: 3,
  since: SINCE,
  tokens: ['keyof'],
  visits: ts.isConditionalTypeNode,
  check(node, context) {
    const { checker } = context;
    if (!isInMappedType(node)) return undefined;
    if (descendants(node.extendsType, ts.isInferTypeNode).length > 0) return undefined;
    const [boxedElement, boxedExpected] = [unboxed(node.checkType), unboxed(node.extendsType)];
    const isBoxed = boxedElement && boxedExpected;
    const [element, expected] = isBoxed ? [boxedElement, boxedExpected] : [node.checkType, node.extendsType];
    const mapping = mappingOfElement(element, context);
    if (!mapping || !guarantees(mapping, expected, checker)) return undefined;

    // `any` takes both branches, but `[any]` takes only the first.
    const isSafe = isBoxed || hasFlag(checker.getTypeFromTypeNode(node.falseType), ts.TypeFlags.Never);
    const report: Report = {
      node,
      problem: `The constraint already makes ${quoted(element)} satisfy ${quoted(expected)}, so since TypeScript 4.7 this guard only obscures the type.`,
      advice: 'Keep the guard, or update the code that relies on it.',
      rewrites: [
        {
          label: 'the guarded type',
          edits: [replaceType(node, written(node.trueType))],
          unsafe: isSafe
            ? undefined
            : `An \`any\` element would no longer also get the fallback, ${quoted(node.falseType)}.`,
        },
      ],
    };
    return withConstraint(report, mapping, [expected], checker);
  },
});

/** The `X` of `[X]`. */
function unboxed(node: ts.TypeNode): ts.TypeNode | undefined {
  const inner = unwrap(node);
  const [only, ...others] = ts.isTupleTypeNode(inner) ? inner.elements : [];
  const isPlain = only && !ts.isRestTypeNode(only) && !ts.isOptionalTypeNode(only) && !ts.isNamedTupleMember(only);
  return isPlain && others.length === 0 ? only : undefined;
}
