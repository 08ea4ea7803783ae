// The fourth promise. Finds the places whose type a set of fixes changes for the worse, although all still compiles.
import { innermostAround, rangeOf } from '../../../compiler/syntax.js';
import { ts } from '../../../compiler/ts.js';
import { closure, groupBy, unique } from '../../../../support/collections.js';
import { fileCount } from '../../../../support/paths.js';
import { type Edit, editsByFile, type Range } from '../../../text/edits.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { affectedFiles } from '../../impact/affected.js';
import type { Change, Regression } from '../change.js';
import type { CheckerOptions } from '../checker.js';
import type { Verifier } from '../verifier.js';
import { Comparison, type Loss } from './comparison.js';
import { declaredIn, declaresType, isDeclaredName } from './declarations.js';
import { readSample, type Sample, sampleOf } from './samples.js';
import { type Depth, type SiteComparer, siteComparer } from './sites.js';
import { type Site, Versions } from './versions.js';

interface FileRange extends Range {
  readonly file: string;
}

/** Where a type gets worse, and what it took to see that. */
interface TypeChange {
  readonly node: ts.Node;
  readonly loss: Loss;
  /** Absent if it shows only on sample arguments. */
  readonly depth?: Depth;
}

export interface TypeRegression extends Regression {
  readonly typeChange: TypeChange;
}

export interface MeaningContext extends Pick<CheckerOptions, 'onProgress'> {
  readonly workspace: Workspace;
  readonly verifier: Verifier;
}

const LONGEST_TYPE = 80;

export function isTypeRegression(regression: Regression): regression is TypeRegression {
  return regression.kind === 'meaning';
}

/**
 * `ranges` are the code that the fixes are about. Given `known` regressions of more fixes than these, it only looks
 * whether those are still there, which is far quicker.
 */
export function typeChanges(
  change: Change,
  ranges: readonly FileRange[],
  { workspace, verifier, onProgress }: MeaningContext,
  known?: readonly TypeRegression[],
): TypeRegression[] {
  const { project, base } = change;
  const graph = workspace.graphOf(project);
  const edited = base.with(change.edits);
  // The places of known regressions are all that is looked at again.
  const files = affectedFiles(
    project,
    base,
    edited,
    workspace,
    known ? undefined : verifier.containedIn(project, base, edited),
  );
  if (!files.some((file) => graph.own.has(file))) return [];
  if (!known) onProgress(project, `${fileCount(files.length)} for changes of meaning`);
  const affected = new Set(files);
  const subjects = ranges.filter(({ file }) => affected.has(file));
  const made = change.edits.filter(({ file }) => affected.has(file));
  const isOwn = (node: ts.Node): boolean => graph.own.has(node.getSourceFile().fileName);
  const earlier = known?.map(({ typeChange }) => typeChange);

  return workspace.programs.withTypes(project, graph, base, (before) => {
    const nodeAt = ({ file, start, end }: FileRange): ts.Node[] => {
      const tree = base.text(file) === undefined ? undefined : before.sourceFile(file);
      const node = tree && rewrittenAt(tree, start, end);
      return node ? [node] : [];
    };
    const byFile = editsByFile(made);
    const rewritten = subjects.flatMap(nodeAt);
    const isElsewhere = (edit: Edit): boolean =>
      !subjects.some(({ file, start, end }) => file === edit.file && start <= edit.start && edit.end <= end);
    const seeds = unique([...rewritten, ...made.filter(isElsewhere).flatMap(nodeAt)]);
    const samples = rewritten.filter(isOwn).flatMap((node, index) => {
      const sample = sampleOf(node, byFile.get(node.getSourceFile().fileName) ?? [], `ArrayshiftSample${index}`);
      return sample ? [{ ...sample, node }] : [];
    });
    const insertions = samples.map(({ edit }) => edit);
    const edits = [...made, ...joined(insertions, made)];

    return before.withOverlay(workspace.programs.overlay(graph.files, base.with(edits)), (after) => {
      const versions = new Versions(before, after, editsByFile(edits));
      const compare = siteComparer(versions, workspace);
      const declared = (): ts.Node[] =>
        before.sourceFiles(files.filter((file) => graph.own.has(file) || byFile.has(file))).flatMap(declaredIn);
      const found = earlier ? lookAgain(earlier, versions, compare) : compareAll(seeds, declared(), versions, compare);
      return [...samples.flatMap((sample) => changeIn(sample, versions)), ...found]
        .filter(({ node }) => isOwn(node))
        .map((each) => toRegression(each, change));
    });
  });
}

