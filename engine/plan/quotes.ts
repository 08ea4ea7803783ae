import { isTypeScript } from '../../support/paths.js';
import { descendants, rangeOf } from '../compiler/syntax.js';
import type { ts } from '../compiler/ts.js';
import { applyEdits } from '../text/edits.js';
import { isScriptString, styleOfProject } from '../workspace/projects/code-style.js';
import type { Workspace } from '../workspace/workspace.js';

/** Rules take their quotes from the file, and write single ones if it has none. */
export function requoted(file: string, before: string, text: string, workspace: Workspace, neighbour: string): string {
  const project = isTypeScript(file) && text.includes("'") && (workspace.homeOf(file) ?? workspace.homeOf(neighbour));
  if (!project) return text;
  const parse = (name: string, code: string): ts.SourceFile =>
    workspace.compilers.bundled.syntaxOf(name, workspace.components.codeOf(name, code));
  const stringsIn = (code: string): ts.StringLiteral[] => descendants(parse(file, code), isScriptString);
  if (stringsIn(before).length > 0) return text;
  if (styleOfProject(project, (each) => parse(each, workspace.sources.text(each) ?? '')).quote === "'") return text;
  return applyEdits(
    text,
    stringsIn(text).map((each) => ({ file, ...rangeOf(each), text: JSON.stringify(each.text) })),
  );
}
