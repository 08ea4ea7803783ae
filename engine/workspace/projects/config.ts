// Makes projects of tsconfig files, and of the files that none of them includes.
import path from 'node:path';
import picomatch from 'picomatch';
import type { Compilers } from '../../compiler/compilers.js';
import { type ConfigError, type ConfigFile, readConfigFile } from '../../compiler/config-file.js';
import { defaultOptions, inheritedDefaults, type Options, withAssumed } from '../../compiler/setup.js';
import {
  absolute,
  isDeclarationFile,
  isInside,
  isJavaScript,
  isTypeScript,
  realPath,
  relative,
  statOf,
} from '../../../support/paths.js';
import type { Components } from '../components/components.js';
import { installedCompiler, installedCompilers } from './packages.js';
import type { ConfigFault, Project } from './project.js';

export interface Tsconfig {
  readonly file: string;
  readonly project: Project;
  /** The configs that it extends. */
  readonly bases: readonly string[];
  /** Whether it has `include` or `files`. */
  readonly choosesFiles: boolean;
  /** Whether it has `noLib` and no library of its own, as an editor's config may. It then knows not even arrays. */
  readonly lacksLib: boolean;
  /** By real path: the symlinks through which it reaches its files. */
  readonly links: readonly (readonly [string, string])[];
}

const COMPILER_READS = /\.(?:[cm]?[jt]sx?|json)$/;
/** "Cannot read file" and "File not found". */
const MISSING_BASE = new Set([5083, 6053]);
const REMEDIES = {
  'missing package': 'Install the dependencies.',
  'missing file': 'Generate that file, or mend the path.',
  mistake: 'Mend the config, or name another with --project.',
};

/** What all configs are read with. The two lookups may spare the disk: many configs name the same files. */
export interface Tools extends Pick<Project, 'packageOf'> {
  readonly compilers: Compilers;
  readonly components: Components;
  /** All of the workspace, source or not. */
  readonly files: readonly string[];
  realPathOf(file: string): string;
}

export function readConfig(file: string, tools: Tools): Tsconfig {
  const { compilers, components, realPathOf, packageOf } = tools;
  const directory = path.dirname(file);
  const typescript = compilers.builderOf(file, installedCompilers(directory));
  const read = readConfigFile(file, typescript, compilers);
  const { legacyOptions, bases, patterns, error } = read;
  const options = error
    ? withAssumed<Options>(read.options, compilers.bundled.parseOptions(defaultOptions(undefined), directory))
    : read.options;
  const files = read.fileNames.map((name) => [realPathOf(name), name] as const);
  let includes: Project['wouldInclude'] | undefined;
  const wouldInclude = (candidate: string): boolean => (includes ??= includer(directory, read))(candidate);
  const listed = files.map(([real]) => real);
  const mapped = listed.filter((each) => !COMPILER_READS.test(each));
  for (const extension of read.vueExtensions)
    components.addAsVue(tools.files.filter((each) => each.endsWith(extension) && wouldInclude(each)));
  const ownComponents = components
    .rootsOf(file, mapped, wouldInclude)
    .filter((each) => isTypeScript(each) || (options.allowJs ?? options.checkJs));
  const project: Project = {
    configFile: file,
    loose: false,
    directory,
    packageOf,
    options: { ...options, ...inheritedDefaults(options, typescript) },
    legacyOptions,
    isPartial: error !== undefined,
    fault: error && faultOf(error, file),
    roots: new Set([...listed.filter((each) => COMPILER_READS.test(each)), ...ownComponents]),
    references: read.references.map(realPath).filter(statOf),
    typescript,
    wouldInclude,
  };
  return {
    file,
    project,
    bases,
    choosesFiles: Boolean(patterns.include ?? patterns.files),
    lacksLib: Boolean(options.noLib) && (file.endsWith('/jsconfig.json') || !listed.some(isDeclarationFile)),
    links: files.filter(([real, name]) => real !== name),
  };
}

/** Files that no tsconfig includes are checked with the nearest one's options and ambient declarations. */
export function looseProject(
  directory: string,
  files: readonly string[],
  nearest: Project | undefined,
  { compilers, packageOf }: Tools,
): Project {
  const typescript = nearest?.typescript ?? installedCompiler(directory);
  const given = nearest?.options ?? compilers.bundled.parseOptions(defaultOptions(undefined), directory);
  const ambient = [...(nearest?.roots ?? [])].filter((file) => file.endsWith('.d.ts'));
  return {
    configFile: nearest?.configFile,
    loose: true,
    directory,
    packageOf,
    options: { ...given, ...inheritedDefaults(given, typescript) },
    legacyOptions: nearest?.legacyOptions,
    roots: new Set([...files, ...ambient]),
    references: [],
    typescript,
    wouldInclude: (file) => !isJavaScript(file),
  };
}

/** JavaScript that no tsconfig includes. Its types are not checked, but the compiler says whether it is valid. */
export function scriptProject(directory: string, files: readonly string[], { compilers, packageOf }: Tools): Project {
  // The files may never run together, so none gets to see another's top-level names.
  const given = { ...defaultOptions(undefined), allowJs: true, moduleDetection: 'force', types: [] };
  return {
    loose: true,
    directory,
    packageOf,
    options: compilers.bundled.parseOptions(given, directory),
    roots: new Set(files),
    references: [],
    wouldInclude: isJavaScript,
  };
}

/** Those whose tsconfig would include it, or else the nearest that has none. */
export function projectsForNewFile(file: string, projects: readonly Project[]): Project[] {
  const including = projects.filter(
    ({ wouldInclude, options }) => wouldInclude(file) && (isTypeScript(file) || (options.allowJs ?? options.checkJs)),
  );
  const configured = including.filter(({ loose }) => !loose);
  const around = including.filter(({ directory }) => isInside(directory, file));
  return configured.length > 0
    ? configured
    : around.sort((a, b) => b.directory.length - a.directory.length).slice(0, 1);
}

function includer(directory: string, { patterns, options }: ConfigFile): (file: string) => boolean {
  const included = matcher(directory, patterns.include ?? (patterns.files ? [] : ['.']));
  const excluded = matcher(
    directory,
    patterns.exclude ?? [options.outDir, options.declarationDir].flatMap((each) => each ?? []),
  );
  return (file) => included(file) && !excluded(file);
}

function matcher(directory: string, patterns: readonly string[]): (file: string) => boolean {
  const globs = patterns.map((pattern) => relative(directory, absolute(directory, pattern)));
  // A tsconfig knows only `*` and `?`.
  const escaped = globs.map((glob) => glob.replace(/[()[\]{}!+@]/g, '\\$&'));
  const matches = picomatch(escaped.flatMap((glob) => (glob ? [glob, `${glob}/**`] : ['**'])));
  const reachesOut = globs.some((glob) => glob.startsWith('..'));
  return (file) => (reachesOut || isInside(directory, file)) && matches(relative(directory, file));
}

function faultOf({ code, text, place }: ConfigError, configFile: string): ConfigFault {
  const base = !place || place.file === configFile ? '' : ` of ${relative(path.dirname(configFile), place.file)}`;
  const [, missing] = (MISSING_BASE.has(code) && /'(.*)'/.exec(text)) || [];
  const isPackage = missing !== undefined && (/^[@\w]/.test(missing) || missing.includes('/node_modules/'));
  const kind = isPackage ? 'missing package' : missing === undefined ? 'mistake' : 'missing file';
  const shortened = text.replaceAll(`${path.dirname(configFile)}/`, './');
  return { kind, text: `${place ? `line ${place.line}${base}: ` : ''}${shortened} ${REMEDIES[kind]}` };
}
