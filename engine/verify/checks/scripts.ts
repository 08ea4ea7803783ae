// JavaScript that no project checks must still load: an engine must accept it, and its imports must lead somewhere.
import type { ParserOptions } from '@babel/parser';
import { fieldOf } from '../../../support/jsonc.js';
import { isJavaScript, isVirtual } from '../../../support/paths.js';
import type { Compiler, Diagnostic, Overlay, Program } from '../../compiler/checks.js';
import { isModulePackage } from '../../workspace/projects/packages.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';

/** A module that is not found or is none, a missing extension, and an export that a module lacks. */
const BROKEN_IMPORT = new Set([1192, 2305, 2306, 2307, 2459, 2460, 2613, 2614, 2724, 2834, 2835, 2882]);
/** A missing property, which is a missing export if the object is a module. */
const MISSING_PROPERTY = new Set([2339, 2551]);

/** `openIn` opens the same project in another compiler. */
export function withScriptChecks(
  program: Program,
  openIn: (compiler: Compiler, overlay: Overlay) => Program,
  project: Project,
  { compilers, sources }: Workspace,
): Program {
  let checking: Program | undefined;
  const scriptErrors = (overlay: Overlay, files: readonly string[]): Diagnostic[] => {
    const scripts = files.filter((file) => isJavaScript(file) && !isVirtual(file) && overlay.get(file) !== null);
    const early = scripts.flatMap((file) => earlyErrors(file, overlay.get(file) ?? sources.text(file) ?? '', project));
    if (scripts.length === 0 || project.options.checkJs) return early;
    checking ??= openIn(compilers.bundledWith({ checkJs: true }), overlay);
    return [...early, ...checking.errors(overlay, scripts).filter(isBrokenImport)];
  };
  return {
    errors(overlay, files) {
      const errors = program.errors(overlay, files);
      const isNew = ({ file, start }: Diagnostic): boolean =>
        !errors.some((each) => each.file === file && each.start === start);
      return [
        ...errors,
        ...scriptErrors(overlay, files)
          .filter(isNew)
          .map((each) => ({ ...each, isUnreported: true })),
      ];
    },
    javaScript: (overlay, files) => program.javaScript(overlay, files),
    declarations: (overlay, files) => program.declarations(overlay, files),
    close() {
      checking?.close();
      program.close();
    },
  };
}

function isBrokenImport({ code, message }: Diagnostic): boolean {
  return BROKEN_IMPORT.has(code) || (MISSING_PROPERTY.has(code) && message.includes("on type 'typeof import("));
}

/** What the language forbids beyond its grammar, such as a name that is declared twice. TypeScript sees only some. */
function earlyErrors(file: string, text: string, { packageOf }: Project): Diagnostic[] {
  const { parse }: typeof import('@babel/parser') = require('@babel/parser');
  const isModule = file.endsWith('.mjs') || (!file.endsWith('.cjs') && isModulePackage(packageOf(file)));
  const options: ParserOptions = {
    sourceType: isModule ? 'module' : file.endsWith('.cjs') ? 'script' : 'unambiguous',
    allowReturnOutsideFunction: !isModule,
    allowNewTargetOutsideFunction: !isModule,
    errorRecovery: true,
    attachComment: false,
    plugins: ['jsx', 'decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert', 'explicitResourceManagement'],
  };
  const toDiagnostic = (error: unknown): Diagnostic => {
    const start = Number(fieldOf(error, 'pos') ?? 0);
    const message = String(fieldOf(error, 'message')).replace(/\.? \(\d+:\d+\)$/, '.');
    return { file, start, end: start + 1, code: 0, message };
  };
  try {
    return (parse(text, options).errors ?? []).map(toDiagnostic);
  } catch (error) {
    if (error instanceof SyntaxError) return [toDiagnostic(error)];
    throw error;
  }
}
