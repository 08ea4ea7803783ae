// Tells whether a component that nothing can check is able to see a change.
import path from 'node:path';
import { cached, closure } from '../../../support/collections.js';
import { isInside, onDisk, shown } from '../../../support/paths.js';
import { hasWord } from '../../text/words.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Question } from '../checks/verifier.js';
import type { Reach } from './reach.js';
import type { Taint } from './spread.js';

interface Onlooker {
  readonly name: string;
  /** The workspace files that it imports. */
  readonly targets: readonly string[];
  /** Its package, if it may use that by ways that cannot be followed: an alias or auto-imports that are not generated. */
  readonly mayUseAllOf?: string;
}

/** SvelteKit's, which only its generated tsconfig explains. */
const LIBRARY_ALIAS = /^\$lib(?:\/|$)/;
const EXPORTED_NAME = /\bexport\s+(?:(?:declare|async|abstract)\s+)*\w+\*?\s+([\w$]+)/g;
const HAS_CODE = /<script\b|<template\b|\{|^---/;
const TAKES_WHOLE_MODULE = /\*\s*(?:as|from)\b|\bimport\s*\(|<script\b[^>]*\bsrc\s*=/;

export class Onlookers {
  #all?: readonly Onlooker[];
  readonly #obstacles = new Map<string, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly reach: Reach,
    private readonly cwd: string,
  ) {}

  /** Names one that can see the edits of a file, and says what to do. */
  objectionTo(file: string, { base, edits }: Question): string | undefined {
    const { workspace, reach } = this;
    const all = (this.#all ??= workspace.components.all
      .filter((name) => HAS_CODE.test(workspace.sources.text(name) ?? '{'))
      .map((name) => this.#read(name)));
    for (const project of all.length > 0 ? reach.vetoersOf(file) : []) {
      const graph = workspace.graphOf(project);
      const importers = closure([file], graph.importersOf);
      const mayBeGlobal = [...importers].some((each) => reach.isSeenByAll(each, graph));
      const isAround = (name: string): boolean =>
        isInside(project.directory, name) || project.wouldInclude(onDisk(name));
      const suspects = all.filter(
        ({ name, targets, mayUseAllOf }) =>
          (importers.has(name) ||
            targets.some((each) => importers.has(each)) ||
            ((mayBeGlobal || mayUseAllOf) && isAround(name))) &&
          this.#obstacleOf(name),
      );
      if (suspects.length === 0) continue;
      const taints = reach.exportsChangedBy({ project, base, edits });
      const witness = suspects.find((each) => !taints || each.name === file || this.#sees(each, taints));
      if (witness)
        return `${shown(this.cwd, witness.name)} can see this, and cannot be checked${this.#obstacleOf(witness.name)}`;
    }
    return undefined;
  }

  #sees({ name, targets, mayUseAllOf }: Onlooker, taints: ReadonlyMap<string, Taint>): boolean {
    const read = (file: string): string => this.workspace.sources.text(file) ?? '';
    const text = read(name);
    return [...taints].some(([file, taint]) => {
      const isImported = targets.includes(file);
      if (!isImported && (!mayUseAllOf || this.workspace.packages.of(file) !== mayUseAllOf)) return false;
      if (taint === 'all' && isImported) return true;
      const names =
        taint === 'all'
          ? ['default', ...Array.from(read(file).matchAll(EXPORTED_NAME), ([, each = '']) => each)]
          : [...taint].map((each) => each.replace(/\..*/, ''));
      if (names.length > 0 && isImported && (names.includes('default') || TAKES_WHOLE_MODULE.test(text))) return true;
      return names.some((each) => hasWord(text, each === 'default' ? path.parse(file).name : each));
    });
  }

  #read(name: string): Onlooker {
    const { project, imports } = this.workspace.importsOfComponent(name);
    const isInDoubt =
      project?.fault !== undefined ||
      imports.some(({ isLost, target, specifier }) => isLost || (!target && LIBRARY_ALIAS.test(specifier)));
    return {
      name,
      targets: imports.flatMap(({ target }) => target ?? []),
      mayUseAllOf: isInDoubt ? this.workspace.packages.of(name) : undefined,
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
