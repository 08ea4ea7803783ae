// What a run's steps, or its rules, came to.
import type { Finding } from '../model.js';
import type { Draft } from '../text/draft.js';
import type { Edit } from '../text/edits.js';
import type { Regression } from '../verify/checks/change.js';
import type { EditLog, Unit } from './edit-log.js';
import type { Rejection } from './findings.js';

export interface Outcome {
  readonly draft: Draft;
  /** The fixes that were made, as edits of the draft that they started from. */
  readonly log: EditLog<Finding>;
  readonly unfixed: readonly Finding[];
  readonly obstacles: readonly Obstacle[];
  readonly errors: ReadonlyMap<string, string>;
  readonly notices: readonly string[];
}

/** What kept a fix from its best rewrite. */
export interface Obstacle {
  readonly regression: Regression;
  /** Present if it has no other rewrite. */
  readonly rejection?: Rejection;
}

export function editsOf(units: readonly Unit<Finding>[]): Edit[] {
  return units.flatMap(({ edits }) => edits);
}
