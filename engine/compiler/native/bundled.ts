// The native compiler that comes with arrayshift: the bundled client, and the executable from this platform's package.
import path from 'node:path';
import { ArrayshiftError } from '../../support/errors.js';
import { API, version } from './api.mjs';

export const BUNDLED_VERSION: string = version;

export function connectToBundled(cwd: string, options: { readonly runExternalCode?: boolean } = {}): API {
  return new API({ ...options, cwd, tsserverPath: executable() });
}

function executable(): string {
  const name = `@typescript/typescript-${process.platform}-${process.arch}`;
  try {
    return path.join(
      require.resolve(`${name}/package.json`),
      '../lib',
      process.platform === 'win32' ? 'tsc.exe' : 'tsc',
    );
  } catch {
    throw new ArrayshiftError(`${name} is not installed. Install arrayshift again, with its optional dependencies.`);
  }
}
