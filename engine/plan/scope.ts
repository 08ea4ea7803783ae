// Which of a codemod's proposals a run may make. It may propose changes to files that it was not given, as when a rename
// reaches its users.
import { closure, groupBy, unique } from '../../support/collections.js';
import { isCode, shown, someOf } from '../../support/paths.js';
import type { Proposal, Rewrite } from '../codemod.js';
import type { Draft } from '../text/draft.js';
import type { Link } from '../verify/impact/links.js';
import type { Run } from './run.js';

/** Keeps the proposals for the files that were asked for, and those that go with them. An excluded file never changes. */
export function inScope(
  proposals: readonly Proposal[],
  links: () => readonly Link[],
  draft: Draft,
  { files, original, scope, cwd }: Run,
): { proposals: readonly Proposal[]; notices: string[] } {
  const scanned = new Set([...files.values()].flat());
  const isNew = (file: string): boolean => draft.text(file) === undefined;
  // Only code that exists can have been scanned.
  const isAskedFor = (file: string): boolean =>
    scanned.has(file) ||
    ((!isCode(file) || original.text(file) === undefined) && scope.covers(file) && !scope.excludes(file));
  const wanted = proposals.map(({ file }) => file).filter(isAskedFor);
  if (wanted.length === proposals.length) return { proposals, notices: [] };

  const [byOwner, byUser] = [groupBy(links(), ({ owner }) => owner), groupBy(links(), ({ user }) => user)];
  const kept = closure(wanted, (file) =>
    [
      ...(byOwner.get(file) ?? []).map(({ user }) => user),
      ...(byUser.get(file) ?? []).map(({ owner }) => owner).filter(isNew),
    ].filter((each) => !scope.excludes(each)),
  );
  const others = proposals.map(({ file }) => file).filter((file) => !kept.has(file));
  return {
    proposals: proposals.filter(({ file }) => kept.has(file)),
    notices: others.length > 0 ? [`Left out the change to ${someOf(others, cwd)}, which this run does not scan.`] : [],
  };
}

/** Takes away the rewrites that would edit a read-only file. Their proposals stay, as findings. */
export function withoutReadOnly(
  proposals: readonly Proposal[],
  { isReadOnly, cwd }: Run,
): { proposals: readonly Proposal[]; notices: string[] } {
  const filesOf = ({ edits }: Rewrite): string[] => edits.map(({ file }) => file);
  const readOnly = new Set(unique(proposals.flatMap(({ rewrites }) => rewrites.flatMap(filesOf))).filter(isReadOnly));
  if (readOnly.size === 0) return { proposals, notices: [] };
  return {
    proposals: proposals.map((proposal) => {
      const file = proposal.rewrites.flatMap(filesOf).find((each) => readOnly.has(each));
      return file
        ? { ...proposal, rewrites: [], advice: `${shown(cwd, file)} is read-only. Make it writable, and run again.` }
        : proposal;
    }),
    notices: [`Read-only files are not changed (${someOf(readOnly, cwd)}).`],
  };
}
