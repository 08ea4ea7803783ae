// The quotes, semicolons and import extensions that a project uses, for new code in a file that shows none.
import path from 'node:path';
import { cached, groupBy } from '../../../support/collections.js';
import { descendants } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';
import type { Project } from './project.js';

export interface CodeStyle {
  readonly quote: string;
  /** Absent if there is no import to show it. */
  readonly hasSemicolons?: boolean;
  /** Of a relative import: `.ts`, `.js` or none. */
  readonly extension?: string;
}

const FILES_READ = 40;
/** An import of one of these always has its extension, so it shows no preference. */
const REQUIRED_EXTENSION = /\.(?:json|s?css|less|svg|png|vue|svelte|astro|[cm][jt]s)$|\?/;

const projectStyles = new WeakMap<Project, CodeStyle>();

export function styleOfProject(project: Project, syntaxOf: (file: string) => ts.SourceFile | undefined): CodeStyle {
  return cached(projectStyles, project, () =>
    styleOfFiles([...project.roots].slice(0, FILES_READ).flatMap((file) => syntaxOf(file) ?? [])),
  );
}

/** The most common choices in these files. */
export function styleOfFiles(files: readonly ts.SourceFile[]): CodeStyle {
  const specifiers = files.flatMap(({ statements }) => statements.flatMap((each) => specifierOf(each) ?? []));
  const strings = specifiers.length > 0 ? specifiers : files.flatMap((file) => descendants(file, isScriptString));
  const paths = specifiers
    .map(({ text }) => text)
    .filter((each) => each.startsWith('.') && !REQUIRED_EXTENSION.test(each));
  return {
    quote: mostCommon(strings.map((each) => each.getText().charAt(0))) ?? "'",
    hasSemicolons: mostCommon(specifiers.map(({ parent }) => parent.getText().endsWith(';'))),
    extension: mostCommon(paths.map(scriptExtensionOf)),
  };
}

/** The module that a statement takes names from. */
function specifierOf(statement: ts.Statement): ts.StringLiteral | undefined {
  const takesNames = ts.isExportDeclaration(statement) || (ts.isImportDeclaration(statement) && statement.importClause);
  const specifier = takesNames ? statement.moduleSpecifier : undefined;
  return specifier && ts.isStringLiteral(specifier) ? specifier : undefined;
}

/** A JSX attribute has quotes of its own. */
export function isScriptString(node: ts.Node): node is ts.StringLiteral {
  return ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent);
}

function scriptExtensionOf(specifier: string): string {
  const extension = path.extname(specifier);
  return ['.ts', '.js'].find((each) => extension === each || extension === `${each}x`) ?? '';
}

function mostCommon<Item>(items: readonly Item[]): Item | undefined {
  return [...groupBy(items, (item) => item)].toSorted(([, a], [, b]) => b.length - a.length)[0]?.[0];
}
