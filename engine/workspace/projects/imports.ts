// What each file imports, as a project resolves it. Files are read once, and projects that resolve alike share the work.
import fs from 'node:fs';
import path from 'node:path';
import { legacyResolution } from '../../compiler/native/equivalent-options.js';
import type { ImportMode, ImportRequest } from '../../compiler/setup.js';
import { cached } from '../../../support/collections.js';
import { isDependency } from '../../../support/paths.js';
import type { Project } from './project.js';
import { type ResolvedImport, Resolver, resolverKey, type ResolverContext } from './resolver.js';
import { jsxRuntimesOf, specifiersIn, type Summaries } from './summaries.js';

export interface Import extends ResolvedImport {
  readonly specifier: string;
  /** Only where `require` means another file than `import` does. */
  readonly mode?: ImportMode;
}

const QUOTED_WORD = /["'`](?=([^"'`\s]+)["'`])/g;

interface View {
  readonly resolver: Resolver;
  readonly imports: Map<string, readonly Import[]>;
}

export class Imports {
  readonly #specifiers = new Map<string, readonly string[]>();
  /** What files would import after a change that may be tried. */
  readonly #expected = new Map<string, readonly string[]>();
  readonly #views = new Map<Project | string, View>();

  constructor(
    private readonly summaries: Summaries,
    private readonly context: ResolverContext,
    /** By real path: the symlink through which a project reaches a file. */
    private readonly links: ReadonlyMap<string, string>,
  ) {}

  of(file: string, project: Project): readonly Import[] {
    const { imports } = this.#viewOf(project);
    if (!imports.has(file)) this.prepare([file], project);
    return imports.get(file) ?? [];
  }

  /** Resolves the imports of many files in one go. */
  prepare(files: readonly string[], project: Project): void {
    const { imports } = this.#viewOf(project);
    const pending = files.filter((file) => !imports.has(file));
    this.summaries.prepare(
      pending.filter((file) => !isDependency(file)),
      project,
    );
    const written = new Map(pending.map((file) => [file, this.#specifiersOf(file, project)]));
    for (const [file, found] of this.resolve(written, project)) imports.set(file, found);
  }

  /** What specifiers would mean in each of these files. */
  resolve(specifiers: ReadonlyMap<string, readonly string[]>, project: Project): Map<string, Import[]> {
    const hasModes = !legacyResolution(project);
    const pending = [...specifiers].map(([file, own]) => ({
      file,
      ways: own.map((each) => this.#waysToAsk(each, file, hasModes)),
    }));
    const answerTo = this.#viewOf(project).resolver.resolve(pending.flatMap(({ ways }) => ways.flat()));
    return new Map(pending.map(({ file, ways }) => [file, ways.flatMap((requests) => combine(requests, answerTo))]));
  }

  /** Takes note of a file's new text. Returns whether it imports something else now. */
  update(file: string): boolean {
    const old = this.#specifiers.get(file);
    if (!old || old.join('\0') === this.summaries.of(file).specifiers.join('\0')) return false;
    this.#specifiers.delete(file);
    for (const { imports } of this.#views.values()) imports.delete(file);
    return true;
  }

  /** From now on the file counts as having these imports too. Returns whether any of them is new. */
  expect(file: string, specifiers: readonly string[]): boolean {
    const earlier = this.#expected.get(file) ?? [];
    const added = specifiers.filter(
      (each) => !earlier.includes(each) && !this.summaries.of(file).specifiers.includes(each),
    );
    if (added.length > 0) this.#expected.set(file, [...earlier, ...added]);
    return added.length > 0;
  }

  isExpected(file: string, specifier: string): boolean {
    return this.#expected.get(file)?.includes(specifier) ?? false;
  }

  /** Forgets how imports were resolved. */
  clear(): void {
    this.#views.clear();
  }

  #specifiersOf(file: string, { options: { jsxImportSource, importHelpers } }: Project): readonly string[] {
    if (isDependency(file)) return cached(this.#specifiers, file, () => this.#workspacePackagesIn(file));
    return [
      ...cached(this.#specifiers, file, () => this.summaries.of(file).specifiers),
      ...(this.#expected.get(file) ?? []),
      ...(jsxImportSource && file.endsWith('x') ? jsxRuntimesOf(jsxImportSource) : []),
      ...(importHelpers ? ['tslib'] : []),
    ];
  }

  /** Of a dependency, only the imports that lead back into the workspace matter. */
  #workspacePackagesIn(file: string): string[] {
    const { compilers, outputs } = this.context;
    const text = fs.readFileSync(file, 'utf8');
    const mayNameOne = [...text.matchAll(QUOTED_WORD)].some(([, word = '']) => outputs.namesPackage(word));
    const specifiers = mayNameOne ? specifiersIn(compilers.bundled.syntaxOf(file, text)) : [];
    return specifiers.filter((each) => outputs.namesPackage(each));
  }

  /** A name may mean one file to `import` and another to `require`, so both are tried. */
  #waysToAsk(specifier: string, file: string, hasModes: boolean): ImportRequest[] {
    const directory = path.dirname(file);
    if (!specifier.startsWith('.')) {
      return hasModes
        ? [
            { specifier, directory, mode: 'import' },
            { specifier, directory, mode: 'require' },
          ]
        : [{ specifier, directory }];
    }
    const link = this.links.get(file);
    return [...(link ? [{ specifier, directory: path.dirname(link) }] : []), { specifier, directory }];
  }

  #viewOf(project: Project): View {
    const create = (): View => ({ resolver: new Resolver(project, this.context), imports: new Map() });
    return cached(this.#views, project, () => cached(this.#views, resolverKey(project), create));
  }
}

function combine(
  [first, second]: readonly ImportRequest[],
  answerTo: (request: ImportRequest) => ResolvedImport,
): Import[] {
  if (!first) return [];
  const { specifier, mode } = first;
  const preferred = { ...answerTo(first), specifier };
  if (!second) return [preferred];
  const other = { ...answerTo(second), specifier };
  // Without a mode, the first way is the one through a symlink.
  if (!mode) return [preferred.target ? { ...preferred, via: 'link' } : other];
  if (!preferred.target) return [other.target || preferred.isUnresolved ? other : preferred];
  if (!other.target || other.target === preferred.target) return [preferred];
  return [preferred, { ...other, mode: second.mode, via: other.via ?? 'other' }];
}
