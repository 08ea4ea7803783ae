import type { Setup } from '../../compiler/setup.js';
import { commonDirectory, isDeclarationFile, relative } from '../../../support/paths.js';

export interface ConfigFault {
  readonly kind: 'missing package' | 'missing file' | 'mistake';
  readonly text: string;
}

/** A set of files that are compiled together. */
export interface Project extends Setup {
  /** Whether these are files that no tsconfig includes. */
  readonly loose: boolean;
  /** What is wrong with its tsconfig. The project has the options that could be read, and assumed ones for the rest. */
  readonly fault?: ConfigFault;
  /** The directory of the nearest manifest, such as `package.json`. */
  packageOf(file: string): string | undefined;
  readonly roots: ReadonlySet<string>;
  /** The tsconfig files of referenced projects. */
  readonly references: readonly string[];
  /** Whether the tsconfig would include a new file at this path. */
  wouldInclude(file: string): boolean;
}

/** The directory that a project's output mirrors, unless `rootDir` names another. */
export function commonSourceDirectory({ roots, directory }: Project): string {
  return commonDirectory([...roots].filter((file) => !isDeclarationFile(file))) ?? directory;
}

/** For a message. */
export function nameOfProject({ configFile, loose, directory }: Project, cwd: string): string {
  return configFile && !loose
    ? relative(cwd, configFile)
    : `the files in ${relative(cwd, directory) || '.'} outside any tsconfig`;
}
