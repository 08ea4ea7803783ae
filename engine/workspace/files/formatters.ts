// The project's own Biome or Prettier, with its own settings. One counts only if it is installed, and has a config or is
// listed as a dependency: another package may have brought it in.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { readDirectory } from '../../../support/directories.js';
import { messageOf } from '../../../support/errors.js';
import { ancestors, isCode, isInside, statOf } from '../../../support/paths.js';
import { dependenciesIn, installedPackage } from '../projects/packages.js';

export interface Formatter {
  readonly name: string;
  /** Whether the project has it format the file. */
  covers(): Promise<boolean>;
  /** It throws if it cannot read its settings or the text. */
  format(text: string): Promise<string | undefined>;
}

/** What Prettier 2 and 3 have in common. Only 3 takes several ignore files. */
interface Prettier {
  readonly version: string;
  getFileInfo(
    file: string,
    options: { ignorePath?: string | string[]; resolveConfig: boolean },
  ): Promise<{ ignored: boolean }>;
  resolveConfigFile(file: string): Promise<string | null>;
  resolveConfig(
    file: string,
    options: { editorconfig: boolean },
  ): Promise<{ readonly plugins?: readonly unknown[] } | null>;
  format(text: string, options: object): string | Promise<string>;
}

const BIOME_CONFIGS = ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'];

/** Those that are installed for a file. `root` is that of the workspace. */
export function formattersFor(file: string, root: string): Formatter[] {
  const directories = ancestors(path.dirname(file)).filter((each) => isInside(root, each));
  const listing = (name: string): string[] =>
    directories.filter((each) => dependenciesIn(each).some(([listed]) => listed === name));
  const configured = directories.filter((each) => BIOME_CONFIGS.some((name) => statOf(`${each}/${name}`)));
  return [
    biomeFor(file, configured[0] ?? listing('@biomejs/biome')[0]),
    prettierFor(file, listing('prettier'), root),
  ].flatMap((each) => each ?? []);
}

function biomeFor(file: string, cwd: string | undefined): Formatter | undefined {
  const packageFile = cwd && installedPackage('@biomejs/biome', path.dirname(file));
  if (!packageFile) return undefined;
  const run = (args: readonly string[], input?: string): SpawnSyncReturns<string> =>
    spawnSync(process.execPath, [path.join(packageFile, '../bin/biome'), 'format', '--colors=off', ...args], {
      cwd,
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
  return {
    name: 'Biome',
    // Biome formats standard input even for some paths that it excludes, so it is asked about files on disk.
    async covers() {
      const files = statOf(file) ? [file] : neighboursOf(file);
      return files.length === 0 || !run(files).stderr.includes('No files were processed');
    },
    async format(text) {
      const { status, stdout, stderr } = run([`--stdin-file-path=${file}`], text);
      if (/content was not formatted|formatter is (?:currently )?disabled/.test(stderr)) return undefined;
      if (status === 0) return stdout || undefined;
      const [cause = stderr] = stderr.split('\n').filter((line) => line.includes('×'));
      throw new Error(cause.replace('×', '').trim());
    },
  };
}

function neighboursOf(file: string): string[] {
  const directory = path.dirname(file);
  return readDirectory(directory)
    .flatMap(({ name }) => (isCode(name) ? `${directory}/${name}` : []))
    .slice(0, 20);
}

/** `listing` are the directories whose manifests have it. */
function prettierFor(file: string, listing: readonly string[], root: string): Formatter | undefined {
  const packageFile = installedPackage('prettier', path.dirname(file));
  if (!packageFile) return undefined;
  const load = (): Prettier => createRequire(packageFile)(path.dirname(packageFile));
  return {
    name: 'Prettier',
    // Prettier reads only the ignore files of the directory that it runs in. That may be any one which sets it up.
    async covers() {
      const prettier = load();
      const config = await prettier.resolveConfigFile(file);
      const homes = [...listing, ...(config && isInside(root, config) ? [path.dirname(config)] : [])];
      const verdicts = homes.map((home) => {
        const [own, git] = [`${home}/.prettierignore`, `${home}/.gitignore`];
        const ignorePath = prettier.version.startsWith('2.') ? own : [own, git];
        // With the config, it would load the plugins, from our working directory.
        return prettier.getFileInfo(file, { ignorePath, resolveConfig: false });
      });
      return (await Promise.all(verdicts)).some(({ ignored }) => !ignored);
    },
    async format(text) {
      const prettier = load();
      const config = await prettier.resolveConfig(file, { editorconfig: true });
      const places = [(await prettier.resolveConfigFile(file)) ?? file, file];
      const plugins = await Promise.all((config?.plugins ?? []).map((each) => located(each, places, prettier)));
      const options = { ...config, plugins, filepath: file };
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

/** Prettier looks for a plugin from the directory that it runs in, which in a workspace is that of one package. */
async function located(plugin: unknown, places: readonly string[], { version }: Prettier): Promise<unknown> {
  if (typeof plugin !== 'string' || path.isAbsolute(plugin)) return plugin;
  const { createJiti } = await import('jiti');
  const conditions = ['node', version.startsWith('2.') ? 'require' : 'import'];
  const urls = places.map((place) =>
    createJiti(place, { fsCache: false }).esmResolve(plugin, { conditions, try: true }),
  );
  const url = urls.find((each) => each?.startsWith('file:'));
  return url ? fileURLToPath(url) : plugin;
}
