// Where a type goes next: the expressions, types and declarations that take theirs from a node. It reads syntax only,
// and names too many rather than too few. Whether anything changed there is the compiler's to say.
import { bodyOf, descendants, type Name, nameOf, occurrences, walk } from '../../../compiler/syntax.js';
import { ts } from '../../../compiler/ts.js';
import { cached, closure, unique } from '../../../../support/collections.js';
import { hasWord } from '../../../text/words.js';
import { isDeclaredName, scopeOf } from './declarations.js';

export interface Files {
  /** The files that a change can reach. */
  readonly files: readonly string[];
  read(file: string): string;
  defaultImportsOf(file: string): readonly string[];
  parse(files: readonly string[]): Iterable<ts.SourceFile>;
}

/** A name has changed itself, or holds what has, or is a value that takes such a holder. */
type Purpose = 'itself' | 'holder' | 'value';

export class TypeFlow {
  readonly #mentions = new Map<string, Name[]>();
  readonly #given = new Map<Purpose, Set<string>>();
  readonly #holders = new Set<ts.Node>();
  #defaults?: readonly string[];

  constructor(private readonly files: Files) {}

  /** What may change with the type of a node. It may leave out what it has given before. */
  from(node: ts.Node): ts.Node[] {
    if (!isDeclaredName(node)) return this.#takersOf(node);
    return [...this.#usesOf(node, 'itself'), ...this.#aroundMember(node.parent)];
  }

  #takersOf(node: ts.Node): ts.Node[] {
    const { parent } = node;
    if (ts.isSourceFile(parent) || ts.isBlock(parent)) return [];
    if (ts.isReturnStatement(parent) || ts.isYieldExpression(parent)) {
      const owner = ts.findAncestor(parent, ts.isFunctionLike);
      return owner ? this.#declaredBy(owner) : [];
    }
    if (ts.isForOfStatement(parent))
      return descendants(parent.initializer, ts.isIdentifier).filter((name) => isDeclaredName(name));
    if (ts.isExportAssignment(parent)) return this.#defaultImports();
    if (ts.isHeritageClause(parent)) return this.#declaredBy(parent.parent);
    if (ts.isFunctionLike(parent) || namesDeclaredBy(parent).length > 0) return this.#declaredBy(parent);
    return isTyped(parent) ? [...asSite(parent), ...callbackParametersIn(parent)] : this.#takersOf(parent);
  }

