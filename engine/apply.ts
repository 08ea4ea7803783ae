import type { Plan } from './model.js';
import { encode } from './text/encoding.js';
import { writeAll } from './workspace/files/transaction.js';

export interface ApplyOptions {
  /** An `AbortSignal`. Aborting puts back what was already written. */
  readonly signal?: { readonly aborted: boolean };
}

/**
 * Writes a plan's changes, all or none, and returns the paths written.
 * It refuses if one of the files has changed since the plan read it.
 */
export async function apply(
  { cwd, changes }: Pick<Plan, 'cwd' | 'changes'>,
  options: ApplyOptions = {},
): Promise<string[]> {
  const writes = changes.map(({ file, before, after, encoding, isDeleted, movedFrom }) => ({
    file,
    expected: before === undefined ? undefined : encode(before, encoding),
    bytes: isDeleted ? undefined : encode(after, encoding),
    movedFrom,
  }));
  await writeAll(cwd, writes, options.signal);
  return changes.map(({ file }) => file);
}
