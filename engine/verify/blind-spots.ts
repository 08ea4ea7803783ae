// A check that could not see something is not a pass. These notices say what it could not see.
import { compareText } from '../collections.js';
import type { Run } from '../run.js';
import type { Diagnostic } from './compiler.js';

const UNRESOLVED_IMPORT = new Set([2307, 2688, 2792, 2834, 2835, 7016]);
/** "… expected", "unterminated …" and "unexpected token": what a parser reports when it has lost its way. */
const SYNTAX_ERROR = new Set([1002, 1003, 1005, 1010, 1012, 1109, 1110, 1127, 1128, 1131, 1134, 1160, 1434]);
const UNCHECKED_FILE = /\.(?:vue|svelte|astro)$/;

export class BlindSpots {
  readonly #unresolved = new Map<string, string>();
  readonly #unparsed = new Set<string>();

  constructor(private readonly run: Run) {}

  note(errors: readonly Diagnostic[]): void {
    for (const { file, code, message } of errors) {
      if (UNRESOLVED_IMPORT.has(code) && !this.#unresolved.has(file)) this.#unresolved.set(file, message);
      if (SYNTAX_ERROR.has(code)) this.#unparsed.add(file);
    }
  }

  notices(): string[] {
    const { workspace, errors } = this.run;
    const unresolved = [...this.#unresolved.keys()].sort(compareText);
    const cause = this.#unresolved.get(unresolved[0] ?? '') ?? '';
    const broken = workspace.brokenConfigs.map(({ file }) => file).filter((file) => !errors.has(file));
    const unreadable = [...workspace.listing].filter((file) => /\.[cm]?tsx?$/.test(file) && this.run.isRefused(file));
    return [
      ...this.#about(
        unresolved,
        `Imports do not resolve in`,
        `${cause} What they bring in counts as \`any\`, which can hide errors. Install the dependencies and run again.`,
      ),
      ...this.#about([...this.#unparsed], 'There are syntax errors in', 'They can hide type errors.'),
      ...this.#about(
        unreadable.filter((file) => !errors.has(file)),
        'arrayshift could not read',
        'Code in there was not checked.',
      ),
      ...this.#about(broken, 'arrayshift could not use', 'Its files were checked with other options.'),
      ...this.#about(
        [...workspace.listing].filter((file) => UNCHECKED_FILE.test(file)),
        'The compiler does not check',
        "Run your framework's checker (vue-tsc, svelte-check, astro check) after writing.",
      ),
    ];
  }

  #about(files: readonly string[], opening: string, consequence: string): string[] {
    const [first, ...others] = files.toSorted(compareText);
    if (first === undefined) return [];
    return [
      `${opening} ${this.run.name(first)}${others.length > 0 ? ` and ${others.length} more` : ''}. ${consequence}`,
    ];
  }
}
