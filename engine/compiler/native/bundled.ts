// The native compiler that comes with arrayshift: the bundled client, and the executable from this platform's package.
import path from 'node:path';
import type { FileSystemCallbacks } from 'typescript/fs';
import { ArrayshiftError } from '../../../support/errors.js';
import type { Disk } from '../setup.js';
import { API, serverFS, version } from './api.mjs';

export const BUNDLED_VERSION: string = version;

export function connectToBundled(
  cwd: string,
  options: { readonly runExternalCode?: boolean; readonly fs?: FileSystemCallbacks } = {},
): API {
  return new API({ ...options, cwd, tsserverPath: executable() });
}

/** A process that resolves imports in a made-up file system. It asks back about each file. */
export function connectOnDisk(cwd: string, { fileExists, readFile }: Disk): API {
  const callbacks: FileSystemCallbacks = {
    fileExists,
    readFile,
    directoryExists: () => true,
    realpath: serverFS.identity,
    getAccessibleEntries: serverFS.useOS,
    stat: serverFS.useOS,
    writeFile: serverFS.noop,
    removeFile: serverFS.noop,
  };
  return connectToBundled(cwd, { fs: callbacks });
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
