// The index of references by symbol. Each name in a file is resolved at most once, and only when somebody asks for it.
import { valueDeclarationOf } from '../engine/compiler/symbols.js';
import { type Name, nameOf, nameTextOf, occurrences } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';
import { cached, closure, groupBy, unique } from '../support/collections.js';
import { isDeclarationFile } from '../support/paths.js';
import { codeOf, lastNameOf, skipWrappers, withWrappers } from './expressions.js';
import { hasPrivateName, type Holder, isHolder, isPrivateToFile, isProperty, type NamedValue } from './holders.js';
import { spellingsOf } from './renames.js';
import type { Lookups } from './lookups.js';

export type Reference =
  /** An expression that reads or writes it: `name`, `object.name` or `object['name']`. */
  | { readonly kind: 'use'; readonly node: ts.Node }
  /** The value that an object literal gives the property. */
  | { readonly kind: 'value'; readonly node: ts.Expression }
  /** A variable that takes the property by destructuring. */
  | { readonly kind: 'binding'; readonly node: ts.BindingElement }
  /** Something that may reach the property in a way that cannot be followed, as through `any`. */
  | { readonly kind: 'unknown'; readonly node: ts.Node };

/** Where a name stands: `name`, `object.name`, `{ name } = object`, `{ name: value }`, or a string on its own. */
type Position = 'variable' | 'access' | 'pattern' | 'literal' | 'string';

const OF_EXPORTS: readonly Position[] = ['variable', 'access', 'pattern'];
const OF_PROPERTIES: readonly Position[] = ['access', 'pattern', 'literal', 'string'];

interface Resolution {
  readonly reference: Reference;
  /** With none, it may refer to any property of that name. */
  readonly symbols?: readonly (ts.Symbol | undefined)[];
}

/** The references that one name makes from one kind of position in one file. */
interface Table {
  readonly resolutions: readonly Resolution[];
  /** By the keys of their symbols. */
  readonly bySymbol: ReadonlyMap<string, readonly Reference[]>;
  readonly unresolved: readonly Reference[];
}

export class References {
  readonly #tables = new Map<ts.SourceFile, Map<string, Table>>();
  readonly #byDeclaration = new Map<ts.Node, readonly Reference[]>();

  constructor(private readonly context: () => Lookups) {}

