// Code that no compiler gets to check. A fix that may affect it waits for `--unsafe`.
import { cached, unique } from '../../../support/collections.js';
import { fieldOf, parseLeniently } from '../../../support/jsonc.js';
import { isInside, isTypeScript, onDisk, shown, someOf, statOf } from '../../../support/paths.js';
import type { Proposal } from '../../codemod.js';
import { bodyOf, innermostAround } from '../../compiler/syntax.js';
import { ts } from '../../compiler/ts.js';
import type { Draft } from '../../text/draft.js';
import type { Edit } from '../../text/edits.js';
import { nameOfProject } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import { reasonOfFrameworks } from './frameworks.js';
import { UncheckedComponents } from './unchecked-components.js';

interface UncheckedCode {
  mayImport(file: string): boolean;
  /** Names it, and says how to have it checked. */
  readonly reason: string;
}

const CODE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;

const SETTINGS = /\.jsonc?$/;

/** They say where files are, and not how they are checked. */
const PATH_OPTIONS = new Set([
  'baseUrl',
  'declarationDir',
  'outDir',
  'paths',
  'rootDir',
  'rootDirs',
  'tsBuildInfoFile',
  'typeRoots',
]);

const TO_CONFIRM = 'To have your own build check the fix, run with --unsafe --write --confirm "COMMAND".';

export class UncheckedDependents {
  #code?: readonly UncheckedCode[];
  readonly #components: UncheckedComponents;
  readonly #frameworkReasons = new Map<string, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly cwd: string,
  ) {
    this.#components = new UncheckedComponents(workspace, cwd);
  }

  /** The same proposal, with its rewrites marked unsafe if they may affect such code. */
  markUnsafe(proposal: Proposal, base: Draft): Proposal {
    const rewrites = proposal.rewrites.map((rewrite) => {
      const reason = rewrite.unsafe ? undefined : this.#reasonAgainst(rewrite.edits, base);
      return reason ? { ...rewrite, unsafe: `${reason} ${TO_CONFIRM}` } : rewrite;
    });
    return { ...proposal, rewrites };
  }

  #reasonAgainst(edits: readonly Edit[], base: Draft): string | undefined {
    const unseen = edits.find(({ file }) => this.#isUnseen(file, base));
    if (unseen) return `The change to ${shown(this.cwd, unseen.file)} can break the build, and no compiler checks it.`;
    const config = unique(edits.map(({ file }) => file)).find((file) => changesOptions(file, base, edits));
    if (config)
      return `The change to ${shown(this.cwd, config)} alters the compiler options, by which all else is judged.`;
    const unchecked = this.#uncheckedProjectAmong(edits);
    if (unchecked) return unchecked;
    const code = (this.#code ??= [...this.#notCheckedOut(), ...this.#behindLostImports()]);
    const changes = edits.filter(({ file, isImport }) => !isImport && base.text(file) !== undefined);
    const reason =
      code.find(({ mayImport }) => changes.some(({ file }) => mayImport(file)))?.reason ??
      this.#frameworkReason(edits, base);
    return reason && !changes.every((edit) => this.#isLocal(edit, base)) ? reason : undefined;
  }

  /** Finding a fix's dependents parses its files, so fixes with the same files and new imports share the answer. */
  #frameworkReason(edits: readonly Edit[], base: Draft): string {
    const key = unique(edits.map(({ file, text, isImport }) => (isImport ? `${file}\0${text}` : file))).join('\0');
    return cached(
      this.#frameworkReasons,
      key,
      () =>
        this.#components.reasonAgainst(base, edits) ?? reasonOfFrameworks(base, edits, this.workspace, this.cwd) ?? '',
    );
  }

  /** A check under other options than the build's, or without its `lib`, is no verdict. */
  #uncheckedProjectAmong(edits: readonly Edit[]): string | undefined {
    const { workspace, cwd } = this;
    for (const project of unique(edits.flatMap(({ file }) => workspace.projectsSeeing(file)))) {
      const name = nameOfProject(project, cwd);
      if (project.fault)
        return `${name} can be read only in part, so the fix cannot be verified: ${project.fault.text}`;
      const { final, unknownLib } = workspace.compilers.choiceFor(project);
      if (unknownLib) return `${final.name} cannot verify ${name}, since ${unknownLib}`;
    }
    return undefined;
  }

  /** A new file that is in no project is checked where it is imported. */
  #isUnseen(file: string, base: Draft): boolean {
    return CODE.test(file) && base.text(file) !== undefined && this.workspace.projectsSeeing(file).length === 0;
  }

  /** Under any compiler, no other file can see into the body of a function whose return type is declared. */
  #isLocal({ file, start, end }: Edit, base: Draft): boolean {
    if (!isTypeScript(onDisk(file))) return false;
    const tree = this.workspace.programs.treeOf(file, base.text(file) ?? '');
    const isBodyOfTyped = (node: ts.Node): boolean =>
      !ts.isSourceFile(node) && bodyOf(node.parent) === node && ts.isFunctionLike(node.parent) && !!node.parent.type;
    return ts.findAncestor(innermostAround(tree, start - 1, end + 1), isBodyOfTyped) !== undefined;
  }

  #notCheckedOut(): UncheckedCode[] {
    const { checkout, root } = this.workspace;
    const absent = checkout.absent.filter((file) => CODE.test(file));
    if (absent.length > 0) {
      const reason = `The sparse checkout leaves out ${someOf(absent, this.cwd)}, which may depend on this. Check out all files to have the fix verified.`;
      return [{ mayImport: () => true, reason }];
    }
    const [complaint] = checkout.complaints;
    const reason = `This may be a sparse checkout, and git does not say what it leaves out: ${complaint}`;
    return complaint && statOf(`${root}/.git/info/sparse-checkout`) ? [{ mayImport: () => true, reason }] : [];
  }

  #behindLostImports(): UncheckedCode[] {
    const { lostImports, outputs } = this.workspace;
    return lostImports.flatMap(([importer, specifier]) => {
      const directory = outputs.directoryOf(specifier);
      const reason = `${shown(this.cwd, importer)} imports '${specifier}' from this package, which leads to no source, so it cannot be checked against the fix.`;
      return directory ? [{ mayImport: (file: string) => isInside(directory, file), reason }] : [];
    });
  }
}

/** Looser options would make any change compile. A config that is new, or only moves, loosens none. */
function changesOptions(file: string, base: Draft, edits: readonly Edit[]): boolean {
  if (!SETTINGS.test(file) || !base.has(file)) return false;
  const name = edits.find(({ movedFrom }) => movedFrom)?.file ?? file;
  const [before, after] = [base.text(file), base.with(edits).text(name)].map((text = '') => {
    const config = parseLeniently(text);
    const options = Object.entries(Object(fieldOf(config, 'compilerOptions'))).filter(
      ([key]) => !PATH_OPTIONS.has(key),
    );
    const isConfig = /\/[^/]*sconfig[^/]*$/.test(file) && name === file;
    return JSON.stringify([isConfig && fieldOf(config, 'extends'), options.sort()]);
  });
  return before !== after;
}
