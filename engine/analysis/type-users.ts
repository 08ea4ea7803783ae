// Which files can name an exported type. No value carries a type's name, so only exports hand it on.
import { closure } from '../support/collections.js';
import { isDeclarationFile, isStandIn, isTypeScript } from '../support/paths.js';
import type { Graph } from '../workspace/projects/graph.js';

/** Any export but that of a declaration. A comment after the keyword may hide one. */
const HANDS_ON = /\bexport\b(?!\s+(?:type\s+[\w$]|(?:interface|const|let|var|function|async|class|abstract|enum)\b))/;
const GLOBAL = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/;

/** `module` has to be a module. Nothing if any file may. */
export function filesNamingTypesOf(
  module: string,
  graphs: readonly Graph[],
  read: (file: string) => string,
): Set<string> | undefined {
  const importersOf = (file: string): string[] => graphs.flatMap((graph) => graph.importersOf(file));
  // Other kinds of file can export without saying so.
  const handsOn = (file: string): boolean =>
    isDeclarationFile(file) || isStandIn(file) || !isTypeScript(file) || HANDS_ON.test(read(file));
  const exporters = [...closure([module], (file) => importersOf(file).filter(handsOn))];
  const users = new Set([...exporters, ...exporters.flatMap(importersOf)]);
  const isSeenByAll = (file: string): boolean =>
    graphs.some(({ implicit }) => implicit.has(file)) || GLOBAL.test(read(file));
  return [...users].some(isSeenByAll) ? undefined : users;
}
