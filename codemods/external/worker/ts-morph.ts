// Gives a script a ts-morph `Project`, and reads off what it did.
import type * as Morph from 'ts-morph';
import type { Blob } from '../../../engine/text/content.js';
import { isJavaScript, slashed } from '../../../support/paths.js';
import type { ScriptOptions, FileOutput, ProjectInput } from '../protocol.js';
import { exportOf, toolFor } from './load.js';
import { MemoryFileSystem } from './memory-file-system.js';

type Migrator = (input: ProjectInput) => Promise<FileOutput[]>;

/** Nothing if the module exports no `migrate`. */
export function migratorOf(module: unknown, codemod: string, options: ScriptOptions): Migrator | undefined {
  const migrate = exportOf(module, 'migrate');
  if (typeof migrate !== 'function') return undefined;
  const morph: typeof Morph = require(toolFor(codemod, 'ts-morph'));

  return async (input) => {
    const fileSystem = new MemoryFileSystem(
      new Map<string, string | Blob | undefined>([...input.changed, ...input.files]),
    );
    const project = new morph.Project({
      fileSystem,
      tsConfigFilePath: input.configFile,
      skipAddingFilesFromTsConfig: true,
      compilerOptions: {
        ...(input.configFile
          ? {}
          : { strict: true, target: morph.ScriptTarget.ESNext, jsx: morph.ts.JsxEmit.Preserve }),
        ...([...input.files.keys()].some(isJavaScript) && { allowJs: true }),
      },
      resolutionHost: resolving(input, morph),
    });
    const oldNames = new Map([...input.files.keys()].map((file) => [project.addSourceFileAtPath(file), file]));
    await migrate(project, options);
    project.saveSync();

    const kept = [...oldNames].filter(([each]) => !each.wasForgotten());
    const origins = new Map(kept.map(([each, file]) => [slashed(each.getFilePath()), file]));
    return [...fileSystem.written].map(([file, content]) => {
      const origin = origins.get(file) ?? fileSystem.origins.get(file);
      return {
        file,
        ...(typeof content === 'string' ? { text: content } : { blob: content }),
        movedFrom: origin === file ? undefined : origin,
      };
    });
  };
}

/** Each import means what it does in the file's own project, where a package's name can lead to its source. */
function resolving({ imports }: ProjectInput, { ts }: typeof Morph): Morph.ResolutionHostFactory {
  return (host, getOptions) => ({
    resolveModuleNames: (names, importer) =>
      names.map((name) => {
        const target = imports.get(importer)?.get(name);
        if (target && host.fileExists(target)) return { resolvedFileName: target };
        return ts.resolveModuleName(name, importer, getOptions(), host).resolvedModule;
      }),
  });
}
