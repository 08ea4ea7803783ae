// Tries out choices of rewrites on one draft.
import type { CleanUp, CodemodResult, Proposal, Rewrite } from '../../codemod.js';
import { cached, groupBy, unique } from '../../../support/collections.js';
import type { Draft } from '../../text/draft.js';
import { type Edit, editKey, editsByFile } from '../../text/edits.js';
import { lineBreak, lineStart } from '../../text/lines.js';
import type { Project } from '../../workspace/projects/project.js';
import { blame, type Charge } from './blame.js';
import { type Breakage, isDrift, type Judge, type Question } from '../checks/verifier.js';
import type { Survey } from '../checks/meaning/drifts.js';
import type { Reach } from '../impact/reach.js';

/** A proposal with the rewrite that it stands on for now. */
export interface Fix {
  readonly proposal: Proposal;
  readonly rewrite: Rewrite;
  /** What to try next if this one fails. */
  readonly fallbacks: readonly Rewrite[];
}

export interface TrialTerms {
  readonly unsafe: boolean;
  readonly shortcuts: boolean;
  readonly cleanUp?: CodemodResult['cleanUp'];
  isEditable(file: string): boolean;
  /** Absent where fixes may change a type's meaning. */
  findDrifts?(survey: Survey): Breakage[];
  /** Hears of each check of all that a set of fixes can affect. */
  onFullCheck?(question: Question, files: readonly string[]): void;
}

export class Trial {
  #last?: { readonly fixes: readonly Fix[]; readonly question: Question };

  constructor(
    readonly base: Draft,
    private readonly judge: Judge,
    readonly reach: Reach,
    readonly terms: TrialTerms,
  ) {}

  cleanUps(fixes: readonly Fix[]): CleanUp[] {
    const byFile = editsByFile(fixes.flatMap(({ rewrite }) => rewrite.edits));
    return [...byFile].flatMap(([file, edits]) => this.terms.cleanUp?.(file, edits) ?? []);
  }

  editsOf(fixes: readonly Fix[]): Edit[] {
    return [...fixes.flatMap(({ rewrite }) => rewrite.edits), ...this.cleanUps(fixes).flatMap(({ edits }) => edits)];
  }

  /** The fixes that each project can see. */
  byProject(fixes: readonly Fix[]): Map<Project, Fix[]> {
    const projects = new Map<Project, Fix[]>();
    for (const fix of fixes) {
      for (const project of this.reach.vetoersOf(fix.proposal.file)) cached(projects, project, () => []).push(fix);
    }
    return projects;
  }

  /** What the fixes break in a project: in `files`, or anywhere that can see them. */
  breakages(
    project: Project,
    fixes: readonly Fix[],
    files?: readonly string[],
    extra: readonly Edit[] = [],
  ): Breakage[] {
    if (fixes.length === 0) return [];
    const question = { project, base: this.base, edits: [...this.editsOf(fixes), ...extra] };
    this.#last = { fixes, question };
    const checked = files ?? this.reach.affectedBy(question);
    if (!files) this.terms.onFullCheck?.(question, checked);
    return this.judge.breakages(question, checked);
  }

  /** Where the fixes that are to be merged unread change a type for the worse. */
  drifts(project: Project, all: readonly Fix[]): Breakage[] {
    const fixes = all.filter(({ rewrite }) => !rewrite.unsafe && !rewrite.isRequested);
    if (fixes.length === 0 || !this.terms.findDrifts) return [];
    // What a fix leaves unused stays, since the old type may need it.
    const question = { project, base: this.base, edits: fixes.flatMap(({ rewrite }) => rewrite.edits) };
    const wider = this.#last?.fixes === all && this.#last.question.project === project ? this.#last.question : question;
    if (this.reach.affectedBy(wider).length === 0) return [];
    const subjects = fixes.map(({ proposal }) => proposal);
    return this.terms.findDrifts({
      question,
      subjects,
      files: this.reach.reachedBy(wider),
      shortcuts: this.terms.shortcuts,
    });
  }

  /** The files to check before all others, if any. */
  firstToCheck(project: Project, fixes: readonly Fix[]): string[] {
    const addsImport = fixes.some(({ rewrite }) => rewrite.edits.some(isImport));
    return this.terms.shortcuts && addsImport
      ? this.reach.firstToCheck({ project, base: this.base, edits: this.editsOf(fixes) })
      : [];
  }

  blame(project: Project, fixes: readonly Fix[], breakages: readonly Breakage[]): Map<Fix, Charge> {
    const evident = this.terms.shortcuts ? failingImports(fixes, breakages) : undefined;
    if (evident?.size) return evident;
    const touching = groupBy(
      fixes.flatMap((fix) => unique(fix.rewrite.edits.map(({ file }) => file)).map((file) => ({ file, fix }))),
      ({ file }) => file,
    );
    return blame({
      fixes,
      breakages,
      shortcuts: this.terms.shortcuts,
      suspectsFor: (file) =>
        unique(
          this.reach.visibleFrom(project, file).flatMap((each) => touching.get(each)?.map(({ fix }) => fix) ?? []),
        ),
      likelyFor: (breakage) => pointedTo(fixes, breakage, this.base.text(breakage.file) ?? ''),
      rank,
      probe: (made, files) =>
        breakages.some(isDrift) ? this.drifts(project, made) : this.breakages(project, made, files),
    });
  }
}

export function isImport(edit: Edit): boolean {
  return edit.isImport === true;
}

/** An import that a fix adds fails or not whatever the other fixes do, so that takes no probe. */
function failingImports(fixes: readonly Fix[], breakages: readonly Breakage[]): Map<Fix, Charge> {
  const inImports = groupBy(
    breakages.filter(({ within }) => within && isImport(within)),
    ({ within }) => within && editKey(within),
  );
  return new Map(
    (inImports.size > 0 ? fixes : []).flatMap((fix) => {
      const own = fix.rewrite.edits.flatMap((edit) => inImports.get(editKey(edit)) ?? []);
      return own.length > 0 ? [[fix, { breakages: own, certain: true }] as const] : [];
    }),
  );
}

/** The fixes in the top-level statement that broke, and those in declarations that it names. */
function pointedTo(fixes: readonly Fix[], { file, start }: Breakage, text: string): Fix[] {
  let from = lineStart(text, start);
  while (from > 0 && /\s/.test(text.charAt(from))) from = lineStart(text, from - 1);
  const to = lineBreak(text, start).start;
  const words = new Set(text.slice(from, to).split(/[^\w$]+/));
  return fixes.filter(
    ({ proposal }) => words.size > 0 && proposal.file === file && from <= proposal.start && proposal.start < to,
  );
}

/** A fix that has another safe form to try loses least. Then comes the one nearest to the error. */
function rank(suspects: readonly Fix[], { file, start }: Breakage): Fix[] {
  const spare = ({ fallbacks }: Fix): number => fallbacks.filter(({ unsafe }) => !unsafe).length;
  const distance = ({ proposal }: Fix): number => (proposal.file === file ? Math.abs(proposal.start - start) : 2 ** 31);
  return suspects.toSorted((a, b) => spare(b) - spare(a) || distance(a) - distance(b));
}
