import { commonDirectory, isDeclarationFile } from '../../support/paths.js';
import type { ts } from '../../compiler/ts.js';

/** A set of files that are compiled together. */
export interface Project {
  /** The tsconfig that gives the options. Without one, `defaultOptions` apply. */
  readonly configFile?: string;
  /** Whether these are files that no tsconfig includes. */
  readonly loose: boolean;
  readonly directory: string;
  /** The directory of the nearest `package.json`. */
  packageOf(file: string): string | undefined;
  readonly options: ts.CompilerOptions;
  readonly roots: ReadonlySet<string>;
  /** The tsconfig files of referenced projects. */
  readonly references: readonly string[];
  /** The project's own install of TypeScript. */
  readonly typescript?: InstalledCompiler;
  /** Whether the tsconfig would include a new file at this path. */
  wouldInclude(file: string): boolean;
}

export interface InstalledCompiler {
  readonly packageFile: string;
  readonly version: string;
}

/** The codes of "no inputs" in a tsconfig, which is no fault here. */
export const NO_INPUTS: ReadonlySet<number> = new Set([18002, 18003]);

/** The directory that a project's output mirrors, unless `rootDir` names another. */
export function commonSourceDirectory({ roots, directory }: Project): string {
  return commonDirectory([...roots].filter((file) => !isDeclarationFile(file))) ?? directory;
}

export function isAtLeast({ version }: InstalledCompiler, [major, minor]: readonly [number, number]): boolean {
  const [ownMajor = 0, ownMinor = 0] = version.split('.').map(Number);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

/** The `compilerOptions` for files that have no tsconfig. */
export function defaultOptions(compiler: InstalledCompiler | undefined): Record<string, unknown> {
  return {
    strict: true,
    target: 'esnext',
    module: 'esnext',
    moduleResolution: !compiler || isAtLeast(compiler, [5, 0]) ? 'bundler' : 'node',
    jsx: 'preserve',
    esModuleInterop: true,
  };
}

/**
 * TypeScript 6 turned `strict` on and automatic `@types` off by default. A bundled compiler that stands in for an
 * older or unknown one must not lose the project's global types, nor call a loose project strict.
 */
export function inheritedDefaults(
  given: { readonly strict?: boolean; readonly types?: readonly string[] },
  compiler: InstalledCompiler | undefined,
): { strict?: boolean; types?: string[] } {
  if (compiler && isAtLeast(compiler, [6, 0])) return {};
  return { strict: given.strict ?? !compiler, types: [...(given.types ?? ['*'])] };
}
