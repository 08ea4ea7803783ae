// A check that could not see something is not a pass. These notices say what it could not see.
import { compareText } from '../support/collections.js';
import { isTypeScript } from '../support/paths.js';
import type { BlindSpot } from '../analysis/survey.js';
import type { Diagnostic } from '../compiler/checks.js';

/** What the notices need to know of a run. */
interface Scene {
  readonly workspace: { readonly listing: ReadonlySet<string>; readonly brokenConfigs: readonly { file: string }[] };
  readonly errors: ReadonlyMap<string, string>;
  isRefused(file: string): boolean;
  name(file: string): string;
}

const UNRESOLVED_IMPORT = new Set([2307, 2792, 7016]);
/** "… expected", "unterminated …" and "unexpected …": what a parser reports when it has lost its way. */
const SYNTAX_ERROR = new Set([1002, 1003, 1005, 1010, 1012, 1109, 1110, 1127, 1128, 1131, 1134, 1160, 1434]);
const UNCHECKED_FILE = /\.(?:vue|svelte|astro)$/;

export class BlindSpots {
  /** The first specifier that does not resolve, by file. */
  readonly #unresolved = new Map<string, string>();
  readonly #lost = new Map<string, string>();
  readonly #unparsed = new Set<string>();

  add(spots: readonly BlindSpot[]): void {
    for (const spot of spots) {
      if (spot.kind === 'syntax error') this.#unparsed.add(spot.file);
      else if (!this.#unresolved.has(spot.file)) this.#unresolved.set(spot.file, spot.specifier);
    }
  }

  /** Learns from the errors in the files that were verified, which may belong to other projects. */
  note(errors: readonly Diagnostic[]): void {
    for (const { file, code, message } of errors) {
      if (UNRESOLVED_IMPORT.has(code) && !this.#unresolved.has(file))
        this.#unresolved.set(file, /'(.*?)'/.exec(message)?.[1] ?? '');
      if (SYNTAX_ERROR.has(code)) this.#unparsed.add(file);
    }
  }

  /** Imports that seem to mean the workspace's own code. A dependent behind one cannot veto a fix. */
  noteLost(lost: ReadonlyMap<string, string>, read: (file: string) => string | undefined): void {
    for (const [file, specifier] of lost) {
      const isCode = (line: string): boolean => /^\s*(?:import|export|\})/.test(line) && line.includes(specifier);
      if (!this.#unresolved.has(file) && read(file)?.split('\n').some(isCode)) this.#lost.set(file, specifier);
    }
  }

  notices(scene: Scene): string[] {
    const { workspace, errors } = scene;
    const listed = [...workspace.listing];
    const about = (files: Iterable<string>, notice: (subject: string, first: string) => string): string[] => {
      const [first, ...others] = [...files].filter((file) => !errors.has(file)).sort(compareText);
      return first === undefined
        ? []
        : [notice(scene.name(first) + (others.length > 0 ? ` and ${others.length} more` : ''), first)];
    };
    return [
      ...about(
        this.#unresolved.keys(),
        (files, first) =>
          `Unresolved imports in ${files}, such as '${this.#unresolved.get(first)}', count as \`any\` and can hide errors. Install the dependencies, or mend the imports.`,
      ),
      ...about(
        this.#lost.keys(),
        (files, first) =>
          `Imports in ${files}, such as '${this.#lost.get(first)}', lead to no source, so that code could not veto a fix. Build and type-check it after writing.`,
      ),
      ...about(this.#unparsed, (files) => `Syntax errors in ${files} can hide type errors.`),
      ...about(
        listed.filter((file) => isTypeScript(file) && scene.isRefused(file)),
        (files) => `${files} could not be read, and went unchecked.`,
      ),
      ...about(
        workspace.brokenConfigs.map(({ file }) => file),
        (files) => `${files} could not be used, so the files there were checked with other options.`,
      ),
      ...about(
        listed.filter((file) => UNCHECKED_FILE.test(file)),
        (files) =>
          `.vue, .svelte and .astro files are not checked (${files}). Run your framework's checker after writing.`,
      ),
    ];
  }
}
