import { defineRule, type Rewrite, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import type { Settings } from '../../settings.js';
import { elementOf } from '../declared-type/shape.js';
import { readHoleyAlias } from '../has-holes/aliases.js';
import { faultOf } from '../has-holes/findings.js';
import { sourcesOf } from '../migration/receivers.js';
import { formsOf } from '../migration/redefinition.js';
import { GAINS_LITTLE } from '../migration/retyping.js';
import { migrating } from '../migration/rewrites.js';
import { type Mention, withAdvice } from '../shared-type/imports.js';

/**
 * Finds an alias of an array, with a neutral name, whose values mostly have holes. One rewrite of the alias then serves
 * all its variables.
 */
export const holeyAlias = defineRule({
  id: 'sparse-array/holey-alias',
  summary: 'An alias of an array whose values have holes',
  revision: 2,
  visits: ts.isTypeAliasDeclaration,
  check(node, context, settings: Settings) {
    const { shared } = settings;
    const alias = readHoleyAlias(node, context);
    if (!alias) return undefined;
    const { shape, uses, usages, evidence } = alias;
    const definition = {
      ...shape,
      declaration: node,
      elementType: shape.element,
      element: (keepsUndefined: boolean) => elementOf(shape, keepsUndefined, context.checker),
      skipsHoles: false,
      keepsName: true,
    };
    const write = (receivers: readonly Mention[]): Rewrite[] => formsOf(definition, uses, shared, context, receivers);
    const rewrites = shape.hasUndefined
      ? write([]).map((form) => (form.remark ? { ...form, unsafe: GAINS_LITTLE } : form))
      : migrating(sourcesOf(uses), write, settings, context);
    const { fault, advice, remarks } = faultOf(shape.hasUndefined, usages, context);
    return {
      node: node.name,
      problem: `The values of ${quoted(node.name)} have holes, but the type ${fault}: ${evidence}.`,
      remarks,
      ...withAdvice(rewrites, advice, node, shared, context),
    };
  },
});
