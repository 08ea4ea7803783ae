// The project's own Biome or Prettier, with its own settings.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { messageOf } from '../../../support/errors.js';
import { ancestors, statOf } from '../../../support/paths.js';
import { installedPackage } from '../projects/packages.js';

export interface Formatter {
  readonly name: string;
  /** Nothing if the formatter is told to leave the file alone. It throws if it cannot read its settings or the text. */
  format(text: string): Promise<string | undefined>;
}

/** What Prettier 2 and 3 have in common. */
interface Prettier {
  getFileInfo(file: string, options: { ignorePath?: string }): Promise<{ ignored: boolean }>;
  resolveConfig(file: string, options: { editorconfig: boolean }): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

/** Those that are installed for a file. Biome comes first: unlike Prettier, it is not there by chance. */
export function formattersFor(file: string): Formatter[] {
  return [biomeFor(file), prettierFor(file)].flatMap((each) => each ?? []);
}

function biomeFor(file: string): Formatter | undefined {
  const config = nearest(file, 'biome.json', 'biome.jsonc');
  const packageFile = config && installedPackage('@biomejs/biome', path.dirname(file));
  if (!config || !packageFile) return undefined;
  return {
    name: 'Biome',
    async format(text) {
      const args = [path.join(packageFile, '../bin/biome'), 'format', `--stdin-file-path=${file}`];
      const run = spawnSync(process.execPath, args, {
        cwd: path.dirname(config),
        input: text,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      });
      if (run.status === 0) return run.stdout || undefined;
      if (/\b(?:ignored|disabled)\b/.test(run.stderr)) return undefined;
      throw new Error(
        run.stderr
          .split('\n')
          .find((line) => line.includes('×'))
          ?.replace('×', '')
          .trim() ?? run.stderr,
      );
    },
  };
}

function prettierFor(file: string): Formatter | undefined {
  const packageFile = installedPackage('prettier', path.dirname(file));
  if (!packageFile) return undefined;
  return {
    name: 'Prettier',
    async format(text) {
      const prettier: Prettier = createRequire(packageFile)(path.dirname(packageFile));
      if ((await prettier.getFileInfo(file, { ignorePath: nearest(file, '.prettierignore') })).ignored)
        return undefined;
      const options = { ...(await prettier.resolveConfig(file, { editorconfig: true })), filepath: file };
      try {
        return await prettier.format(text, options);
      } catch (error) {
        // Svelte takes a plugin.
        if (messageOf(error).startsWith('No parser could be inferred')) return undefined;
        throw error;
      }
    },
  };
}

function nearest(file: string, ...names: readonly string[]): string | undefined {
  return ancestors(path.dirname(file))
    .flatMap((directory) => names.map((name) => `${directory}/${name}`))
    .find(statOf);
}
