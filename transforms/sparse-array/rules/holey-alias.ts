import { defineRule, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import type { Settings } from '../../settings.js';
import { aliasSigns, readHoleyAlias } from '../declared-type/aliases.js';
import { formsOf } from '../declared-type/redefinition.js';
import { elementOf } from '../declared-type/shape.js';
import { verdictOn } from '../has-holes/plain.js';
import { withAdvice } from '../shared-type/imports.js';

export const holeyAlias = defineRule({
  id: 'sparse-array/holey-alias',
  summary: 'An alias of an array whose values have holes',
  signs: aliasSigns,
  visits: ts.isTypeAliasDeclaration,
  check(node, context, { shared }: Settings) {
    const alias = readHoleyAlias(node, context);
    if (!alias) return undefined;
    const { shape, uses, usages, signs } = alias;
    const definition = {
      ...shape,
      declaration: node,
      elementType: shape.element,
      element: (keepsUndefined: boolean) => elementOf(shape, keepsUndefined, context.checker),
      skipsHoles: false,
      keepsName: true,
    };
    const { fault, rewrites, advice, remarks } = verdictOn(
      shape.hasUndefined,
      formsOf(definition, uses, shared, context),
      usages,
    );
    return {
      node: node.name,
      problem: `The values of ${quoted(node.name)} have holes, but the type ${fault}: ${signs}.`,
      remarks,
      ...withAdvice(rewrites, advice, node, shared, context),
    };
  },
});
