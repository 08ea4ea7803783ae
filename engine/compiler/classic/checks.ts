// Verification by a JavaScript compiler: TypeScript 4 to 6.
import path from 'node:path';
import type { ProgramFactory } from './programs.js';
import { defaultOptions, type Project } from '../../workspace/projects/project.js';
import type { ts } from '../ts.js';
import { type Checked, type Compiler, type Overlay, type Subject, verificationOptions } from '../checks.js';

/** `optionsOf` gives a project's options as this compiler understands them. */
export function classicCompiler(
  name: string,
  programs: ProgramFactory,
  optionsOf: (project: Project) => ts.CompilerOptions,
): Compiler {
  return {
    name,
    open: (subject) => open(programs, subject, optionsOf(subject.project)),
    close: () => programs.retain(() => false),
  };
}

/** Reads a project's options with the given compiler: their values and defaults differ between versions. */
export function readOptions(api: typeof ts, { configFile, directory, typescript }: Project): ts.CompilerOptions {
  if (!configFile) return api.convertCompilerOptionsFromJson(defaultOptions(typescript), directory).options;
  const config: unknown = api.readConfigFile(configFile, api.sys.readFile).config;
  const host = { ...api.sys, readDirectory: (): string[] => [] };
  return api.parseJsonConfigFileContent(config, host, path.dirname(configFile), undefined, configFile).options;
}

function open(programs: ProgramFactory, { project, roots, redirects }: Subject, given: ts.CompilerOptions): Checked {
  const { api } = programs.compiler;
  const { directory } = project;
  const options = { ...given, ...verificationOptions(given, directory), out: undefined };
  let shown: { overlay: Overlay; program: ts.Program } | undefined;

  const load = (overlay: Overlay, files: readonly string[]): [ts.Program, ts.SourceFile[]] => {
    if (shown?.overlay !== overlay) {
      const input = { roots, options, directory, redirects, textOf: (file: string) => overlay.get(file) };
      shown = { overlay, program: programs.create(input, shown?.program) };
    }
    const { program } = shown;
    return [program, files.flatMap((file) => program.getSourceFile(file) ?? [])];
  };

  return {
    errors(overlay, files) {
      const [program, sourceFiles] = load(overlay, files);
      return sourceFiles.flatMap((file) =>
        [
          ...program.getSyntacticDiagnostics(file),
          ...program.getSemanticDiagnostics(file),
          ...(options.declaration ? program.getDeclarationDiagnostics(file) : []),
        ]
          .filter(({ category }) => category === api.DiagnosticCategory.Error)
          .map(({ start = 0, length = 0, code, messageText }) => ({
            file: file.fileName,
            start,
            end: start + length,
            code,
            message: typeof messageText === 'string' ? messageText : messageText.messageText,
          })),
      );
    },
    javaScript(overlay, files) {
      const [program, sourceFiles] = load(overlay, files);
      const emitted = new Map<string, string>();
      for (const file of sourceFiles) {
        program.emit(file, (output, text) => void (/\.[cm]?jsx?$/.test(output) && emitted.set(file.fileName, text)));
      }
      return emitted;
    },
    close: () => (shown = undefined),
  };
}
