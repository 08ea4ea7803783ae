// Finds, for each fix, the best rewrite with which everything still compiles.
import type { Proposal } from '../../codemod.js';
import { unique } from '../../../support/collections.js';
import { collide, type Edit, editKey } from '../../text/edits.js';
import type { Project } from '../../workspace/projects/project.js';
import type { Charge } from './blame.js';
import { directiveRemoval, isNeedlessDirective } from './directives.js';
import { type Breakage, isDrift } from '../checks/verifier.js';
import type { Fix, Trial } from './trial.js';

/** Why a proposal is not fixed. */
export type Verdict =
  | { readonly status: 'rejected'; readonly breakage: Breakage }
  | { readonly status: 'needs-unsafe'; readonly reason: string | Breakage };

interface Pass {
  readonly fixes: ReadonlySet<Fix>;
  /** Needless directives, which are all that broke. */
  readonly needless: readonly Breakage[];
}

const NEEDLESS_DIRECTIVE = 'The fix makes a `@ts-expect-error` needless, which has to go with it.';

export class Solver {
  readonly verdicts = new Map<Proposal, Verdict>();
  /** Deletions of the `@ts-expect-error` comments that an accepted fix makes needless. */
  directives: ReadonlyMap<Fix, readonly Edit[]> = new Map();
  /** What first stood in the way of a fix. */
  readonly firstBreakages = new Map<Proposal, Breakage>();
  readonly #drifts = new Map<Proposal, Breakage>();
  readonly #standing = new Map<Proposal, Fix>();
  /** Fixes that took the blame for something that they broke only in company. */
  readonly #doubtful = new Map<Proposal, Fix>();
  #hasDoubted = false;
  readonly #passes = new Map<Project, Pass>();
  /** Directives that some project still needs. */
  readonly #kept = new Set<string>();

  constructor(readonly trial: Trial) {}

