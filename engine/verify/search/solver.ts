// Finds, for each fix, the best rewrite with which everything still compiles.
import type { Proposal } from '../../codemod.js';
import { cached, unique } from '../../../support/collections.js';
import type { Edit } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Blame } from './blame.js';
import { Directives, isNeedlessDirective } from './directives.js';
import type { Regression } from '../checks/change.js';
import type { Fix, Trial } from './trial.js';

export interface Rejected {
  readonly status: 'rejected';
  readonly regression: Regression;
  readonly others: readonly Regression[];
}

/** Why a proposal is not fixed. */
export type Verdict =
  | Rejected
  | { readonly status: 'needs-unsafe'; readonly reason: string | Regression }
  | { readonly status: 'manual'; readonly advice?: string };

export interface SolverOptions {
  readonly unsafe: boolean;
  /** Whether the user asked for a file to be changed. */
  isEditable(file: string): boolean;
}

/** All that is known of one proposal. */
interface State {
  /** The form that stands for now. */
  fix?: Fix;
  /** Why none does. */
  verdict?: Verdict;
  /** What stood in the way of its best rewrite. */
  rejection?: Rejected;
  /** The first change of a type that one of its rewrites caused. */
  typeChange?: Regression;
  /** The form that took the blame for a regression which it causes only together with other fixes. */
  toRetry?: Pick<Blame<Fix>, 'partners'> & { readonly failed: Fix };
  /** Under `--unsafe`: whether it would have been held back, although its rewrite is not marked. */
  isWaived?: boolean;
  /** Deletions of the `@ts-expect-error` comments that it makes needless. */
  directives?: readonly Edit[];
}

/** The last fixes that a project accepted. */
interface Pass {
  readonly fixes: ReadonlySet<Fix>;
  /** Needless directives, which are all that broke. */
  readonly needless: readonly Regression[];
}

const NEEDLESS_DIRECTIVE = 'The fix makes a `@ts-expect-error` needless, which has to go with it.';

export class Solver {
  readonly #states = new Map<Proposal, State>();
  readonly #passes = new Map<Project, Pass>();
  readonly #directives: Directives;

  constructor(
    readonly trial: Trial,
    private readonly options: SolverOptions,
  ) {
    this.#directives = new Directives(trial, options.isEditable);
  }

