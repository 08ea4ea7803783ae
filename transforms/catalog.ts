// The names of all transforms and rules. It loads no compiler, so that flags can be checked at once.
import { ArrayshiftError, didYouMean } from '../engine/support/errors.js';

export const RULE_SUMMARIES = {
  'array-intersection/merge': 'An intersection of arrays whose methods see only the first element type',
  'array-intersection/redundant-member': 'An intersection of arrays in which one member adds nothing',
  'array-intersection/disjoint': 'An intersection of arrays whose elements cannot overlap',
  'array-intersection/tuple': 'An intersection of a fixed-length tuple with an array or another tuple',
  'array-intersection/hidden-property': 'An intersection of objects that give one property different array types',
  'mapped-tuple/element-guard': 'A conditional that checks what the constraint guarantees of each element',
  'mapped-tuple/element-cast': 'A cast of each element to the type that it has already',
  'mapped-tuple/key-guard': "A test that tells a tuple's elements from its other keys",
  'mapped-tuple/key-filter': 'A mapping over filtered keys, which loses the tuple',
  'mapped-tuple/concrete-tuple': 'A mapping that also maps `length` and the array methods',
  'mapped-tuple/global-index': 'A numeric-string index signature added to every array',
  'sparse-array/home-made': 'A home-made sparse array type',
  'sparse-array/holes': 'An array of `T | undefined` that has holes',
  'sparse-array/deleted-element': 'A plain array from which elements are deleted',
  'index-signature/twins': 'Equal `string` and `number` index signatures',
  'index-signature/narrow-number': 'A `number` index signature that a string key can defeat',
  'index-signature/keyof': '`keyof` a string dictionary, which includes `number`',
} as const;

export type RuleId = keyof typeof RULE_SUMMARIES;

export const TRANSFORM_NAMES = ['array-intersection', 'mapped-tuple', 'sparse-array', 'index-signature'] as const;

export type TransformName = (typeof TRANSFORM_NAMES)[number];

const DEFAULT_TRANSFORMS: readonly TransformName[] = ['array-intersection', 'mapped-tuple', 'sparse-array'];

export function isRuleId(name: string): name is RuleId {
  return Object.hasOwn(RULE_SUMMARIES, name);
}

export const RULE_IDS: readonly RuleId[] = Object.keys(RULE_SUMMARIES).filter(isRuleId);

export function transformOf(rule: string): string {
  return rule.split('/')[0] ?? rule;
}

/** The rules that transform names and rule ids stand for. */
export function chosenRules(names: readonly string[] = DEFAULT_TRANSFORMS): RuleId[] {
  const known: readonly string[] = [...TRANSFORM_NAMES, ...RULE_IDS];
  for (const name of names) {
    if (known.includes(name)) continue;
    const unprefixed = RULE_IDS.find((id) => id.endsWith(`/${name}`));
    const hint = didYouMean(unprefixed ?? name, known) ?? `The transforms are ${TRANSFORM_NAMES.join(', ')}.`;
    throw new ArrayshiftError(`There is no transform or rule "${name}". ${hint}`);
  }
  return RULE_IDS.filter((id) => names.includes(id) || names.includes(transformOf(id)));
}
