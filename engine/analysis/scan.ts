import type { Scan } from '../rule/rule.js';
import { cached } from '../support/collections.js';
import { withoutData } from '../text/lines.js';
import { hasWord } from '../text/words.js';
import type { Sources } from '../workspace/files/sources.js';

export interface WorkspaceScan extends Scan {
  covers(file: string): boolean;
  filesWithWord(word: string): readonly string[];
}

/** Each search goes over the workspace's files once, however many projects ask for it. */
export function scanOf(files: readonly string[], sources: Sources): WorkspaceScan {
  const known = new Map<object, Map<string, string[]>>();
  const words = new Map<string, string[]>();
  const code = new Map<string, string>();
  const covered = new Set(files);
  const scan: WorkspaceScan = {
    covers: (file) => covered.has(file),
    filesWithWord: (word) => cached(words, word, () => files.filter((file) => hasWord(sources.text(file) ?? '', word))),
    filesByName: (namesIn) =>
      cached(known, namesIn, () => {
        const index = new Map<string, string[]>();
        for (const file of files) {
          for (const name of new Set(
            namesIn(
              cached(code, file, () => withoutData(sources.text(file) ?? '')),
              scan,
            ),
          ))
            if (name) cached(index, name, () => []).push(file);
        }
        return index;
      }),
  };
  return scan;
}
