// How far a module's exports travel: through the files that export them again, to the importers of those.
import { closure } from '../../../support/collections.js';
import { isDeclarationFile, isStandIn, isTypeScript } from '../../../support/paths.js';
import type { Graph } from './graph.js';

/** Any export but that of a declaration. A comment after the keyword may hide one. */
const HANDS_ON = /\bexport\b(?!\s+(?:type\s+[\w$]|(?:interface|const|let|var|function|async|class|abstract|enum)\b))/;
const GLOBAL = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/;

export interface Circulation {
  /** The module, and the files that may export something of it again. */
  readonly exporters: ReadonlySet<string>;
  /** Those, and their importers. */
  readonly users: ReadonlySet<string>;
  /** Whether one of them may make an export global. */
  readonly mayBeGlobal: boolean;
}

export function circulationOf(module: string, graphs: readonly Graph[], read: (file: string) => string): Circulation {
  const importersOf = (file: string): string[] => graphs.flatMap((graph) => graph.importersOf(file));
  // Other kinds of file can export without saying so.
  const handsOn = (file: string): boolean =>
    isDeclarationFile(file) || isStandIn(file) || !isTypeScript(file) || HANDS_ON.test(read(file));
  const exporters = closure([module], (file) => importersOf(file).filter(handsOn));
  const users = new Set([...exporters, ...[...exporters].flatMap(importersOf)]);
  const isSeenByAll = (file: string): boolean =>
    graphs.some(({ implicit }) => implicit.has(file)) || GLOBAL.test(read(file));
  return { exporters, users, mayBeGlobal: graphs.length === 0 || [...users].some(isSeenByAll) };
}
