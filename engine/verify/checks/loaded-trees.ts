import { cached, Recent } from '../../../support/collections.js';
import { Draft } from '../../text/draft.js';
import { TreeCopy } from '../../workspace/copy/tree-copy.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Regression } from './change.js';
import type { CheckerOptions } from './checker.js';
import { LoadedTree } from './loaded-tree.js';

/** Two copies of the tree: one as it was before the run, and one that takes each draft in turn. */
export class LoadedTrees {
  readonly #slots = new Map<boolean, { readonly copy: TreeCopy; tree?: LoadedTree }>();
  /** By the drafts and the question. */
  readonly verdicts = new Recent<string, Omit<Regression, 'change'>[]>(16);

  constructor(
    private readonly workspace: Workspace,
    private readonly onProgress: CheckerOptions['onProgress'],
  ) {}

  /** It lasts until another draft is loaded, unless it is the original. */
  load(draft: Draft): LoadedTree {
    const { checkout, sources, outputs, listing } = this.workspace;
    // Stale output would stand in for a source that has gone.
    const isOutput = (file: string): boolean =>
      !listing.has(file) && outputs.sourceOf(file.replace(/\.([cm]?)js$/, '.d.$1ts')) !== undefined;
    const slot = cached(this.#slots, draft.changed.size === 0, () => ({
      copy: new TreeCopy(checkout, new Draft(sources), isOutput),
    }));
    if (slot.tree?.draft.key === draft.key) return slot.tree;
    slot.tree?.close();
    slot.tree = undefined;
    return (slot.tree = new LoadedTree(slot.copy, draft, this.workspace, this.onProgress));
  }

  close(): void {
    const slots = [...this.#slots.values()];
    this.#slots.clear();
    try {
      for (const { tree } of slots) tree?.close();
    } finally {
      for (const { copy } of slots) copy.remove();
    }
  }
}
