import { defineRule } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { isWholeIntersection, readObjects } from '../members/intersection.js';
import { explain } from '../resolved-types/clash.js';
import { clashesBetween } from '../resolved-types/members.js';

/**
 * Finds `T & { rows: B[] }`, where `T extends { rows: A[] }`. For every type argument, the property is an intersection
 * of arrays, whose methods see only the first.
 */
export const constraintClash = defineRule({
  id: 'array-intersection/constraint-clash',
  summary: "An intersection that gives a property another array type than a type parameter's constraint does",
  revision: 2,
  tokens: ['&'],
  visits: isWholeIntersection,
  check(node, { checker }) {
    const intersection = readObjects(node, checker);
    const parameter = intersection?.members.find(({ type }) => type.isTypeParameter());
    const clash =
      intersection && parameter && clashesBetween(intersection, checker).find(({ path }) => path.length > 0);
    if (!parameter || !clash) return undefined;
    return {
      node,
      ...explain(clash, `this intersection with the constraint of ${quoted(parameter.node)}`, checker),
      advice: `Write \`Omit<${parameter.node.getText()}, '${clash.path[0]}'>\` if the property is replaced, or make the constraint generic in the element.`,
      rewrites: [],
    };
  },
});
