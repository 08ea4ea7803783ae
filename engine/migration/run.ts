import { BlindSpots } from './blind-spots.js';
import type { Sources } from '../workspace/files/sources.js';
import type { Phase, RunOptions } from '../model.js';
import { relative } from '../support/paths.js';
import type { Project } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';

export interface EngineOptions extends RunOptions {
  /** `false` does everything the plain, slow way. Tests compare the two. */
  readonly shortcuts?: boolean;
}

/** What the steps of one run share: the workspace, the options, and what went wrong. */
export class Run {
  readonly errors = new Map<string, string>();
  readonly notices = new Set<string>();
  readonly blindSpots = new BlindSpots();
  /** The files that may be changed. */
  readonly editable = new Set<string>();

  constructor(
    readonly cwd: string,
    readonly options: EngineOptions,
    readonly workspace: Workspace,
    readonly sources: Sources,
  ) {}

  get shortcuts(): boolean {
    return this.options.shortcuts ?? true;
  }

  /** Leaves a file as it is. */
  protect(file: string): undefined {
    this.editable.delete(file);
  }

  /** Leaves a file as it is, and reports why. */
  skip(file: string, reason: string): undefined {
    this.errors.set(file, reason);
    this.protect(file);
  }

  isRefused(file: string): boolean {
    return this.workspace.limits.isRefused(file);
  }

  name(subject: string | Project): string {
    if (typeof subject === 'string') return relative(this.cwd, subject) || '.';
    return subject.configFile && !subject.loose
      ? this.name(subject.configFile)
      : `the files in ${this.name(subject.directory)} outside any tsconfig`;
  }

  progress(phase: Phase, project: Project): void {
    this.options.onProgress?.(phase, this.name(project));
  }
}
