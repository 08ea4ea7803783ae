// What is asked of a framework's own packages, as the project has installed them.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Translation } from '../../compiler/checks.js';
import type { ClassicCompiler } from '../../compiler/classic/compiler.js';
import type { Range } from '../../text/edits.js';

export interface Framework {
  /** Absent if the package that does it is not installed. It throws if it cannot read the component. */
  readonly translate?: (file: string, text: string, configFile: string | undefined) => Translation;
  /** The contents of the script blocks. */
  scriptsIn(text: string): Range[];
  /** The code that the framework's compiler makes of types. */
  runtimeTypes?(file: string, read: (file: string) => string | undefined): string;
}

/** Finds the packages that code in a directory would load. None of them is loaded until it is asked something. */
export type FindFramework = (directory: string, compiler: () => ClassicCompiler) => Framework;

export function load<Module>(packageFile: string | undefined, subpath: string = ''): Module {
  if (!packageFile) throw new Error("the framework's own package is not installed");
  const require = createRequire(packageFile);
  const { name }: { name: string } = require(packageFile);
  return require(subpath ? `${name}/${subpath}` : path.dirname(packageFile));
}
