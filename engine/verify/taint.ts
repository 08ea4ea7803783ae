// Follows a change through a project by name: from the edited declarations to those that mention them, and on through
// exports and imports. Whatever it does not understand, it takes to be affected.
import { cached, firstIndex, groupBy } from '../support/collections.js';
import type { Edit } from '../text/edits.js';
import { isTypeScript } from '../support/paths.js';
import type { Graph } from '../workspace/projects/graph.js';
import { bodyOf, descendants, hasModifier, occurrences } from '../compiler/syntax.js';
import type { Options } from '../compiler/setup.js';
import { ts } from '../compiler/ts.js';

/** Some of a module's exports, or all of them. */
type Taint = ReadonlySet<string> | 'all';

/** Past this many names in one file, following them costs more than it saves. */
const MAX_NAMES = 64;

/** The files that hold an edit, or use something that may have changed. */
export function taintedFiles(
  graph: Graph,
  options: Options,
  edits: readonly Edit[],
  parse: (file: string) => ts.SourceFile | undefined,
): Set<string> {
  const editsIn = groupBy(edits, ({ file }) => file);
  const taints = new Map<string, Taint>();
  const parsed = new Map<string, ts.SourceFile | null>();
  const pending = new Set(editsIn.keys());
  for (const name of pending) {
    pending.delete(name);
    const before = taints.get(name);
    if (before === 'all') continue;
    const incoming = new Map<string, Taint>();
    for (const { specifier, target } of graph.files.has(name) ? graph.importsOf(name) : []) {
      const taint = target === undefined ? undefined : taints.get(target);
      if (taint && sizeOf(taint) > 0)
        incoming.set(specifier, (incoming.get(specifier) ?? taint) === taint ? taint : 'all');
    }
    const file = cached(parsed, name, () => (isTypeScript(name) ? parse(name) : undefined) ?? null);
    const after = file ? new Spread(file, incoming, jsxNames(file, options)).from(editsIn.get(name)) : 'all';
    if (!after) continue;
    taints.set(name, after);
    if (sizeOf(after) > (before ? sizeOf(before) : 0))
      for (const importer of graph.importersOf(name)) pending.add(importer);
  }
  return new Set(taints.keys());
}

/** JSX uses its factory, and the types beside that, without naming them. */
function jsxNames({ fileName, text }: ts.SourceFile, options: Options): string[] {
  if (!fileName.endsWith('.tsx')) return [];
  const pragmas = Array.from(text.matchAll(/@jsx\w*\s+([^\s*]+)/gi), ([, value]) => value);
  const { jsxFactory, jsxFragmentFactory, reactNamespace, jsxImportSource } = options;
  return [...pragmas, jsxFactory, jsxFragmentFactory, reactNamespace, jsxImportSource, 'React'].flatMap((each) =>
    each ? [each.replace(/\..*/, ''), `${each}/jsx-runtime`] : [],
  );
}

function sizeOf(taint: Taint): number {
  return taint === 'all' ? Infinity : taint.size;
}

function has(taint: Taint, name: string): boolean {
  return taint === 'all' || taint.has(name);
}

/** The spread of a change within one file. */
class Spread {
  readonly #locals = new Set<string>();
  readonly #exports = new Set<string>();
  #isTouched = false;
  #isAll = false;

  constructor(
    private readonly file: ts.SourceFile,
    /** By module specifier. */
    private readonly incoming: ReadonlyMap<string, Taint>,
    /** The names and modules that the file may use without spelling them. */
    private readonly implied: readonly string[],
  ) {}