  get accepted(): Fix[] {
    return [...this.#states.values()].flatMap(({ fix }) => fix ?? []);
  }

  get verdicts(): (readonly [Proposal, Verdict])[] {
    return [...this.#states].flatMap(([proposal, { verdict }]) => (verdict ? [[proposal, verdict] as const] : []));
  }

  fixOf(proposal: Proposal): Fix | undefined {
    return this.#states.get(proposal)?.fix;
  }

  verdictOn(proposal: Proposal): Verdict | undefined {
    return this.#states.get(proposal)?.verdict;
  }

  /** What stood in the way of its best rewrite, whether or not another form stands. */
  rejectionOf(proposal: Proposal): Rejected | undefined {
    return this.#states.get(proposal)?.rejection;
  }

  directivesOf({ proposal }: Fix): readonly Edit[] {
    return this.#states.get(proposal)?.directives ?? [];
  }

  /** Whether an accepted fix is made only because of `--unsafe`. */
  isUnsafe(fix: Fix): boolean {
    return (
      fix.rewrite.unsafe !== undefined || this.#stateOf(fix).isWaived === true || this.directivesOf(fix).length > 0
    );
  }

  /** Adds fixes to those that stand already. Verifies them together, so that those which need each other stay. */
  solve(fixes: readonly Fix[]): void {
    for (const fix of fixes) this.#stateOf(fix).fix = fix;
    do {
      this.#settle();
      this.#retry();
    } while (this.#withdrawUnsafe() || !this.#removeDirectives());
    if (!this.options.unsafe) return;
    this.#findTypeChanges();
    this.#findFurtherObstacles(fixes);
  }

  /** Goes on with only these fixes. */
  restrictTo(fixes: readonly Fix[]): void {
    for (const state of this.#states.values()) state.fix = undefined;
    this.solve(fixes);
  }

  /** Gives a proposal its verdict without trying it. */
  refuse(proposal: Proposal, verdict: Verdict): void {
    this.#states.set(proposal, { verdict });
  }

  /** Whether everything would still compile with `fix` in place of its proposal's accepted one. */
  allows(fix: Fix): boolean {
    const fixes = [...this.accepted.filter(({ proposal }) => proposal !== fix.proposal), fix];
    // The project that objected before is the likeliest to do so again, in the same files.
    const { regression, others = [] } = this.rejectionOf(fix.proposal) ?? {};
    const failed = regression?.change.project;
    const failing = regression && unique([regression, ...others].map(({ file }) => file));
    const projects = [...this.trial.byProject(fixes)].sort(([a], [b]) => Number(b === failed) - Number(a === failed));
    const compiles = (project: Project, visible: readonly Fix[], files?: readonly string[]): boolean =>
      this.trial.regressions(project, visible, files).every((each) => this.#directives.isRemovable(each));
    const passes = (project: Project, visible: readonly Fix[]): boolean =>
      (project !== failed || compiles(project, visible, failing)) &&
      compiles(project, visible) &&
      this.#forbiddenTypeChanges(project, visible).length === 0;
    return projects.every(([project, visible]) => !visible.includes(fix) || passes(project, visible));
  }

  #stateOf({ proposal }: Fix): State {
    return cached(this.#states, proposal, () => ({}));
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
      const fixes = proposals.flatMap((proposal) => this.fixOf(proposal) ?? []);
      const passed = this.#passes.get(project)?.fixes;
      if (passed?.size === fixes.length && fixes.every((fix) => passed.has(fix))) return changed;
      const all = this.trial.regressions(project, fixes, failing);
      const errors = all.filter((each) => !this.#directives.isRemovable(each));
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

  /** Puts a fix's next form in its place, or else gives it its verdict. */
  #demote(fix: Fix, { regressions, isSoleCause, partners }: Blame<Fix>): void {
    const state = this.#stateOf(fix);
    const [regression, ...others] = regressions;
    if (regression?.kind === 'meaning') state.typeChange ??= regression;
    if (regression) state.rejection ??= { status: 'rejected', regression, others };
    if (!isSoleCause) state.toRetry ??= { failed: fix, partners };
    // A worse type is no way to keep an expected error alive.
    const forms = regressions.every(isNeedlessDirective) ? [] : fix.fallbacks;
    // A form that compiles is what `--unsafe` would write, so only a safe one can take its place.
    const [rewrite, ...fallbacks] = forms.filter(({ unsafe }) => !state.typeChange || !unsafe);
    state.fix = rewrite && { proposal: fix.proposal, rewrite, fallbacks };
    if (!rewrite)
      state.verdict = state.typeChange ? { status: 'needs-unsafe', reason: state.typeChange } : state.rejection;
  }

  #forbiddenTypeChanges(project: Project, fixes: readonly Fix[]): Regression[] {
    return this.options.unsafe ? [] : this.trial.typeChanges(project, fixes);
  }

  /** They hold no fix back, but the report says which fixes are unsafe. */
  #findTypeChanges(): void {
    for (const [project, visible] of this.trial.byProject(this.accepted)) {
      for (;;) {
        const fixes = visible.filter((fix) => !this.#stateOf(fix).isWaived);
        const regressions = this.trial.typeChanges(project, fixes);
        if (regressions.length === 0) break;
        for (const fix of this.trial.blame(project, fixes, regressions).keys()) this.#stateOf(fix).isWaived = true;
      }
    }
  }

  /** A fix is dropped at the first project that objects. Whoever is to clear the way needs to hear from the others too. */
  #findFurtherObstacles(tried: readonly Fix[]): void {
    const rejected = tried.filter(({ proposal }) => this.verdictOn(proposal)?.status === 'rejected');
    for (const [project, visible] of this.trial.byProject([...this.accepted, ...rejected])) {
      const isUnheard = (fix: Fix): boolean =>
        rejected.includes(fix) && this.rejectionOf(fix.proposal)?.regression.change.project !== project;
      const fixes = visible.filter((fix) => isUnheard(fix) || !rejected.includes(fix));
      const errors = fixes.some(isUnheard)
        ? this.trial.regressions(project, fixes).filter((each) => !this.#directives.isRemovable(each))
        : [];
      if (errors.length === 0) continue;
      for (const [fix, { regressions }] of this.trial.blame(project, fixes, errors)) {
        const state = this.#stateOf(fix);
        if (state.verdict?.status === 'rejected')
          state.verdict = { ...state.verdict, others: [...state.verdict.others, ...regressions] };
      }
    }
  }

  /** Retries the fixes that failed only in combination with others. */
  #retry(): void {
    const waiting = [...this.#states.values()].flatMap(({ toRetry }) => toRetry ?? []);
    for (const { failed, partners } of waiting) {
      const wouldFailAgain = partners?.every((each) => this.fixOf(each.proposal) === each);
      const [state, forms] = [this.#stateOf(failed), [failed.rewrite, ...failed.fallbacks]];
      for (const [index, rewrite] of forms.entries()) {
        if (rewrite === state.fix?.rewrite) break;
        const fix = { proposal: failed.proposal, rewrite, fallbacks: forms.slice(index + 1) };
        if ((index === 0 && wouldFailAgain) || !this.allows(fix)) continue;
        [state.fix, state.verdict] = [fix, undefined];
        break;
      }
    }
    if (waiting.length > 0) this.#settle();
    for (const state of this.#states.values()) state.toRetry = undefined;
  }

  /** Without `--unsafe`, an unsafe fallback is verified only to tell `needs-unsafe` from `rejected`. */
  #withdrawUnsafe(): boolean {
    if (this.options.unsafe) return false;
    const reasons = new Map(
      this.accepted.flatMap((fix) => (fix.rewrite.unsafe ? [[fix, fix.rewrite.unsafe] as const] : [])),
    );
    if (reasons.size === 0) for (const fix of this.#needlessDirectives().keys()) reasons.set(fix, NEEDLESS_DIRECTIVE);
    for (const [fix, reason] of reasons)
      Object.assign(this.#stateOf(fix), {
        fix: undefined,
        verdict: { status: 'needs-unsafe', reason },
      } satisfies State);
    return reasons.size > 0;
  }

  /** Returns false if the removal breaks something: those directives then count as errors like any other. */
  #removeDirectives(): boolean {
    const directives = this.#needlessDirectives();
    const canGo = this.#directives.canRemove([...directives.values()].flat(), this.accepted);
    if (!canGo) this.#passes.clear();
    else for (const state of this.#states.values()) state.directives = state.fix && directives.get(state.fix);
    return canGo;
  }

  #needlessDirectives(): Map<Fix, Edit[]> {
    const directives = new Map<Fix, Edit[]>();
    for (const [project, fixes] of this.trial.byProject(this.accepted)) {
      for (let open = this.#passes.get(project)?.needless ?? []; open.length > 0;) {
        for (const [fix, { regressions }] of this.trial.blame(project, fixes, open)) {
          cached(directives, fix, () => []).push(
            ...regressions.flatMap((each) => this.#directives.removalFor(each) ?? []),
          );
          open = open.filter((each) => !regressions.includes(each));
        }
      }
    }
    return directives;
  }
}
