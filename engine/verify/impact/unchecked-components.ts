// Components whose tools are not installed, or cannot read them.
import { cached } from '../../../support/collections.js';
import { isInside, onDisk, shown } from '../../../support/paths.js';
import type { Draft } from '../../text/draft.js';
import type { Edit } from '../../text/edits.js';
import { targetsOf } from '../../workspace/projects/graph.js';
import type { Workspace } from '../../workspace/workspace.js';
import { impactOf } from './affected.js';
import { projectsToCheck } from './projects.js';

interface Component {
  readonly name: string;
  /** The workspace files that it imports. */
  readonly targets: readonly string[];
  /** Its package, if it may use that in ways that cannot be followed: an alias or auto-imports that are not generated. */
  readonly mayUseAllOf?: string;
}

/** SvelteKit's, which only its generated tsconfig explains. */
const LIBRARY_ALIAS = /^\$lib(?:\/|$)/;
/** A component without a script, a template, an expression or front matter is plain markup. */
const HAS_CODE = /<script\b|<template\b|\{|^---/;

export class UncheckedComponents {
  #all?: readonly Component[];
  readonly #obstacles = new Map<string, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly cwd: string,
  ) {}

  /** Names one that the edits may affect, and says what to do. */
  reasonAgainst(base: Draft, edits: readonly Edit[]): string | undefined {
    const { workspace } = this;
    const all = (this.#all ??= workspace.components.all
      .filter((name) => HAS_CODE.test(workspace.sources.text(name) ?? '{'))
      .map((name) => this.#read(name)));
    if (all.length === 0) return undefined;
    const edited = base.with(edits);
    for (const project of projectsToCheck(
      edits.map(({ file }) => file),
      workspace,
    )) {
      const { dependents, isGlobal } = impactOf(project, base, edited, workspace);
      const packages = new Set([...dependents].map(workspace.packages.of));
      const mayBeAffected = ({ name, targets, mayUseAllOf }: Component): boolean =>
        dependents.has(name) ||
        targets.some((each) => dependents.has(each)) ||
        ((isGlobal || (mayUseAllOf !== undefined && packages.has(mayUseAllOf))) &&
          (isInside(project.directory, name) || project.wouldInclude(onDisk(name))));
      const name = all.find((each) => mayBeAffected(each) && this.#obstacleOf(each.name))?.name;
      if (name) return `${shown(this.cwd, name)} can see this, and cannot be checked${this.#obstacleOf(name)}`;
    }
    return undefined;
  }

  #read(name: string): Component {
    const { project, imports } = this.workspace.importsOfComponent(name);
    const isIncomplete =
      project?.fault !== undefined ||
      imports.some(({ isLost, target, specifier }) => isLost || (!target && LIBRARY_ALIAS.test(specifier)));
    return {
      name,
      targets: targetsOf(imports),
      mayUseAllOf: isIncomplete ? this.workspace.packages.of(name) : undefined,
    };
  }

  /** The end of the sentence. It is empty for a component that is checked. */
  #obstacleOf(name: string): string {
    const { workspace } = this;
    const { components, sources } = workspace;
    return cached(this.#obstacles, name, () => {
      if (!components.hasTools(name)) return `. ${components.remedyFor(name)}`;
      const translation = components.translation(name, sources.text(name) ?? '', workspace.homeOf(name)?.configFile);
      return translation instanceof Error ? `: ${translation.message}.` : '';
    });
  }
}
