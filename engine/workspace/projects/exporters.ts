// Which files can use a module's exports: those that export them again, and the importers of those.
import { closure } from '../../../support/collections.js';
import { isDeclarationFile, isTypeScript, isVirtual } from '../../../support/paths.js';
import type { Graph } from './graph.js';
import type { FileSummary } from './summaries.js';

export interface ExportUsers {
  /** The module, and the files that may export something of it again. */
  readonly exporters: ReadonlySet<string>;
  /** Those, and their importers. */
  readonly users: ReadonlySet<string>;
  /** Whether one of them may make an export global. */
  readonly mayBeGlobal: boolean;
}

export function exportUsersOf(
  module: string,
  graphs: readonly Graph[],
  summaryOf: (file: string) => FileSummary,
): ExportUsers {
  const importersOf = (file: string): string[] => graphs.flatMap((graph) => graph.importersOf(file));
  // Other kinds of file can export without saying so.
  const mayReexport = (file: string): boolean =>
    isDeclarationFile(file) || isVirtual(file) || !isTypeScript(file) || summaryOf(file).mayReexport;
  const exporters = closure([module], (file) => importersOf(file).filter(mayReexport));
  const users = new Set([...exporters, ...[...exporters].flatMap(importersOf)]);
  const isGlobal = (file: string): boolean =>
    graphs.some(({ implicit }) => implicit.has(file)) || summaryOf(file).declaresGlobals;
  return { exporters, users, mayBeGlobal: graphs.length === 0 || [...users].some(isGlobal) };
}
