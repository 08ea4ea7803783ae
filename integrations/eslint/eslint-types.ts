// The part of the plugin interface that ESLint 9, ESLint 10 and oxlint share. A user of oxlint has no ESLint types.
interface Position {
  line: number;
  column: number;
}

export interface Comment {
  readonly value: string;
  readonly loc: { readonly start: Position; readonly end: Position };
}

export type Fixer = () => { range: [number, number]; text: string }[];

export interface RuleContext {
  readonly cwd: string;
  readonly filename: string;
  readonly physicalFilename: string;
  readonly sourceCode: {
    readonly text: string;
    getLocFromIndex(index: number): Position;
    getAllComments(): readonly Comment[];
  };
  report(problem: {
    loc: { start: Position; end: Position };
    message: string;
    data: Record<string, string>;
    fix?: Fixer;
    suggest?: { desc: string; fix: Fixer }[];
  }): void;
}

export interface RuleModule<Context = RuleContext> {
  readonly meta: {
    type: 'problem';
    docs: { description: string; url: string };
    fixable: 'code';
    hasSuggestions: true;
    schema: [];
  };
  create(context: Context): { Program?(): void };
}

export interface Config {
  name: string;
  plugins: { arrayshift: Plugin };
  rules: Record<string, 'warn'>;
}

export interface Plugin {
  readonly meta: { readonly name: string; readonly version: string };
  /** Each linter has a type of its own for the context. */
  readonly rules: Record<string, RuleModule<unknown>>;
  readonly configs: { readonly recommended: Config };
}
