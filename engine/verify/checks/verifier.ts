// Asks the compiler what a set of edits breaks.
import type { Checked, Diagnostic, Overlay, Verifier } from '../../compiler/checks.js';
import { cached, groupBy, unique } from '../../../support/collections.js';
import { isDeclarationFile, isInside, isStandIn } from '../../../support/paths.js';
import type { Draft } from '../../text/draft.js';
import { type Edit, editsByFile, traceBack } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Workspace } from '../../workspace/workspace.js';
import { describeDifference } from './javascript.js';
import { Props } from './props.js';
import { translated } from './translated.js';

/** What would these edits of this draft break in this project? */
export interface Question {
  readonly project: Project;
  readonly base: Draft;
  readonly edits: readonly Edit[];
}

/** A new error, changed JavaScript or a changed meaning. Its range refers to the text before the edits. */
export interface Breakage extends Diagnostic {
  readonly question: Question;
  /** The edit in whose new text it lies. */
  readonly within?: Edit;
}

/** Stands in for an error code when it is the emitted JavaScript that differs. */
export const JAVASCRIPT_CHANGED = 0;
/** The same, when it is a type that changes for the worse. */
export const MEANING_CHANGED = -1;

export function isDrift({ code }: Breakage): boolean {
  return code === MEANING_CHANGED;
}

/** What is known of a project before the edits. It is asked for only where it is needed. */
interface Before {
  readonly errors: Map<string, Diagnostic[]>;
  readonly javaScript: Map<string, string | undefined>;
}

const OUTSIDE_ROOT_DIR = 6059;
/** The code of each "Did you mean…?", and of the same error without it. A compiler makes only so many suggestions. */
const WITHOUT_SUGGESTION = new Map([
  [2551, 2339],
  [2552, 2304],
  [2561, 2353],
  [2568, 2339],
  [2570, 2304],
  [2820, 2322],
  [2833, 2503],
  // A missing export: of a module, or of a namespace.
  [2724, 2305],
  [2694, 2305],
]);
/** In bytes of source. */
const WORTH_PREPARING = 100_000;
const NO_CHECK = /@(?<=^[ \t]*\/\/\/?[ \t]*@)ts-nocheck/gim;

/** It keeps one project open at a time. */
export class Judge {
  /** The projects that it has checked, and the errors that they had already. */
  readonly heard = new Map<Project, Diagnostic[]>();
  readonly #before = new WeakMap<Draft, Map<Project, Before>>();
  readonly #unchecked = new Map<Project, string[]>();
  readonly #props: Props;
  #opened?: { readonly project: Project; readonly checked: Checked };

  constructor(
    private readonly workspace: Workspace,
    private readonly verifierOf: (project: Project) => Verifier,
    private readonly shortcuts: boolean,
    private readonly onCheck: (project: Project) => void,
  ) {
    this.#props = new Props(workspace.components);
  }

