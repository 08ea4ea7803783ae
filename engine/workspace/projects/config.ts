import path from 'node:path';
import picomatch from 'picomatch';
import { absolute, realPath, relative, statOf } from '../../support/paths.js';
import { ts } from '../../compiler/ts.js';
import { installedCompiler, packageOf } from './packages.js';
import { defaultOptions, inheritedDefaults, isAtLeast, NO_INPUTS, type Project } from './project.js';

export interface Config {
  readonly file: string;
  readonly project: Project;
  /** The configs that it extends. */
  readonly bases: readonly string[];
  /** Whether it has `include` or `files`. */
  readonly choosesFiles: boolean;
  /** Why it cannot be used. */
  readonly failure?: string;
}

const UNKNOWN_OPTION_OR_VALUE = new Set([5023, 6046]);

/** Reads a tsconfig. `links` learns the symlinks through which it reaches its files. */
export function readConfig(file: string, links: Map<string, string>): Config {
  const directory = path.dirname(file);
  const typescript = installedCompiler(directory);
  let wouldInclude: Project['wouldInclude'] = () => false;
  const host: ts.ParseConfigHost = {
    ...ts.sys,
    readDirectory(root, extensions, excludes, includes, depth) {
      const [included, excluded] = [matcher(directory, includes), matcher(directory, excludes ?? [])];
      wouldInclude = (candidate) => included(candidate) && !excluded(candidate);
      return ts.sys.readDirectory(root, extensions, excludes, includes, depth);
    },
  };
  const source: ts.TsConfigSourceFile = ts.parseJsonText(file, ts.sys.readFile(file) ?? '');
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, host, directory, undefined, file);
  // The project's compiler may know options that the one inside ts-morph does not.
  const isNewer = typescript !== undefined && isAtLeast(typescript, [7, 0]);
  const diagnostics = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !NO_INPUTS.has(code));
  const error = diagnostics.find(
    (each) => !namesNewerEdition(each) && !(isNewer && UNKNOWN_OPTION_OR_VALUE.has(each.code)),
  );
  const { lib } = parsed.options;
  const newestLib =
    lib && diagnostics.some(namesNewerEdition) ? { lib: [...lib.filter(Boolean), 'lib.esnext.d.ts'] } : {};

  const roots = parsed.fileNames.map((name) => {
    const real = realPath(name);
    if (real !== name) links.set(real, name);
    return real;
  });
  const project: Project = {
    configFile: file,
    loose: false,
    directory,
    packageOf,
    options: { ...parsed.options, ...newestLib, ...inheritedDefaults(parsed.options, typescript) },
    roots: new Set(roots),
    references: (parsed.projectReferences ?? [])
      .map((each) => realPath(ts.resolveProjectReferencePath(each)))
      .filter(statOf),
    typescript,
    wouldInclude,
  };
  const bases = (source.extendedSourceFiles ?? []).map(realPath);
  const choosesFiles = Boolean(parsed.raw?.include ?? parsed.raw?.files);
  return { file, project, bases, choosesFiles, failure: error && describe(error, file) };
}

/** Files that no tsconfig includes are checked with the nearest one's options and ambient declarations. */
export function looseProject(directory: string, files: readonly string[], nearest: Project | undefined): Project {
  const typescript = installedCompiler(directory);
  const defaults = ts.convertCompilerOptionsFromJson(defaultOptions(undefined), directory).options;
  const ambient = [...(nearest?.roots ?? [])].filter((file) => file.endsWith('.d.ts'));
  return {
    configFile: nearest?.configFile,
    loose: true,
    directory,
    packageOf,
    options: nearest?.options ?? { ...defaults, ...inheritedDefaults(defaults, typescript) },
    roots: new Set([...files, ...ambient]),
    references: [],
    typescript,
    wouldInclude: () => true,
  };
}

/** A `target` or `lib` such as `es2026`, which the bundled native compiler knows and the one inside ts-morph does not. */
function namesNewerEdition({ code, file, start }: ts.Diagnostic): boolean {
  return UNKNOWN_OPTION_OR_VALUE.has(code) && /^"es20(?:2[6-9]|3\d)[."]/i.test(file?.text.slice(start) ?? '');
}

function matcher(directory: string, patterns: readonly string[]): (file: string) => boolean {
  const globs = patterns.map((pattern) => relative(directory, absolute(directory, pattern)));
  const matches = picomatch(globs.flatMap((glob) => (glob ? [glob, `${glob}/**`] : ['**'])));
  return (file) => matches(relative(directory, file));
}

function describe(error: ts.Diagnostic, configFile: string): string {
  const text = ts.flattenDiagnosticMessageText(error.messageText, ' ');
  if (!error.file) return `${text} Mend the config, or name another with --project.`;
  const base =
    error.file.fileName === configFile ? '' : ` of ${relative(path.dirname(configFile), error.file.fileName)}`;
  const { line } = error.file.getLineAndCharacterOfPosition(error.start ?? 0);
  return `line ${line + 1}${base}: ${text} Mend the config, or name another with --project.`;
}
