import { descendants, rangeOf } from '../compiler/syntax.js';
import { ts } from '../compiler/ts.js';
import { applyEdits } from '../text/edits.js';
import { habitsOf } from '../workspace/projects/habits.js';
import type { Workspace } from '../workspace/workspace.js';

/** Rules take their quotes from the file, and write single ones if it has none. */
export function requoted(file: string, before: string, text: string, workspace: Workspace, neighbour: string): string {
  const project = text.includes("'") && (workspace.homeOf(file) ?? workspace.homeOf(neighbour));
  if (!project || habitsOf(project, (each) => workspace.sources.text(each)).quote === "'") return text;
  const stringsIn = (code: string): ts.StringLiteral[] =>
    descendants(
      workspace.compilers.bundled.syntaxOf(file, workspace.components.codeOf(file, code)),
      ts.isStringLiteral,
    );
  if (stringsIn(before).length > 0) return text;
  return applyEdits(
    text,
    stringsIn(text).map((each) => ({ file, ...rangeOf(each), text: JSON.stringify(each.text) })),
  );
}
