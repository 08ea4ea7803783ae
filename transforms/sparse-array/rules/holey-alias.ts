import { defineRule, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import type { Settings } from '../../settings.js';
import { definitionAs } from '../declared-type/definitions.js';
import { readHoleyAlias } from '../has-holes/aliases.js';
import { faultOf } from '../has-holes/findings.js';
import { withRedefinition } from '../migration/rewrites.js';

/**
 * Finds an alias of an array, with a neutral name, whose values mostly have holes. One rewrite of the alias then serves
 * all its variables.
 */
export const holeyAlias = defineRule({
  id: 'sparse-array/holey-alias',
  summary: 'An alias of an array whose values have holes',
  revision: 3,
  visits: ts.isTypeAliasDeclaration,
  check(node, context, settings: Settings) {
    const alias = readHoleyAlias(node, context);
    if (!alias) return undefined;
    const { shape, usages, evidence } = alias;
    const { fault, advice, remarks } = faultOf(shape.hasUndefined, usages, context);
    const problem = `The values of ${quoted(node.name)} have holes, but the type ${fault}: ${evidence}.`;
    const definition = { ...definitionAs(node, shape, context.checker), keepsName: true };
    return withRedefinition({ node: node.name, problem, remarks, advice }, definition, settings, context);
  },
});
