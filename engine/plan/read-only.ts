// A read-only file is not changed. Its proposals stay, as findings.
import { unique } from '../../support/collections.js';
import { shown, someOf } from '../../support/paths.js';
import type { Proposal } from '../codemod.js';
import type { Run } from './run.js';

export function withoutReadOnly(proposal: Proposal, run: Run): Proposal {
  const [file] = readOnlyFiles([proposal], run);
  if (!file) return proposal;
  return {
    ...proposal,
    rewrites: [],
    advice: `${shown(run.cwd, file)} is read-only. Make it writable, and run again.`,
  };
}

export function readOnlyNotices(proposals: readonly Proposal[], run: Run): string[] {
  const files = readOnlyFiles(proposals, run);
  return files.length > 0 ? [`Read-only files are not changed (${someOf(files, run.cwd)}).`] : [];
}

function readOnlyFiles(proposals: readonly Proposal[], { isReadOnly }: Run): string[] {
  const edits = proposals.flatMap(({ rewrites }) => rewrites.flatMap((each) => each.edits));
  return unique(edits.map(({ file }) => file)).filter(isReadOnly);
}
