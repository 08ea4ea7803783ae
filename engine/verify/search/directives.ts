// The `@ts-expect-error` comments that fixes make needless.
import { collide, type Edit, editKey } from '../../text/edits.js';
import { withSurroundingSpace } from '../../text/lines.js';
import type { Regression } from '../checks/change.js';
import type { Fix, Trial } from './trial.js';

const UNUSED_EXPECT_ERROR = 2578;

export function isNeedlessDirective({ code }: Regression): boolean {
  return code === UNUSED_EXPECT_ERROR;
}

export class Directives {
  /** The removals of those that some project still needs. */
  readonly #kept = new Set<string>();

  constructor(
    private readonly trial: Trial,
    private readonly isEditable: (file: string) => boolean,
  ) {}

  removalFor(regression: Regression): Edit | undefined {
    if (!this.isEditable(regression.file)) return undefined;
    const removal = directiveRemoval(regression, this.trial.base.text(regression.file) ?? '');
    return removal && !this.#kept.has(editKey(removal)) ? removal : undefined;
  }

  isRemovable(regression: Regression): boolean {
    return this.removalFor(regression) !== undefined;
  }

  /** If not, the directives at fault are no longer removable. */
  canRemove(removals: readonly Edit[], fixes: readonly Fix[]): boolean {
    const needed = removals.length > 0 ? this.#stillNeeded(removals, fixes) : [];
    for (const removal of needed) this.#kept.add(editKey(removal));
    return needed.length === 0;
  }

  #stillNeeded(removals: readonly Edit[], fixes: readonly Fix[]): readonly Edit[] {
    const edits = this.trial.editsOf(fixes);
    const colliding = removals.filter((removal) =>
      edits.some((edit) => edit.file === removal.file && collide(edit, removal)),
    );
    if (colliding.length > 0) return colliding;
    for (const [project, visible] of this.trial.byProject(fixes)) {
      const own = removals.filter(({ file }) => this.trial.sees(project, file));
      const regressions = own.length > 0 ? this.trial.regressions(project, visible, undefined, own) : [];
      const inBrokenFiles = own.filter(({ file }) => regressions.some((each) => each.file === file));
      if (regressions.length > 0) return inBrokenFiles.length > 0 ? inBrokenFiles : own;
    }
    return [];
  }
}

/** The edit that removes a `@ts-expect-error` which has nothing left to expect, if that is what broke. */
function directiveRemoval({ file, code, start, end, within }: Regression, text: string): Edit | undefined {
  // One that the fix itself writes is a fault of the fix.
  if (within) return undefined;
  // Inside a longer block comment the directive cannot go without the rest.
  if (code !== UNUSED_EXPECT_ERROR || !/^\/[/*]+\s*@ts-expect-error/.test(text.slice(start, end))) return undefined;
  const isJsxChild = file.endsWith('x') && text[start - 1] === '{' && text[end] === '}';
  const range = isJsxChild ? { start: start - 1, end: end + 1 } : { start, end };
  return { file, ...withSurroundingSpace(text, range), text: '' };
}
