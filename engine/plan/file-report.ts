// Accounts for every file that was asked for. Only what the user named, a build compiles or a step fails on can be an error.
import type { Skipped } from './skipped.js';
import { TOO_DEEP } from '../compiler/nesting.js';
import type { Plan } from '../model.js';
import { compareText, groupBy } from '../../support/collections.js';
import { fileCount, shown, someOf } from '../../support/paths.js';
import type { Targets } from '../workspace/files/targets.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Selection } from './selection.js';

export interface FileReport extends Pick<Plan, 'errors' | 'scannedFiles' | 'generatedFiles' | 'leftOut' | 'notices'> {
  /** The files that an error or a notice speaks of. */
  readonly reported: ReadonlySet<string>;
}

export function fileReportOf(
  { named }: Targets,
  selection: Selection,
  skipped: ReadonlyMap<string, Skipped>,
  workspace: Workspace,
  cwd: string,
): FileReport {
  const failures = new Map(selection.failures);
  const leftOut = new Map(selection.leftOut);
  for (const [file, { error }] of skipped) {
    if (error) failures.set(file, error);
    else leftOut.set(file, 'it has an arrayshift-ignore-file comment');
  }
  for (const file of workspace.summaries.tooDeep) failures.set(file, TOO_DEEP);
  // What a config includes is not known if it is read in part.
  const isError = (file: string): boolean => {
    const project = workspace.homeOf(file);
    return (
      named.has(file) ||
      skipped.get(file)?.isFatal === true ||
      (project !== undefined && !project.loose && !project.fault)
    );
  };
  const uncompiled = [...failures].filter(([file]) => !isError(file)).sort(([a], [b]) => compareText(a, b));
  for (const [file, message] of uncompiled) leftOut.set(file, message);

  const listed = (reasons: Iterable<readonly [string, string]>): (readonly [string, string])[] =>
    [...reasons].map(([file, text]) => [shown(cwd, file), text] as const).sort(([a], [b]) => compareText(a, b));
  return {
    errors: listed([...selection.errors, ...[...failures].filter(([file]) => isError(file))]).map(
      ([file, message]) => ({ file, message }),
    ),
    leftOut: listed(leftOut).map(([file, reason]) => ({ file, reason })),
    scannedFiles: [...selection.files.values()]
      .flat()
      .filter((file) => !failures.has(file))
      .map((file) => shown(cwd, file))
      .sort(compareText),
    generatedFiles: selection.generated.map((file) => shown(cwd, file)),
    notices: [...uncompiledNotices(uncompiled, cwd), ...faultNotices(selection, workspace, cwd)],
    reported: new Set(failures.keys()),
  };
}

function uncompiledNotices(uncompiled: readonly (readonly [string, string])[], cwd: string): string[] {
  const kinds = groupBy(uncompiled, ([, message]) =>
    message.startsWith('syntax error') ? 'a syntax error' : 'a fault',
  );
  return [...kinds].map(
    ([kind, own]) =>
      `Left out ${fileCount(own.length)} with ${kind} that no project is known to compile: ${someOf(
        own.map(([file]) => file),
        cwd,
      )}. --verbose says more.`,
  );
}

function faultNotices({ errors }: Selection, workspace: Workspace, cwd: string): string[] {
  const partial = workspace.projects.filter(
    ({ fault, configFile = '', roots }) => fault && roots.size > 0 && !errors.has(configFile),
  );
  return [...groupBy(partial, ({ fault }) => fault?.kind).values()].map((projects) => {
    const configs = projects.map(({ configFile = '' }) => configFile).sort(compareText);
    const count = new Set(projects.flatMap(({ roots }) => [...roots])).size;
    const { fault } = projects.find(({ configFile }) => configFile === configs[0]) ?? {};
    return `Assumed some options for ${fileCount(count)}, since ${someOf(configs, cwd)} could be read only in part: ${fault?.text}`;
  });
}
