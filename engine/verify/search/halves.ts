// Half a change is not written: where one of two linked files stays as it is, the other waits for `--unsafe`.
import { groupBy } from '../../../support/collections.js';
import { shown } from '../../../support/paths.js';
import type { Proposal } from '../../codemod.js';
import type { Link } from '../impact/links.js';
import type { Solver } from './solver.js';

/** `files` are all that the codemod changes or failed on. `links` is called only if one of them is left as it is. */
export function holdBackHalves(
  solver: Solver,
  files: readonly string[],
  links: () => readonly Link[],
  cwd: string,
): void {
  for (;;) {
    const accepted = new Map(
      solver.accepted.flatMap(({ proposal, rewrite }) => rewrite.edits.map(({ file }) => [file, proposal] as const)),
    );
    const left = new Set(files.filter((file) => !accepted.has(file)));
    if (left.size === 0 || accepted.size === 0) return;

    const relevant = links().filter(({ changesJavaScript }) => changesJavaScript);
    const byOwner = groupBy(relevant, ({ owner }) => owner);
    // What only a file's new code uses is none the worse if that file stays as it is.
    const byUser = groupBy(relevant, ({ user, isNewUse }) => !isNewUse && user);
    const reasons = new Map<Proposal, string>();
    const hold = (file: string, { name, owner, user }: Link, cause: string): void => {
      const proposal = accepted.get(file);
      if (!proposal || reasons.has(proposal)) return;
      const subject = name ? `\`${name}\` in ${shown(cwd, owner)}` : shown(cwd, owner);
      const reason = `The codemod changes both ${subject} and its use in ${shown(cwd, user)}.`;
      reasons.set(
        proposal,
        `${reason} ${shown(cwd, cause)} stays as it is, and half of the change could compile and still be wrong.`,
      );
      left.add(file);
    };
    for (const file of left) {
      for (const link of byOwner.get(file) ?? []) hold(link.user, link, file);
      for (const link of byUser.get(file) ?? []) hold(link.owner, link, file);
    }
    if (!solver.holdBack(reasons)) return;
  }
}
