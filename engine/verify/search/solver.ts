// Finds, for each fix, the best rewrite with which everything still compiles.
import type { Proposal } from '../../codemod.js';
import { unique } from '../../../support/collections.js';
import { collide, type Edit, editKey } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Blame } from './blame.js';
import { directiveRemoval, isNeedlessDirective } from './directives.js';
import type { Regression } from '../checks/change.js';
import type { Fix, Trial } from './trial.js';

/** Why a proposal is not fixed. */
export type Verdict =
  | { readonly status: 'rejected'; readonly regression: Regression; readonly others: readonly Regression[] }
  | { readonly status: 'needs-unsafe'; readonly reason: string | Regression };

export interface SolverOptions {
  readonly unsafe: boolean;
  /** Whether the user asked for a file to be changed. */
  isEditable(file: string): boolean;
}

interface Pass {
  readonly fixes: ReadonlySet<Fix>;
  /** Needless directives, which are all that broke. */
  readonly needless: readonly Regression[];
}

const NEEDLESS_DIRECTIVE = 'The fix makes a `@ts-expect-error` needless, which has to go with it.';

export class Solver {
  readonly verdicts = new Map<Proposal, Verdict>();
  /** Deletions of the `@ts-expect-error` comments that an accepted fix makes needless. */
  directives: ReadonlyMap<Fix, readonly Edit[]> = new Map();
  /** What first stood in the way of a fix. */
  readonly firstRegressions = new Map<Proposal, Regression>();
  /** All that stood in the way at that time. */
  readonly #obstacles = new Map<Proposal, readonly Regression[]>();
  /** Under `--unsafe`: the accepted fixes that would have been held back, although their rewrite is not marked. */
  readonly #waived = new Set<Proposal>();
  readonly #typeChanges = new Map<Proposal, Regression>();
  readonly #accepted = new Map<Proposal, Fix>();
  /** Fixes that took the blame for a regression that they cause only together with others. */
  readonly #blamedWithOthers = new Map<Proposal, Fix>();
  readonly #passes = new Map<Project, Pass>();
  /** Directives that some project still needs. */
  readonly #keptDirectives = new Set<string>();

  constructor(
    readonly trial: Trial,
    private readonly options: SolverOptions,
  ) {}