function changeIn(sample: Sample & { readonly node: ts.Node }, { after, current: checker }: Versions): TypeChange[] {
  const file = after.sourceFile(sample.edit.file);
  const [old, current] = file ? readSample(sample, file, checker) : [];
  if (!old || !current) return [];
  const comparison = new Comparison(checker, checker, { mayWiden: false, mayInhabit: true });
  const gain = sample.isMapping ? comparison.lossOf(current, old, false) : undefined;
  const loss = comparison.lossOf(old, current, false) ?? (gain && { before: gain.after, after: gain.before });
  return loss ? [{ node: sample.node, loss }] : [];
}

/**
 * Compares the rewritten types, and then all that the affected files declare. A type can get from one to the other in
 * too many ways to follow: through a subclass, a namespace, `typeof import()` or inference.
 */
function compareAll(
  seeds: readonly ts.Node[],
  declared: readonly ts.Node[],
  versions: Versions,
  compare: SiteComparer,
): TypeChange[] {
  const suspects = new Set(seeds);
  const sites = versions.sites(unique([...seeds, ...declared]));
  const namesRedefined = redefinedIn(sites, suspects);
  return sites.flatMap((site) => {
    const depth = { isSuspect: suspects.has(site.node), namesRedefined };
    const loss = compare(site, depth);
    return loss ? { node: site.node, loss, depth } : [];
  });
}

/** Tells whether a type's text names one whose definition has changed. It may then differ although it is spelled as before. */
function redefinedIn(sites: readonly Site[], suspects: ReadonlySet<ts.Node>): (text: string) => boolean {
  const wordsOf = (text: string): string[] => text.split(/[^\p{ID_Continue}$]+/u);
  const types = sites.filter(({ node }) => isDeclaredName(node) && declaresType(node.parent));
  const users = groupBy(
    types.flatMap(({ node, texts }) =>
      unique(wordsOf(texts?.[0] ?? '')).map((word) => ({ word, user: node.getText() })),
    ),
    ({ word }) => word,
  );
  const changed = types.filter(({ node, texts }) => !texts || texts[0] !== texts[1] || suspects.has(node));
  const redefined = closure(
    changed.map(({ node }) => node.getText()),
    (name) => (users.get(name) ?? []).map(({ user }) => user),
  );
  return (text) => wordsOf(text).some((word) => redefined.has(word));
}

function lookAgain(earlier: readonly TypeChange[], versions: Versions, compare: SiteComparer): TypeChange[] {
  const depths = new Map(earlier.flatMap(({ node, depth }) => (depth ? [[node, depth] as const] : [])));
  return versions.sites([...depths.keys()]).flatMap((site) => {
    const depth = depths.get(site.node);
    const loss = depth && compare(site, depth);
    return loss ? [{ node: site.node, loss, depth }] : [];
  });
}

/** The type or name that a range is in. A member of a union may dissolve into it, so the whole is taken. */
function rewrittenAt(file: ts.SourceFile, start: number, end: number): ts.Node | undefined {
  const inner = innermostAround(file, start, end);
  if (!ts.isSourceFile(inner) && isDeclaredName(inner)) return inner;
  const isOperand = ({ parent }: ts.Node): boolean =>
    ts.isParenthesizedTypeNode(parent) || ts.isUnionTypeNode(parent) || ts.isIntersectionTypeNode(parent);
  const holder = ts.findAncestor(inner, (each) => {
    if (ts.isSourceFile(each) || ts.isImportDeclaration(each) || ts.isBlock(each)) return 'quit';
    return ts.isInterfaceDeclaration(each) || (ts.isTypeNode(each) && !isOperand(each));
  });
  return holder && ts.isInterfaceDeclaration(holder) ? holder.name : holder;
}

/** One insertion for each place, and none inside an edit. */
function joined(insertions: readonly Edit[], edits: readonly Edit[]): Edit[] {
  const places = new Map<string, Edit>();
  for (const each of insertions) {
    const key = `${each.file}\0${each.start}`;
    if (!edits.some(({ file, start, end }) => file === each.file && start < each.start && each.start < end))
      places.set(key, { ...each, text: (places.get(key)?.text ?? '') + each.text });
  }
  return [...places.values()];
}

function toRegression(typeChange: TypeChange, change: Change): TypeRegression {
  const { node, loss, depth } = typeChange;
  const { before, after, reason, within } = loss;
  const quote = (text: string): string =>
    `\`${text.length > LONGEST_TYPE ? `${text.slice(0, LONGEST_TYPE - 3)}...` : text}\``;
  const words = `${quote(before)} would become ${quote(after)}${reason ? `, ${reason}` : ''}`;
  const context = within ? `within ${quote(within)}, ` : '';
  return {
    file: node.getSourceFile().fileName,
    ...rangeOf(node),
    kind: 'meaning',
    message: depth ? context + words : `for a sample type argument, ${words}`,
    change,
    typeChange,
  };
}
