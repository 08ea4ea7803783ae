// Which codemods a run has: the user's own as steps, in order, and then our rules.
import { locateCodemod } from '../codemods/external/locate.js';
import { namesOf, type Source, STANDARD_INPUT } from '../codemods/external/names.js';
import type { Codemods } from '../engine/index.js';
import { ArrayshiftError } from '../support/errors.js';
import { checkNames, chosenRules, createRules, DEFAULT_TRANSFORMS } from '../transforms/catalog.js';
import { type CodemodOptions, stepsOf, type TransformOptions } from './options.js';

/** A rule that findings can have. Each step is one. */
export interface RuleInfo {
  readonly id: string;
  readonly summary: string;
  readonly revision?: number;
  /** The id under which earlier releases recorded it. */
  readonly formerId?: string;
  /** For a step: what the user calls it. */
  readonly name?: string;
}

export interface ChosenCodemods {
  readonly hasSteps: boolean;
  /** These two load a compiler, so they are called only when needed. */
  rules(): Promise<RuleInfo[]>;
  load(): Promise<Codemods>;
}

/** A mistake in the names or the files stops a run here, before its work. */
export async function chooseCodemods(options: TransformOptions & CodemodOptions, cwd: string): Promise<ChosenCodemods> {
  await checkNames(options.transforms);
  const sources = stepsOf(options).map((step): Source =>
    'exec' in step ? { command: step.exec } : { file: locateCodemod(step.codemod, cwd) },
  );
  const ownFiles = sources.flatMap((source) => ('file' in source ? source.file : []));
  if (sources.some((source) => 'command' in source && source.command.trim() === ''))
    throw new ArrayshiftError('--exec needs a command, such as "npx @mui/codemod v6.0.0/all src".');
  if (ownFiles.filter((file) => file === STANDARD_INPUT).length > 1)
    throw new ArrayshiftError('--codemod - can be given only once, since there is one standard input.');
  const hasSteps = sources.length > 0;
  const transforms = options.transforms ?? (hasSteps ? [] : DEFAULT_TRANSFORMS);
  const hasRules = transforms.length > 0 || !hasSteps;

  return {
    hasSteps,
    async rules() {
      const steps = sources.map(namesOf).map((names) => ({ ...names, summary: `Code that ${names.name} changes` }));
      return [
        ...new Map(steps.map((each) => [each.id, each])).values(),
        ...(hasRules ? await chosenRules(transforms) : []),
      ];
    },
    async load() {
      const rules = hasRules ? await createRules(options, cwd) : undefined;
      if (!hasSteps) return { rules };
      const { externalStep } = await import('../codemods/external/step.js');
      const steps = sources.map((source) =>
        externalStep(source, { cwd, ownFiles, options: options.codemodOptions ?? {} }),
      );
      return { steps, typesOnly: options.typesOnly, rules };
    },
  };
}
