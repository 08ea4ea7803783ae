// Notices the changes that a planner cannot catch up with: files that come or go, configs, and installs.
import fs from 'node:fs';
import path from 'node:path';
import { closure, unique } from '../../support/collections.js';
import { isComponent, isInside, stampOf, statOf } from '../../support/paths.js';
import type { Workspace } from './workspace.js';

const SOURCE = /\.(?:[cm]?[jt]sx?|json)$/;
const SETTINGS = /\.jsonc?$|\/(?:\.gitignore|pnpm-lock\.yaml|yarn\.lock|bun\.lock)$/;

export class Watch {
  readonly #stamps = new Map<string, string>();
  readonly #entries = new Map<string, string>();

  constructor(private readonly workspace: Workspace) {
    const { root, listing, projects } = workspace;
    const files = [...listing, ...projects.flatMap(({ roots }) => [...roots])];
    const directories = closure(unique(files.map((file) => path.dirname(file))), (each) =>
      each !== root && isInside(root, each) ? [path.dirname(each)] : [],
    );
    for (const directory of directories) this.#entries.set(directory, entriesOf(directory));
    const installs = files
      .filter((file) => file.endsWith('/package.json'))
      .map((file) => `${path.dirname(file)}/node_modules`);
    for (const each of [...directories, ...installs, ...files.filter((file) => SETTINGS.test(file))])
      this.#stamps.set(each, stampOf(statOf(each)));
  }

  /** Whether a component's script, saved or not, has another `lang` now. */
  hasLanguageChanged(): boolean {
    return !this.workspace.components.haveKeptLanguages;
  }

  hasChanged(): boolean {
    for (const [file, known] of this.#stamps) {
      const stamp = stampOf(statOf(file));
      if (stamp === known) continue;
      // An editor saves by way of a temporary file, which touches the directory too.
      if (this.#entries.get(file) !== entriesOf(file)) return true;
      this.#stamps.set(file, stamp);
    }
    return false;
  }
}

function entriesOf(directory: string): string {
  try {
    return fs
      .readdirSync(directory, { withFileTypes: true })
      .filter((entry) => !entry.isFile() || SOURCE.test(entry.name) || isComponent(entry.name))
      .map(({ name }) => name)
      .join('/');
  } catch {
    return '';
  }
}
