// Follows a declaration's name through the imports and exports that change it.
import { hasModifier, type Name, occurrences } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';
import { cached, closure } from '../support/collections.js';
import type { Lookups } from './lookups.js';

/** The files that may use what a module exports under a name. */
type FilesUsing = (name: string, module: ts.SourceFile) => readonly ts.SourceFile[];

/** Each place that spells a top-level name, or a name that it is given elsewhere. Some mean something else. */
export function spellingsOf(name: ts.Identifier, filesUsing: FilesUsing, context: Lookups): Name[] {
  const searched = new Map<ts.SourceFile, Set<string>>();
  const within = (files: readonly ts.SourceFile[], text: string): Name[] =>
    files.flatMap((file) => {
      const done = cached(searched, file, () => new Set());
      return !done.has(text) && done.add(text) ? occurrences(file, text) : [];
    });
  const exportedAs = (text: string, module: ts.SourceFile): Name[] =>
    text === 'default'
      ? context.importsOf(module).flatMap((each) => [...defaultNameAt(each), ...within([each.getSourceFile()], text)])
      : within(filesUsing(text, module), text);

  const renamed = (spelling: Name): Name[] => {
    const { parent } = spelling;
    const file = spelling.getSourceFile();
    if (ts.isImportSpecifier(parent)) return within([file], parent.name.text);
    if (ts.isImportClause(parent)) return within([file], spelling.text);
    if (ts.isExportSpecifier(parent)) {
      const isSame = parent.name.text === name.text;
      return isSame ? [] : exportedAs(parent.name.text, file);
    }
    if (ts.isExportAssignment(parent) || (spelling === name && hasModifier(parent, ts.SyntaxKind.DefaultKeyword)))
      return exportedAs('default', file);
    const whole = ts.isQualifiedName(parent) && parent.right === spelling ? parent.parent : parent;
    if (!ts.isImportEqualsDeclaration(whole)) return [];
    return hasModifier(whole, ts.SyntaxKind.ExportKeyword)
      ? exportedAs(whole.name.text, file)
      : within([file], whole.name.text);
  };
  return [...closure(exportedAs(name.text, name.getSourceFile()), renamed)];
}

/** The `name` of `import name from` and `import name = require`. */
function defaultNameAt({ parent }: ts.Node): Name[] {
  if (ts.isExternalModuleReference(parent) && ts.isImportEqualsDeclaration(parent.parent)) return [parent.parent.name];
  return ts.isImportDeclaration(parent) && parent.importClause?.name ? [parent.importClause.name] : [];
}
