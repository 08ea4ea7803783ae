import { defineRule, methodCall, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { emptyReceiverOf } from '../has-holes/all-holes.js';

/** Vitest and tsd only compile these. Nothing in them runs. */
const TYPE_TEST = /\.(?:test|spec)-d\.[cm]?tsx?$|\/test-d\//;
const LONGEST_CALLBACK = 60;

/**
 * Finds `map`, `forEach` and their like on an array that is still all holes, as in `new Array(n).map(…)`. These methods
 * skip holes, so the callback never runs.
 */
export const deadCallback = defineRule({
  id: 'sparse-array/dead-callback',
  summary: 'A callback that never runs, because the array is all holes',
  revision: 3,
  tokens: ['Array', 'length'],
  visits: ts.isCallExpression,
  check(node, context) {
    const method = methodCall(node);
    const empty = method && emptyReceiverOf(method, context);
    if (!empty || TYPE_TEST.test(node.getSourceFile().fileName)) return undefined;

    const { name, receiver } = method;
    const { size, fallback } = empty;
    const from = `Array.from({ length: ${size.getText()} }`;
    if (fallback) {
      const problem = `${quoted(fallback)} has nothing but holes, and \`${name}\` skips holes, so the callback never runs for it.`;
      return { node, problem, advice: `Write \`${from})\` in its place.`, rewrites: [] };
    }
    const given = node.arguments[0]?.getText().replace(/\s+/g, ' ') ?? '';
    const callback = given.length > LONGEST_CALLBACK ? '...' : given;
    const advice =
      name === 'map'
        ? `Write \`${from}, ${callback})\`.`
        : `Write \`${from}).${name}(${callback})\`, or make the array with \`${from}, (_, index) => ...)\`.`;
    return {
      node,
      problem: `${quoted(receiver)} has nothing but holes here, and \`${name}\` skips holes, so the callback never runs.`,
      advice,
      rewrites: [],
    };
  },
});
