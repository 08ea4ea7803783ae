// A change to a global may matter anywhere, since a library can go over an interface's members. None goes over those of
// `Window`, on which applications hang their own things: such a member matters only where it is asked for.
import { innermostAround, nameTextOf, occurrences } from '../compiler/syntax.js';
import { ts } from '../compiler/ts.js';
import { hasWord } from '../text/words.js';

const WINDOW = /\b(?:[Ww]indow|globalThis|self)\b/;
const ANY_KEY = new RegExp(String.raw`\bkeyof\W+(?:typeof\s+)?${WINDOW.source}`, 'g');

/** The properties that a module adds to `Window`. Nothing if it adds anything else to what is outside it. */
export function hungOnWindow(file: ts.SourceFile): string[] | undefined {
  const blocks = file.moduleAugmentations.map(({ parent }) => parent).filter(ts.isModuleDeclaration);
  const names = blocks.flatMap(({ name, body }) =>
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
