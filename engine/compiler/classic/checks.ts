// Verification by a JavaScript compiler: TypeScript 4 to 6.
import type { ts } from 'ts-morph';
import { groupBy } from '../../../support/collections.js';
import { type Checked, type Diagnostic, type Overlay, type Subject, verificationOptions } from '../checks.js';
import type { ClassicSetup } from './compiler.js';
import type { ProgramFactory } from './programs.js';

/** From 5.6 on, a program checks only the given nodes, as editors have it do. Earlier ones check the whole file. */
interface RegionChecker {
  getSemanticDiagnostics(file: ts.SourceFile, token: undefined, nodes: readonly ts.Node[]): readonly ts.Diagnostic[];
}

export interface ClassicSubject extends Omit<Subject, 'setup'> {
  readonly setup: ClassicSetup;
}

/** The program of a `lasting` overlay stays open beside the latest one. */
export function openClassic(
  programs: ProgramFactory,
  { setup, roots, redirects }: ClassicSubject,
  lasting?: Overlay,
): Required<Checked> {
  const { compiler } = programs;
  const { api } = compiler;
  const { directory } = setup;
  const given = compiler.optionsOf(setup);
  const options = { ...given, ...verificationOptions(given, directory), out: undefined };
  let shown: { overlay: Overlay; program: ts.Program } | undefined;
  let kept: typeof shown;

  const load = (overlay: Overlay, files: readonly string[]): [ts.Program, ts.SourceFile[]] => {
    if (kept?.overlay === overlay) shown = kept;
    if (shown?.overlay !== overlay) {
      const input = { roots, options, directory, redirects, textOf: (file: string) => overlay.get(file) };
      shown = { overlay, program: programs.create(input, shown?.program) };
    }
    if (overlay === lasting) kept = shown;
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
        const holdsPlace = ({ pos, end }: ts.ReadonlyTextRange): boolean =>
          byFile.get(file.fileName)?.some(({ start }) => pos <= start && start < end) ?? false;
        const narrowed = (node: ts.Node): readonly ts.Node[] => {
          const members = api.isClassDeclaration(node) ? node.members : undefined;
          const isInMembers = members && !holdsPlace({ pos: node.pos, end: members.pos });
          return isInMembers ? members.filter(holdsPlace) : [node];
        };
        const nodes = file.statements.filter(holdsPlace).flatMap(narrowed);
        return toErrors(file, partial.getSemanticDiagnostics(file, undefined, nodes));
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
    close: () => (shown = kept = undefined),
  };
}
