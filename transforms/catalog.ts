// Turns names into rules. The rules load a compiler, so they are loaded only when one is asked for.
import type { Rules } from '../engine/index.js';
import type { RuleModule } from '../semantic/rule.js';
import { ArrayshiftError, didYouMean } from '../support/errors.js';
import type { TransformOptions } from '../config/options.js';
import type { Settings } from './settings.js';

export const DEFAULT_TRANSFORMS: readonly string[] = ['array-intersection', 'mapped-tuple', 'sparse-array'];

export const TRANSFORM_NAMES: readonly string[] = [...DEFAULT_TRANSFORMS, 'index-signature'];

export function transformOf(rule: string): string {
  return rule.split('/')[0] ?? rule;
}

export async function checkNames(names: readonly string[] = []): Promise<void> {
  if (!names.every((name) => TRANSFORM_NAMES.includes(name))) await chosenRules(names);
}

/** The rules that transform names and rule ids stand for. */
export async function chosenRules(names: readonly string[] = DEFAULT_TRANSFORMS): Promise<RuleModule<Settings>[]> {
  const { RULES } = await import('./rules.js');
  const ids = RULES.map(({ id }) => id);
  const known = [...TRANSFORM_NAMES, ...ids];
  for (const name of names) {
    if (known.includes(name)) continue;
    const unprefixed = ids.find((id) => id.endsWith(`/${name}`));
    const hint = didYouMean(unprefixed ?? name, known) ?? `The transforms are ${TRANSFORM_NAMES.join(', ')}.`;
    throw new ArrayshiftError(`There is no transform or rule "${name}". ${hint}`);
  }
  return RULES.filter(({ id, isOptIn }) => names.includes(id) || (!isOptIn && names.includes(transformOf(id))));
}

/** The chosen rules, as the engine takes them. */
export async function createRules(options: TransformOptions, cwd: string): Promise<Rules> {
  const { rulesCodemod } = await import('../codemods/rules/codemod.js');
  const { SharedModule } = await import('./sparse-array/shared-type/shared-module.js');
  const { intersection, assertReads } = options;
  const settings = { intersection, assertReads, shared: new SharedModule(options.sparseModule, cwd) };
  return rulesCodemod((await chosenRules(options.transforms)).map((rule) => rule.create(settings)));
}
