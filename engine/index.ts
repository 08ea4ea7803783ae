// All that the command, the integrations, the config and the ratchet may use of the engine.
export { apply, type ApplyOptions } from './apply.js';
export type { Codemod, Proposal } from './codemod.js';
export type * from './model.js';
export { makePlan } from './plan/make-plan.js';
export type { EngineOptions } from './plan/plan.js';
export { Planner } from './plan/planner.js';
export type { LeaveUnverified } from './plan/run.js';
export { applyEdits, byPosition, type Range } from './text/edits.js';
export { decode, encode } from './text/encoding.js';
export { lineStarts, offsetOf, type Place } from './text/lines.js';
export { entries, git, gitAuthor, isIgnoredByGit, objectFormat, repositoryRoot } from './workspace/files/git.js';
export { excluder, readGlob } from './workspace/files/globs.js';
export { listFiles, type Listing, workspaceRoot } from './workspace/files/listing.js';
export { Sources } from './workspace/files/sources.js';
export { targetsOf } from './workspace/files/targets.js';
export { writeAll } from './workspace/files/transaction.js';
export { packageField } from './workspace/projects/packages.js';
export type { Watch } from './workspace/watch.js';
