// Resolves a file's own variables by syntax, for the questions that are asked before there is a checker.
import { nameTextOf } from '../engine/compiler/syntax.js';
import { ts } from '../engine/compiler/ts.js';
import { cached } from '../support/collections.js';

export type Variable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

export function isVariable(node: ts.Node): node is Variable {
  return ts.isVariableDeclaration(node) || ts.isParameterDeclaration(node) || ts.isBindingElement(node);
}

export class Scopes {
  readonly #variables = new Map<ts.Node | undefined, Map<string | undefined, Variable>>();

  constructor(variables: readonly Variable[]) {
    for (const each of variables.toReversed())
      cached(this.#variables, scopeOf(each), () => new Map()).set(nameTextOf(each), each);
  }

  /** Nothing for an import, or for a global of another file. */
  resolve(name: ts.Identifier): Variable | undefined {
    const { text } = name;
    const scope = ts.findAncestor(name, (each) => this.#variables.get(each)?.has(text) ?? false);
    return scope && this.#variables.get(scope)?.get(text);
  }
}

/** The declaration whose pattern a name is part of, or else the node itself. */
export function rootOf(declaration: ts.Node): ts.Node | undefined {
  return ts.findAncestor(declaration, (each) => !ts.isBindingElement(each) && !ts.isBindingPattern(each));
}

function scopeOf(variable: Variable): ts.Node | undefined {
  const root = rootOf(variable);
  if (!root || !ts.isVariableDeclarationList(root.parent)) return root?.parent;
  const isHoisted = !(root.parent.flags & ts.NodeFlags.BlockScoped);
  const endsScope = (node: ts.Node): boolean =>
    isHoisted
      ? ts.isFunctionLike(node) || ts.isModuleBlock(node) || ts.isSourceFile(node)
      : !ts.isVariableStatement(node) && !ts.isCaseClause(node) && !ts.isDefaultClause(node);
  return ts.findAncestor(root.parent.parent, endsScope);
}
