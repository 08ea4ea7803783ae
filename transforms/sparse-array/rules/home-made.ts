import { defineRule, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import type { Settings } from '../../settings.js';
import { isSparseName, readDefinition } from '../declared-type/definitions.js';
import { type Use, usesOf } from '../declared-type/uses.js';
import { usagesOf } from '../migration/redefinition.js';
import { withRedefinition } from '../migration/rewrites.js';
import { isArrayValue } from '../operations/construction.js';

/**
 * Finds a project's own type for sparse arrays: one that has the shape of an array and a name such as `HoleyList`. Each
 * such type gets some methods wrong, and no two agree.
 */
export const homeMade = defineRule({
  id: 'sparse-array/home-made',
  summary: 'A home-made sparse array type',
  visits: (node) => ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node),
  check(node, context, settings: Settings) {
    if (!isSparseName(node.name.text) || settings.shared.is(node.getSourceFile())) return undefined;
    const { checker } = context;
    const definition = readDefinition(node, checker);
    if (!definition) return undefined;
    const { declaration, isDictionary } = definition;
    const uses = usesOf(declaration, context);
    const origins = usagesOf(uses, context).flatMap((usage) => usage.origins);
    const isObject = (origin: ts.Expression): boolean =>
      ts.isObjectLiteralExpression(origin) || (ts.isNewExpression(origin) && !isArrayValue(origin, checker));
    if (origins.some(isObject) || isImplemented(uses)) return undefined;
    if (isDictionary && !origins.some((origin) => isArrayValue(origin, checker))) return undefined;

    const problem = `${quoted(declaration.name)} is a home-made sparse array type, which does not say for each method whether it meets the holes.`;
    const advice = 'Make that code allow for holes, then replace the type with the shared `SparseArray`.';
    return withRedefinition({ node: declaration.name, problem, advice }, definition, settings, context);
  },
});

/** A class that implements the type is no array. */
function isImplemented(uses: readonly Use[]): boolean {
  return uses.some(
    ({ name: { parent } }) =>
      ts.isHeritageClause(parent.parent) && parent.parent.token === ts.SyntaxKind.ImplementsKeyword,
  );
}
