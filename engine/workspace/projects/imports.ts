// What each file imports, as a project resolves it. Files are read once, and projects that resolve alike share the work.
import fs from 'node:fs';
import path from 'node:path';
import { legacyResolution } from '../../compiler/native/equivalent-options.js';
import type { ImportMode, ImportRequest } from '../../compiler/setup.js';
import { cached } from '../../../support/collections.js';
import { isDependency } from '../../../support/paths.js';
import type { Sources } from '../files/sources.js';
import type { Project } from './project.js';
import { type Resolution, Resolver, resolverKey, type Surroundings } from './resolver.js';
import { specifiersIn } from './specifiers.js';

export interface Import extends Resolution {
  readonly specifier: string;
  /** Only where `require` means another file than `import` does. */
  readonly mode?: ImportMode;
}

interface View {
  readonly resolver: Resolver;
  readonly imports: Map<string, readonly Import[]>;
}

export class Imports {
  readonly #specifiers = new Map<string, readonly string[]>();
  readonly #views = new Map<Project | string, View>();

  constructor(
    private readonly sources: Sources,
    private readonly around: Surroundings,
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
    const { resolver, imports } = this.#viewOf(project);
    const hasModes = !legacyResolution(project);
    const pending = files
      .filter((file) => !imports.has(file))
      .map((file) => ({
        file,
        ways: this.#specifiersOf(file, project).map((each) => this.#waysToAsk(each, file, hasModes)),
      }));
    const answerTo = resolver.resolve(pending.flatMap(({ ways }) => ways.flat()));
    for (const { file, ways } of pending)
      imports.set(
        file,
        ways.flatMap((requests) => combine(requests, answerTo)),
      );
  }

  /** Takes note of a file's new text. Returns whether it imports something else now. */
  update(file: string): boolean {
    const [old, current] = [this.#specifiers.get(file), specifiersIn(file, this.sources.text(file) ?? '')];
    if (!old || old.join('\0') === current.join('\0')) return false;
    this.#specifiers.set(file, current);
    for (const { imports } of this.#views.values()) imports.delete(file);
    return true;
  }

  #specifiersOf(file: string, { options: { jsxImportSource } }: Project): readonly string[] {
    const written = cached(this.#specifiers, file, () =>
      isDependency(file)
        ? specifiersIn(file, fs.readFileSync(file, 'utf8')).filter((each) => this.around.outputs.namesPackage(each))
        : specifiersIn(file, this.sources.text(file) ?? ''),
    );
    return jsxImportSource && file.endsWith('x') ? [...written, `${jsxImportSource}/jsx-runtime`] : written;
  }

  /** The text does not show which kind of import a specifier is in, so both are tried. */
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
    const create = (): View => ({ resolver: new Resolver(project, this.around), imports: new Map() });
    return cached(this.#views, project, () => cached(this.#views, resolverKey(project), create));
  }
}

function combine(
  [first, second]: readonly ImportRequest[],
  answerTo: (request: ImportRequest) => Resolution,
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
