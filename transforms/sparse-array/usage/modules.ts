// Finds code that takes a module as an object, and so gets at its exports without naming them.
import { type Context, occurrences, ts } from '../../../semantic/index.js';

const TAKES_NAMESPACE = /\*\s*as\b|\b(?:import|require)\s*\(/;

/** Only a module that exports one of these `names` counts. */
export function wholeUseOfModule(home: ts.SourceFile, names: readonly string[], context: Context): ts.Node | undefined {
  const { checker } = context;
  const exportsOne = (specifier: ts.Node): boolean => {
    const module = checker.getSymbolAtLocation(specifier);
    return !module || checker.getExportsOfModule(module).some(({ name }) => names.includes(name));
  };
  for (const specifier of context.importsOf(home, TAKES_NAMESPACE)) {
    const use = wholeUseAt(specifier);
    if (use && exportsOne(specifier)) return use;
  }
  return undefined;
}

function wholeUseAt({ parent }: ts.Node): ts.Node | undefined {
  if (ts.isCallExpression(parent)) return /^(?:import|require)$/.test(parent.expression.getText()) ? parent : undefined;
  if (ts.isExportDeclaration(parent))
    return parent.exportClause && ts.isNamespaceExport(parent.exportClause) ? parent.exportClause : undefined;
  const binding = ts.isImportDeclaration(parent) ? parent.importClause?.namedBindings : parent.parent;
  if (!binding || !(ts.isNamespaceImport(binding) || ts.isImportEqualsDeclaration(binding))) return undefined;
  return occurrences(binding.getSourceFile(), binding.name.text).find(
    (each) =>
      each !== binding.name &&
      ts.isIdentifier(each) &&
      !ts.isPropertyAccessExpression(each.parent) &&
      !ts.isQualifiedName(each.parent) &&
      !ts.isTypeNode(each.parent),
  );
}
