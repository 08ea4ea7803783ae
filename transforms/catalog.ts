// Turns names into rules. The rules load a compiler, so they are loaded only when one is asked for.
import type { Codemod } from '../engine/index.js';
import type { RuleModule } from '../semantic/rule.js';
import { ArrayshiftError, didYouMean } from '../support/errors.js';
import type { CodemodOptions, TransformOptions } from '../config/options.js';
import { codemodName, codemodRule } from '../codemods/external/names.js';
import { absolute, realPath, statOf } from '../support/paths.js';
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
export async function createCodemod(options: TransformOptions, cwd: string): Promise<Codemod> {
  const { rulesCodemod } = await import('../codemods/rules/codemod.js');
  const { SharedModule } = await import('./sparse-array/shared-type/shared-module.js');
  const { intersection, assertReads } = options;
  const settings = { intersection, assertReads, shared: new SharedModule(options.sparseModule, cwd) };
  return rulesCodemod((await chosenRules(options.transforms)).map((rule) => rule.create(settings)));
}

type Choice = TransformOptions & CodemodOptions;

/** A mistake in the names or the files stops a run before its work. */
export async function checkChoice({ transforms, codemods = [] }: Choice, cwd: string): Promise<void> {
  await checkNames(transforms);
  for (const file of codemods) {
    const stats = statOf(absolute(cwd, file));
    if (!stats?.isFile())
      throw new ArrayshiftError(`${file}: ${stats ? "is a directory. Name the codemod's file." : 'no such codemod.'}`);
  }
}

function transformsOf({ transforms, codemods = [] }: Choice): readonly string[] {
  return transforms ?? (codemods.length > 0 ? [] : DEFAULT_TRANSFORMS);
}

export type RuleInfo = Pick<RuleModule<Settings>, 'id' | 'summary' | 'revision'>;

/** The rules that a run's findings can have. Each of the user's codemods is one. */
export async function rulesOfRun(choice: Choice): Promise<RuleInfo[]> {
  const own = (choice.codemods ?? []).map((file) => ({
    id: codemodRule(file),
    summary: `Code that ${codemodName(file)} changes`,
  }));
  return [...new Map(own.map((each) => [each.id, each])).values(), ...(await chosenRules(transformsOf(choice)))];
}

/** The user's codemods in order, and then our rules. */
export async function createCodemods(choice: Choice, cwd: string): Promise<Codemod[]> {
  const { codemods = [], codemodOptions: options = {}, typesOnly = false } = choice;
  const ours = transformsOf(choice).length > 0 || codemods.length === 0 ? [await createCodemod(choice, cwd)] : [];
  if (codemods.length === 0) return ours;
  const { externalCodemod } = await import('../codemods/external/codemod.js');
  const ownFiles = codemods.map((file) => realPath(absolute(cwd, file)));
  return [...ownFiles.map((file) => externalCodemod({ file, options, cwd, typesOnly, ownFiles })), ...ours];
}
