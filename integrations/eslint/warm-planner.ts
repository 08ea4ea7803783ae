// Keeps one planner from lint to lint, and starts another when the workspace is no longer the same.
import path from 'node:path';
import { listFiles, Planner, type RunOptions, type Watch, workspaceRoot } from '../../engine/index.js';
import { unique } from '../../support/collections.js';
import { statOf } from '../../support/paths.js';
import type { Request } from './protocol.js';

interface Open {
  readonly planner: Planner;
  readonly watch: Watch;
  readonly settings: string;
  /** The linted files that git ignores, or that are not saved yet. */
  readonly unlisted: readonly string[];
}

/** With more files than this, the disk is looked at only so often that it takes a tenth of the time. */
const FEW_FILES = 1000;

export class WarmPlanner {
  #open?: Open;
  #nextRefresh = 0;

  /** Lends `use` a planner that reads the request's text. Unless it `mustRefresh`, that may have missed a change on disk. */
  async lend<Result>(
    request: Request,
    options: RunOptions,
    mustRefresh: boolean,
    use: (planner: Planner, mayBeStale: boolean) => Promise<Result>,
  ): Promise<Result> {
    const settings = JSON.stringify([request.cwd, options]);
    const refreshes = mustRefresh || performance.now() >= this.#nextRefresh;
    try {
      const open = this.#open?.settings === settings ? this.#open : undefined;
      if (open && this.#catchUp(open, request, refreshes)) return await use(open.planner, !refreshes);
      return await use(this.#start(request, options, settings), false);
    } catch (error) {
      // Its compiler may have died.
      this.#close();
      throw error;
    }
  }

  /** Returns whether it could. */
  #catchUp({ planner, watch }: Open, { file, text }: Request, refreshes: boolean): boolean {
    if (!planner.has(file)) return false;
    if (refreshes) {
      const start = performance.now();
      if (watch.hasChanged()) return false;
      planner.sources.refresh();
      const cost = performance.now() - start;
      this.#nextRefresh = planner.fileCount > FEW_FILES ? start + 10 * cost : 0;
    }
    planner.sources.setUnsaved(new Map([[file, text]]));
    return !watch.hasLanguageChanged();
  }

  #start({ cwd, file, text }: Request, options: RunOptions, settings: string): Planner {
    const root = workspaceRoot(path.dirname(file), cwd);
    const others = this.#open?.planner.root === root ? this.#open.unlisted.filter(statOf) : [];
    this.#close();
    const listing = listFiles(root);
    const planner = new Planner(cwd, listing, [...others, file], options, new Map([[file, text]]));
    const unlisted = listing.files.includes(file) ? others : unique([...others, file]);
    this.#open = { planner, settings, unlisted, watch: planner.watch() };
    return planner;
  }

  #close(): void {
    this.#open?.planner.close();
    this.#open = undefined;
  }
}
