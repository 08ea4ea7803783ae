import type { Finding } from '../engine/index.js';
import { unique } from '../support/collections.js';
import type { Flags } from './flags.js';
import { plural } from './terminal.js';

/** What a reviewer has to know about some fixes, as sentences. */
export function cautionsOn(findings: readonly Finding[]): string[] {
  const unsafe = findings.filter(({ isUnsafe }) => isUnsafe).length;
  const published = findings.filter(({ changesPublishedType }) => changesPublishedType);
  const [needed] = published
    .flatMap(({ needsTypeScript }) => needsTypeScript ?? [])
    .sort()
    .reverse();
  const asserted = assertedReadsOf(findings).length;
  return [
    unsafe > 0 && `${plural(unsafe, 'fix is', 'fixes are')} unsafe, and should be reviewed.`,
    published.length > 0 && `${plural(published.length, 'fix changes', 'fixes change')} a published type.`,
    needed !== undefined && `The package's users will need TypeScript ${needed} or later.`,
    asserted > 0 && `${plural(asserted, 'read is', 'reads are')} asserted with \`!\`.`,
  ].filter((each) => each !== false);
}

/** A change that may add errors, or hides them, is not verified. */
export function verdictOf(compilers: readonly string[], { allowErrors, suppressErrors }: Flags): string {
  const names = compilers.join(' and ');
  if (allowErrors) return `Checked by ${names}, with errors allowed.`;
  return suppressErrors ? `Checked by ${names}, with new errors suppressed.` : `Verified by ${names}.`;
}

export function assertedReadsOf(findings: readonly Finding[]): string[] {
  return unique(
    findings.flatMap(({ repairs = [] }) => repairs.map(({ file, line, column }) => `${file}:${line}:${column}`)),
  );
}
