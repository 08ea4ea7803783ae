// Tells whether an edit can matter to the files that import the edited one. As for `tsc --incremental`, it cannot if the
// file's emitted declarations stay the same.
import { isDeclarationFile, isTypeScript, isVirtual } from '../../../support/paths.js';
import { descendants, nameTextOf, rangeOf } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';
import type { Draft } from '../../text/draft.js';
import type { Edit } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Checker } from './checker.js';

/** Those of the edited files whose declarations stay the same. */
export function withSameDeclarations(
  files: readonly string[],
  project: Project,
  drafts: readonly [before: Draft, after: Draft],
  checker: Checker,
  workspace: Workspace,
): string[] {
  const mayTell = (file: string): boolean =>
    isTypeScript(file) &&
    !isDeclarationFile(file) &&
    !isVirtual(file) &&
    drafts.every(
      (draft) => draft.text(file) !== undefined && !workspace.summaries.ofText(file, draft.text(file)).declaresGlobals,
    );
  const candidates = files.filter(mayTell);
  const [before, after] = drafts.map((draft) => {
    const exposed = new Map(candidates.map((file) => [file, privateMembersOf(file, draft, workspace)]));
    const emitted = checker.declarations(
      project,
      draft.with([...exposed.values()].flatMap(({ edits }) => edits)),
      candidates,
    );
    return new Map(
      candidates.map((file) => {
        const text = emitted.get(file);
        return [file, text ? `${exposed.get(file)?.names}\n${text}` : undefined];
      }),
    );
  });
  return candidates.filter((file) => before?.get(file) !== undefined && before.get(file) === after?.get(file));
}

/**
 * Declarations leave out the type of a private member, which a test can still read as `store['rows']`. These edits make
 * the members protected, and the names keep a change between the two from going unseen.
 */
function privateMembersOf(file: string, draft: Draft, { compilers }: Workspace): { edits: Edit[]; names: string } {
  const text = draft.text(file) ?? '';
  const isPrivate = (node: ts.Node): node is ts.Node => node.kind === ts.SyntaxKind.PrivateKeyword;
  const keywords = text.includes('private') ? descendants(compilers.bundled.syntaxOf(file, text), isPrivate) : [];
  return {
    edits: keywords.map((keyword) => ({ file, ...rangeOf(keyword), text: 'protected' })),
    names: keywords.map(({ parent }) => `${nameTextOf(parent.parent)}.${nameTextOf(parent)}`).join(),
  };
}
