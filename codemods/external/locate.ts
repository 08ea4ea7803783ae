// Finds the file that `--codemod` means.
import { fileURLToPath } from 'node:url';
import { ArrayshiftError } from '../../support/errors.js';
import { absolute, ancestors, realPath, statOf } from '../../support/paths.js';
import { STANDARD_INPUT } from './names.js';

/** It may be a file, a folder or a package's specifier. A package's files are found even if it does not export them. */
export function locateCodemod(given: string, cwd: string): string {
  if (given === STANDARD_INPUT) return given;
  const named = absolute(cwd, given);
  if (statOf(named)?.isFile()) return realPath(named);

  const { createJiti }: typeof import('jiti') = require('jiti');
  const jiti = createJiti(`${cwd}/index.js`, { fsCache: false });
  const installed = given.startsWith('.')
    ? []
    : [given, ...ancestors(cwd).map((each) => absolute(each, 'node_modules', given))];
  for (const candidate of [named, ...installed]) {
    const url = jiti.esmResolve(candidate, { try: true });
    const file = url?.startsWith('file:') ? fileURLToPath(url) : undefined;
    if (file && statOf(file)?.isFile()) return realPath(file);
  }
  throw new ArrayshiftError(
    statOf(named)
      ? `${given}: the folder has no index file. Name the codemod's file.`
      : `${given}: no such codemod. It is neither a file nor a folder, nor in an installed package.`,
  );
}
