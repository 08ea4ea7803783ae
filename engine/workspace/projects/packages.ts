import fs from 'node:fs';
import path from 'node:path';
import type { InstalledCompiler } from '../../compiler/setup.js';
import { absolute, ancestors, realPath, statOf } from '../../support/paths.js';

/** A text field of a `package.json`; nothing if the file or the field is missing or malformed. */
export function packageField(packageFile: string, field: 'name' | 'version'): string | undefined {
  const value = manifestField(packageFile, field);
  return typeof value === 'string' ? value : undefined;
}

/** Whether a file's package says that it is never published, so that all its users are in the workspace. */
export function isPrivate(file: string): boolean {
  const directory = packageOf(file);
  return directory !== undefined && manifestField(`${directory}/package.json`, 'private') === true;
}

function manifestField(packageFile: string, field: string): unknown {
  try {
    const manifest: unknown = JSON.parse(fs.readFileSync(packageFile, 'utf8').replace(/^\uFEFF/, ''));
    return typeof manifest === 'object' && manifest ? Reflect.get(manifest, field) : undefined;
  } catch {
    return undefined;
  }
}

export function packageOf(file: string): string | undefined {
  return ancestors(path.dirname(file)).find((directory) => fs.existsSync(`${directory}/package.json`));
}

/** The real path of the `package.json` that code in `directory` would load. Global installs do not count. */
export function installedPackage(name: string, directory: string): string | undefined {
  const packageFile = ancestors(directory)
    .map((each) => absolute(each, 'node_modules', name, 'package.json'))
    .find(statOf);
  return packageFile && realPath(packageFile);
}

/** The `typescript` that a build in `directory` would run. */
export function installedCompiler(directory: string): InstalledCompiler | undefined {
  const packageFile = installedPackage('typescript', directory);
  const version = packageFile && packageField(packageFile, 'version');
  return packageFile && version ? { packageFile, version } : undefined;
}
