// Writing types from the author's own text.
import {
  applyEdits,
  byPosition,
  type Edit,
  indentAt,
  keepTokensApart,
  opensLine,
  rangeOf,
  ts,
} from '../../semantic/index.js';
import { styleOf } from './style.js';
import { tokensOf } from './syntax.js';

/** How tightly a piece of type syntax binds, loosest first. */
export enum Precedence {
  Arrow,
  Union,
  Intersection,
  Operator,
  Postfix,
}

export interface TypeText {
  readonly text: string;
  readonly precedence: Precedence;
}

export function unwrap(node: ts.TypeNode): ts.TypeNode {
  return ts.isParenthesizedTypeNode(node) ? unwrap(node.type) : node;
}

/** The node with the parentheses around it. */
export function wrapped(node: ts.Node): ts.Node {
  return ts.isParenthesizedTypeNode(node.parent) ? wrapped(node.parent) : node;
}

export function written(node: ts.TypeNode): TypeText {
  const inner = unwrap(node);
  return { text: inner.getText(), precedence: precedenceOf(inner) };
}

export function atom(text: string): TypeText {
  return { text, precedence: Precedence.Postfix };
}

/** The text, in parentheses if it binds less tightly than is required. */
export function operand({ text, precedence }: TypeText, required: Precedence): string {
  // `a | | b` and `a & & b` do not parse.
  const hasLeadingOperator = /^[|&]/.test(text) && required > Precedence.Arrow;
  return precedence < required || hasLeadingOperator ? `(${text})` : text;
}

/** `Name<T>`. A generic function type needs parentheses there, or it would open with a shift operator. */
export function generic(name: string, { text }: TypeText): TypeText {
  return atom(`${name}<${text.startsWith('<') ? `(${text})` : text}>`);
}

export function indexed(object: TypeText, index: string): TypeText {
  return atom(`${operand(object, Precedence.Postfix)}[${index}]`);
}

/** Joins with `&` or `|`. `gaps` may give the text to put between the parts, such as the author's line breaks. */
export function joined(parts: readonly TypeText[], operator: '&' | '|', gaps: readonly string[] = []): TypeText {
  const [only] = parts;
  if (only && parts.length === 1) return only;
  const precedence = operator === '&' ? Precedence.Intersection : Precedence.Union;
  const texts = parts.map(
    (part, index) => (index > 0 ? (gaps[index - 1] ?? ` ${operator} `) : '') + operand(part, precedence),
  );
  return { text: texts.join(''), precedence };
}

export function replaceRange(file: ts.SourceFile, { start, end }: Pick<Edit, 'start' | 'end'>, text: string): Edit {
  return { file: file.fileName, start, end, text };
}

export function replace(node: ts.Node, text: string): Edit {
  return replaceRange(node.getSourceFile(), rangeOf(node), text);
}

export function insert(file: ts.SourceFile, position: number, text: string): Edit {
  return replaceRange(file, { start: position, end: position }, text);
}

/** A node's text with edits made within it. */
export function editedText(node: ts.Node, edits: readonly Edit[]): string {
  const origin = node.getStart();
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - origin, end: edit.end - origin }));
  const text = node.getText();
  return applyEdits(text, keepTokensApart(text, shifted).sort(byPosition)).trim();
}

/** Replaces a type, adding the parentheses that its place needs and dropping those that it no longer does. */
export function replaceType(node: ts.TypeNode, type: TypeText): Edit {
  const outer = wrapped(node);
  const required = precedenceAt(outer);
  const keepsParentheses = outer !== node && (type.precedence < required || precedenceOf(node) >= required);
  const text = realigned(type, keepsParentheses ? node : outer);
  return keepsParentheses ? replace(node, text) : replace(outer, operand({ ...type, text }, required));
}

/** Moves a type's later lines, so that a closing bracket lines up with the line that the type now starts on. */
function realigned({ text, precedence }: TypeText, place: ts.Node): string {
  const lines = [...text.matchAll(/\n([ \t]*)([^\s*])/g)];
  if (lines.length === 0 || hasMultilineLiteral(text)) return text;
  const file = place.getSourceFile();
  const step = styleOf(file).indentStep;
  const margins = lines.map(
    ([, indent = '', first = '']) => indent.length - ('}])>'.includes(first) ? 0 : step.length),
  );
  const surplus = Math.min(...margins) - indentAt(file.text, place.getStart()).length;
  if (surplus > 0) return text.replace(new RegExp(`(?<=\\n)[ \\t]{${surplus}}`, 'g'), '');
  // Members that stood one below the other are now inside brackets.
  const hangs = surplus < 0 && precedence === Precedence.Postfix && opensLine(file.text, place.getStart());
  return hangs ? text.replace(/\n(?=.*\S)/g, `\n${step}`) : text;
}

/** The spaces within a string or template are content. */
function hasMultilineLiteral(type: string): boolean {
  return [...tokensOf(type)].some((token) => token.includes('\n'));
}

/** A short form of some code, for a message. */
export function quoted(code: ts.Node | string): string {
  const text = (typeof code === 'string' ? code : code.getText()).replace(/\s+/g, ' ');
  return `\`${text.length > 60 ? `${text.slice(0, 57).replace(/[\ud800-\udbff]$/, '')}...` : text}\``;
}

export function stringLiteral(value: string, file: ts.SourceFile): string {
  const double = JSON.stringify(value);
  return styleOf(file).quote === '"'
    ? double
    : `'${double.slice(1, -1).replace(/\\.|'/g, (each) => (each === "'" ? "\\'" : each === '\\"' ? '"' : each))}'`;
}

function precedenceOf(node: ts.TypeNode): Precedence {
  if (ts.isConditionalTypeNode(node) || ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node))
    return Precedence.Arrow;
  if (ts.isUnionTypeNode(node)) return Precedence.Union;
  if (ts.isIntersectionTypeNode(node)) return Precedence.Intersection;
  return ts.isTypeOperatorNode(node) || ts.isInferTypeNode(node) || ts.isTypeQueryNode(node)
    ? Precedence.Operator
    : Precedence.Postfix;
}

function precedenceAt(node: ts.Node): Precedence {
  const { parent } = node;
  if (ts.isArrayTypeNode(parent) || ts.isOptionalTypeNode(parent)) return Precedence.Postfix;
  if (ts.isIndexedAccessTypeNode(parent)) return parent.objectType === node ? Precedence.Postfix : Precedence.Arrow;
  if (ts.isTypeOperatorNode(parent)) return Precedence.Operator;
  if (ts.isIntersectionTypeNode(parent)) return Precedence.Intersection;
  if (ts.isUnionTypeNode(parent)) return Precedence.Union;
  const isTested = ts.isConditionalTypeNode(parent) && (parent.checkType === node || parent.extendsType === node);
  return isTested ? Precedence.Union : Precedence.Arrow;
}
