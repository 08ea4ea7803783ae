// What the engine needs to know of every file's syntax tree.
import type { NativeCompiler } from '../../compiler/native/compiler.js';
import { equivalentOptions } from '../../compiler/native/equivalent-options.js';
import { nestsTooDeeply } from '../../compiler/nesting.js';
import { descendants, hasModifier, nameTextOf } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';
import { cached, Recent, unique } from '../../../support/collections.js';
import { isCode, isVirtual } from '../../../support/paths.js';
import type { Components } from '../components/components.js';
import { specifiersInComponent } from '../components/specifiers.js';
import type { Sources } from '../files/sources.js';
import type { Project } from './project.js';

export interface FileSummary {
  /** The modules that it imports, exports from or augments. */
  readonly specifiers: readonly string[];
  /** What its `/// <reference>` comments name. */
  readonly references: readonly string[];
  /** Whether it can matter to code that does not import it. */
  readonly declaresGlobals: boolean;
  /** Whether it may export something that it imports. */
  readonly mayReexport: boolean;
  readonly hasDecorators: boolean;
  readonly hasConstEnums: boolean;
  readonly isTooDeep: boolean;
}

const EMPTY: FileSummary = {
  specifiers: [],
  references: [],
  declaresGlobals: false,
  mayReexport: false,
  hasDecorators: false,
  hasConstEnums: false,
  isTooDeep: false,
};
/** The file as it is, and the last few drafts of it. */
const TEXTS_KEPT = 4;
const JSX_PRAGMA = /@jsxImportSource\s+([^\s*]+)/gi;

export class Summaries {
  /** Of the files met so far, those that declare an Angular component, directive or pipe. */
  readonly angularFiles = new Set<string>();
  /** By file and text. */
  readonly #known = new Map<string, Recent<string, FileSummary>>();

  constructor(
    private readonly sources: Sources,
    private readonly components: Components,
    private readonly native: NativeCompiler,
    /** Gives the summaries in place of a parser. */
    private readonly borrow?: (file: string, text: string) => FileSummary,
  ) {}

  /** Parses the files that have no summary yet, as the project's programs will need them. */
  prepare(files: readonly string[], project: Project): void {
    const unknown = this.borrow
      ? []
      : files.filter((file) => !this.#known.has(file) && isCode(file) && !isVirtual(file));
    const texts = unknown.flatMap((file) => {
      const text = this.sources.text(file);
      return text === undefined ? [] : [[file, text] as const];
    });
    if (texts.length > 0) this.native.keepParsed(new Map(texts), equivalentOptions(project));
  }

  of(file: string): FileSummary {
    return this.ofText(file, this.sources.text(file));
  }

  /** A file without a text has an empty summary. */
  ofText(file: string, text: string | undefined): FileSummary {
    if (text === undefined || file.endsWith('.json')) return EMPTY;
    return cached(
      cached(this.#known, file, () => new Recent(TEXTS_KEPT)),
      text,
      () => this.borrow?.(file, text) ?? this.#summarise(file, text),
    );
  }

  /** Whether a file exists but is unreadable, or past a limit. No compiler is given its text. */
  isRefused(file: string): boolean {
    return this.sources.isUnreadable(file) || this.of(file).isTooDeep;
  }

  /** Those met so far. */
  get tooDeep(): string[] {
    return [...this.#known.keys()].filter((file) => this.of(file).isTooDeep);
  }

  #summarise(file: string, text: string): FileSummary {
    const tree = this.native.syntaxOf(file, this.components.codeOf(file, text));
    if (nestsTooDeeply(tree)) return { ...EMPTY, isTooDeep: true };
    if (declaresAngularView(tree)) this.angularFiles.add(file);
    return {
      specifiers: isVirtual(file) ? specifiersInComponent(file, text) : specifiersIn(tree),
      references: [...tree.referencedFiles, ...tree.typeReferenceDirectives, ...tree.libReferenceDirectives].map(
        ({ fileName }) => fileName,
      ),
      declaresGlobals:
        !ts.isExternalModule(tree) ||
        tree.moduleAugmentations.length > 0 ||
        tree.statements.some(ts.isNamespaceExportDeclaration),
      mayReexport: tree.statements.some(mayReexport),
      hasDecorators: text.includes('@') && descendants(tree, ts.isDecorator).length > 0,
      hasConstEnums: text.includes('enum') && descendants(tree, ts.isEnumDeclaration).some(isConst),
      isTooDeep: false,
    };
  }
}

export function specifiersIn(file: ts.SourceFile): string[] {
  const written = [...file.imports, ...file.moduleAugmentations].filter(ts.isStringLiteralLikeNode);
  const header = file.fileName.endsWith('x') ? file.text.slice(0, file.statements[0]?.getStart()) : '';
  const runtimes = Array.from(header.matchAll(JSX_PRAGMA), ([, source = '']) => jsxRuntimesOf(source));
  // The native compiler refuses to look up an empty name.
  return unique([...written.map(({ text }) => text), ...runtimes.flat()]).filter(Boolean);
}

/** The modules that JSX may import without saying so. */
export function jsxRuntimesOf(source: string): string[] {
  return [`${source}/jsx-runtime`, `${source}/jsx-dev-runtime`];
}

/** Angular's compiler, too, knows its decorators by their import. */
function declaresAngularView(file: ts.SourceFile): boolean {
  const imports = file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === '@angular/core');
  if (imports.length === 0) return false;
  const renamed = imports.flatMap((each) => descendants(each, ts.isImportSpecifier));
  return descendants(file, ts.isDecorator).some(({ expression }) => {
    const callee = ts.isCallExpression(expression) ? expression.expression : expression;
    const name = ts.isIdentifier(callee) ? callee.text : nameTextOf(callee);
    const imported = renamed.find((each) => each.name.text === name)?.propertyName?.text ?? name;
    return imported === 'Component' || imported === 'Directive' || imported === 'Pipe';
  });
}

function isConst(declaration: ts.EnumDeclaration): boolean {
  return hasModifier(declaration, ts.SyntaxKind.ConstKeyword);
}

function mayReexport(statement: ts.Statement): boolean {
  if (ts.isExportDeclaration(statement) || ts.isExportAssignment(statement)) return true;
  const mayAlias = ts.isImportEqualsDeclaration(statement) || ts.isModuleDeclaration(statement);
  return mayAlias && hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}