  get accepted(): Fix[] {
    return [...this.#standing.values()];
  }

  /** Adds fixes to those that stand already. Verifies them together, so that those which need each other stay. */
  solve(fixes: readonly Fix[]): void {
    for (const fix of fixes) this.#standing.set(fix.proposal, fix);
    this.#settleEditedFiles();
    for (;;) {
      this.#settle();
      this.#retryDoubtful();
      if (this.#withdrawUnsafe()) continue;
      const directives = this.#removeDirectives();
      if (directives) return void (this.directives = directives);
    }
  }

  /** Goes on with only these fixes. */
  restrictTo(fixes: readonly Fix[]): void {
    this.#standing.clear();
    this.solve(fixes);
  }

  /**
   * Whether the rejections need no second look once the accepted fixes are made. That is so if each fix broke
   * something by itself, and the others stand as they were when it did.
   */
  get rejectionsLast(): boolean {
    const standsAsTried = ({ proposal, rewrite }: Fix): boolean => rewrite === proposal.rewrites[0];
    return !this.#hasDoubted && this.directives.size === 0 && this.accepted.every(standsAsTried);
  }

  /** Whether everything would still compile with `fix` in place of its proposal's standing one. */
  allows(fix: Fix): boolean {
    const fixes = [...new Map(this.#standing).set(fix.proposal, fix).values()];
    // The project that objected before is the likeliest to do so again.
    const objector = this.firstBreakages.get(fix.proposal)?.question.project;
    const projects = [...this.trial.byProject(fixes)].sort(
      ([a], [b]) => Number(b === objector) - Number(a === objector),
    );
    const passes = (project: Project, visible: readonly Fix[]): boolean =>
      this.trial.breakages(project, visible).every((each) => this.#isMendable(each)) &&
      this.trial.drifts(project, visible).length === 0;
    return projects.every(([project, visible]) => !visible.includes(fix) || passes(project, visible));
  }

  /** Any one project may refuse an import that a fix adds. All are asked about that before one is checked in full. */
  #settleEditedFiles(): void {
    const projects = this.trial.byProject(this.accepted);
    for (const [project, visible] of projects.size > 1 ? projects : []) {
      for (;;) {
        const fixes = visible.flatMap(({ proposal }) => this.#standing.get(proposal) ?? []);
        const files = this.trial.firstToCheck(project, fixes);
        const breakages = this.trial.breakages(project, fixes, files).filter((each) => !this.#isMendable(each));
        if (breakages.length === 0) break;
        for (const [fix, charge] of this.trial.blame(project, fixes, breakages)) this.#demote(fix, charge);
      }
    }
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
      const fixes = proposals.flatMap((proposal) => this.#standing.get(proposal) ?? []);
      const passed = this.#passes.get(project)?.fixes;
      if (passed?.size === fixes.length && fixes.every((fix) => passed.has(fix))) return changed;
      const all = this.trial.breakages(project, fixes, failing);
      const errors = all.filter((each) => !this.#isMendable(each));
      // Types are compared only in code that compiles.
      const breakages = errors.length > 0 || failing ? errors : this.trial.drifts(project, fixes);
      if (breakages.length === 0 && !failing) this.#passes.set(project, { fixes: new Set(fixes), needless: all });
      // The files that failed are mended first. Only then is the whole project asked again.
      failing = errors.length > 0 && this.trial.terms.shortcuts ? unique(errors.map(({ file }) => file)) : undefined;
      if (breakages.length === 0) continue;
      for (const [fix, charge] of this.trial.blame(project, fixes, breakages)) this.#demote(fix, charge);
      changed = true;
    }
  }

  #demote(fix: Fix, { breakages, certain }: Charge): void {
    const { proposal } = fix;
    const [breakage] = breakages;
    // A worse type is no way to keep an expected error alive.
    const forms = breakages.every(isNeedlessDirective) ? [] : fix.fallbacks;
    if (breakage && isDrift(breakage) && !this.#drifts.has(proposal)) this.#drifts.set(proposal, breakage);
    // A form that compiles is what `--unsafe` would write, so only a safe one can take its place.
    const drift = this.#drifts.get(proposal);
    const [rewrite, ...fallbacks] = forms.filter(({ unsafe }) => !drift || !unsafe);
    this.#hasDoubted ||= !certain;
    if (!certain && !this.#doubtful.has(proposal)) this.#doubtful.set(proposal, fix);
    if (breakage && !this.firstBreakages.has(proposal)) this.firstBreakages.set(proposal, breakage);
    if (rewrite) return void this.#standing.set(proposal, { proposal, rewrite, fallbacks });
    this.#standing.delete(proposal);
    const first = this.firstBreakages.get(proposal);
    if (drift) this.verdicts.set(proposal, { status: 'needs-unsafe', reason: drift });
    else if (first) this.verdicts.set(proposal, { status: 'rejected', breakage: first });
  }

  /** Their company may have gone since. */
  #retryDoubtful(): void {
    for (const [proposal, { rewrite: best, fallbacks }] of this.#doubtful) {
      const forms = [best, ...fallbacks];
      for (const [index, rewrite] of forms.entries()) {
        if (rewrite === this.#standing.get(proposal)?.rewrite) break;
        const fix = { proposal, rewrite, fallbacks: forms.slice(index + 1) };
        if (!this.allows(fix)) continue;
        this.#standing.set(proposal, fix);
        this.verdicts.delete(proposal);
        break;
      }
    }
    if (this.#doubtful.size > 0) this.#settle();
    this.#doubtful.clear();
  }

  /** Without `--unsafe`, an unsafe fallback is verified only to tell `needs-unsafe` from `rejected`. */
  #withdrawUnsafe(): boolean {
    if (this.trial.terms.unsafe) return false;
    const reasons = new Map(
      this.accepted.flatMap((fix) => (fix.rewrite.unsafe ? [[fix, fix.rewrite.unsafe] as const] : [])),
    );
    if (reasons.size === 0) for (const fix of this.#needlessDirectives().keys()) reasons.set(fix, NEEDLESS_DIRECTIVE);
    for (const [{ proposal }, reason] of reasons) {
      this.#standing.delete(proposal);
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
      const own = removals.filter(({ file }) => this.trial.reach.sees(project, file));
      const breakages = own.length > 0 ? this.trial.breakages(project, fixes, undefined, own) : [];
      const inBrokenFiles = own.filter(({ file }) => breakages.some((each) => each.file === file));
      if (breakages.length > 0) needed = inBrokenFiles.length > 0 ? inBrokenFiles : own;
    }
    if (needed.length === 0) return directives;
    for (const removal of needed) this.#kept.add(editKey(removal));
    this.#passes.clear();
    return undefined;
  }

  #needlessDirectives(): Map<Fix, Edit[]> {
    const directives = new Map<Fix, Edit[]>();
    for (const [project, fixes] of this.trial.byProject(this.accepted)) {
      for (let open = this.#passes.get(project)?.needless ?? []; open.length > 0;) {
        const charges = this.trial.blame(project, fixes, open);
        for (const [fix, { breakages }] of charges) {
          directives.set(fix, [
            ...(directives.get(fix) ?? []),
            ...breakages.flatMap((each) => this.#removalFor(each) ?? []),
          ]);
          open = open.filter((each) => !breakages.includes(each));
        }
      }
    }
    return directives;
  }

  #removalFor(breakage: Breakage): Edit | undefined {
    if (!this.trial.terms.isEditable(breakage.file)) return undefined;
    const removal = directiveRemoval(breakage, this.trial.base.text(breakage.file) ?? '');
    return removal && !this.#kept.has(editKey(removal)) ? removal : undefined;
  }

  #isMendable(breakage: Breakage): boolean {
    return this.#removalFor(breakage) !== undefined;
  }
}
