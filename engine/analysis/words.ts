import { cached } from '../support/collections.js';
import type { Sources } from '../workspace/files/sources.js';
import type { Scan } from '../rule/rule.js';

const WORD = /#?[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

export function scanOf(files: readonly string[], sources: Sources): Scan {
  const known = new Map<RegExp, Set<string>>();
  const collect = (pattern: RegExp): Set<string> => {
    const words = new Set<string>();
    for (const file of files) {
      for (const match of sources.text(file)?.matchAll(pattern) ?? []) {
        for (const word of (match[1] ?? match[0]).match(WORD) ?? []) words.add(word);
      }
    }
    return words;
  };
  return { wordsIn: (pattern) => cached(known, pattern, () => collect(pattern)) };
}
