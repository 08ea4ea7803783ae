import { defineRule, matching, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import type { Settings } from '../../settings.js';
import { isSparseName, readDefinition } from '../declared-type/definitions.js';
import { formsOf, type Use, usesOf } from '../declared-type/redefinition.js';
import { STARTS_TO_MISS } from '../declared-type/slots.js';
import { isArray } from '../has-holes/evidence.js';
import { withAdvice } from '../shared-type/imports.js';

export const homeMade = defineRule({
  id: 'sparse-array/home-made',
  summary: 'A home-made sparse array type',
  signs: matching(/sparse|holey|gappy|holes|gaps/gi),
  visits: (node) => ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node),
  select: ({ name }) => isSparseName(name.text),
  check(node, context, { shared }: Settings) {
    const { checker } = context;
    const file = node.getSourceFile();
    const definition = shared.is(file) ? undefined : readDefinition(node, checker);
    if (!definition) return undefined;
    const { declaration, isDictionary, hasUndefined } = definition;
    const uses = usesOf(declaration, context);
    const origins = uses.flatMap(({ usage }) => usage?.origins ?? []);
    const isObject = (origin: ts.Expression): boolean =>
      ts.isObjectLiteralExpression(origin) || (ts.isNewExpression(origin) && !isArray(origin, checker));
    if (
      origins.some(isObject) ||
      isImplemented(uses) ||
      (isDictionary && !origins.some((origin) => isArray(origin, checker)))
    )
      return undefined;

    const forms = formsOf(definition, uses, shared, context);
    return {
      node: declaration.name,
      problem: `${quoted(declaration.name)} is a home-made sparse array type, which does not say for each method whether it meets the holes.`,
      ...withAdvice(
        hasUndefined ? forms : forms.map((rewrite) => ({ ...rewrite, unsafe: STARTS_TO_MISS })),
        'Make that code allow for holes, then replace the type with the shared `SparseArray`.',
        node,
        shared,
        context,
      ),
    };
  },
});

/** A class that implements the type is no array. */
function isImplemented(uses: readonly Use[]): boolean {
  return uses.some(
    ({ name: { parent } }) =>
      ts.isHeritageClause(parent.parent) && parent.parent.token === ts.SyntaxKind.ImplementsKeyword,
  );
}
