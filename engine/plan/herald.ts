// Tells a JavaScript compiler what it will be asked to confirm, so that it can work while the fixes are being found.
import type { Proposal } from '../codemod.js';
import type { Draft } from '../text/draft.js';
import type { Question } from '../verify/checks/verifier.js';
import type { Project } from '../workspace/projects/project.js';
import type { Court } from './confirmation.js';

export class Herald {
  /** A compiler holds one project at a time, so there is only one. */
  started?: Project;

  constructor(
    private readonly court: Court,
    private readonly original: Draft,
    private readonly unsafe: boolean,
  ) {}

  /** The first fix in a large project is the sign to load it. */
  readonly onCandidate = ({ file, rewrites: [best] }: Proposal): void => {
    if (this.started || !best || (best.unsafe && !this.unsafe)) return;
    const { judge, reach, wasScouted } = this.court;
    this.started = reach.vetoersOf(file).find((project) => wasScouted(project) && judge.isWorthPreparing(project));
    if (this.started) judge.prepare(this.started, this.original, [file]);
  };

  /** Most sets of fixes pass the scout, and are then confirmed as they are. */
  readonly onFullCheck = ({ project, base, edits }: Question, files: readonly string[]): void => {
    if (project === this.started) this.court.judge.prepare(project, base.with(edits), files);
  };
}
