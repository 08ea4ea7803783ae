// What a changed file may change outside itself, other than through its exports.
import { descendants, innermostAround, nameTextOf, occurrences } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';
import type { Range } from '../../text/edits.js';
import { hasWord } from '../../text/words.js';
import { declaredBy } from './spread.js';

const WINDOW = /\b(?:[Ww]indow|globalThis|self)\b/;
const ANY_KEY = new RegExp(String.raw`\bkeyof\W+(?:typeof\s+)?${WINDOW.source}`, 'g');

/** Whether what a file declares outside itself may differ, if all its own names may. `changed` are specifiers. */
export function globalsMayChange(
  file: ts.SourceFile,
  changed: readonly string[],
  edits: readonly Range[],
  isModule: (specifier: string) => boolean,
): boolean {
  if (!ts.isExternalModule(file)) return true;
  const blocks = augmentationsIn(file);
  const isOwn = (statement: ts.Node): boolean => !blocks.some((block) => block === statement);
  const ownNames = new Set(blocks.length > 0 ? file.statements.filter(isOwn).flatMap(namesBoundBy) : []);
  const mayChange = (block: ts.ModuleDeclaration): boolean =>
    edits.some(({ start, end }) => start <= block.end && block.pos <= end) ||
    descendants(block, ts.isStringLiteralLikeNode).some(({ text }) => changed.includes(text)) ||
    descendants(block, ts.isIdentifier).some(({ text }) => ownNames.has(text));
  // Adding to a module that is not there adds nothing.
  return blocks.some((block) => mayChange(block) && (ts.isIdentifier(block.name) || isModule(block.name.text)));
}

function augmentationsIn(file: ts.SourceFile): ts.ModuleDeclaration[] {
  return file.moduleAugmentations.map(({ parent }) => parent).filter(ts.isModuleDeclaration);
}

function namesBoundBy(statement: ts.Statement): string[] {
  if (ts.isExpressionStatement(statement)) return [];
  return (
    (ts.isImportDeclaration(statement) ? undefined : declaredBy(statement)) ??
    descendants(statement, ts.isIdentifier).map(({ text }) => text)
  );
}

/**
 * The properties that a module adds to `Window`, if it adds nothing else. Any other global may matter anywhere, since
 * a library can go over an interface's members. None goes over `Window`: its properties matter only where asked for.
 */
export function hungOnWindow(file: ts.SourceFile): string[] | undefined {
  const names = augmentationsIn(file).flatMap(({ name, body }) =>
    ts.isIdentifier(name) && body && ts.isModuleBlock(body) ? body.statements.flatMap(propertiesOfWindow) : [undefined],
  );
  return names.length > 0 && names.every((name) => name !== undefined) ? names : undefined;
}

function propertiesOfWindow(statement: ts.Statement): (string | undefined)[] {
  if (!ts.isInterfaceDeclaration(statement) || statement.name.text !== 'Window' || statement.heritageClauses)
    return [undefined];
  return statement.members.map((member) =>
    ts.isPropertySignatureDeclaration(member) ? nameTextOf(member) : undefined,
  );
}

export function mayAskFor(property: string, text: string): boolean {
  return hasWord(text, property) || text.search(ANY_KEY) >= 0;
}

/** Where a file may ask for such a property: by its name, or by any key. */
export function placesAskingFor(property: string, file: ts.SourceFile): ts.Node[] {
  const byKey = Array.from(file.text.matchAll(ANY_KEY), ({ index }) => innermostAround(file, index, index + 1));
  const mayBeKey = (name: ts.Node): boolean =>
    ts.isIdentifier(name) ||
    ts.isElementAccessExpression(name.parent) ||
    (WINDOW.test(file.text) && !ts.isImportDeclaration(name.parent));
  return [...occurrences(file, property).filter(mayBeKey), ...byKey];
}
