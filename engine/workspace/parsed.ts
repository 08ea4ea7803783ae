// Keeps projects parsed in the native compiler, for all the programs that hold their files.
import type { NativeCompiler } from '../compiler/native/compiler.js';
import { equivalentOptions } from '../compiler/native/equivalent-options.js';
import { cached, groupBy, unique } from '../../support/collections.js';
import { isStandIn } from '../../support/paths.js';
import { MAX_BYTES, type Sources } from './files/sources.js';
import type { Project } from './projects/project.js';

/** In bytes of source. */
export const MOST_KEPT = 30_000_000;
/** Any tree takes the memory of so many bytes more. */
const COST_OF_A_FILE = 1500;
/** Each set that is kept makes every program a little slower to open, so small projects go together, up to this size. */
const BUNDLE_SIZE = 250_000;

/** The files of a project that can be parsed as they are on disk. */
interface Weight {
  readonly roots: readonly string[];
  readonly size: number;
}

interface Bundle {
  readonly projects: readonly Project[];
  readonly release?: () => void;
}

export class Parsed {
  /** Whether the workspace has proved too large to stay parsed as a whole. */
  hasOverflowed = false;
  /** Least recently wanted first. */
  readonly #bundles = new Set<Bundle>();
  readonly #bundleOf = new Map<Project, Bundle>();
  readonly #weights = new Map<Project, Weight>();
  #size = 0;

  constructor(
    private readonly native: NativeCompiler,
    private readonly sources: Sources,
  ) {}

  /** Has the compiler start on as many of these projects as there is room for. */
  startOn(projects: readonly Project[]): void {
    let total = 0;
    this.keep(projects.filter((project) => (total += this.#weigh(project).size) <= MOST_KEPT));
  }

  keep(projects: readonly Project[]): void {
    const wanted = new Set(projects.flatMap((project) => this.#bundleOf.get(project) ?? []));
    for (const bundle of wanted) if (this.#bundles.delete(bundle)) this.#bundles.add(bundle);
    const fresh = projects.filter((project) => !this.#bundleOf.has(project));
    this.#size += this.#sizeOf(fresh);
    for (const oldest of this.#bundles) if (this.#size > MOST_KEPT && !wanted.has(oldest)) this.#drop(oldest);

    const groups = this.#bundled(fresh);
    const releases = this.native.keep(
      groups.map((group) => ({
        roots: unique(group.flatMap((project) => this.#weigh(project).roots)),
        options: group[0] ? equivalentOptions(group[0]) : {},
      })),
    );
    for (const [index, group] of groups.entries()) {
      const bundle = { projects: group, release: releases[index] };
      this.#bundles.add(bundle);
      for (const project of group) this.#bundleOf.set(project, bundle);
    }
  }

  sizeOfFile(file: string): number {
    return this.sources.bytesOnDisk(file) + COST_OF_A_FILE;
  }

  #drop(bundle: Bundle): void {
    bundle.release?.();
    this.#bundles.delete(bundle);
    for (const project of bundle.projects) this.#bundleOf.delete(project);
    this.#size -= this.#sizeOf(bundle.projects);
    this.hasOverflowed = true;
  }

  #bundled(projects: readonly Project[]): Project[][] {
    return [...groupBy(projects, wayOfParsing).values()].flatMap((alike) => {
      let total = 0;
      return [...groupBy(alike, (each) => Math.floor((total += this.#weigh(each).size) / BUNDLE_SIZE)).values()];
    });
  }

  #sizeOf(projects: readonly Project[]): number {
    return projects.reduce((sum, project) => sum + this.#weigh(project).size, 0);
  }

  #weigh(project: Project): Weight {
    return cached(this.#weights, project, () => {
      const roots = [...project.roots].filter(
        (file) => !isStandIn(file) && this.sources.bytesOnDisk(file) <= MAX_BYTES,
      );
      return { roots, size: roots.reduce((sum, file) => sum + this.sizeOfFile(file), 0) };
    });
  }
}

/** The options that say which files are taken, and which of them are modules. Programs share a tree if they agree. */
function wayOfParsing(project: Project): string {
  const { allowJs, checkJs, jsx, module, moduleDetection, moduleResolution } = equivalentOptions(project);
  return JSON.stringify([allowJs, checkJs, jsx, module, moduleDetection, moduleResolution]);
}