  get accepted(): Fix[] {
    return [...this.#accepted.values()];
  }

  /** Adds fixes to those that stand already. Verifies them together, so that those which need each other stay. */
  solve(fixes: readonly Fix[]): void {
    for (const fix of fixes) this.#accepted.set(fix.proposal, fix);
    for (;;) {
      this.#settle();
      this.#retryBlamedWithOthers();
      if (this.#withdrawUnsafe()) continue;
      const directives = this.#removeDirectives();
      if (!directives) continue;
      this.directives = directives;
      break;
    }
    if (!this.options.unsafe) return;
    this.#findTypeChanges();
    this.#findFurtherObstacles(fixes);
  }

  /** Whether an accepted fix is made only because of `--unsafe`. */
  isUnsafe(fix: Fix): boolean {
    return fix.rewrite.unsafe !== undefined || this.#waived.has(fix.proposal) || this.directives.has(fix);
  }

  /** Goes on with only these fixes. */
  restrictTo(fixes: readonly Fix[]): void {
    this.#accepted.clear();
    this.solve(fixes);
  }

  /** Leaves some accepted fixes for `--unsafe`, each for a reason, and goes on with the rest. Returns whether any went. */
  holdBack(reasons: ReadonlyMap<Proposal, string>): boolean {
    if (this.options.unsafe) for (const proposal of reasons.keys()) this.#waived.add(proposal);
    if (this.options.unsafe || reasons.size === 0) return false;
    for (const [proposal, reason] of reasons) this.verdicts.set(proposal, { status: 'needs-unsafe', reason });
    this.restrictTo(this.accepted.filter(({ proposal }) => !reasons.has(proposal)));
    return true;
  }

  /** Whether everything would still compile with `fix` in place of its proposal's accepted one. */
  allows(fix: Fix): boolean {
    const fixes = [...new Map(this.#accepted).set(fix.proposal, fix).values()];
    // The project that objected before is the likeliest to do so again.
    const failed = this.firstRegressions.get(fix.proposal)?.change.project;
    const projects = [...this.trial.byProject(fixes)].sort(([a], [b]) => Number(b === failed) - Number(a === failed));
    const passes = (project: Project, visible: readonly Fix[]): boolean =>
      this.trial.regressions(project, visible).every((each) => this.#isRemovable(each)) &&
      this.#forbiddenTypeChanges(project, visible).length === 0;
    return projects.every(([project, visible]) => !visible.includes(fix) || passes(project, visible));
  }

  /** A change for one project's sake is a change for all that see the fix, so projects are visited until none objects. */
  #settle(): void {
    for (let changed = true; changed;) {
      changed = false;
      for (const [project, fixes] of this.trial.byProject(this.accepted)) {
        const proposals = fixes.map(({ proposal }) => proposal);
        if (this.#settleProject(project, proposals)) changed = true;
      }
    }
  }

  #settleProject(project: Project, proposals: readonly Proposal[]): boolean {
    let changed = false;
    let failing: string[] | undefined;
    for (;;) {
      const fixes = proposals.flatMap((proposal) => this.#accepted.get(proposal) ?? []);
      const passed = this.#passes.get(project)?.fixes;
      if (passed?.size === fixes.length && fixes.every((fix) => passed.has(fix))) return changed;
      const all = this.trial.regressions(project, fixes, failing);
      const errors = all.filter((each) => !this.#isRemovable(each));
      // Types are compared only in code that compiles.
      const regressions = errors.length > 0 || failing ? errors : this.#forbiddenTypeChanges(project, fixes);
      if (regressions.length === 0 && !failing) this.#passes.set(project, { fixes: new Set(fixes), needless: all });
      // The files that failed are checked again first. Only then is the whole project asked again.
      failing = errors.length > 0 ? unique(errors.map(({ file }) => file)) : undefined;
      if (regressions.length === 0) continue;
      for (const [fix, blame] of this.trial.blame(project, fixes, regressions)) this.#demote(fix, blame);
      changed = true;
    }
  }

  #demote(fix: Fix, { regressions, isSoleCause }: Blame): void {
    const { proposal } = fix;
    const [regression] = regressions;
    // A worse type is no way to keep an expected error alive.
    const forms = regressions.every(isNeedlessDirective) ? [] : fix.fallbacks;
    if (regression && regression.kind === 'meaning' && !this.#typeChanges.has(proposal))
      this.#typeChanges.set(proposal, regression);
    // A form that compiles is what `--unsafe` would write, so only a safe one can take its place.
    const typeChange = this.#typeChanges.get(proposal);
    const [rewrite, ...fallbacks] = forms.filter(({ unsafe }) => !typeChange || !unsafe);
    if (!isSoleCause && !this.#blamedWithOthers.has(proposal)) this.#blamedWithOthers.set(proposal, fix);
    if (regression && !this.firstRegressions.has(proposal)) {
      this.firstRegressions.set(proposal, regression);
      this.#obstacles.set(proposal, regressions.slice(1));
    }
    if (rewrite) return void this.#accepted.set(proposal, { proposal, rewrite, fallbacks });
    this.#accepted.delete(proposal);
    const first = this.firstRegressions.get(proposal);
    if (typeChange) this.verdicts.set(proposal, { status: 'needs-unsafe', reason: typeChange });
    else if (first)
      this.verdicts.set(proposal, {
        status: 'rejected',
        regression: first,
        others: this.#obstacles.get(proposal) ?? [],
      });
  }

  #forbiddenTypeChanges(project: Project, fixes: readonly Fix[]): Regression[] {
    return this.options.unsafe ? [] : this.trial.typeChanges(project, fixes);
  }

  /** They hold no fix back, but the report says which fixes are unsafe. */
  #findTypeChanges(): void {
    for (const [project, visible] of this.trial.byProject(this.accepted)) {
      for (;;) {
        const fixes = visible.filter(({ proposal }) => !this.#waived.has(proposal));
        const regressions = this.trial.typeChanges(project, fixes);
        if (regressions.length === 0) break;
        for (const { proposal } of this.trial.blame(project, fixes, regressions).keys()) this.#waived.add(proposal);
      }
    }
  }

  /** A fix is dropped at the first project that objects. Whoever is to clear the way needs to hear from the others too. */
  #findFurtherObstacles(tried: readonly Fix[]): void {
    const rejected = tried.filter(({ proposal }) => this.verdicts.get(proposal)?.status === 'rejected');
    for (const [project, visible] of this.trial.byProject([...this.accepted, ...rejected])) {
      const isUnheard = (fix: Fix): boolean =>
        rejected.includes(fix) && this.firstRegressions.get(fix.proposal)?.change.project !== project;
      const fixes = visible.filter((fix) => isUnheard(fix) || !rejected.includes(fix));
      const errors = fixes.some(isUnheard)
        ? this.trial.regressions(project, fixes).filter((each) => !this.#isRemovable(each))
        : [];
      if (errors.length === 0) continue;
      for (const [{ proposal }, { regressions }] of this.trial.blame(project, fixes, errors)) {
        const verdict = this.verdicts.get(proposal);
        if (verdict?.status === 'rejected')
          this.verdicts.set(proposal, { ...verdict, others: [...verdict.others, ...regressions] });
      }
    }
  }

  /** Those other fixes may have been dropped since. */
  #retryBlamedWithOthers(): void {
    for (const [proposal, { rewrite: best, fallbacks }] of this.#blamedWithOthers) {
      const forms = [best, ...fallbacks];
      for (const [index, rewrite] of forms.entries()) {
        if (rewrite === this.#accepted.get(proposal)?.rewrite) break;
        const fix = { proposal, rewrite, fallbacks: forms.slice(index + 1) };
        if (!this.allows(fix)) continue;
        this.#accepted.set(proposal, fix);
        this.verdicts.delete(proposal);
        break;
      }
    }
    if (this.#blamedWithOthers.size > 0) this.#settle();
    this.#blamedWithOthers.clear();
  }

  /** Without `--unsafe`, an unsafe fallback is verified only to tell `needs-unsafe` from `rejected`. */
  #withdrawUnsafe(): boolean {
    if (this.options.unsafe) return false;
    const reasons = new Map(
      this.accepted.flatMap((fix) => (fix.rewrite.unsafe ? [[fix, fix.rewrite.unsafe] as const] : [])),
    );
    if (reasons.size === 0) for (const fix of this.#needlessDirectives().keys()) reasons.set(fix, NEEDLESS_DIRECTIVE);
    for (const [{ proposal }, reason] of reasons) {
      this.#accepted.delete(proposal);
      this.verdicts.set(proposal, { status: 'needs-unsafe', reason });
    }
    return reasons.size > 0;
  }

  /** Gives nothing if the removal breaks something: those directives then count as errors like any other. */
  #removeDirectives(): Map<Fix, Edit[]> | undefined {
    const directives = this.#needlessDirectives();
    const removals = [...directives.values()].flat();
    if (removals.length === 0) return directives;
    const edits = this.trial.editsOf(this.accepted);
    let needed = removals.filter((removal) =>
      edits.some((edit) => edit.file === removal.file && collide(edit, removal)),
    );
    for (const [project, fixes] of this.trial.byProject(this.accepted)) {
      if (needed.length > 0) break;
      const own = removals.filter(({ file }) => this.trial.sees(project, file));
      const regressions = own.length > 0 ? this.trial.regressions(project, fixes, undefined, own) : [];
      const inBrokenFiles = own.filter(({ file }) => regressions.some((each) => each.file === file));
      if (regressions.length > 0) needed = inBrokenFiles.length > 0 ? inBrokenFiles : own;
    }
    if (needed.length === 0) return directives;
    for (const removal of needed) this.#keptDirectives.add(editKey(removal));
    this.#passes.clear();
    return undefined;
  }

  #needlessDirectives(): Map<Fix, Edit[]> {
    const directives = new Map<Fix, Edit[]>();
    for (const [project, fixes] of this.trial.byProject(this.accepted)) {
      for (let open = this.#passes.get(project)?.needless ?? []; open.length > 0;) {
        const blamed = this.trial.blame(project, fixes, open);
        for (const [fix, { regressions }] of blamed) {
          directives.set(fix, [
            ...(directives.get(fix) ?? []),
            ...regressions.flatMap((each) => this.#removalFor(each) ?? []),
          ]);
          open = open.filter((each) => !regressions.includes(each));
        }
      }
    }
    return directives;
  }

  #removalFor(regression: Regression): Edit | undefined {
    if (!this.options.isEditable(regression.file)) return undefined;
    const removal = directiveRemoval(regression, this.trial.base.text(regression.file) ?? '');
    return removal && !this.#keptDirectives.has(editKey(removal)) ? removal : undefined;
  }

  #isRemovable(regression: Regression): boolean {
    return this.#removalFor(regression) !== undefined;
  }
}