  /** The exports that may have changed; nothing if the file cannot see the change at all. */
  from(edits: readonly Edit[] = []): Taint | undefined {
    const { file } = this;
    if (file.flags & ts.NodeFlags.ThisNodeOrAnySubNodesHasError) return 'all';
    this.#isTouched = edits.length > 0;
    for (const { start, end } of edits) {
      const first = firstIndex(file.statements, (statement) => start <= statement.end);
      const beyond = firstIndex(file.statements, (statement) => end <= statement.getStart(file));
      for (const statement of file.statements.slice(first, beyond)) this.#statement(statement);
    }
    for (const [specifier, taint] of this.incoming) {
      if (this.implied.includes(specifier)) return 'all';
      for (const literal of occurrences(file, specifier).filter(ts.isStringLiteralLikeNode))
        this.#import(literal, taint);
    }
    for (const name of this.#locals) {
      if (this.#isAll || this.#locals.size > MAX_NAMES) return 'all';
      for (const mention of uses(file, name)) this.#mention(mention);
    }
    if (this.#isAll || this.implied.some((name) => this.#locals.has(name))) return 'all';
    return this.#isTouched ? this.#exports : undefined;
  }

  #import(specifier: ts.Node, taint: Taint): void {
    const { parent } = specifier;
    if (ts.isExportDeclaration(parent)) return this.#reexport(parent, taint);
    if (!ts.isImportDeclaration(parent)) return isModuleName(specifier) ? this.#mention(specifier) : undefined;
    const { name, namedBindings } = parent.importClause ?? {};
    // A default import may stand for the whole module.
    if (name) this.#local(name.text);
    if (namedBindings && ts.isNamedImports(namedBindings)) {
      for (const each of namedBindings.elements)
        if (has(taint, (each.propertyName ?? each.name).text)) this.#local(each.name.text);
    } else if (namedBindings) {
      for (const mention of uses(this.file, namedBindings.name.text)) {
        // `Array<T>` is no use of a namespace called `Array`.
        if (taint !== 'all' && ts.isTypeReferenceNode(mention.parent)) continue;
        const member = memberAfter(mention);
        if (mention !== namedBindings.name && (member === undefined || has(taint, member))) this.#mention(mention);
      }
    }
  }

  #reexport({ exportClause }: ts.ExportDeclaration, taint: Taint): void {
    this.#isTouched = true;
    if (exportClause && ts.isNamespaceExport(exportClause)) this.#exports.add(exportClause.name.text);
    else if (exportClause) {
      for (const each of exportClause.elements)
        if (has(taint, (each.propertyName ?? each.name).text)) this.#exports.add(each.name.text);
    } else if (taint === 'all') this.#isAll = true;
    else for (const name of taint) this.#exports.add(name);
  }

  #local(name: string): void {
    this.#isTouched = true;
    this.#locals.add(name);
  }

  #mention(node: ts.Node): void {
    const { statements } = this.file;
    const statement = statements[firstIndex(statements, ({ end }) => node.end <= end)];
    this.#isTouched = true;
    if (ts.isExportSpecifier(node.parent) && node.parent.parent.parent === statement)
      this.#exports.add(node.parent.name.text);
    else if (statement && !ts.findAncestor(node, isSealed)) this.#statement(statement);
  }

  #statement(statement: ts.Statement): void {
    if (ts.isImportDeclaration(statement)) return;
    if (ts.isExportAssignment(statement) && !statement.isExportEquals) return void this.#exports.add('default');
    const names = declaredBy(statement);
    // Other statements can narrow a variable, or add a property to a function.
    if (!names) return void (this.#isAll = true);
    const isExported = this.file.isDeclarationFile || hasModifier(statement, ts.SyntaxKind.ExportKeyword);
    if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) this.#exports.add('default');
    for (const name of names) {
      this.#local(name);
      if (isExported) this.#exports.add(name);
    }
  }
}

/** Code whose type is declared beside it. An error in there stays in there. */
function isSealed(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isSourceFile(node)) return false;
  if (ts.isFunctionLike(parent)) return parent.type !== undefined && bodyOf(parent) === node;
  // A variable of a union type would be narrowed by its initializer.
  const type = ts.isVariableDeclaration(parent) && parent.initializer === node ? parent.type : undefined;
  return type !== undefined && (ts.isTypeLiteralNode(type) || ts.isFunctionTypeNode(type));
}

/** In `import('…')`, `require('…')` or `declare module '…'`. */
function isModuleName({ parent }: ts.Node): boolean {
  const isImportCall = ts.isCallExpression(parent) && /^(?:import|require)\b/.test(parent.expression.getText());
  return (
    isImportCall ||
    ts.isExternalModuleReference(parent) ||
    ts.isImportTypeNode(parent.parent) ||
    ts.isModuleDeclaration(parent)
  );
}

/** The identifiers that may refer to a top-level name. The `b` of `a.b` does not. */
function uses(file: ts.SourceFile, name: string): ts.Node[] {
  const isMember = (node: ts.Node): boolean =>
    (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node) ||
    (ts.isQualifiedName(node.parent) && node.parent.right === node);
  return occurrences(file, name).filter((node) => ts.isIdentifier(node) && !isMember(node));
}

/** The `b` of `a.b`. */
function memberAfter(node: ts.Node): string | undefined {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) && parent.expression === node) return parent.name.text;
  return ts.isQualifiedName(parent) && parent.left === node ? parent.right.text : undefined;
}

function declaredBy(statement: ts.Statement): string[] | undefined {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name }) =>
      descendants(name, ts.isIdentifier).map(({ text }) => text),
    );
  }
  const isDeclaration =
    ts.isTypeAliasDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isFunctionDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement) ||
    (ts.isModuleDeclaration(statement) && ts.isIdentifier(statement.name) && statement.name.text !== 'global');
  if (!isDeclaration) return undefined;
  return statement.name ? [statement.name.text] : [];
}
