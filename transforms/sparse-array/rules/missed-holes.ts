import { defineRule, methodCall, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { cite } from '../has-holes/findings.js';
import { holesMissedBy } from '../has-holes/searches.js';

const LONGEST_ARGUMENT = 60;

/**
 * Finds `every`, `some`, `filter` and `indexOf` where they look for an empty slot in an array with holes, as in
 * `parts.every((part) => part !== undefined)`. They skip holes, so they never find one.
 */
export const missedHoles = defineRule({
  id: 'sparse-array/missed-holes',
  summary: 'A search for an empty slot that skips the holes',
  revision: 2,
  tokens: ['every', 'some', 'filter', 'indexOf', 'lastIndexOf'],
  visits: ts.isCallExpression,
  check(node, context) {
    const method = methodCall(node);
    const evidence = method && holesMissedBy(method, context);
    if (!evidence) return undefined;

    const { name, receiver } = method;
    const given = node.arguments.map((each) => each.getText().replace(/\s+/g, ' ')).join(', ');
    const call = `${name}(${given.length > LONGEST_ARGUMENT ? '...' : given})`;
    return {
      node,
      problem: `This looks for an empty slot, but \`${name}\` skips holes, and ${quoted(receiver)} has them from ${cite(evidence, node)}.`,
      advice: `Write \`Array.from(${receiver.getText()}).${call}\`, in which each hole is \`undefined\`.`,
      rewrites: [],
    };
  },
});
