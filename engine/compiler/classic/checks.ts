// Verification by a JavaScript compiler: TypeScript 4 to 6.
import path from 'node:path';
import type { ts } from 'ts-morph';
import { expectFreeMemory } from '../../../support/memory.js';
import {
  type Program,
  type Diagnostic,
  type Overlay,
  type ProgramConfig,
  compilerFailure,
  ELIDED,
  verificationOptions,
} from '../checks.js';
import { isAtLeast } from '../setup.js';
import type { ProgramFactory } from './programs.js';

const WHILE_MEMORY_LASTS: ts.CancellationToken = {
  isCancellationRequested: () => false,
  throwIfCancellationRequested: expectFreeMemory,
};

export function openClassic(programs: ProgramFactory, { setup, roots, redirects }: ProgramConfig): Program {
  const { compiler } = programs;
  const { api } = compiler;
  const { directory } = setup;
  const given = compiler.optionsOf(setup);
  const options = { ...given, ...verificationOptions(given, directory), out: undefined };
  // Older compilers write a bare `any`.
  const elided = isAtLeast(api, [5, 9]) ? ELIDED : 'any';
  let latest: { overlay: Overlay; program: ts.Program } | undefined;

  const programOf = (overlay: Overlay): ts.Program => {
    if (latest?.overlay !== overlay) {
      const input = { roots, options, directory, redirects, overlay };
      latest = { overlay, program: programs.create(input, latest?.program) };
    }
    return latest.program;
  };

  const ask = <Answer>(
    overlay: Overlay,
    files: readonly string[],
    question: (program: ts.Program, files: ts.SourceFile[]) => Answer,
  ): Answer => {
    try {
      const program = programOf(overlay);
      return question(
        program,
        files.flatMap((file) => program.getSourceFile(file) ?? []),
      );
    } catch (error) {
      throw compilerFailure(api.version, error);
    }
  };

  const toErrors = (file: ts.SourceFile, found: readonly ts.Diagnostic[]): Diagnostic[] =>
    found
      .filter(({ category }) => category === api.DiagnosticCategory.Error)
      .map(({ start = 0, length = 0, code, messageText }) => ({
        file: file.fileName,
        start,
        end: start + length,
        code,
        message: typeof messageText === 'string' ? messageText : messageText.messageText,
        details: typeof messageText === 'string' ? [] : linesOf(messageText.next),
      }));

  return {
    errors: (overlay, files) =>
      ask(overlay, files, (program, sourceFiles) => {
        return sourceFiles.flatMap((file) =>
          toErrors(file, [
            ...program.getSyntacticDiagnostics(file),
            ...program.getSemanticDiagnostics(file, WHILE_MEMORY_LASTS),
            ...(options.declaration ? program.getDeclarationDiagnostics(file, WHILE_MEMORY_LASTS) : []),
          ]),
        );
      }),
    javaScript: (overlay, files) =>
      ask(overlay, files, (program, sourceFiles) => {
        const emitted = new Map<string, string>();
        for (const file of sourceFiles) {
          program.emit(file, (output, text) => void (/\.[cm]?jsx?$/.test(output) && emitted.set(file.fileName, text)));
        }
        return emitted;
      }),
    declarations: (overlay, files) =>
      ask(overlay, files, (program, sourceFiles) => {
        const emitted = new Map<string, string>();
        // The last argument is not public. The incremental builder passes it to get declarations whatever the options say.
        const emit: (...args: [...Parameters<ts.Program['emit']>, isForced: boolean]) => ts.EmitResult = program.emit;
        for (const file of sourceFiles) {
          const { diagnostics } = emit(
            file,
            (_, text) => void emitted.set(file.fileName, text),
            WHILE_MEMORY_LASTS,
            true,
            undefined,
            true,
          );
          if (diagnostics.length > 0 || emitted.get(file.fileName)?.includes(elided)) emitted.delete(file.fileName);
        }
        return emitted;
      }),
    close: () => (latest = undefined),
  };
}

export function classicConfigErrors(programs: ProgramFactory, configFile: string): { code: number; message: string }[] {
  const { api } = programs.compiler;
  const directory = path.dirname(configFile);
  const source = api.parseJsonText(configFile, api.sys.readFile(configFile) ?? '');
  const config = api.parseJsonSourceFileConfigFileContent(source, api.sys, directory, undefined, configFile);
  const { fileNames: roots, options, projectReferences: references } = config;
  const program = programs.create({ roots, options, references, directory, redirects: [], overlay: new Map() });
  return [...api.getConfigFileParsingDiagnostics(config), ...program.getOptionsDiagnostics()]
    .filter(({ category }) => category === api.DiagnosticCategory.Error)
    .map(({ code, messageText }) => ({
      code,
      message: typeof messageText === 'string' ? messageText : messageText.messageText,
    }));
}

function linesOf(chain: readonly ts.DiagnosticMessageChain[] = []): string[] {
  return chain.flatMap(({ messageText, next }) => [messageText, ...linesOf(next)]);
}
