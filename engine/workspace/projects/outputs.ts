// Traces build output back to its source, also where it is stale or not there yet.
import fs from 'node:fs';
import path from 'node:path';
import type { Disk } from '../../compiler/setup.js';
import { cached } from '../../../support/collections.js';
import { absolute, ancestors, isDependency, isInside, isTypeScript, statOf } from '../../../support/paths.js';
import { exportedSource, isManifest, packageField } from './packages.js';
import { commonSourceDirectory, type Project } from './project.js';

interface Output {
  readonly directory: string;
  readonly sourceDirectories: readonly string[];
}

const DECLARATION = /\.d\.([cm]?)ts$/;
const CONVENTIONAL_OUTPUT = /^(.*)\/(?:dist|lib|build|out)(?:\/(?:esm?\d*|cjs|d?ts|types|src))?\/(.*)$/;
const ENTRY_STEMS = ['src/index', 'src/public-api', 'src/main', 'index', 'lib/index', 'source/index'];
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]+/;
const INSTALLED = /\/node_modules\/((?:@[^/]+\/)?[^/]+)(.*)$/;

export class Outputs {
  readonly #outputs: readonly Output[];
  /** The directories of the workspace's packages, by name. */
  readonly #packages = new Map<string, string>();
  readonly #denoManifests = new Map<string, string>();
  readonly #sources = new Map<string, string | null>();

  constructor(
    projects: readonly Project[],
    private readonly listing: ReadonlySet<string>,
    private readonly realPath: (file: string) => string,
    private readonly packageOf: (file: string) => string | undefined,
  ) {
    this.#outputs = projects.flatMap((project) => {
      const { options, directory } = project;
      const directories = [options.declarationDir, options.outDir].flatMap((out) => out ?? []);
      if (directories.length === 0) return [];
      const sourceDirectories = options.rootDir ? [options.rootDir] : [commonSourceDirectory(project), directory];
      return directories.map((out) => ({ directory: out, sourceDirectories }));
    });
    for (const file of listing) {
      const name = isManifest(file) && packageField(file, 'name');
      if (name) this.#packages.set(name, path.dirname(file));
      if (name && !file.endsWith('/package.json')) this.#denoManifests.set(name, file);
    }
  }

  /** The source from which a declaration file is built. */
  sourceOf(file: string): string | undefined {
    if (!DECLARATION.test(file) || isDependency(file)) return undefined;
    return cached(this.#sources, file, () => firstSource(this.#sourceStems(file)) ?? null) ?? undefined;
  }

  /** Whether only a convention leads from a declaration file to its source, and no tsconfig does. */
  isGuess(file: string): boolean {
    return this.sourceOf(file) !== undefined && firstSource(this.#configuredStems(file)) === undefined;
  }

  /** Whether an import of this path could mean output, or a package that points to some. */
  mayHoldOutput(target: string): boolean {
    const isOutput = [`${target.replace(/\.[cm]?js$/, '')}.d.ts`, `${target}/index.d.ts`].some(
      (each) => this.#sourceStems(each).length > 0,
    );
    return isOutput || isDependency(target) || this.listing.has(`${target}/package.json`);
  }

  namesPackage(specifier: string): boolean {
    return this.#packages.has(packageName(specifier));
  }

  directoryOf(specifier: string): string | undefined {
    return this.#packages.get(packageName(specifier));
  }

  /** Deno's workspaces need no links: a member's name leads to what its manifest exports. */
  memberOf(specifier: string): string | undefined {
    const name = packageName(specifier);
    const manifest = this.#denoManifests.get(name);
    const source = manifest && exportedSource(manifest, `.${specifier.slice(name.length)}`);
    return source && this.listing.has(source) && isTypeScript(source) ? source : undefined;
  }

  /** A guess, for a workspace package whose output cannot be traced back. */
  entryOf(specifier: string): string | undefined {
    const directory = this.#packages.get(specifier);
    return directory && firstSource(ENTRY_STEMS.map((stem) => `${directory}/${stem}`));
  }

  /** The path of a package's file through the link that an importer in another package has to it. */
  installedAs(target: string, specifier: string, from: string): string | undefined {
    const name = packageName(specifier);
    const directory = this.#packages.get(name);
    if (!directory || !isInside(directory, target) || this.packageOf(`${from}/index.ts`) === directory)
      return undefined;
    const link = ancestors(from)
      .map((each) => `${each}/node_modules/${name}`)
      .find((each) => this.realPath(each) === directory);
    return link && link + target.slice(directory.length);
  }

  /** Where a path would lead once the workspace's packages are linked. */
  locate(file: string): string {
    const [, name = '', rest = ''] = INSTALLED.exec(file) ?? [];
    const linked = this.#packages.get(name);
    return linked ? linked + rest : absolute(this.realPath(path.dirname(file)), path.basename(file));
  }

  /** The file system as it would be once they are linked and built. */
  readonly asIfBuilt: Disk = {
    fileExists: (file) => {
      const located = this.locate(file);
      return statOf(located)?.isFile() === true || this.sourceOf(located) !== undefined;
    },
    readFile: (file) => {
      const located = this.locate(file);
      return statOf(located)?.isFile() ? fs.readFileSync(located, 'utf8').replace(/^\uFEFF/, '') : undefined;
    },
  };

  #configuredStems(file: string): string[] {
    const stem = file.replace(DECLARATION, '');
    return this.#outputs
      .filter(({ directory }) => isInside(directory, file))
      .flatMap(({ directory, sourceDirectories }) =>
        sourceDirectories.map((each) => each + stem.slice(directory.length)),
      );
  }

  #sourceStems(file: string): string[] {
    const stems = this.#configuredStems(file);
    // Bundlers leave no trace in a tsconfig, but follow a convention.
    const [, base, rest] = CONVENTIONAL_OUTPUT.exec(file.replace(DECLARATION, '')) ?? [];
    return base && statOf(`${base}/package.json`) ? [...stems, `${base}/src/${rest}`] : stems;
  }
}

function packageName(specifier: string): string {
  return PACKAGE_NAME.exec(specifier)?.[0] ?? specifier;
}

function firstSource(stems: readonly string[]): string | undefined {
  return stems.flatMap((stem) => ['ts', 'tsx', 'mts', 'cts'].map((extension) => `${stem}.${extension}`)).find(statOf);
}
