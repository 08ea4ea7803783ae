// Verification by a JavaScript compiler: TypeScript 4 to 6.
import type { ts } from 'ts-morph';
import { type Checked, type Overlay, type Subject, verificationOptions, type Verifier } from '../checks.js';
import type { ClassicCompiler } from './compiler.js';
import { ProgramFactory } from './programs.js';

export function classicVerifier(name: string, compiler: ClassicCompiler): Verifier {
  const programs = new ProgramFactory(compiler);
  return { name, open: (subject) => open(compiler, programs, subject) };
}

function open(compiler: ClassicCompiler, programs: ProgramFactory, { setup, roots, redirects }: Subject): Checked {
  const { api } = compiler;
  const { directory } = setup;
  const given = compiler.optionsOf(setup);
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
