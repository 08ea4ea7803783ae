import { closest, distance } from 'fastest-levenshtein';

/** An expected failure: a wrong call, or a file that cannot be handled. Its message is all that a user needs. */
export class ArrayshiftError extends Error {
  override readonly name = 'ArrayshiftError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A sentence that offers the option nearest to a mistyped word, if one is near enough. */
export function didYouMean(word: string, options: readonly string[]): string | undefined {
  if (options.length === 0) return undefined;
  const nearest = closest(word, options);
  return distance(word, nearest) <= Math.max(2, word.length / 3) ? `Did you mean ${nearest}?` : undefined;
}

/** The operating system's code for an error, such as `EPIPE`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
