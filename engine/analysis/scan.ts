import type { Scan } from '../rule/rule.js';
import { cached } from '../support/collections.js';
import type { Sources } from '../workspace/files/sources.js';

/** Each search goes over the workspace's files once, however many projects ask for it. */
export function scanOf(files: readonly string[], sources: Sources): Scan {
  const known = new Map<object, Map<string, string[]>>();
  return {
    filesByName: (namesIn) =>
      cached(known, namesIn, () => {
        const index = new Map<string, string[]>();
        for (const file of files) {
          for (const name of new Set(namesIn(sources.text(file) ?? '')))
            if (name) cached(index, name, () => []).push(file);
        }
        return index;
      }),
  };
}
