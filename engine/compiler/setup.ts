// What a compiler is told about a project.
import type { CompilerOptions, RawCompilerOptions } from 'typescript/sync';

/** The native compiler still reads some options that it has dropped. */
export type Options = CompilerOptions & Pick<RawCompilerOptions, 'alwaysStrict' | 'baseUrl' | 'outFile'>;

export interface InstalledCompiler {
  readonly packageFile: string;
  readonly version: string;
}

export function nameOfCompiler(own: InstalledCompiler): string {
  return `TypeScript ${own.version} (the project's)`;
}

export interface Setup {
  /** The tsconfig that gives the options. Without one, `defaultOptions` apply. */
  readonly configFile?: string;
  readonly directory: string;
  /** As the bundled native compiler reads them. */
  readonly options: Options;
  /** All the options as TypeScript 6 reads them, if there are any that 7 no longer knows. */
  readonly legacyOptions?: Readonly<Record<string, unknown>>;
  /** Whether some of the tsconfig could not be read. */
  readonly isPartial?: boolean;
  /** The project's own install of TypeScript. */
  readonly typescript?: InstalledCompiler;
}

export type ImportMode = 'import' | 'require';

export interface ImportRequest {
  readonly specifier: string;
  readonly directory: string;
  /** Absent where the two kinds of import resolve alike. */
  readonly mode?: ImportMode;
}

export function importKey({ directory, specifier, mode }: ImportRequest): string {
  return `${directory}\0${specifier}\0${mode}`;
}

/** What the `*` of a pattern for specifiers stands for. Nothing if the pattern does not match. */
export function starOf(pattern: string, specifier: string): string | undefined {
  const [prefix = '', suffix] = pattern.split('*');
  if (suffix === undefined) return specifier === pattern ? '' : undefined;
  const rest = specifier.slice(prefix.length);
  return specifier.startsWith(prefix) && rest.endsWith(suffix) ? rest.slice(0, rest.length - suffix.length) : undefined;
}

/** Gives the file that each import resolves to, if any. */
export type Lookup = (requests: readonly ImportRequest[]) => (string | undefined)[];

/** The file system, as far as resolving an import needs it. */
export interface Disk {
  fileExists(file: string): boolean;
  readFile(file: string): string | undefined;
}

/** A lookup does not trace a project's own output back, so that projects can share one. */
export const WITHOUT_OUTPUT = { outDir: undefined, declarationDir: undefined };

/** An import that is to mean `target`, whatever the compiler would make of it. */
export interface Redirect extends ImportRequest {
  readonly target: string;
  /** The target's path through `node_modules`, which decides what declarations can name of it. */
  readonly installedAs?: string;
}

export function isAtLeast(
  { version }: Pick<InstalledCompiler, 'version'>,
  [major, minor]: readonly [number, number],
): boolean {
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

/** For a config that is read in part: the default options, where it gives none. Its missing base may well be strict. */
export function withAssumed<Given extends { readonly module?: unknown; readonly moduleResolution?: unknown }>(
  given: Given,
  defaults: Given,
): Given {
  // The two have to agree.
  const choosesModules = given.module !== undefined || given.moduleResolution !== undefined;
  return { ...defaults, ...(choosesModules && { module: undefined, moduleResolution: undefined }), ...given };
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

export const UNKNOWN_OPTION_OR_VALUE: ReadonlySet<number> = new Set([5023, 5025, 6046]);

export interface UnknownOption {
  readonly text: string;
  /** Whether it is a value of `lib` or `target`. The compiler then lacks the types that the code relies on. */
  readonly isLib: boolean;
}

/** Takes a compiler's message. One about a value goes on to list all that it knows, which is left out. */
export function toUnknownOption(message: string): UnknownOption {
  const [, option] = /^Argument for '--(\w+)' option must be/.exec(message) ?? [];
  return {
    text: option ? `it does not know the value of \`${option}\`.` : message,
    isLib: option === 'lib' || option === 'target',
  };
}
