// Notices a codemod that writes to the real tree, past all verification.
import fs from 'node:fs';
import { listFiles } from '../../engine/workspace/files/listing.js';
import { unique } from '../../support/collections.js';
import { linkStatOf, stampOf } from '../../support/paths.js';

/** Gives a function that lists the files which have been changed, made or deleted since. */
export function watchDisk(root: string): () => string[] {
  const before = stampsBelow(root);
  return () => {
    const after = stampsBelow(root);
    return unique([...before.keys(), ...after.keys()]).filter((file) => before.get(file) !== after.get(file));
  };
}

/** Without the files that this run's own output is redirected to. */
function stampsBelow(root: string): Map<string, string> {
  const own = [1, 2].map((descriptor) => fs.fstatSync(descriptor));
  return new Map(
    listFiles(root).files.flatMap((file) => {
      const stats = linkStatOf(file);
      return own.some(({ ino, dev }) => ino === stats?.ino && dev === stats.dev)
        ? []
        : [[file, stampOf(stats)] as const];
    }),
  );
}
