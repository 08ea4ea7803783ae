// Chooses the files of a ts-morph script's `Project`.
import type { Snapshot } from '../../engine/codemod.js';
import { toBlob } from '../../engine/text/content.js';
import { targetsOf } from '../../engine/workspace/projects/graph.js';
import type { Import } from '../../engine/workspace/projects/imports.js';
import { closure, groupBy, unique } from '../../support/collections.js';
import { isCode, isVirtual, onDisk } from '../../support/paths.js';
import type { ProjectInput } from './protocol.js';

/** The scanned files, their dependents in any project, and what all those import. A rename then reaches its users. */
export function projectInput(scanned: readonly string[], { workspace, draft }: Snapshot): ProjectInput {
  const graphs = unique(scanned.flatMap((file) => workspace.projectsSeeing(file))).map((each) =>
    workspace.graphOf(each),
  );
  const isGlobal = (file: string): boolean => workspace.summaries.ofText(file, draft.text(file)).declaresGlobals;
  const dependents = graphs.flatMap(({ files, importersOf }) => {
    const own = [
      ...closure(
        scanned.filter((file) => files.has(file)),
        importersOf,
      ),
    ];
    return own.some(isGlobal) ? [...files] : [...own, ...[...files].filter(isGlobal)];
  });
  const importsOf = (file: string): readonly Import[] => {
    const project = workspace.homeOf(file) ?? workspace.projectsSeeing(file)[0];
    return project ? workspace.graphOf(project).importsOf(file) : [];
  };
  const files = [...closure([...scanned, ...dependents], (file) => targetsOf(importsOf(file)))].filter(
    (file) => isCode(file) && !isVirtual(file) && draft.text(file) !== undefined,
  );
  const targetsIn = (file: string): Map<string, string> =>
    new Map(
      importsOf(file)
        .toReversed()
        .flatMap(({ specifier, target }) => (target ? [[specifier, target] as const] : [])),
    );
  // A `Project` has one set of options. It takes those that most of the scanned files have.
  const [[configFile] = []] = [...groupBy(scanned, (file) => workspace.homeOf(file)?.configFile)]
    .filter(([each]) => each !== undefined)
    .sort(([, a], [, b]) => b.length - a.length);
  return {
    configFile,
    files: new Map(files.map((file) => [file, draft.text(file) ?? ''])),
    changed: new Map([...draft.changed].map(([file, content]) => [onDisk(file), content && toBlob(content)])),
    imports: new Map(files.map((file) => [file, targetsIn(file)])),
  };
}
