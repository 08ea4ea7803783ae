// Reads a tsconfig with the native compiler, and asks an older one only about options that the native one lacks.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Diagnostic } from 'typescript/sync';
import { closure } from '../../support/collections.js';
import { fieldOf } from '../../support/jsonc.js';
import { absolute, realPath, statOf } from '../../support/paths.js';
import { type ClassicCompiler, namesNewerEdition } from './classic/compiler.js';
import type { NativeCompiler } from './native/compiler.js';
import { type InstalledCompiler, isAtLeast, type Setup, UNKNOWN_OPTION_OR_VALUE } from './setup.js';

export interface ConfigFile extends Pick<Setup, 'options' | 'legacyOptions'> {
  readonly fileNames: readonly string[];
  /** The tsconfig files of referenced projects. */
  readonly references: readonly string[];
  /** The configs that it extends. */
  readonly bases: readonly string[];
  /** As given or inherited, relative to the config or absolute. */
  readonly patterns: Readonly<Record<'files' | 'include' | 'exclude', readonly string[] | undefined>>;
  /** The kinds of file that `vue-tsc` is told to check, such as VitePress's `.md`. */
  readonly vueExtensions: readonly string[];
  readonly error?: ConfigError;
}

export interface ConfigError {
  readonly code: number;
  readonly text: string;
  readonly place?: { readonly file: string; readonly line: number };
}

interface Readers {
  readonly bundled: NativeCompiler;
  readonly insideMorph: ClassicCompiler;
}

/** "No inputs", and an option such as `watch` that belongs on the command line. Neither changes a check. */
export const HARMLESS: ReadonlySet<number> = new Set([18002, 18003, 6266]);

const VUE_EXTENSION_KEYS = ['extensions', 'vitePressExtensions', 'petiteVueExtensions'];

export function readConfigFile(file: string, own: InstalledCompiler | undefined, readers: Readers): ConfigFile {
  const { bundled } = readers;
  const { fileNames, options, projectReferences = [], raw, errors } = bundled.parseConfig(file);
  const syntaxErrors: Diagnostic[] = [];
  const [, ...bases] = closure([file], (each) => {
    const { config, error } = bundled.readConfig(each);
    if (error) syntaxErrors.push(error);
    return (textsIn(config, 'extends') ?? []).flatMap((name) => findBase(name, each) ?? []);
  });
  const faults = [...syntaxErrors, ...errors].filter(({ code }) => !HARMLESS.has(code));
  const certain = faults.find(({ code }) => !UNKNOWN_OPTION_OR_VALUE.has(code));
  const legacy = faults.length > 0 && !certain ? readLegacy(file, own, readers.insideMorph) : undefined;
  const patterns = (key: string): string[] | undefined =>
    textsIn(raw, key)?.map((pattern) => pattern.replace(/^\$\{configDir\}/, '.'));
  return {
    fileNames,
    options,
    references: projectReferences.map((each) =>
      each.path.endsWith('.json') ? each.path : `${each.path}/tsconfig.json`,
    ),
    bases,
    patterns: { files: patterns('files'), include: patterns('include'), exclude: patterns('exclude') },
    vueExtensions: VUE_EXTENSION_KEYS.flatMap(
      (key) =>
        [file, ...bases]
          .map((each) => textsIn(fieldOf(bundled.readConfig(each).config, 'vueCompilerOptions'), key))
          .find(Boolean) ?? [],
    ),
    error: certain && toError(certain),
    ...legacy,
  };
}

function readLegacy(
  file: string,
  own: InstalledCompiler | undefined,
  compiler: ClassicCompiler,
): Pick<ConfigFile, 'legacyOptions' | 'error'> {
  const { options, errors } = compiler.readConfig(file);
  // The project's compiler may know options that neither of ours does.
  const isNewer = own !== undefined && isAtLeast(own, [7, 0]);
  const fault = errors.find(
    (each) =>
      !HARMLESS.has(each.code) && !(UNKNOWN_OPTION_OR_VALUE.has(each.code) && (isNewer || namesNewerEdition(each))),
  );
  const place = fault?.file && {
    file: fault.file.fileName,
    line: fault.file.getLineAndCharacterOfPosition(fault.start ?? 0).line + 1,
  };
  return {
    legacyOptions: options,
    error: fault && {
      code: fault.code,
      text: compiler.api.flattenDiagnosticMessageText(fault.messageText, ' '),
      place,
    },
  };
}

function toError({ code, text, fileName, startPosition }: Diagnostic): ConfigError {
  return { code, text, place: fileName && { file: fileName, line: (startPosition?.line ?? 0) + 1 } };
}

function textsIn(config: unknown, key: string): string[] | undefined {
  const value = fieldOf(config, key);
  return value ? [value].flat().filter((each) => typeof each === 'string') : undefined;
}

function findBase(name: string, from: string): string | undefined {
  const isPath = name.startsWith('.') || path.isAbsolute(name);
  const locate = (each: string): string | undefined => {
    try {
      return isPath ? absolute(from, '..', each) : createRequire(from).resolve(each);
    } catch {
      return undefined;
    }
  };
  const found = [name, `${name}.json`, `${name}/tsconfig.json`]
    .map(locate)
    .find((each) => each?.endsWith('.json') && statOf(each)?.isFile());
  return found && realPath(found);
}
