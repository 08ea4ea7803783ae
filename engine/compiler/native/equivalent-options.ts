// TypeScript 7 has dropped options and defaults that many projects still rely on. These are the nearest that it has.
import type { RawCompilerOptions } from 'typescript/sync';
import { absolute } from '../../../support/paths.js';
import { isAtLeast, type Options, type Setup } from '../setup.js';
import { ModuleKind, ModuleResolutionKind, ScriptTarget } from './api.mjs';

const ES5_LIBS = ['lib.es5.d.ts', 'lib.dom.d.ts', 'lib.webworker.importscripts.d.ts', 'lib.scripthost.d.ts'];
const DROPPED_MODULES: readonly (ModuleKind | undefined)[] = [
  ModuleKind.None,
  ModuleKind.AMD,
  ModuleKind.UMD,
  ModuleKind.System,
];

/** How the project's compiler resolves imports, if that is in one of the two ways that know no `exports`. */
export function legacyResolution({ options, typescript }: Setup): 'classic' | 'node10' | undefined {
  const { moduleResolution, target } = options;
  if (moduleResolution === ModuleResolutionKind.Classic) return 'classic';
  if (moduleResolution === ModuleResolutionKind.Node10) return 'node10';
  if (moduleResolution) return undefined;
  if (!typescript || isAtLeast(typescript, [6, 0]))
    return DROPPED_MODULES.includes(options.module) ? 'classic' : undefined;
  const { module = target && target >= ScriptTarget.ES2015 ? ModuleKind.ES2015 : ModuleKind.CommonJS } = options;
  if (module === ModuleKind.CommonJS) return 'node10';
  return module < ModuleKind.Node16 ? 'classic' : undefined;
}

export function equivalentOptions(setup: Setup): RawCompilerOptions {
  const { options, directory } = setup;
  return {
    ...options,
    // Automatic `@types` are looked for from here.
    configFilePath: options.configFilePath ?? `${directory}/tsconfig.json`,
    allowSyntheticDefaultImports: undefined,
    alwaysStrict: options.alwaysStrict || undefined,
    baseUrl: undefined,
    downlevelIteration: undefined,
    esModuleInterop: undefined,
    outFile: undefined,
    paths: pathsWithBase(options),
    ...(DROPPED_MODULES.includes(options.module) && { module: ModuleKind.CommonJS }),
    ...(options.target !== undefined &&
      options.target < ScriptTarget.ES2015 && {
        target: ScriptTarget.ES2015,
        lib: options.noLib ? undefined : (options.lib ?? ES5_LIBS),
      }),
    ...(legacyResolution(setup) && {
      moduleResolution: ModuleResolutionKind.Bundler,
      resolvePackageJsonExports: false,
      resolvePackageJsonImports: false,
    }),
  };
}

function pathsWithBase({ baseUrl, paths }: Options): Options['paths'] {
  if (baseUrl === undefined) return paths;
  const patterns = Object.entries({ '*': ['*'], ...paths });
  return Object.fromEntries(
    patterns.map(([pattern, targets]) => [pattern, targets.map((each) => absolute(baseUrl, each))]),
  );
}
