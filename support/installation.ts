import path from 'node:path';

/** A file of this package, by its path from the package's root. A module's own place differs once it is bundled. */
export function ownFile(name: string): string {
  return path.join(require.resolve('arrayshift/package.json'), '..', name);
}
