// Which declarations in the changed files a name or a call stands for.
import { cached, closure, unique } from '../../../support/collections.js';
import { isDependency } from '../../../support/paths.js';
import type { NativeProgram } from '../../compiler/native/program.js';
import { bodyOf, nameOf, nameTextOf, occurrences, walk } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';

type Handle = ts.Symbol['declarations'][number];

/** The kinds of signature that a type declares, for a function that is written elsewhere. */
const SIGNATURES: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.CallSignature,
  ts.SyntaxKind.ConstructorType,
  ts.SyntaxKind.ConstructSignature,
  ts.SyntaxKind.FunctionType,
  ts.SyntaxKind.MethodSignature,
]);

export class ChangedDeclarations {
  readonly #checker: NativeProgram['checker'];
  /** A handle's path is in lower case where the file system ignores case. */
  readonly #paths: ReadonlySet<string>;
  readonly #members = new Map<string, ts.Node[]>();

  constructor(
    private readonly program: NativeProgram,
    private readonly files: readonly string[],
  ) {
    this.#checker = program.checker;
    this.#paths = new Set(files.map((each) => each.toLowerCase()));
  }

  usedBy(uses: readonly ts.Node[]): Map<ts.Node, ts.Node[]> {
    // One request answers for all the names.
    this.#checker.getSymbolAtLocation(uses.filter((each) => !ts.isCallLikeExpression(each)));
    return new Map(
      uses.map((use) => [
        use,
        ts.isCallLikeExpression(use) ? this.#calledBy(use) : this.#changed(this.#handlesOf(use)),
      ]),
    );
  }

  /** A function can be called by another name than its own. A declared type on the way hides it from the checker. */
  #calledBy(call: ts.CallLikeExpression): ts.Node[] {
    const signature = this.#checker.getResolvedSignature(call)?.declaration;
    const direct = this.#changed(signature ? [signature] : []);
    const callee = calleeOf(call);
    if (!callee || (signature && !SIGNATURES.has(signature.kind))) return direct;
    const aliases = closure([callee], (each) => this.#valuesOf(each));
    const member =
      ts.isPropertyAccessExpression(callee) && signature && !isDependency(signature.path) && callee.name.text;
    return unique([
      ...direct,
      ...[...aliases].flatMap((each) => this.#changed(this.#handlesOf(each))),
      ...(member ? this.#methodsNamed(member) : []),
    ]);
  }

  /** The names in what an alias is initialised with. */
  #valuesOf(alias: ts.Node): ts.Node[] {
    const own = this.#initializersOf(alias);
    if (!ts.isPropertyAccessExpression(alias)) return own.flatMap(namesIn);
    const properties: ts.Node[] = [];
    for (const object of this.#initializersOf(alias.expression))
      walk(object, (node) => {
        if (ts.isObjectLiteralExpression(node.parent) && nameTextOf(node) === alias.name.text) properties.push(node);
        return !ts.isFunctionLike(node);
      });
    return [...own, ...properties.flatMap((each) => initializerOf(each) ?? [])].flatMap(namesIn);
  }

  #initializersOf(name: ts.Node): ts.Node[] {
    return this.#handlesOf(name).flatMap((each) => {
      const declaration = isDependency(each.path) ? undefined : each.resolve();
      return (declaration && initializerOf(declaration)) ?? [];
    });
  }

  /** Any of them may be what stands behind an interface. */
  #methodsNamed(name: string): ts.Node[] {
    return cached(this.#members, name, () =>
      this.program
        .sourceFiles(this.files)
        .flatMap((file) => (file.text.includes(name) ? occurrences(file, name) : []))
        .flatMap((each) => {
          const { parent } = each;
          const value = initializerOf(parent);
          return nameOf(parent) === each && (bodyOf(parent) ?? (value && bodyOf(value))) ? parent : [];
        }),
    );
  }

  #handlesOf(name: ts.Node): readonly Handle[] {
    const checker = this.#checker;
    const isShorthand = ts.isShorthandPropertyAssignment(name.parent);
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    return (
      (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
    );
  }

  /** Following a handle fetches a whole tree. */
  #changed(handles: readonly Handle[]): ts.Node[] {
    return handles.flatMap((each) => (this.#paths.has(each.path.toLowerCase()) && each.resolve()) || []);
  }
}

function calleeOf(call: ts.Node): ts.Node | undefined {
  if (ts.isCallExpression(call) || ts.isNewExpression(call)) return call.expression;
  return ts.isJsxOpeningElement(call) || ts.isJsxSelfClosingElement(call) ? call.tagName : undefined;
}

function initializerOf(node: ts.Node): ts.Node | undefined {
  if (ts.isShorthandPropertyAssignment(node)) return node.name;
  if (ts.isExportAssignment(node)) return node.expression;
  const hasOne =
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isParameterDeclaration(node);
  return hasOne ? node.initializer : undefined;
}

/** Those outside its functions and objects. A call may be a wrapper that passes its arguments on. */
function namesIn(expression: ts.Node): ts.Node[] {
  const names: ts.Node[] = [];
  walk(expression, (node) => {
    if (
      ts.isPropertyAccessExpression(node) ||
      (ts.isIdentifier(node) && nameOf(node.parent) !== node) ||
      node === expression
    )
      names.push(node);
    return !ts.isFunctionLike(node) && !ts.isObjectLiteralExpression(node);
  });
  return names.filter((each) => ts.isIdentifier(each) || ts.isPropertyAccessExpression(each));
}
