// Code that a framework's own checker sees, and no compiler does: Angular's templates, and SvelteKit's copies of loaders.
import path from 'node:path';
import { isInside, onDisk, shown } from '../../../support/paths.js';
import type { Draft } from '../../text/draft.js';
import type { Edit } from '../../text/edits.js';
import type { Workspace } from '../../workspace/workspace.js';
import { affectedFiles } from './affected.js';
import { projectsToCheck } from './projects.js';

const LOADER = /\/\+(?:page|layout)(?:\.server)?\.[jt]s$/;

/** Names such code that the edits may affect. */
export function reasonOfFrameworks(
  base: Draft,
  edits: readonly Edit[],
  workspace: Workspace,
  cwd: string,
): string | undefined {
  const loader = edits.find(({ file }) => isCopiedLoader(file, workspace))?.file;
  if (loader) {
    const pages = workspace.components.all.filter((name) => isInside(path.dirname(loader), name));
    const page = pages.find((name) => path.dirname(name) === path.dirname(loader)) ?? pages[0];
    const reader = page ? shown(cwd, onDisk(page)) : 'Its route';
    return `${reader} gets its data through a generated copy of ${shown(cwd, loader)}, so it cannot be checked against the fix.`;
  }
  const angular = angularFileSeeing(base, edits, workspace);
  return angular && `The Angular templates that use ${shown(cwd, angular)} can see this, and cannot be checked.`;
}

/** `./$types` leads to `.svelte-kit/types/<the loader's directory>/proxy+page.ts`, if the loader has a type annotation. */
function isCopiedLoader(file: string, workspace: Workspace): boolean {
  const copy = `${path.basename(path.dirname(file))}/proxy${path.basename(file)}`;
  return (
    LOADER.test(file) &&
    workspace
      .projectsSeeing(file)
      .some((project) => [...workspace.graphOf(project).files].some((each) => each.endsWith(copy)))
  );
}

/** A template reads its own component, and the directives, pipes and other components that a module gives it. */
function angularFileSeeing(base: Draft, edits: readonly Edit[], workspace: Workspace): string | undefined {
  if (workspace.summaries.angularFiles.size === 0) return undefined;
  const files = edits.map(({ file }) => file);
  const template = files.find((file) => file.endsWith('.html'));
  const edited = base.with(edits);
  const affected = projectsToCheck(files, workspace).flatMap((project) =>
    affectedFiles(project, base, edited, workspace),
  );
  return affected.find((file) => workspace.summaries.angularFiles.has(file)) ?? template;
}
