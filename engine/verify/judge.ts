// Asks the compiler what a set of edits breaks.
import { cached, groupBy } from '../support/collections.js';
import type { Draft } from '../text/draft.js';
import { type Edit, editsByFile, traceBack } from '../text/edits.js';
import { isDeclarationFile } from '../support/paths.js';
import type { Project } from '../workspace/projects/project.js';
import type { Run } from '../migration/run.js';
import type { Checked, Diagnostic, Overlay } from '../compiler/checks.js';
import type { Compilers } from '../compiler/compilers.js';
import { Reach } from './reach.js';

/** A new error, or changed JavaScript. Its range refers to the text before the edits. */
export type Breakage = Diagnostic;

/** Stands in for an error code when it is the emitted JavaScript that differs. */
export const JAVASCRIPT_CHANGED = 0;

/** What is known of a project before the edits. It is asked for only where it is needed. */
interface Before {
  readonly errors: Map<string, Diagnostic[]>;
  readonly javaScript: Map<string, string | undefined>;
}

const NO_CHECK = /(?<=^[ \t]*\/\/\/?[ \t]*)@ts-nocheck/gim;

export class Judge {
  readonly reach: Reach;
  readonly compilerNames = new Set<string>();
  readonly #before = new WeakMap<Draft, Map<Project, Before>>();
  #opened?: { readonly project: Project; readonly checked: Checked };
  readonly #unchecked = new Map<Project, string[]>();

  constructor(
    private readonly run: Run,
    private readonly compilers: Compilers,
  ) {
    this.reach = new Reach(run);
  }

  /** What `edits` break in `files`, compared with `base`. */
  breakages(project: Project, base: Draft, edits: readonly Edit[], files: readonly string[]): Breakage[] {
    const byFile = editsByFile(edits);
    const before = cached(
      cached(this.#before, base, () => new Map()),
      project,
      () => ({ errors: new Map(), javaScript: new Map() }),
    );

    const emitting = files.filter((file) => this.#mayEmitDifferently(project, file, base, byFile.has(file)));
    const after = this.#overlay(project, base.with(edits));
    const checked = this.#open(project, after);
    const errors = groupBy(checked.errors(after, files), ({ file }) => file);
    const javaScript = checked.javaScript(after, emitting);
    this.#learn(
      before,
      checked,
      this.#overlay(project, base),
      this.run.shortcuts ? [...errors.keys()] : files,
      emitting,
    );

    const newErrors = [...errors].flatMap(([file, found]) =>
      withoutOld(found, before.errors.get(file) ?? [], byFile.get(file) ?? []),
    );
    const changedPrograms = emitting.flatMap((file) => {
      const message = describeDifference(before.javaScript.get(file), javaScript.get(file));
      return message ? [{ file, start: 0, end: 0, code: JAVASCRIPT_CHANGED, message }] : [];
    });
    return [...newErrors, ...changedPrograms];
  }

  #open(project: Project, overlay: Overlay): Checked {
    if (this.#opened?.project === project) return this.#opened.checked;
    this.#opened?.checked.close();
    const { run } = this;
    const { verifier, unusable, refusal } = this.compilers.authorityOver(project);
    this.compilerNames.add(verifier.name);
    if (unusable)
      run.notices.add(
        `The project's TypeScript ${unusable.version} has no API that arrayshift can use, so a bundled compiler verified instead.`,
      );
    if (refusal)
      run.notices.add(
        `${refusal.by} refuses ${run.name(project.configFile ?? project)} (${refusal.reason}), so ${verifier.name} verified instead.`,
      );
    const { redirects, roots } = run.workspace.graphOf(project);
    this.#opened = { project, checked: verifier.open({ setup: project, roots, redirects }, overlay) };
    return this.#opened.checked;
  }

  #learn(
    before: Before,
    checked: Checked,
    overlay: Overlay,
    failing: readonly string[],
    emitting: readonly string[],
  ): void {
    const unchecked = failing.filter((file) => !before.errors.has(file));
    if (unchecked.length > 0) {
      const errors = groupBy(checked.errors(overlay, unchecked), ({ file }) => file);
      for (const file of unchecked) before.errors.set(file, errors.get(file) ?? []);
      this.run.blindSpots.note([...errors.values()].flat());
    }
    const unemitted = emitting.filter((file) => !before.javaScript.has(file));
    if (unemitted.length > 0) {
      const javaScript = checked.javaScript(overlay, unemitted);
      for (const file of unemitted) before.javaScript.set(file, javaScript.get(file));
    }
  }

  /** Decorator metadata spells out types at run time, also those that come from another file. */
  #mayEmitDifferently({ options }: Project, file: string, base: Draft, isEdited: boolean): boolean {
    const text = base.text(file);
    if (text === undefined || isDeclarationFile(file)) return false;
    return isEdited || (options.emitDecoratorMetadata === true && text.includes('@'));
  }

  #overlay(project: Project, draft: Draft): Overlay {
    const { workspace, sources } = this.run;
    const { files } = workspace.graphOf(project);
    const overlay = workspace.programs.overlay(files, draft);
    const unchecked = cached(this.#unchecked, project, () =>
      [...files].filter((file) => sources.text(file)?.includes('@ts-nocheck')),
    );
    // The stand-in has the same length, so that positions hold.
    for (const file of unchecked)
      overlay.set(file, (overlay.get(file) ?? draft.text(file) ?? '').replace(NO_CHECK, '_ts-nocheck'));
    return overlay;
  }
}

/** An error is old if one with its code stood where it stands. Its words may differ, since they spell out types. */
function withoutOld(found: readonly Diagnostic[], old: readonly Diagnostic[], edits: readonly Edit[]): Breakage[] {
  const unmatched = groupBy(old, ({ code }) => code);
  return found.flatMap((error) => {
    const origin = traceBack(error.start, edits);
    const sameCode = unmatched.get(error.code) ?? [];
    const index = sameCode.findIndex(
      ({ start }) => start === origin.start || (origin.start < start && start < origin.end),
    );
    if (index < 0) return [{ ...error, start: origin.start, end: origin.start + error.end - error.start }];
    sameCode.splice(index, 1);
    return [];
  });
}

/** Layout does not count: the emitter follows the source's line breaks, which a type can add or take away. */
function describeDifference(before: string = '', after: string = ''): string | undefined {
  if (before === after) return undefined;
  const [old, current] = [significantLines(before), significantLines(after)];
  if (old.join('').replace(/\s/g, '') === current.join('').replace(/\s/g, '')) return undefined;
  const index = old.findIndex((line, at) => line !== current[at]);
  const quote = (lines: readonly string[]): string =>
    `\`${(lines[index < 0 ? old.length : index] ?? '').slice(0, 100)}\``;
  return `${quote(old)} would become ${quote(current)}`;
}

/** Without the `/*!` comments that `removeComments` spares. */
function significantLines(javaScript: string): string[] {
  return javaScript
    .replace(/^\s*(?:\/\*![^]*?\*\/|\/\/\/\s*<.*)/gm, '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}