  /** The references to a declaration, in every file that can see it and under every name that imports give it. */
  to(declaration: NamedValue): readonly Reference[] {
    return cached(this.#byDeclaration, declaration, () => {
      if (nameTextOf(declaration) === undefined) return [{ kind: 'unknown', node: declaration }];
      const tables = this.#tablesFor(declaration);
      const unresolved = isProperty(declaration) ? tables.flatMap((table) => table.unresolved) : [];
      return [...lookUp(tables, this.#declaredSymbol(declaration)), ...unresolved];
    });
  }

  /** The references in some files only, under the declaration's own name. It spares a search of the workspace. */
  within(files: readonly ts.SourceFile[], declaration: NamedValue): Reference[] {
    return lookUp(this.#tablesIn(files, declaration), this.#declaredSymbol(declaration));
  }

  /** The nodes of those in the declaration's own file. */
  usesInFile(declaration: NamedValue): ts.Node[] {
    return this.within([declaration.getSourceFile()], declaration).map(({ node }) => node);
  }

  /** The expressions in a file that name the same variable as this one, or the same property by the same path. */
  repeatsOf(expression: ts.Expression): ts.Node[] {
    const [node, name] = [skipWrappers(expression), lastNameOf(expression)];
    if (!name) return [];
    const table = this.#table(node.getSourceFile(), name.text, node === name ? 'variable' : 'access');
    const code = codeOf(node);
    return lookUp([table], this.#symbolAt(name)).flatMap((each) => (codeOf(each.node) === code ? each.node : []));
  }

  /** Whether one occurrence of a name refers to a declaration. */
  refersTo(name: Name, declaration: NamedValue): boolean {
    const keys = keysOf(this.#declaredSymbol(declaration));
    return positionsOf(name).some((position) =>
      this.#resolve(name, position)?.symbols?.some((symbol) => keysOf(symbol).some((key) => keys.includes(key))),
    );
  }

  /** The variable, function or property that an expression names, through imports. */
  symbolOf(expression: ts.Expression): ts.Symbol | undefined {
    const name = lastNameOf(expression);
    return name && this.#symbolAt(name);
  }

  /** Its declaration. One in a declaration file has no code to follow, so that tree is not fetched. */
  declarationOf(expression: ts.Expression): ts.Declaration | undefined {
    const handle = this.symbolOf(expression)?.valueDeclaration;
    return handle && !isDeclarationFile(handle.path) ? handle.resolve() : undefined;
  }

  /** Its declaration, if that is a variable, parameter or property. */
  holderOf(expression: ts.Expression): Holder | undefined {
    const declaration = this.declarationOf(expression);
    return declaration && isHolder(declaration) ? declaration : undefined;
  }

  /** The references to other types' properties of the same name. One object may have both types. */
  toNamesakesOf(property: NamedValue): Reference[] {
    if (!isProperty(property) || isPrivateToFile(property)) return [];
    const { checker, filesMentioning } = this.context();
    const own = new Set(this.to(property));
    const mayBeSame = (symbol: ts.Symbol | undefined): boolean => !areUnrelated(symbol, property, checker);
    const others = this.#tablesFor(property)
      .flatMap(({ resolutions }) => resolutions)
      .filter(({ reference }) => !own.has(reference) && reference.kind !== 'unknown')
      .filter(({ reference, symbols = [] }) => reference.kind !== 'use' || symbols.some(mayBeSame));
    // The compiler holds a subclass to the property's type, unless it declares it again as `any`.
    const text = nameTextOf(property) ?? '';
    const redeclared = filesMentioning(text, property.getSourceFile())
      .flatMap((file) => occurrences(file, text))
      .filter((name) => ts.isPropertyDeclaration(name.parent) && name.parent.name === name && name !== property.name)
      .filter((name) => checker.getTypeAtLocation(name).flags & ts.TypeFlags.Any && mayBeSame(this.#symbolAt(name)));
    return [
      ...others.map(({ reference }) => reference),
      ...redeclared.map((node) => ({ kind: 'unknown' as const, node })),
    ];
  }

  #tablesFor(declaration: NamedValue): Table[] {
    const context = this.context();
    const { name } = declaration;
    const home = declaration.getSourceFile();
    // `object['name']` reaches a `private` property from any file.
    if (isProperty(declaration) && !hasPrivateName(declaration))
      return this.#tablesIn(context.filesMentioning(nameTextOf(declaration) ?? '', home), declaration);
    if (!name || !ts.isIdentifier(name) || isPrivateToFile(declaration)) return this.#tablesIn([home], declaration);
    const tables = spellingsOf(name, context.filesMentioning, context).flatMap((each) =>
      OF_EXPORTS.map((position) => this.#table(each.getSourceFile(), each.text, position)),
    );
    return unique(tables);
  }

  #tablesIn(files: readonly ts.SourceFile[], declaration: NamedValue): Table[] {
    const text = nameTextOf(declaration) ?? '';
    // A parameter property is both.
    const isVariable = !isProperty(declaration) || ts.isParameterDeclaration(declaration);
    return files.flatMap((file) => [
      ...(isVariable ? [this.#table(file, text, 'variable')] : []),
      ...(isProperty(declaration) ? OF_PROPERTIES.map((position) => this.#table(file, text, position)) : []),
    ]);
  }

  #table(file: ts.SourceFile, text: string, position: Position): Table {
    const tables = cached(this.#tables, file, () => new Map());
    return cached(tables, `${position} ${text}`, () => {
      const all = occurrences(file, text);
      const names = all.filter((name) => positionsOf(name).includes(position));
      // One round trip for all of them. The checker remembers the answers.
      if (position === 'variable' || position === 'access')
        this.context().checker.getSymbolAtLocation([...names, ...all.filter(isDeclaredName)]);
      const resolutions = names.flatMap((name) => this.#resolve(name, position) ?? []);
      const pairs = resolutions.flatMap(({ reference, symbols = [] }) =>
        symbols.flatMap(keysOf).map((key) => ({ key, reference })),
      );
      const groups = [...groupBy(pairs, ({ key }) => key)];
      return {
        resolutions,
        bySymbol: new Map(groups.map(([key, group]) => [key, group.map(({ reference }) => reference)])),
        unresolved: resolutions.flatMap(({ reference, symbols }) => (symbols ? [] : reference)),
      };
    });
  }

  #resolve(name: Name, position: Position): Resolution | undefined {
    const { checker } = this.context();
    const { parent } = withWrappers(name);
    const propertiesOf = (type: ts.Type | undefined): (ts.Symbol | undefined)[] =>
      (type?.isUnionType() ? type.getTypes() : type ? [type] : []).map((each) =>
        checker.getPropertyOfType(checker.getApparentType(each), name.text),
      );
    if (position === 'variable') return { reference: { kind: 'use', node: name }, symbols: [this.#symbolAt(name)] };
    if (position === 'access') {
      const isKey = ts.isElementAccessExpression(parent) && parent.argumentExpression !== name;
      // The checker resolves a key only if nothing is wrapped around it.
      const symbol = isKey
        ? propertiesOf(checker.getTypeAtLocation(parent.expression)).find(Boolean)
        : this.#symbolAt(name);
      return { reference: { kind: symbol ? 'use' : 'unknown', node: parent }, symbols: symbol && [symbol] };
    }
    if (position === 'pattern' && ts.isBindingElement(parent))
      return {
        reference: { kind: 'binding', node: parent },
        symbols: propertiesOf(checker.getTypeAtLocation(parent.parent)),
      };
    if (position === 'literal' && ts.isObjectLiteralExpression(parent.parent)) {
      const node = ts.isPropertyAssignment(parent) ? parent.initializer : name;
      const symbols = propertiesOf(checker.getContextualType(parent.parent));
      return ts.isExpression(node) ? { reference: { kind: 'value', node }, symbols } : undefined;
    }
    // A key that is kept for later, or passed to a function such as `Reflect.set`.
    const objects = ts.isCallExpression(parent) ? checker.getTypeAtLocation([...parent.arguments]) : undefined;
    return { reference: { kind: 'unknown', node: name }, symbols: objects?.flatMap(propertiesOf) };
  }

  #declaredSymbol({ name }: NamedValue): ts.Symbol | undefined {
    return name && this.context().checker.getSymbolAtLocation(name);
  }

  /** Through imports. In `{ name }` it gives the variable, not the property. */
  #symbolAt(name: ts.Node): ts.Symbol | undefined {
    const { checker } = this.context();
    const { parent } = name;
    const symbol =
      ts.isShorthandPropertyAssignment(parent) && parent.name === name
        ? checker.getShorthandAssignmentValueSymbol(parent)
        : checker.getSymbolAtLocation(name);
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  }
}

/** One declaration can have many symbols, such as one for each instance of a generic class. */
function keysOf(symbol: ts.Symbol | undefined): string[] {
  return symbol?.declarations.map(({ path, index }) => `${index} ${path}`) ?? [];
}

function lookUp(tables: readonly Table[], symbol: ts.Symbol | undefined): Reference[] {
  const keys = keysOf(symbol);
  return unique(tables.flatMap(({ bySymbol }) => keys.flatMap((key) => bySymbol.get(key) ?? [])));
}

function isDeclaredName(name: Name): boolean {
  return (
    nameOf(name.parent) === name && (ts.isVariableDeclaration(name.parent) || ts.isParameterDeclaration(name.parent))
  );
}

function positionsOf(name: Name): Position[] {
  const outer = withWrappers(name);
  const { parent } = outer;
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name)
    return ts.isObjectBindingPattern(parent.parent) ? ['pattern'] : [];
  if (nameOf(parent) === name) {
    if (ts.isShorthandPropertyAssignment(parent)) return ['variable', 'literal'];
    if (ts.isPropertyAssignment(parent)) return ['literal'];
    return ts.isPropertyAccessExpression(parent) ? ['access'] : [];
  }
  if (ts.isStringLiteralLikeNode(name)) {
    if (ts.isElementAccessExpression(parent) && parent.argumentExpression === outer) return ['access'];
    return ts.isVariableDeclaration(parent) || ts.isCallExpression(parent) ? ['string'] : [];
  }
  const isInType = ts.isTypeReferenceNode(parent) || ts.isTypeQueryNode(parent) || ts.isQualifiedName(parent);
  const isInImportAlias =
    ts.findAncestor(parent, (each) => !ts.isQualifiedName(each))?.kind === ts.SyntaxKind.ImportEqualsDeclaration;
  return (isInType && !isInImportAlias) || ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)
    ? []
    : ['variable'];
}

const INTERFACE_MEMBERS: readonly unknown[] = [ts.SyntaxKind.PropertySignature, ts.SyntaxKind.MethodSignature];

/** An instance of a class is hardly ever given another class's type, unless one derives from the other. */
function areUnrelated(other: ts.Symbol | undefined, property: ts.Node, checker: ts.Checker): boolean {
  const classOf = (member: ts.Node | undefined): ts.Type | undefined => {
    const owner = member && (ts.isParameterDeclaration(member) ? member.parent.parent : member.parent);
    return owner && ts.isClassDeclaration(owner) ? checker.getTypeAtLocation(owner) : undefined;
  };
  // Testing the kind first saves fetching the tree of `lib.dom.d.ts`.
  const ours = INTERFACE_MEMBERS.includes(other?.valueDeclaration?.kind) ? undefined : classOf(property);
  const theirs = ours && classOf(valueDeclarationOf(other));
  const withBases = (type: ts.Type): Set<ts.Type> =>
    closure([type], (each) =>
      (each.getBaseTypes() ?? []).map((base) => (base.isTypeReference() ? base.getTarget() : base)),
    );
  return theirs !== undefined && ours !== undefined && !withBases(theirs).has(ours) && !withBases(ours).has(theirs);
}
