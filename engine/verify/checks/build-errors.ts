// What breaks a build and shows in no file's type check: a fault in the config, and an import that only seems to resolve.
import path from 'node:path';
import { messageOf } from '../../../support/errors.js';
import { parseJsonc } from '../../../support/jsonc.js';
import {
  absolute,
  isDeclarationFile,
  isDependency,
  isInside,
  isVirtual,
  onDisk,
  relative,
  statOf,
} from '../../../support/paths.js';
import type { Compiler, Diagnostic } from '../../compiler/checks.js';
import { occurrences, rangeOf } from '../../compiler/syntax.js';
import { Draft } from '../../text/draft.js';
import type { Import } from '../../workspace/projects/imports.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';

/** Referenced projects are read from source, so their output need not be built. */
const NOT_BUILT = 6305;
const NOT_LISTED = 6307;
const IMPLIED_EXTENSIONS = ['', '.ts', '.tsx', '.d.ts', '.js', '.jsx', '.mjs', '.cjs', '.json', '.vue'];

/** They all count as errors at the start of the config. */
export function configErrors(project: Project, compiler: Compiler, workspace: Workspace): Diagnostic[] {
  const { configFile, loose, options, roots } = project;
  if (!configFile || loose) return [];
  // Verification switches `composite` off, and with it this error.
  const unlisted = (options.composite ? compiledBy(project, workspace) : [])
    .filter((file) => !roots.has(file) && !isDeclarationFile(file) && !isVirtual(file))
    .map((file) => ({
      code: NOT_LISTED,
      message: `The project is composite, and does not list ${relative(project.directory, file)}.`,
    }));
  return [...compiler.configErrors(configFile).filter(({ code }) => code !== NOT_BUILT), ...unlisted].map((error) => ({
    ...error,
    file: configFile,
    start: 0,
    end: 0,
  }));
}

function compiledBy(project: Project, workspace: Workspace): string[] {
  const graph = workspace.graphOf(project);
  const names = workspace.programs.withTypes(project, graph, new Draft(workspace.sources), ({ fileNames }) => [
    ...fileNames,
  ]);
  const isOwnJson = (file: string): boolean =>
    file.endsWith('.json') && isInside(project.directory, file) && !isDependency(file);
  return [...graph.own, ...names.filter(isOwnJson)];
}

/** Whether an import names output that no tsconfig is known to make. */
export function isUnbuilt({ isGuess, via, target = '' }: Import, workspace: Workspace): boolean {
  return isGuess === true || (via === 'output' && workspace.homeOf(target)?.loose === true);
}

/** Node takes no comments in a manifest. Most other readers of JSON do. */
export function jsonFault(file: string, draft: Draft): Diagnostic | undefined {
  const text = /\.jsonc?$/.test(file) ? draft.text(file) : undefined;
  try {
    if (text?.trim()) (path.basename(file) === 'package.json' ? JSON.parse : parseJsonc)(text);
    return undefined;
  } catch (error) {
    return { file, start: 0, end: 0, code: 0, message: messageOf(error).replace(/\.?$/, '.') };
  }
}

/** Some packages can only ever be guessed at. So that is a fault only for a specifier that `wasTraced` before. */
export function importErrors(
  file: string,
  project: Project,
  workspace: Workspace,
  wasTraced: (specifier: string) => boolean,
): Diagnostic[] {
  return workspace
    .graphOf(project)
    .importsOf(file)
    .flatMap((each) => {
      const message =
        isUnbuilt(each, workspace) && wasTraced(each.specifier)
          ? `'${each.specifier}' leads to a file that no build makes.`
          : missingFileOf(each, file);
      if (!message) return [];
      const text = workspace.components.codeOf(file, workspace.sources.text(file) ?? '');
      const [literal] = occurrences(workspace.programs.treeOf(file, text), each.specifier);
      return { file, ...(literal ? rangeOf(literal) : { start: 0, end: 0 }), code: 0, message, isUnreported: true };
    });
}

/** A `declare module '*.png'` lets the compiler accept the import of a picture that is not there. */
function missingFileOf({ specifier, target }: Import, importer: string): string | undefined {
  const [name = ''] = specifier.split(/[?#]/);
  if (target || !name.startsWith('.') || /^$|^\.[cm]?[jt]sx?$/.test(path.extname(name))) return undefined;
  const file = absolute(onDisk(importer), '..', name);
  return IMPLIED_EXTENSIONS.some((each) => statOf(file + each)) ? undefined : `Cannot find the file '${specifier}'.`;
}
