// A dependent that cannot be checked is no pass. A fix that one may see waits for `--unsafe`.
import type { Proposal } from '../../codemod.js';
import { isInside, shown, someOf, statOf } from '../../../support/paths.js';
import type { Draft } from '../../text/draft.js';
import type { Workspace } from '../../workspace/workspace.js';
import { Onlookers } from './onlookers.js';
import type { Reach } from './reach.js';

/** Code that no compiler gets to check. */
interface Outsider {
  /** Whether it may use a file, given that the change shows outside that. */
  maySee(file: string): boolean;
  /** Names it, and says how to bring it into sight. */
  readonly reason: string;
}

const CODE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;

export class Unseen {
  #outsiders?: readonly Outsider[];
  readonly #onlookers: Onlookers;

  constructor(
    private readonly workspace: Workspace,
    private readonly reach: Reach,
    private readonly cwd: string,
  ) {
    this.#onlookers = new Onlookers(workspace, reach, cwd);
  }

  /** The same proposal, with its rewrites unsafe if need be. */
  vet(proposal: Proposal, base: Draft): Proposal {
    const { file, rewrites } = proposal;
    const [best] = rewrites;
    const project = this.workspace.homeOf(file);
    if (!best || best.unsafe || !project) return proposal;
    const question = { project, base, edits: best.edits };
    this.#outsiders ??= [...this.#notCheckedOut(), ...this.#behindLostImports()];
    const outsider = this.#outsiders.find((each) => each.maySee(file));
    const reason =
      outsider && this.reach.showsOutside(file, question)
        ? outsider.reason
        : this.#onlookers.objectionTo(file, question);
    if (!reason) return proposal;
    return { ...proposal, rewrites: rewrites.map((each) => ({ ...each, unsafe: each.unsafe ?? reason })) };
  }

  #notCheckedOut(): Outsider[] {
    const { checkout, root } = this.workspace;
    const absent = checkout.absent.filter((file) => CODE.test(file));
    if (absent.length > 0) {
      const reason = `The sparse checkout leaves out ${someOf(absent, this.cwd)}, which may depend on this. Check out all files to have the fix verified.`;
      return [{ maySee: () => true, reason }];
    }
    const [complaint] = checkout.complaints;
    const reason = `This may be a sparse checkout, and git does not say what it leaves out: ${complaint}`;
    return complaint && statOf(`${root}/.git/info/sparse-checkout`) ? [{ maySee: () => true, reason }] : [];
  }

  #behindLostImports(): Outsider[] {
    const { lostImports, outputs } = this.workspace;
    return lostImports.flatMap(([importer, specifier]) => {
      const directory = outputs.directoryOf(specifier);
      const reason = `${shown(this.cwd, importer)} imports '${specifier}' from this package, which leads to no source, so it cannot be checked against the fix.`;
      return directory ? [{ maySee: (file: string) => isInside(directory, file), reason }] : [];
    });
  }
}
