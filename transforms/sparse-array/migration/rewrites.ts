// Gives a finding its fix.
import {
  type Context,
  rangeOf,
  type Repairs,
  type Report,
  type Rewrite,
  type ts,
  unique,
} from '../../../semantic/index.js';
import { generic, insert, replaceType } from '../../common/text.js';
import type { Settings } from '../../settings.js';
import type { Definition } from '../declared-type/definitions.js';
import { elementOf } from '../declared-type/shape.js';
import { usesOf } from '../declared-type/uses.js';
import type { Mention } from '../shared-type/imports.js';
import { hiddenStore } from '../stores-undefined/stores.js';
import { type Arrays, usageFrom, usageOf } from '../usage/usage.js';
import { formsWithUndefined } from './forms.js';
import { readsAt } from './reads.js';
import { reachOf, sourcesOf } from './receivers.js';
import { formsOf } from './redefinition.js';
import { GAINS_LITTLE, mentionOf, type Retyping, toShared } from './retyping.js';

const READS_CHANGE = 'Reading a slot would start to give `undefined`.';
const STORES_IT = 'Leave a hole there, as `delete` does, or declare the array as `SparseArray<T | undefined>`.';

/** `unsafe` says what is at risk where the type promises a value in every slot. */
type Finding = Pick<Report, 'node' | 'problem' | 'remarks'> & { readonly advice: string; readonly unsafe?: string };

/** For the type of one declaration. */
export function withRetyping(finding: Finding, target: Retyping, settings: Settings, context: Context): Report {
  const { shared } = settings;
  if (target.shape?.hasUndefined)
    return reportOf(finding, formsWithUndefined(target, shared, context), settings, context);
  const write = (receivers: readonly Mention[]): Rewrite[] => toShared(target, false, shared, context, receivers);
  return withMigration(finding, [target], write, settings, context);
}

/** For a named type. */
export function withRedefinition(
  finding: Finding,
  definition: Definition,
  settings: Settings,
  context: Context,
): Report {
  const uses = usesOf(definition.declaration, context);
  const write = (receivers: readonly Mention[]): Rewrite[] =>
    formsOf(definition, uses, settings.shared, context, receivers);
  if (!definition.hasUndefined) return withMigration(finding, sourcesOf(uses), write, settings, context);
  const forms = write([]).map((form) =>
    form.remark && definition.keepsName ? { ...form, unsafe: GAINS_LITTLE } : form,
  );
  return reportOf(finding, forms, settings, context);
}

/**
 * For a type that promises a value in every slot. The fix changes what reads give, so it is unsafe. `write` gives the
 * rewrites of the sources' own type, with the types that receive their arrays retyped too.
 */
function withMigration(
  finding: Finding,
  sources: readonly Arrays[],
  write: (receivers: readonly Mention[]) => readonly Rewrite[],
  settings: Settings,
  context: Context,
): Report {
  const { shapes, uses } = reachOf(context.unsafe ? sources : [], context);
  const own = sources.flatMap(({ declaration, level }) => usageOf(declaration, context, level).starts);
  const store = hiddenStore(
    usageFrom([...own, ...uses.map((node) => ({ role: 'use', node }) as const)], context),
    context,
  );
  if (store) return { node: finding.node, problem: finding.problem, remarks: [store], advice: STORES_IT, rewrites: [] };
  const receivers = shapes.map((shape) =>
    mentionOf(shape, (name) => [replaceType(shape.node, generic(name, elementOf(shape, false, context.checker)))]),
  );
  const repairs = settings.assertReads ? assertionsFor(uses, context) : undefined;
  const rewrites = write(receivers).map((rewrite) => ({ ...rewrite, unsafe: finding.unsafe ?? READS_CHANGE, repairs }));
  return reportOf(finding, rewrites, settings, context);
}

/** Adds what to do if there are no rewrites, or they fail. */
function reportOf(finding: Finding, rewrites: readonly Rewrite[], { shared }: Settings, context: Context): Report {
  const { node, problem, remarks, advice } = finding;
  const location = rewrites.length === 0 ? shared.locationFor(node.getSourceFile().fileName, context) : undefined;
  const importAdvice = 'Name a place for the shared type that it accepts, or a package, with --sparse-module.';
  if (location?.kind !== 'none') return { node, problem, remarks, rewrites, advice, importAdvice };
  const reason = `The shared type has no place in this package that suits the \`rootDir\`, \`include\` and \`outFile\` of ${shared.nameOf(location.rejectedBy)}, outside the folders whose every file is loaded.`;
  return { node, problem, remarks, rewrites, advice: `${reason} ${importAdvice}` };
}

function assertionsFor(arrays: readonly ts.Node[], context: Context): Repairs {
  const reads = unique(arrays.flatMap((array) => readsAt(array, context))).filter(context.isEditable);
  return {
    label: 'These reads can meet a hole, and are asserted with `!`:',
    candidates: reads.map((read) => ({ ...rangeOf(read), edit: insert(read.getSourceFile(), read.end, '!') })),
  };
}
