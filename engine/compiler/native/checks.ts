// Verification by TypeScript 7.1 or later, which runs as a child process.
import type * as Native from 'typescript/sync';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import { defaultOptions, inheritedDefaults, NO_INPUTS, type Project } from '../../workspace/projects/project.js';
import { type Checked, type Compiler, type Overlay, type Subject, verificationOptions } from '../checks.js';

export type NativeModule = typeof Native;

/** "Option has been removed", for an option and for one of its values. */
const REMOVED_OPTION = new Set([5102, 5108]);

export function nativeCompiler(
  name: string,
  native: NativeModule,
  cwd: string,
  read: (file: string) => string | undefined,
): Compiler {
  let api: Native.API | undefined;
  /** The last project's snapshot is kept until the next is open, which then finds the `lib` files parsed. */
  let retired: Native.Snapshot | undefined;

  const guarded = <Result>(request: () => Result): Result => {
    try {
      return request();
    } catch (error) {
      throw new ArrayshiftError(
        `${name} stopped while verifying: ${messageOf(error).split('\n')[0]}. Nothing was written.`,
      );
    }
  };

  function open({ project, roots, redirects }: Subject): Checked | string {
    api ??= new native.API({ cwd });
    const config = readConfig(api, project);
    const configError = config.errors.find(({ code }) => !NO_INPUTS.has(code));
    if (configError) return configError.text;
    const compilerOptions = {
      ...config.options,
      ...inheritedDefaults(config.options, project.typescript),
      ...verificationOptions(config.options, project.directory),
    };
    const entries = redirects.map(({ directory, specifier, target, installedAs }) => ({
      moduleName: specifier,
      containingDirectory: directory,
      result: { resolvedFileName: target, originalPath: installedAs },
    }));
    const moduleResolver =
      entries.length > 0
        ? api.createModuleResolver(compilerOptions, { moduleResolutions: { fallback: 'resolve', entries } })
        : undefined;
    const first = api.createSnapshot({
      createPrograms: [{ rootFiles: roots, compilerOptions, options: { moduleResolver } }],
    });
    retired?.dispose();
    retired = undefined;
    let snapshot: Native.Snapshot = first;
    let [program] = first.operation.createdPrograms;
    let shown: Overlay = new Map();
    const close = (): void => void (retired = snapshot);

    const refusal = program.getProgramDiagnostics().find(({ code }) => REMOVED_OPTION.has(code));
    if (refusal) {
      close();
      return refusal.text;
    }

    let inProgram: ReadonlySet<string> | undefined;
    const load = (overlay: Overlay, wanted: readonly string[]): string[] => {
      const files: Record<string, string> = {};
      for (const file of shown.keys()) if (!overlay.has(file)) files[file] = read(file) ?? '';
      for (const [file, text] of overlay) if (shown.get(file) !== text) files[file] = text;
      shown = overlay;
      if (Object.keys(files).length > 0) {
        const next = snapshot.update({ fileSystem: { kind: 'layer', files }, ensurePrograms: true });
        const updated = next.getProgram(program.id);
        if (!updated) throw new Error('it lost the project');
        snapshot.dispose();
        [snapshot, program, inProgram] = [next, updated, undefined];
      }
      const present = (inProgram ??= new Set(program.getSourceFileNames()));
      return wanted.filter((file) => present.has(file));
    };

    const errors: Checked['errors'] = (overlay, wanted) => {
      const files = load(overlay, wanted);
      if (files.length === 0) return [];
      return [
        ...program.getSyntacticDiagnostics(files),
        ...program.getSemanticDiagnostics(files),
        ...(compilerOptions.declaration ? program.getDeclarationDiagnostics(files) : []),
      ].flatMap(({ fileName, pos, end, code, text, category }) =>
        fileName && category === native.DiagnosticCategory.Error
          ? [{ file: fileName, start: pos, end, code, message: text }]
          : [],
      );
    };
    const javaScript: Checked['javaScript'] = (overlay, wanted) => {
      const files = load(overlay, wanted);
      const outputs = files.length > 0 ? [...program.getJavaScriptEmit(files).outputFiles.values()] : [];
      return new Map(
        outputs.flatMap(({ sourceFileName, text }) => (sourceFileName ? [[sourceFileName, text] as const] : [])),
      );
    };
    return {
      errors: (overlay, files) => guarded(() => errors(overlay, files)),
      javaScript: (overlay, files) => guarded(() => javaScript(overlay, files)),
      close,
    };
  }

  return {
    name,
    open: (subject) => guarded(() => open(subject)),
    close() {
      try {
        api?.close();
      } catch {
        // It has died already, and whoever was asking has reported that.
      }
      api = retired = undefined;
    },
  };
}

function readConfig(api: Native.API, { configFile, directory }: Project): Native.ParsedCommandLine {
  if (configFile) return api.parseConfigFile(configFile);
  return api.parseJsonConfigFileContent(
    { compilerOptions: defaultOptions(undefined), files: [] },
    { configDirectory: directory },
  );
}
