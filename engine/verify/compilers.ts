// Chooses who gives the verdict on a project, and keeps one project open at a time.
import { createRequire } from 'node:module';
import path from 'node:path';
import { cached } from '../support/collections.js';
import { ArrayshiftError, messageOf } from '../support/errors.js';
import { ProgramFactory } from '../compiler/classic/programs.js';
import { packageField } from '../workspace/projects/packages.js';
import { type InstalledCompiler, isAtLeast, type Project } from '../workspace/projects/project.js';
import type { Run } from '../migration/run.js';
import { ts } from '../compiler/ts.js';
import { classicCompiler, readOptions } from '../compiler/classic/checks.js';
import type { Checked, Compiler } from '../compiler/checks.js';
import { nativeCompiler, type NativeModule } from '../compiler/native/checks.js';

interface Opened {
  readonly project: Project;
  readonly checked: Checked;
  readonly compilerName: string;
}

const OLDEST_USABLE = [4, 0] as const;

export class Compilers {
  readonly #loaded = new Map<string, Compiler>();
  readonly #refused = new Set<Project>();
  #opened?: Opened;

  open(project: Project, run: Run): Opened {
    if (this.#opened?.project === project) return this.#opened;
    this.#opened?.checked.close();
    this.#opened = undefined;
    const { redirects, ambient } = run.workspace.graphOf(project);
    const subject = {
      project,
      redirects,
      roots: [...project.roots, ...ambient].filter((file) => !run.isRefused(file)),
    };
    const fallback = cached(this.#loaded, 'ts-morph', () =>
      classicCompiler(`TypeScript ${ts.version} (inside ts-morph)`, run.programs, ({ options }) => options),
    );
    for (const compiler of this.#refused.has(project) ? [fallback] : [this.#preferred(project, run), fallback]) {
      const checked = compiler.open(subject);
      if (typeof checked !== 'string') return (this.#opened = { project, checked, compilerName: compiler.name });
      this.#refused.add(project);
      run.notices.add(
        `${compiler.name} refuses ${run.name(project.configFile ?? project)} (${checked}), so ${fallback.name} verified instead.`,
      );
    }
    throw new ArrayshiftError(`No compiler accepts ${run.name(project)}.`);
  }

  close(): void {
    this.#opened = undefined;
    for (const compiler of this.#loaded.values()) compiler.close();
  }

  #preferred(project: Project, run: Run): Compiler {
    const own = run.options.compiler === 'native' ? undefined : project.typescript;
    if (own) {
      const isSevenZero = isAtLeast(own, [7, 0]) && !isAtLeast(own, [7, 1]);
      if (!isSevenZero && isAtLeast(own, OLDEST_USABLE)) return this.#load(own, "the project's", run);
      run.notices.add(
        `The project's TypeScript ${own.version} has no API that arrayshift can use, so a bundled compiler verified instead.`,
      );
    }
    const packageFile = require.resolve('typescript/package.json');
    return this.#load({ packageFile, version: packageField(packageFile, 'version') ?? '7.1' }, 'bundled', run);
  }

  #load(installed: InstalledCompiler, origin: string, { cwd, sources }: Run): Compiler {
    const name = `TypeScript ${installed.version} (${origin})`;
    return cached(this.#loaded, `${origin}:${installed.packageFile}`, () => {
      const load = createRequire(installed.packageFile);
      try {
        if (isAtLeast(installed, [7, 0])) {
          const native: NativeModule = load('typescript/sync');
          return nativeCompiler(name, native, cwd, (file) => sources.text(file));
        }
        const api: typeof ts = load(path.dirname(installed.packageFile));
        return classicCompiler(
          name,
          new ProgramFactory({ api, jsDoc: ts.JSDocParsingMode.ParseForTypeErrors }),
          (project) => readOptions(api, project),
        );
      } catch (error) {
        const cause = messageOf(error).split('\n')[0];
        throw new ArrayshiftError(`${name} could not be loaded: ${cause}. Reinstall it, or try --compiler native.`);
      }
    });
  }
}
