// Verification by a JavaScript compiler: TypeScript 4 to 6.
import type { ts } from 'ts-morph';
import { groupBy } from '../../support/collections.js';
import {
  type Checked,
  type Diagnostic,
  type Overlay,
  type Subject,
  verificationOptions,
  type Verifier,
} from '../checks.js';
import type { ClassicCompiler } from './compiler.js';
import { ProgramFactory } from './programs.js';

/** From 5.6 on, a program checks only the given nodes, as editors have it do. Earlier ones check the whole file. */
interface RegionChecker {
  getSemanticDiagnostics(file: ts.SourceFile, token: undefined, nodes: readonly ts.Node[]): readonly ts.Diagnostic[];
}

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

  const toErrors = (file: ts.SourceFile, found: readonly ts.Diagnostic[]): Diagnostic[] =>
    found
      .filter(({ category }) => category === api.DiagnosticCategory.Error)
      .map(({ start = 0, length = 0, code, messageText }) => ({
        file: file.fileName,
        start,
        end: start + length,
        code,
        message: typeof messageText === 'string' ? messageText : messageText.messageText,
      }));

  return {
    errors(overlay, files) {
      const [program, sourceFiles] = load(overlay, files);
      return sourceFiles.flatMap((file) =>
        toErrors(file, [
          ...program.getSyntacticDiagnostics(file),
          ...program.getSemanticDiagnostics(file),
          ...(options.declaration ? program.getDeclarationDiagnostics(file) : []),
        ]),
      );
    },
    errorsAround(overlay, places) {
      const byFile = groupBy(places, ({ file }) => file);
      const [program, sourceFiles] = load(overlay, [...byFile.keys()]);
      const partial: RegionChecker = program;
      return sourceFiles.flatMap((file) => {
        const holdsPlace = ({ pos, end }: ts.Node): boolean =>
          byFile.get(file.fileName)?.some(({ start }) => pos <= start && start < end) ?? false;
        return toErrors(file, partial.getSemanticDiagnostics(file, undefined, file.statements.filter(holdsPlace)));
      });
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
