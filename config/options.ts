import fs from 'node:fs';
import path from 'node:path';
// oxlint-disable-next-line no-restricted-imports -- The published types must not lead to those of the bundled compiler.
import type { RunOptions } from '../engine/model.js';
import { ArrayshiftError } from '../support/errors.js';

export const INTERSECTION_FORMS = ['merge', 'union', 'mixed'] as const;

export const COMPILERS = ['project', 'native'] as const;

/** `Array<A & B>`, `A[] | B[]` and `Array<A | B>`. */
export type IntersectionForm = (typeof INTERSECTION_FORMS)[number];

export interface TransformOptions {
  /** Transform names or rule ids. The default is every transform but `index-signature`. */
  readonly transforms?: readonly string[];
  /** Forces one form on array intersections. */
  readonly intersection?: IntersectionForm;
  /** Where the shared `SparseArray` lives: a path, or a package such as `arrayshift/sparse-array`. */
  readonly sparseModule?: string;
  /** With `unsafe`: puts `!` on the reads that would stop compiling once an array has the sparse type. */
  readonly assertReads?: boolean;
}

/** A codemod as in `codemods`, or a command as in `exec`. */
export type StepOption = { readonly codemod: string } | { readonly exec: string };

export interface CodemodOptions {
  /** jscodeshift transforms, ts-morph scripts or patches, to run in this order. `transforms` then defaults to none. */
  readonly codemods?: readonly string[];
  /** Shell commands to run in a copy of the tree, before the `codemods`. What they change there is verified. */
  readonly exec?: string | readonly string[];
  /** Commands and codemods in any order. They run before those of `exec` and `codemods`. */
  readonly steps?: readonly StepOption[];
  /** Passed to each transform and script. */
  readonly codemodOptions?: Readonly<Record<string, unknown>>;
  /** Refuses a codemod's change to a file if it alters the emitted JavaScript. */
  readonly typesOnly?: boolean;
}

export interface PlanOptions extends RunOptions, TransformOptions, CodemodOptions {}

export function stepsOf({ steps = [], exec = [], codemods = [] }: CodemodOptions): StepOption[] {
  return [...steps, ...[exec].flat().map((each) => ({ exec: each })), ...codemods.map((codemod) => ({ codemod }))];
}

/** Callers in plain JavaScript, and jscodeshift, may pass anything. */
export function checkOptions(options: PlanOptions): void {
  const { intersection, compiler, untrusted, allowErrors, suppressErrors } = options;
  if (allowErrors && suppressErrors)
    throw new ArrayshiftError('--allow-errors and --suppress-errors contradict each other. Leave one out.');
  if ((allowErrors || suppressErrors) && stepsOf(options).length === 0)
    throw new ArrayshiftError(
      `--${allowErrors ? 'allow' : 'suppress'}-errors is for your own codemods. Add --exec or --codemod.`,
    );
  if (untrusted && compiler === 'project')
    throw new ArrayshiftError("--untrusted does not run the project's compiler. Leave out --compiler project.");
  oneOf('intersection', intersection, INTERSECTION_FORMS);
  oneOf('compiler', compiler, COMPILERS);
}

export function oneOf<Choice extends string>(
  option: string,
  value: unknown,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((each) => each === value);
  if (value === undefined || choice) return choice;
  throw new ArrayshiftError(`--${option} cannot be "${String(value)}". Choose from ${choices.join(', ')}.`);
}

/** Whether a `sparseModule` is a path, rather than a package. */
export function namesPath(option: string, cwd: string): boolean {
  const [first = ''] = option.split('/');
  return (
    /^\.|\.[cm]?ts$/.test(option) ||
    path.isAbsolute(option) ||
    (option.includes('/') && first !== 'arrayshift' && fs.existsSync(path.resolve(cwd, first)))
  );
}
