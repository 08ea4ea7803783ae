// jscodeshift's parsers, and what is tried on a file whose syntax is too new for them.
import { createRequire } from 'node:module';
import type { Parser } from 'jscodeshift';
import { isDeclarationFile, isTypeScript } from '../../../support/paths.js';

type Parse = NonNullable<Parser['parse']>;
type Tree = ReturnType<Parse> & { readonly errors?: readonly { readonly reasonCode?: string }[] };

/** The plugins that decide what kinds of node each of jscodeshift's Babel parsers makes. */
const LANGUAGES: ReadonlyMap<string, readonly unknown[]> = new Map([
  ['babel', ['estree', 'jsx']],
  ['babylon', [['flow', { all: true }], 'jsx']],
  ['ts', ['typescript']],
  ['tsx', ['typescript', 'jsx']],
]);

/** What TypeScript accepts, and Babel only with a plugin. Babel ignores the names that it does not know. */
const PROPOSALS = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'explicitResourceManagement',
  ['importAttributes', { deprecatedAssertSyntax: true }],
];

export function parserNameFor(file: string): string {
  return file.endsWith('.tsx') ? 'tsx' : isTypeScript(file) ? 'ts' : 'babel';
}

/** `choice` is a parser, or the name of one. `entry` is that of jscodeshift. `onFallback` hears when the stock one fails. */
export function parserOf(
  choice: unknown,
  file: string,
  entry: string,
  onFallback: () => void,
  config?: unknown,
): unknown {
  if (typeof choice !== 'string') return choice;
  const load = createRequire(entry);
  const stock: { parse: Parse } = load('./src/getParser')(choice, config);
  // Only a declaration file may say `export const a: number;`.
  const language = LANGUAGES.get(choice)?.map((each) =>
    each === 'typescript' ? [each, { dts: isDeclarationFile(file) }] : each,
  );
  if (!language || (config && choice === 'babylon')) return stock;

  const parseWith = (decorators: string, code: string): Tree => {
    onFallback();
    const babel: { parse(code: string, options: object): Tree } = load('@babel/parser');
    const tree = babel.parse(code, {
      sourceType: 'module',
      tokens: true,
      errorRecovery: true,
      allowAwaitOutsideFunction: true,
      allowImportExportEverywhere: true,
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      plugins: [...language, ...PROPOSALS, decorators],
    });
    // TypeScript allows them on parameters, wherever `export` stands.
    const error = tree.errors?.find(({ reasonCode }) => reasonCode !== 'UnsupportedParameterDecorator');
    if (error) throw error;
    return tree;
  };
  const parse: Parse = (code, options) =>
    firstThatWorks([
      () => stock.parse(code, options),
      () => parseWith('decorators-legacy', code),
      () => parseWith('decorators', code),
    ]);
  return { parse };
}

/** If none does, it throws the error of the first. */
function firstThatWorks<Result>(attempts: readonly (() => Result)[]): Result {
  const errors: unknown[] = [];
  for (const attempt of attempts) {
    try {
      return attempt();
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}
