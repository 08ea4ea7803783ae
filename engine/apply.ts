import type { Plan } from './model.js';
import { toWrite } from './plan/writes.js';
import { writeAll } from './workspace/files/writing/transaction.js';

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
  await writeAll(cwd, changes.map(toWrite), options.signal);
  return changes.map(({ file }) => file);
}
