// The last lines of a report: what happened, and what to do next.
import type { Status } from '../../engine/index.js';
import { unique } from '../../support/collections.js';
import { cautionsOn, verdictOf } from '../cautions.js';
import { failsCheck, type Report } from '../report.js';
import { formatTypeErrors } from './type-errors.js';
import { type Colors, plural, printable } from '../terminal.js';

export function formatSummary(report: Report, colors: Colors, columns?: number): string {
  const { plan, baseline } = report;
  const stale = (baseline?.stale ?? []).map(
    ({ file, rule }) => `${file}: a baseline entry for ${rule} no longer applies.`,
  );
  const newer = unique(baseline?.uncovered.map(({ rule }) => rule) ?? []);
  const uncovered =
    newer.length > 0
      ? [
          `The baseline does not cover ${newer.join(', ')} here yet, so those findings fail no check until you run --update-baseline.`,
        ]
      : [];
  const cautions = cautionsOn(report.findings);
  const lines = [
    ...[...plan.notices, ...stale, ...uncovered].map((notice) => `${colors.yellow('Note:')} ${printable(notice)}`),
    ...(plan.typeErrors ? formatTypeErrors(plan.typeErrors, colors, columns) : []),
    colors.bold(outcome(report)),
    ...(cautions.length > 0 ? [cautions.join(' ')] : []),
    coverage(report) + effects(report),
    ...nextSteps(report).map(printable),
  ];
  return `${lines.join('\n')}\n`;
}

function counter({ findings }: Report): (status: Status) => number {
  return (status) => findings.filter((finding) => finding.status === status).length;
}

function outcome(report: Report): string {
  const { findings, isWritten, baseline, flags, plan } = report;
  if (flags.updateBaseline && findings.length === 0)
    return `Recorded ${plural(baseline?.held ?? 0, 'finding')} in ${printable(flags.baseline ?? '')}.`;
  const count = counter(report);
  const files = baseline && !isWritten ? '' : ` in ${plural(plan.changes.length, 'file')}`;
  const parts = [
    count('fixed') > 0 && `${plural(count('fixed'), 'fix', 'fixes')} ${isWritten ? 'written' : 'ready'}${files}`,
    count('needs-unsafe') > 0 && `${count('needs-unsafe')}${count('fixed') > 0 ? ' more' : ''} with --unsafe`,
    count('rejected') > 0 && `${count('rejected')} rejected`,
    count('manual') > 0 && `${count('manual')} manual`,
  ].filter(Boolean);
  const nothing = flags.interactive ? 'No fixes accepted' : `No ${baseline ? 'new ' : ''}findings`;
  const scope = plan.errors.length > 0 ? ' in the files that could be handled' : '';
  return `${parts.join(', ') || nothing + scope}${baseline ? ` (${baseline.held} held by the baseline)` : ''}.`;
}

function coverage({ flags, plan: { scannedFiles, generatedFiles, errors, compilers } }: Report): string {
  const parts = [
    `Scanned ${plural(scannedFiles.length, 'file')}`,
    generatedFiles.length > 0 && `left out ${plural(generatedFiles.length, 'generated file')}`,
    errors.length > 0 && `could not handle ${errors.length}`,
  ].filter(Boolean);
  return `${parts.join(', ')}.${compilers.length > 0 ? ` ${verdictOf(compilers, flags)}` : ''}`;
}

/** Our own rules never change the JavaScript, so it goes without saying. */
function effects({ flags, codemods, plan: { changes, javaScriptChanges = [] } }: Report): string {
  if (changes.length === 0) return '';
  const javaScript =
    javaScriptChanges.length > 0 ? `changes in ${plural(javaScriptChanges.length, 'file')}` : 'stays the same';
  const emitted = codemods.hasSteps ? ` The JavaScript ${javaScript}.` : '';
  return emitted + (flags.confirm ? ` Confirmed by \`${printable(flags.confirm)}\`.` : '');
}

function nextSteps(report: Report): string[] {
  const { isWritten, patches, baseline, findings, plan, flags, codemods } = report;
  const count = counter(report);
  const open = findings.find(({ status }) => status === 'rejected' || status === 'manual');
  const own = count('fixed') === 1 ? 'the fix' : 'the fixes';
  const fixes = baseline && baseline.held > 0 ? `${own}, and those for the findings in the baseline` : own;
  // Git silently skips what a patch has outside the directory that it runs in.
  const place = plan.changes.some(({ file }) => file.startsWith('../')) ? ' from the top of the repository' : '';
  const isRed = findings.some((finding) => failsCheck(finding, report) && !(isWritten && finding.status === 'fixed'));
  const mayAllow =
    !flags.check &&
    !flags.allowErrors &&
    !flags.suppressErrors &&
    findings.some(({ explanation }) => explanation.excerpt);
  const steps = [
    patches && patches.length > 0 && `apply the patches in order${place}, with git am or git apply`,
    flags.format === 'diff' && place && `apply this patch${place}`,
    !patches && !isWritten && count('fixed') > 0 && `run again with --write to apply ${fixes}`,
    count('needs-unsafe') > 0 &&
      `add --unsafe to see the fixes that ${codemods.hasSteps ? 'are held back' : 'change a type'}`,
    mayAllow && 'add --allow-errors or --suppress-errors to take the rejected files too',
    open && `read --explain ${open.rule}`,
    // That would accept the new findings too.
    baseline && baseline.stale.length > 0 && !isRed && 'run --update-baseline to drop the stale entries',
  ].filter(Boolean);
  return steps.length > 0 ? [`Next: ${steps.join('; ')}.`] : [];
}
