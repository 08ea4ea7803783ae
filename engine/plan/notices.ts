// A check that could not see something is not a pass. These notices say who checked, and what it could not see.
import type { Gap } from './gaps.js';
import type { Diagnostic } from '../compiler/checks.js';
import type { Compilers } from '../compiler/compilers.js';
import { compareText, groupBy, unique } from '../../support/collections.js';
import { someOf, statOf } from '../../support/paths.js';
import type { Project } from '../workspace/projects/project.js';
import type { Workspace } from '../workspace/workspace.js';

export interface Evidence {
  /** From the projects that have findings. */
  readonly gaps: readonly Gap[];
  /** From the files that were verified, which may belong to other projects. */
  readonly oldErrors: readonly Diagnostic[];
  /** The errors after the plan, where they are known. */
  readonly remaining?: readonly { readonly code: number }[];
  readonly hasChanges: boolean;
}

const UNRESOLVED_IMPORT = new Set([2307, 2792, 7016]);
/** "… expected", "unterminated …" and "unexpected …": what a parser reports when it has lost its way. */
const SYNTAX_ERROR = new Set([1002, 1003, 1005, 1010, 1012, 1109, 1110, 1127, 1128, 1131, 1134, 1160, 1434]);

/** One notice for all the configs that one compiler refuses. */
export function compilerNotices(verified: readonly Project[], compilers: Compilers, cwd: string): string[] {
  const choices = verified.map((project) => ({
    ...compilers.choiceFor(project),
    configFile: project.configFile ?? '',
  }));
  const refused = choices.filter(({ refusal }) => refusal).sort((a, b) => compareText(a.configFile, b.configFile));
  return [
    ...choices.flatMap(({ unusable }) =>
      unusable
        ? `The project's TypeScript ${unusable.version} has no API that arrayshift can use, so a bundled compiler verified instead.`
        : [],
    ),
    ...[...groupBy(refused, ({ refusal, final }) => `${refusal?.by} ${final.name}`).values()].flatMap((own) => {
      const configs = unique(own.map(({ configFile }) => configFile)).filter(Boolean);
      const subject = configs.length > 0 ? someOf(configs, cwd) : 'the default options';
      return own
        .slice(0, 1)
        .map(
          ({ refusal, final }) =>
            `${refusal?.by} refuses ${subject} (${refusal?.reason}), so ${final.name} verified instead.`,
        );
    }),
  ];
}

/** A file that `isReported` among the errors needs no notice. */
export function gapNotices(
  { gaps, oldErrors, remaining, hasChanges }: Evidence,
  workspace: Workspace,
  isReported: (file: string) => boolean,
  cwd: string,
): string[] {
  const unresolved = new Map<string, string>();
  const unparsed = new Set<string>();
  for (const gap of [...gaps, ...oldErrors.flatMap(gapOf)]) {
    if (gap.kind === 'syntax error') unparsed.add(gap.file);
    else if (!unresolved.has(gap.file)) unresolved.set(gap.file, gap.specifier);
  }
  // An upgrade mends the very imports that the library's new version broke.
  if (remaining?.every(({ code }) => !UNRESOLVED_IMPORT.has(code))) unresolved.clear();
  const lost = new Map(hasChanges ? workspace.lostImports.filter(([file]) => !unresolved.has(file)) : []);
  const { components } = workspace;
  const unchecked = components.all.filter((name) => !components.hasTools(name));
  const about = (files: Iterable<string>, notice: (subject: string, first: string) => string): string[] => {
    const unreported = [...files].filter((file) => !isReported(file)).sort(compareText);
    return unreported.slice(0, 1).map((first) => notice(someOf(unreported, cwd), first));
  };
  return [
    ...about(
      unresolved.keys(),
      (files, first) =>
        `Unresolved imports in ${files}, such as '${unresolved.get(first)}', count as \`any\`. That can hide errors, and findings may be missing. Install the dependencies, or mend the imports.`,
    ),
    ...about(
      lost.keys(),
      (files, first) =>
        `Imports in ${files}, such as '${lost.get(first)}', lead to no source, so that code was not checked against the fixes. Build and type-check it after writing.`,
    ),
    ...about(unparsed, (files) => `Syntax errors in ${files} can hide type errors.`),
    ...about(
      workspace.sourceFiles.filter((file) => workspace.sources.isUnreadable(file)),
      (files) => `${files} could not be read, and went unchecked.`,
    ),
    ...about(
      workspace.checkout.absent.filter((each) => hasChanges && statOf(each)?.isDirectory()),
      (directories) => `The fixes were not verified against submodules that are not checked out (${directories}).`,
    ),
    ...workspace.checkout.complaints.map((words) => `Files were listed without git, which said: ${words}`),
    ...[...groupBy(unchecked, (name) => components.remedyFor(name))].flatMap(([remedy, names]) =>
      about(names, (files) => `Components are not checked or scanned (${files}). ${remedy}`),
    ),
  ];
}

function gapOf({ file, code, message }: Diagnostic): Gap[] {
  if (UNRESOLVED_IMPORT.has(code))
    return [{ kind: 'unresolved import', file, specifier: /'(.*?)'/.exec(message)?.[1] ?? '' }];
  return SYNTAX_ERROR.has(code) ? [{ kind: 'syntax error', file }] : [];
}