  /** The answer, as far as `files` are concerned. */
  breakages(question: Question, files: readonly string[]): Breakage[] {
    const { project, base, edits } = question;
    if (files.length === 0) return [];
    const oldErrors = cached(this.heard, project, () => []);
    this.onCheck(project);
    const byFile = editsByFile(edits);
    const before = cached(
      cached(this.#before, base, () => new Map()),
      project,
      () => ({ errors: new Map(), javaScript: new Map() }),
    );

    const emitting = files.filter((file) => this.#mayEmitDifferently(project, file, base, byFile.has(file)));
    const edited = base.with(edits);
    const after = this.#overlay(project, edited);
    const checked = this.#open(project, after);
    const errors = groupBy(
      checked.errors(after, files).filter((each) => !isOfStray(each, project)),
      ({ file }) => file,
    );
    const javaScript = checked.javaScript(after, emitting);
    const original = this.#overlay(project, base);
    const newIn = (file: string, old: readonly Diagnostic[] = []): Omit<Breakage, 'question'>[] =>
      withoutOld(errors.get(file) ?? [], old, byFile.get(file) ?? []);
    const unknown = (this.shortcuts ? [...errors.keys()] : files).filter((file) => !before.errors.has(file));
    // Most errors are old, and finding them again where they are settles that.
    const nearby =
      (this.shortcuts &&
        unknown.length > 0 &&
        checked.errorsAround?.(
          original,
          unknown.flatMap((file) => newIn(file)),
        )) ||
      [];
    const nearbyIn = groupBy(nearby, ({ file }) => file);
    const unsettled = unknown.filter((file) => !this.shortcuts || newIn(file, nearbyIn.get(file)).length > 0);
    for (const error of [...nearby, ...learn(before, checked, original, unsettled, emitting)]) oldErrors.push(error);

    const newErrors = [...errors.keys()].flatMap((file) => newIn(file, before.errors.get(file) ?? nearbyIn.get(file)));
    const changedPrograms = unique([...emitting, ...files.filter(isStandIn)]).flatMap((file) => {
      const message =
        (emitting.includes(file) && describeDifference(before.javaScript.get(file), javaScript.get(file))) ||
        (isStandIn(file) && this.#props.differenceIn(file, base, edited));
      return message ? [{ file, start: 0, end: 0, code: JAVASCRIPT_CHANGED, message }] : [];
    });
    return [...newErrors, ...changedPrograms].map((each) => ({ ...each, question }));
  }

  isWorthPreparing(project: Project): boolean {
    const { sources } = this.workspace;
    let size = 0;
    for (const file of this.workspace.graphOf(project).files)
      if ((size += sources.bytesOnDisk(file)) >= WORTH_PREPARING) return true;
    return false;
  }

  /** Lets the compiler start on these files of a draft. */
  prepare(project: Project, draft: Draft, files: readonly string[]): void {
    const { components } = this.workspace;
    const graph = this.workspace.graphOf(project);
    const texts = [...this.#overlay(project, draft)].map(
      ([name, text]) => [name, components.codeOf(name, text)] as const,
    );
    this.verifierOf(project).prepare?.(
      { setup: project, roots: graph.roots, redirects: graph.redirects },
      { overlay: new Map(texts), files, isUnedited: draft.changed.size === 0 },
    );
  }

  close(): void {
    this.#opened?.checked.close();
    this.#opened = undefined;
  }

  #open(project: Project, overlay: Overlay): Checked {
    if (this.#opened?.project === project) return this.#opened.checked;
    this.close();
    const { redirects, roots } = this.workspace.graphOf(project);
    const open = (first: Overlay): Checked =>
      this.verifierOf(project).open({ setup: project, roots, redirects }, first);
    this.#opened = { project, checked: translated(open, overlay, project, this.workspace.components) };
    return this.#opened.checked;
  }

  /** Decorator metadata spells out types at run time, also those that come from another file. */
  #mayEmitDifferently({ options }: Project, file: string, base: Draft, isEdited: boolean): boolean {
    const text = base.text(file);
    if (text === undefined || isDeclarationFile(file)) return false;
    return isEdited || (options.emitDecoratorMetadata === true && text.includes('@'));
  }

  #overlay(project: Project, draft: Draft): Overlay {
    const { programs, sources } = this.workspace;
    const { files } = this.workspace.graphOf(project);
    const overlay = programs.texts(files, draft);
    const unchecked = cached(this.#unchecked, project, () =>
      [...files].filter((file) => sources.text(file)?.includes('@ts-nocheck')),
    );
    // The stand-in has the same length, so that positions hold.
    for (const file of unchecked)
      overlay.set(file, (overlay.get(file) ?? draft.text(file) ?? '').replace(NO_CHECK, '_ts-nocheck'));
    return overlay;
  }
}

/** Fills the gaps in what is known, and returns the errors that are news. */
function learn(
  before: Before,
  checked: Checked,
  overlay: Overlay,
  unchecked: readonly string[],
  emitting: readonly string[],
): Diagnostic[] {
  const found = unchecked.length > 0 ? checked.errors(overlay, unchecked) : [];
  const errors = groupBy(found, ({ file }) => file);
  for (const file of unchecked) before.errors.set(file, errors.get(file) ?? []);
  const unemitted = emitting.filter((file) => !before.javaScript.has(file));
  const javaScript = unemitted.length > 0 ? checked.javaScript(overlay, unemitted) : undefined;
  for (const file of unemitted) before.javaScript.set(file, javaScript?.get(file));
  return found;
}

/** A project that imports source from outside its `rootDir` is no worse off if that source imports one file more. */
function isOfStray({ code, file }: Diagnostic, { options, directory }: Project): boolean {
  return code === OUTSIDE_ROOT_DIR && !isDeclarationFile(file) && !isInside(options.rootDir ?? directory, file);
}

function kindOf({ code }: Diagnostic): number {
  return WITHOUT_SUGGESTION.get(code) ?? code;
}

/** An error is old if one with its code stood where it stands. Its words may differ, since they spell out types. */
function withoutOld(
  found: readonly Diagnostic[],
  old: readonly Diagnostic[],
  edits: readonly Edit[],
): Omit<Breakage, 'question'>[] {
  const unmatched = groupBy(old, kindOf);
  return found.flatMap((error) => {
    const origin = traceBack(error.start, edits);
    const sameCode = unmatched.get(kindOf(error)) ?? [];
    const index = sameCode.findIndex(
      ({ start }) => start === origin.start || (origin.start < start && start < origin.end),
    );
    if (index < 0)
      return [{ ...error, start: origin.start, end: origin.start + error.end - error.start, within: origin.within }];
    sameCode.splice(index, 1);
    return [];
  });
}
