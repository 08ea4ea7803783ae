// Keeps one planner from lint to lint, and starts another when the workspace is no longer the same.
import path from 'node:path';
import { Planner } from '../../engine/plan/planner.js';
import type { RunOptions } from '../../engine/model.js';
import { unique } from '../../support/collections.js';
import { statOf } from '../../support/paths.js';
import { listFiles, workspaceRoot } from '../../engine/workspace/files/listing.js';
import type { Request } from './protocol.js';
import { Watch } from './watch.js';

interface Open {
  readonly planner: Planner;
  readonly watch: Watch;
  readonly settings: string;
  /** The linted files that git ignores, or that are not saved yet. */
  readonly strangers: readonly string[];
}

/** With more files than this, the disk is looked at only so often that it takes a tenth of the time. */
const FEW_FILES = 1000;

export class WarmPlanner {
  #open?: Open;
  #nextLook = 0;

  /** Lends `use` a planner that reads the request's text. Unless it `mustLook`, that may have missed a change on disk. */
  async lend<Result>(
    request: Request,
    options: RunOptions,
    mustLook: boolean,
    use: (planner: Planner, mayBeStale: boolean) => Promise<Result>,
  ): Promise<Result> {
    const settings = JSON.stringify([request.cwd, options]);
    const looks = mustLook || performance.now() >= this.#nextLook;
    try {
      const open = this.#open?.settings === settings ? this.#open : undefined;
      if (open && this.#catchUp(open, request, looks)) return await use(open.planner, !looks);
      return await use(this.#start(request, options, settings), false);
    } catch (error) {
      // Its compiler may have died.
      this.#close();
      throw error;
    }
  }

  /** Returns whether it could. */
  #catchUp({ planner: { workspace }, watch }: Open, { file, text }: Request, looks: boolean): boolean {
    if (!workspace.listing.has(file)) return false;
    if (looks) {
      const start = performance.now();
      if (watch.hasChanged()) return false;
      workspace.sources.refresh();
      const cost = performance.now() - start;
      this.#nextLook = workspace.listing.size > FEW_FILES ? start + 10 * cost : 0;
    }
    workspace.sources.show(new Map([[file, text]]));
    return workspace.components.haveKeptLanguages;
  }

  #start({ cwd, file, text }: Request, options: RunOptions, settings: string): Planner {
    const root = workspaceRoot(path.dirname(file), cwd);
    const others = this.#open?.planner.workspace.root === root ? this.#open.strangers.filter(statOf) : [];
    this.#close();
    const planner = new Planner(cwd, listFiles(root), [...others, file], options, new Map([[file, text]]));
    const strangers = planner.workspace.checkout.files.includes(file) ? others : unique([...others, file]);
    this.#open = { planner, settings, strangers, watch: new Watch(planner.workspace) };
    return planner;
  }

  #close(): void {
    this.#open?.planner.close();
    this.#open = undefined;
  }
}
