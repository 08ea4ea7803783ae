// A property that takes the place of others shows their documentation, as the intersection did.
import {
  commentsIn,
  declarationsOf,
  docComments,
  type Edit,
  indentAt,
  newlineAt,
  opensLine,
  rangeOf,
  ts,
  unique,
} from '../../../semantic/index.js';
import { styleOf } from '../../common/style.js';
import { insert } from '../../common/text.js';
import type { DeclaredSide } from './overrides.js';

export interface NewProperty {
  readonly text: string;
  readonly docs: readonly string[];
}

/** The doc comments of these properties, joined into one. */
export function combinedDocs(sides: readonly DeclaredSide[]): string[] {
  const docs = docsOf(sides);
  if (docs.length < 2) return docs;
  const linesOf = (doc: string): string[] =>
    doc
      .slice(3, -2)
      .trim()
      .split(/\r?\n/)
      .map((line) => ` * ${line.replace(/^\s*\* ?/, '')}`.trimEnd());
  // What follows a tag would become part of it.
  const ordered = docs.toSorted((a, b) => Number(/\s@\w/.test(a)) - Number(/\s@\w/.test(b)));
  return [['/**', ...ordered.flatMap(linesOf), ' */'].join('\n')];
}

function docsOf(sides: readonly DeclaredSide[]): string[] {
  const declarations = sides.flatMap(({ property }) => declarationsOf(property));
  return unique(
    declarations.flatMap((each) => docComments(each).map(({ pos, end }) => each.getSourceFile().text.slice(pos, end))),
  );
}

/** A removed property's comment moves, or it would document its neighbour. An omitted property's is copied. */
export function inheritedDocs(kept: ts.PropertySignatureDeclaration, dropped: readonly DeclaredSide[]): string[] {
  const moved = docsOf(dropped.filter(({ signature }) => signature));
  return moved.length > 0 || docComments(kept).length > 0 ? moved : combinedDocs(dropped);
}

/** Puts comments above the members of a literal. A one-line literal that keeps all its members gets a line for each. */
export function docEdits(
  literal: ts.Node,
  docs: ReadonlyMap<ts.Node, readonly string[]>,
  keepsAllMembers: boolean,
): Edit[] {
  const file = literal.getSourceFile();
  const { text, fileName } = file;
  const [newline, indent] = [newlineAt(text, literal.end), indentAt(text, literal.getStart())];
  const hasOwnLayout = literal.getText().includes('\n') || commentsIn(file, rangeOf(literal)).length > 0;
  if (!keepsAllMembers || !ts.isTypeLiteralNode(literal) || hasOwnLayout) {
    return [...docs].map(([member, own]) => {
      const start = docComments(member)[0]?.pos ?? member.getStart();
      const gap = opensLine(text, start) ? newline + indentAt(text, start) : ' ';
      return insert(file, start, own.map((doc) => reindented(doc, indentAt(text, start), newline) + gap).join(''));
    });
  }
  const inner = indent + styleOf(file).indentStep;
  const members = [...literal.members];
  return [...members, undefined].map((member, index) => {
    const previous = members[index - 1];
    const separator = !previous || ';,'.includes(text.charAt(previous.end - 1)) ? '' : separatorOf(file);
    const opening = member ? inner + above(docs.get(member) ?? [], inner, newline) : indent;
    const [start, end] = [previous?.end ?? literal.getStart() + 1, member?.getStart() ?? literal.end - 1];
    return { file: fileName, start, end, text: separator + newline + opening };
  });
}

/** On one line, unless there are comments. */
export function literalOf(properties: readonly NewProperty[], after: ts.Node): string {
  if (properties.every(({ docs }) => docs.length === 0)) return `{ ${properties.map(({ text }) => text).join('; ')} }`;
  const file = after.getSourceFile();
  const [newline, indent] = [newlineAt(file.text, after.end), indentAt(file.text, after.end)];
  const inner = indent + styleOf(file).indentStep;
  const lines = properties.map(({ text, docs }) => inner + above(docs, inner, newline) + text + separatorOf(file));
  return ['{', ...lines, `${indent}}`].join(newline);
}

function separatorOf(file: ts.SourceFile): string {
  return styleOf(file).hasSemicolons ? ';' : '';
}

function above(docs: readonly string[], indent: string, newline: string): string {
  return docs.map((doc) => reindented(doc, indent, newline) + newline + indent).join('');
}

function reindented(doc: string, indent: string, newline: string): string {
  return doc.replace(/\r?\n[ \t]*(?=\*)|\r?\n/g, (gap) => (/[ \t]$/.test(gap) ? `${newline}${indent} ` : newline));
}
