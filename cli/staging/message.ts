// The commit message of one patch of a series.
import type { RuleInfo } from '../../config/codemods.js';
import type { Plan, Stage } from '../../engine/index.js';
import { groupBy } from '../../support/collections.js';
import { commonDirectory } from '../../support/paths.js';
import { assertedReadsOf, cautionsOn, verdictOf } from '../cautions.js';
import type { Flags } from '../flags.js';
import { plural, printable } from '../terminal.js';

export interface MessageContext {
  readonly plan: Plan;
  readonly flags: Flags;
  readonly rules: ReadonlyMap<string, RuleInfo>;
}

export function subjectOf(stage: Stage, { plan, flags, rules }: MessageContext): string {
  const scope = scopeOf(stage, flags);
  const parts = plan.stages.filter((each) => scopeOf(each, flags) === scope);
  const found = new Set(stage.findings.map(({ rule }) => rule));
  const steps = [...rules.values()].flatMap(({ id, name }) => (name && found.has(id) ? name : []));
  const action = steps.length > 0 ? `Apply ${steps.join(', ')}` : 'Mend array types';
  // `=?` would open an encoded word in a mail header.
  return printable(`${action}: ${scope}${parts.length > 1 ? `, part ${parts.indexOf(stage) + 1}` : ''}`).replaceAll(
    '=?',
    '= ?',
  );
}

/** A patch that spans folders is named after the one that holds them all. */
function scopeOf({ groups }: Stage, { stageBy = 'directory' }: Flags): string {
  if (stageBy !== 'directory') return groups.length > 2 ? plural(groups.length, stageBy) : groups.join(' and ');
  if (groups.length === 1) return groups[0] === '.' ? 'top level' : groups.join();
  const common = commonDirectory(groups.map((group) => `/${group}/file`))?.slice(1);
  return `${groups.length} folders${common ? ` in ${common}` : ''}`;
}

export function bodyOf(stage: Stage, { plan, flags, rules }: MessageContext): string {
  const { findings, changes, groups } = stage;
  const { compilers, javaScriptChanges = [] } = plan;
  const counts = [...groupBy(findings, ({ rule }) => rule)].map(
    ([rule, own]) =>
      `- ${printable(rules.get(rule)?.summary ?? '')}\n  (${printable(rule)}, ${plural(own.length, 'fix', 'fixes')})`,
  );
  const emitting = changes.filter(({ file }) => javaScriptChanges.includes(file)).length;
  const errors = plan.typeErrors?.added
    ? `The series adds ${plural(plan.typeErrors.added, 'type error')}, which --allow-errors lets through.`
    : `${stage === plan.stages[0] ? 'There' : 'On top of the earlier patches there'} is no new type error.`;
  const paragraphs = [
    `arrayshift made ${plural(findings.length, 'fix', 'fixes')} in ${plural(changes.length, 'file')}:`,
    counts.join('\n'),
    [...cautionsOn(findings), ...assertedReadsOf(findings).map((place) => `- ${printable(place)}`)].join('\n'),
    groups.length > 1 && `These have to land together: ${printable(groups.join(', '))}.`,
    [
      errors,
      emitting > 0
        ? `The emitted JavaScript changes in ${plural(emitting, 'file')}.`
        : 'The emitted JavaScript is the same.',
      ...(compilers.length > 0 ? [verdictOf(compilers, flags)] : []),
    ].join('\n'),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}