  #declaredBy(declaration: ts.Node): ts.Node[] {
    if (ts.isExpression(declaration) || ts.isTypeNode(declaration)) return [declaration];
    const names = namesDeclaredBy(declaration);
    if (names.length > 0) return names;
    return ts.isSourceFile(declaration.parent) ? this.#defaultImports() : this.#aroundMember(declaration);
  }

  /** What holds a changed member is spelled as before. The change shows where the holder is taken as a whole. */
  #aroundMember(member: ts.Node): ts.Node[] {
    const holder = ts.findAncestor(member.parent, (each) =>
      ts.isBlock(each) || ts.isModuleBlock(each) ? 'quit' : namesDeclaredBy(each).length > 0,
    );
    if (!holder || this.#holders.has(holder)) return [];
    this.#holders.add(holder);
    const takers = namesDeclaredBy(holder).flatMap((name) => this.#wholeUsesOf(name, 'holder'));
    const values = takers.filter((each) => isDeclaredName(each) && !ts.isDeclarationStatement(each.parent));
    return [...takers, ...values.flatMap((name) => this.#wholeUsesOf(name, 'value')), ...this.#aroundMember(holder)];
  }

  #wholeUsesOf(name: ts.Node, purpose: Purpose): ts.Node[] {
    const takesMember = (use: ts.Node): boolean =>
      ts.isPropertyAccessExpression(use.parent) && !ts.isCallExpression(use.parent.parent);
    return this.#usesOf(name, purpose)
      .filter((use) => !takesMember(use) && !ts.isHeritageClause(use.parent))
      .flatMap((use) => (isCallee(use) ? [use.parent, ...callbackParametersIn(use.parent)] : this.#takersOf(use)));
  }

  /** Many declarations may share a name. Its uses everywhere are given once for each `purpose`. */
  #usesOf(name: ts.Node, purpose: Purpose): ts.Node[] {
    if (!ts.isMemberName(name) && !ts.isStringLiteralLikeNode(name)) return [];
    const scope = scopeOf(name.parent);
    const isDefault = name.parent.getModifiers()?.some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword);
    if (!scope) return this.#usesEverywhere([name.text, ...(isDefault ? this.#defaultNames : [])], purpose);
    const mentions = occurrences(name.getSourceFile(), name.text).filter(
      ({ pos, end }) => scope.pos <= pos && end <= scope.end,
    );
    const aliases = mentions.flatMap((mention) => this.#aliasesAt(mention));
    return [...mentions.flatMap(useAt), ...this.#usesEverywhere(aliases, purpose)];
  }

  #usesEverywhere(words: readonly string[], purpose: Purpose): ts.Node[] {
    const given = cached(this.#given, purpose, () => new Set());
    const isNew = (word: string): boolean => !given.has(word);
    const all = closure(words.filter(isNew), (word) =>
      this.#mentionsOf(word)
        .flatMap((mention) => this.#aliasesAt(mention))
        .filter(isNew),
    );
    for (const word of all) given.add(word);
    return [...all].flatMap((word) => this.#mentionsOf(word).flatMap(useAt));
  }

  #mentionsOf(word: string): Name[] {
    const { files, read, parse } = this.files;
    return cached(this.#mentions, word, () =>
      Array.from(parse(files.filter((file) => hasWord(read(file), word))), (file) => occurrences(file, word)).flat(),
    );
  }

  /** The names that an import or export gives to what it mentions. */
  #aliasesAt(mention: Name): readonly string[] {
    const { parent } = mention;
    if (!ts.isExportSpecifier(parent) && !(ts.isImportSpecifier(parent) && parent.propertyName === mention)) return [];
    return parent.name.text === 'default' ? this.#defaultNames : [parent.name.text];
  }

  #defaultImports(): ts.Node[] {
    return this.#usesEverywhere(this.#defaultNames, 'itself');
  }

  get #defaultNames(): readonly string[] {
    const { files, defaultImportsOf } = this.files;
    return (this.#defaults ??= unique(files.flatMap(defaultImportsOf)));
  }
}

/** The expression or type that a mention of a name makes. */
function useAt(mention: Name): ts.Node[] {
  const { parent } = mention;
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) return [];
  if (ts.isBindingElement(parent) && parent.initializer !== mention) return namesDeclaredBy(parent);
  if (ts.isShorthandPropertyAssignment(parent)) return [parent.parent];
  if (ts.isJsxAttribute(parent) || (ts.isPropertyAssignment(parent) && parent.name === mention))
    return callbackParametersIn(parent);
  if (isDeclaredName(mention) || ts.isImportClause(parent)) return [];
  if (ts.isStringLiteralLikeNode(mention))
    return ts.isElementAccessExpression(parent) ? [parent] : ts.isLiteralTypeNode(parent) ? [parent.parent] : [];
  if (ts.isPropertyAccessExpression(parent) && parent.name === mention) return [parent];
  const whole = ts.isQualifiedName(parent) ? ts.findAncestor(parent, ts.isTypeNode) : parent;
  return whole && ts.isTypeNode(whole) ? [whole] : [mention];
}

function isTyped(node: ts.Node): boolean {
  return ts.isExpression(node) || ts.isTypeNode(node);
}

function isCallee(node: ts.Node): boolean {
  return (ts.isCallExpression(node.parent) || ts.isNewExpression(node.parent)) && node.parent.expression === node;
}

/** A method counts for what the call gives. */
function asSite(node: ts.Node): ts.Node[] {
  return isCallee(node) ? [node.parent, ...callbackParametersIn(node.parent)] : [node];
}

function namesDeclaredBy(declaration: ts.Node): ts.Node[] {
  const name = nameOf(declaration);
  if (!name) return [];
  if (ts.isBindingPattern(name)) return descendants(name, ts.isIdentifier).filter((each) => isDeclaredName(each));
  return isDeclaredName(name) ? [name] : [];
}

/** Those of the functions that are written directly in a call, an assignment or an attribute. */
function callbackParametersIn(node: ts.Node): ts.Node[] {
  const mayGiveTypes =
    ts.isCallExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isJsxAttribute(node) ||
    ts.isPropertyAssignment(node) ||
    (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken);
  if (!mayGiveTypes) return [];
  const names: ts.Node[] = [];
  walk(node, (each) => {
    if (!ts.isFunctionLike(each) || !bodyOf(each)) return each === node || !ts.isCallExpression(each);
    for (const parameter of each.parameters) names.push(...namesDeclaredBy(parameter));
    return false;
  });
  return names;
}
