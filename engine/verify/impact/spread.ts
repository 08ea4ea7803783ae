// Follows a change through one file by name, from edits and changed imports to the exports that it may alter.
import type { Options } from '../../compiler/setup.js';
import { bodyOf, descendants, hasModifier, innermostAround, nameTextOf, occurrences } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';
import { closure, firstIndex } from '../../../support/collections.js';
import type { Range } from '../../text/edits.js';
import { wordPositions } from '../../text/words.js';

/** Some of a module's exports, or all of them. `a.b` is the member `b` of a module that is exported as `a`. */
export type Taint = ReadonlySet<string> | 'all';

/** Past this many names in one file, following them costs more than it saves. */
const MAX_NAMES = 64;

/** JSX uses its factory, and the types beside that, without naming them. */
function jsxNames({ fileName, text }: ts.SourceFile, options: Options): string[] {
  if (!fileName.endsWith('.tsx')) return [];
  const pragmas = Array.from(text.matchAll(/@jsx\w*\s+([^\s*]+)/gi), ([, value]) => value);
  const { jsxFactory, jsxFragmentFactory, reactNamespace, jsxImportSource } = options;
  return [...pragmas, jsxFactory, jsxFragmentFactory, reactNamespace, jsxImportSource, 'React'].flatMap((each) =>
    each ? [each.replace(/\..*/, ''), `${each}/jsx-runtime`] : [],
  );
}

/** What may have changed of one export: all of it, some of its members, or nothing. */
function partOf(taint: Taint, name: string): Taint | undefined {
  if (taint === 'all' || taint.has(name)) return 'all';
  const members = [...taint].flatMap((each) => (each.startsWith(`${name}.`) ? each.slice(name.length + 1) : []));
  return members.length > 0 ? new Set(members) : undefined;
}

function statementsAt(file: ts.SourceFile, { start, end }: Range): ts.Statement[] {
  const first = firstIndex(file.statements, (statement) => start <= statement.end);
  const beyond = firstIndex(file.statements, (statement) => end <= statement.getStart(file));
  return Array.from({ length: beyond - first }, (_, index) => file.statements[first + index] ?? []).flat();
}

export function changesExportedType(file: ts.SourceFile, edits: readonly Range[]): boolean {
  const isExportedType = (each: ts.Node): boolean =>
    (ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each)) &&
    hasModifier(each, ts.SyntaxKind.ExportKeyword);
  return edits.some((edit) => statementsAt(file, edit).some(isExportedType));
}

/** The private members that hold an edit, or that name a declaration which does, however indirectly. */
export function privateNamesAffected(file: ts.SourceFile, edits: readonly Range[]): string[] {
  const isPart = (node: ts.Node): node is ts.Node =>
    ts.isClassElement(node) ||
    (ts.isParameterDeclaration(node) && ts.isConstructorDeclaration(node.parent)) ||
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isDeclarationStatement(node);
  const isPrivate = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.PrivateKeyword);
  if (!file.text.includes('private')) return [];
  const parts = descendants(file, isPart);
  const around = (ranges: readonly Range[]): ts.Node[] =>
    parts.filter((part) => {
      const { pos, end } = ts.isBindingElement(part) ? (ts.findAncestor(part, ts.isVariableDeclaration) ?? part) : part;
      return ranges.some((range) => pos <= range.start && range.end <= end);
    });
  const mentions = (part: ts.Node): Range[] =>
    wordPositions(file.text, nameTextOf(part) ?? '').map((start) => ({ start, end: start + 1 }));
  // What is inside a block has no name outside it, and a class is followed member by member.
  const isNamedAbroad = (part: ts.Node): boolean =>
    !ts.isClassLikeDeclaration(part) && !ts.findAncestor(part, ts.isBlock);
  const affected = closure(around(edits), (part) => (isNamedAbroad(part) ? around(mentions(part)) : []));
  return [...affected].filter(isPrivate).flatMap((part) => nameTextOf(part) ?? []);
}

/** The spread of a change within one file. */
export class Spread {
  readonly #locals = new Set<string>();
  readonly #exports = new Set<string>();
  #isTouched = false;
  #isAll = false;

  constructor(
    private readonly file: ts.SourceFile,
    /** By module specifier. */
    private readonly incoming: ReadonlyMap<string, Taint>,
    private readonly options: Options,
  ) {}

  /** The exports that may have changed; nothing if the file cannot see the change at all. `mentions` use a changed global. */
  from(edits: readonly Range[] = [], mentions: readonly ts.Node[] = []): Taint | undefined {
    const { file } = this;
    const implied = jsxNames(file, this.options);
    if (file.flags & ts.NodeFlags.ThisNodeOrAnySubNodesHasError) return 'all';
    this.#isTouched = edits.length > 0;
    for (const edit of edits) {
      if (ts.findAncestor(innermostAround(file, edit.start - 1, edit.end + 1), isSealed)) continue;
      for (const statement of statementsAt(file, edit)) this.#statement(statement);
    }
    for (const [specifier, taint] of this.incoming) {
      if (implied.includes(specifier)) return 'all';
      for (const literal of occurrences(file, specifier).filter(ts.isStringLiteralLikeNode))
        this.#import(literal, taint);
    }
    for (const mention of mentions) this.#mention(mention);
    for (const name of this.#locals) {
      if (this.#isAll || this.#locals.size > MAX_NAMES) return 'all';
      for (const mention of uses(file, name)) this.#mention(mention);
    }
    // All that a script declares is global.
    const isScript = this.#locals.size > 0 && !ts.isExternalModule(file);
    if (this.#isAll || isScript || implied.some((name) => this.#locals.has(name))) return 'all';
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
      for (const each of namedBindings.elements) {
        const part = partOf(taint, (each.propertyName ?? each.name).text);
        if (part === 'all') this.#local(each.name.text);
        else if (part) this.#namespace(each.name, part);
      }
    } else if (namedBindings) this.#namespace(namedBindings.name, taint);
  }

  #namespace(name: ts.Identifier, taint: Taint): void {
    if (jsxNames(this.file, this.options).includes(name.text)) return this.#local(name.text);
    for (const mention of uses(this.file, name.text)) {
      // `Array<T>` is no use of a namespace called `Array`.
      if (ts.isImportSpecifier(mention.parent) || (taint !== 'all' && ts.isTypeReferenceNode(mention.parent))) continue;
      const member = memberAfter(mention);
      if (mention !== name && (member === undefined || partOf(taint, member))) this.#mention(mention);
    }
  }

  #reexport({ exportClause }: ts.ExportDeclaration, taint: Taint): void {
    this.#isTouched = true;
    if (exportClause && ts.isNamespaceExport(exportClause)) this.#export(exportClause.name.text, taint);
    else if (exportClause) {
      for (const each of exportClause.elements)
        this.#export(each.name.text, partOf(taint, (each.propertyName ?? each.name).text));
    } else if (taint === 'all') this.#isAll = true;
    else for (const name of taint) this.#exports.add(name);
  }

  /** Members of members are not told apart, so that a module which exports itself comes to an end. */
  #export(name: string, part: Taint | undefined): void {
    if (part === 'all') this.#exports.add(name);
    else for (const member of part ?? []) this.#exports.add(`${name}.${member.replace(/\..*/, '')}`);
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

export function declaredBy(statement: ts.Statement): string[] | undefined {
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
