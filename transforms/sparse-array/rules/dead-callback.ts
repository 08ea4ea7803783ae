import { defineRule, nameBefore, positionsOf, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { sizeOfEmptyReceiver, SKIPS_HOLES } from '../has-holes/all-holes.js';
import { namesSized } from '../has-holes/signs.js';
import { methodCall } from '../usage/expressions.js';

const VISIT = new RegExp(String.raw`\.(?:${SKIPS_HOLES.join('|')})\b`, 'g');
const AFTER_CONSTRUCTION = /\bArray\s*(?:<.*>)?\((?:(?!\.fill\()[^;])*\)\s*$/;
/** Vitest and tsd only compile these. Nothing in them runs. */
const TYPE_TEST = /\.(?:test|spec)-d\.[cm]?tsx?$|\/test-d\//;
const LONGEST_CALLBACK = 60;

export const deadCallback = defineRule({
  id: 'sparse-array/dead-callback',
  summary: 'A callback that never runs, because the array is all holes',
  signs(text) {
    if (!/\bArray\s*[(<]|\.length\s*=(?!=)/.test(text)) return [];
    const sized = namesSized(text);
    return positionsOf(text, VISIT).filter(
      (at) =>
        sized.includes(nameBefore(text, at, '?! \t\r\n').name) ||
        AFTER_CONSTRUCTION.test(text.slice(Math.max(0, at - 200), at)),
    );
  },
  visits: ts.isCallExpression,
  select: (node) =>
    SKIPS_HOLES.includes(methodCall(node)?.name ?? '') && !TYPE_TEST.test(node.getSourceFile().fileName),
  check(node, { checker }) {
    const [method, size] = [methodCall(node), sizeOfEmptyReceiver(node, checker)];
    if (!method || !size) return undefined;
    const { name, receiver } = method;
    const given = node.arguments[0]?.getText().replace(/\s+/g, ' ') ?? '';
    const callback = given.length > LONGEST_CALLBACK ? '...' : given;
    const from = `Array.from({ length: ${size.getText()} }`;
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
