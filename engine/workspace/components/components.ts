// The workspace's components, and the two texts that a compiler reads of each: its scripts, and its translation.
import path from 'node:path';
import type { Translation } from '../../compiler/checks.js';
import type { Compilers } from '../../compiler/compilers.js';
import { cached, Recent } from '../../../support/collections.js';
import { messageOf } from '../../../support/errors.js';
import { isComponent, isTypeScript, isVirtual, onDisk } from '../../../support/paths.js';
import { byPosition, type Range } from '../../text/edits.js';
import type { Sources } from '../files/sources.js';
import { installedCompiler, type Packages } from '../projects/packages.js';
import type { FindFramework, Framework } from './framework.js';
import { languageOf } from './language.js';
import { scriptView } from './scripts.js';
import { findSvelte } from './svelte.js';
import { findVue } from './vue.js';

const FRAMEWORKS: Readonly<Record<string, { readonly find: FindFramework; readonly tool: string }>> = {
  '.vue': { find: findVue, tool: 'vue-tsc' },
  '.svelte': { find: findSvelte, tool: 'svelte2tsx' },
};
/** The file as it is, and the last few drafts of it. */
const TEXTS_KEPT = 4;

/** Its methods take virtual names. */
export class Components {
  /** By the file on disk. */
  readonly #virtualNames = new Map<string, string>();
  /** The tsconfig whose content mapper translates a component. */
  readonly #mappedBy = new Map<string, string>();
  /** The files that `vue-tsc` checks although they have another extension. */
  readonly #asVue = new Set<string>();
  readonly #frameworks = new Map<string, Framework>();
  readonly #frameworkByName = new Map<string, Framework | null>();
  readonly #scripts = new Map<string, Recent<string, Range[] | Error>>();
  readonly #translations = new Map<string, Recent<string, Translation | Error>>();

  constructor(
    files: readonly string[],
    private readonly sources: Sources,
    private readonly compilers: Compilers,
    private readonly packages: Packages,
  ) {
    for (const file of files) this.#add(file);
  }

  get all(): string[] {
    return [...this.#virtualNames.values()];
  }

  /** A virtual name tells its language, and cannot change. */
  get haveKeptLanguages(): boolean {
    return [...this.sources.offDisk].every(
      (file) => !this.#virtualNames.has(file) || this.virtualNameOf(file) === this.#nameOf(file),
    );
  }

  virtualNameOf(file: string): string | undefined {
    return this.#virtualNames.get(file);
  }

  addAsVue(files: readonly string[]): void {
    for (const file of files) if (!isComponent(file)) this.#asVue.add(this.#add(file));
  }

  /** Those that a tsconfig takes in. `mapped` are the files that it lists because it has a content mapper for them. */
  rootsOf(configFile: string, mapped: readonly string[], includes: (file: string) => boolean): string[] {
    const added = mapped.map((file) => this.#add(file));
    const own = new Set(this.compilers.isTrusted ? added : []);
    for (const name of own) cached(this.#mappedBy, name, () => configFile);
    return this.all.filter((name) => own.has(name) || (this.#frameworkOf(name)?.translate && includes(onDisk(name))));
  }

  hasTools(name: string): boolean {
    return this.#mappedBy.has(name) || this.#frameworkOf(name)?.translate !== undefined;
  }

  /** What to do about one that has none. */
  remedyFor(name: string): string {
    if (!this.compilers.isTrusted) return 'Its tools do not run under --untrusted.';
    const tool = FRAMEWORKS[this.#kindOf(name)]?.tool;
    return tool ? `Install ${tool}.` : 'Install @astrojs/check, and run `astro check` after writing.';
  }

  /** Why the rules do not get to see one. */
  whyUnscanned(name: string): string | undefined {
    if (!this.compilers.isTrusted) return 'its tools do not run under --untrusted';
    if (!this.#frameworkOf(name) || this.#asVue.has(name)) return 'only Vue and Svelte components are scanned';
    if (!this.hasTools(name)) return `it takes ${FRAMEWORKS[this.#kindOf(name)]?.tool} to read it`;
    if (!isTypeScript(name)) return 'it is JavaScript';
    const scripts = this.#readScripts(name, this.sources.text(name) ?? '');
    return scripts instanceof Error ? `its scripts cannot be found: ${scripts.message}` : undefined;
  }

  /** The parts of any file's text that are code, in order. */
  scriptsIn(file: string, text: string): readonly Range[] {
    if (!isVirtual(file)) return [{ start: 0, end: text.length }];
    const scripts = this.#asVue.has(file) ? [] : this.#readScripts(file, text);
    return scripts instanceof Error ? [] : scripts;
  }

  /** Any file's text as code, with every position kept. */
  readonly codeOf = (file: string, text: string): string =>
    isVirtual(file) ? scriptView(text, this.scriptsIn(file, text)) : text;

  /** The code that the framework's checker would check, or why there is none. */
  translation(name: string, text: string, configFile: string | undefined): Translation | Error {
    const known = cached(this.#translations, `${name}\0${configFile}`, () => new Recent(TEXTS_KEPT));
    return cached(known, text, () =>
      attempt(() => {
        const mappedBy = this.#mappedBy.get(name);
        if (mappedBy) return this.compilers.mappers.translate(onDisk(name), text, mappedBy);
        return this.#frameworkOf(name)?.translate?.(onDisk(name), text, configFile) ?? new Error('it has no tools');
      }),
    );
  }

  runtimeTypes(name: string, read: (file: string) => string | undefined): string {
    return this.#frameworkOf(name)?.runtimeTypes?.(onDisk(name), read) ?? '';
  }

  #add(file: string): string {
    return cached(this.#virtualNames, file, () => this.#nameOf(file));
  }

  #kindOf(name: string): string {
    return this.#asVue.has(name) ? '.vue' : path.extname(onDisk(name));
  }

  #nameOf(file: string): string {
    return `${file}.arrayshift.${languageOf(file, this.sources.text(file) ?? '')}`;
  }

  #readScripts(name: string, text: string): Range[] | Error {
    return cached(
      cached(this.#scripts, name, () => new Recent(TEXTS_KEPT)),
      text,
      () => attempt(() => this.#frameworkOf(name)?.scriptsIn(text).sort(byPosition) ?? []),
    );
  }

  #frameworkOf(name: string): Framework | undefined {
    return cached(this.#frameworkByName, name, () => this.#findFramework(name) ?? null) ?? undefined;
  }

  #findFramework(name: string): Framework | undefined {
    const extension = this.#kindOf(name);
    const find = this.compilers.isTrusted ? FRAMEWORKS[extension]?.find : undefined;
    const directory = this.packages.of(name) ?? path.dirname(name);
    const compiler = (): ReturnType<Compilers['classicFor']> =>
      this.compilers.classicFor({ typescript: installedCompiler(directory) });
    return find && cached(this.#frameworks, `${directory}/*${extension}`, () => find(directory, compiler));
  }
}

function attempt<Result>(action: () => Result): Result | Error {
  try {
    return action();
  } catch (error) {
    const cause = messageOf(error).split('\n')[0]?.replace(/\.$/, '');
    return new Error(
      error instanceof TypeError ? `its tool is too old, or does not suit this TypeScript (${cause})` : cause,
    );
  }
}
