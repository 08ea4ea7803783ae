// What every check is given, and what it gives back.
import type { Diagnostic } from '../../compiler/checks.js';
import type { Draft } from '../../text/draft.js';
import type { Edit, Range } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';

/** Some edits of a draft, as one project sees them. */
export interface Change {
  readonly project: Project;
  readonly base: Draft;
  readonly edits: readonly Edit[];
}

/** Something that a change makes worse. Its range refers to the text before the edits. */
export interface Regression extends Omit<Diagnostic, 'code'> {
  /** A new error, different JavaScript, or a type that changes its meaning. */
  readonly kind: 'error' | 'javascript' | 'meaning';
  /** The compiler's code, for an error. */
  readonly code?: number;
  readonly change: Change;
  /** For an error: its range in the text after the edits. */
  readonly written?: Range;
  /** The edit in whose new text it lies. */
  readonly within?: Edit;
}
