// The fourth promise. Finds the places whose type a set of fixes changes for the worse, although all still compiles.
import { innermostAround, rangeOf } from '../../../compiler/syntax.js';
import { ts } from '../../../compiler/ts.js';
import { cached, unique } from '../../../../support/collections.js';
import type { Draft } from '../../../text/draft.js';
import { type Edit, editsByFile, type Range } from '../../../text/edits.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { affectedFiles } from '../../impact/affected.js';
import type { Change, Regression } from '../change.js';
import { Comparison, type Allowance, type Loss } from './comparison.js';
import { declaresType, holdsValue, isDeclaredName, isPublic } from './declarations.js';
import { Flow } from './flow.js';
import { sampleOf, readSample } from './samples.js';
import { type Site, Versions } from './versions.js';

interface FileRange extends Range {
  readonly file: string;
}

interface TypeChange {
  readonly node: ts.Node;
  readonly loss: Loss;
  readonly isSampled?: boolean;
}

const LONGEST_TYPE = 80;

/** `ranges` are the code that the fixes are about. */
export function typeChanges(change: Change, ranges: readonly FileRange[], workspace: Workspace): Regression[] {
  const { project, base } = change;
  const graph = workspace.graphOf(project);
  const files = affectedFiles(project, base, base.with(change.edits), workspace);
  if (!files.some((file) => graph.own.has(file))) return [];
  const reached = new Set(files);
  const subjects = ranges.filter(({ file }) => reached.has(file));
  const made = change.edits.filter(({ file }) => reached.has(file));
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
    const samples = rewritten.flatMap((node, index) => {
      const { fileName } = node.getSourceFile();
      const sample = graph.own.has(fileName) && sampleOf(node, byFile.get(fileName) ?? [], `ArrayshiftSample${index}`);
      return sample ? [{ ...sample, node }] : [];
    });
    const insertions = samples.map(({ edit }) => edit);
    const edits = [...made, ...joined(insertions, made)];

    return before.beside(workspace.programs.overlay(graph.files, base.with(edits)), (after) => {
      const versions = new Versions(before, after, editsByFile(edits));
      const alone = new Comparison(versions.current, versions.current, { mayWiden: false, mayInhabit: true });
      const sampled = samples.flatMap((sample) => {
        const file = after.sourceFile(sample.edit.file);
        const [old, current] = file ? readSample(sample, file, versions.current) : [];
        const loss = old && current && alone.lossOf(old, current, false);
        const gain = old && current && sample.isMapping ? alone.lossOf(current, old, false) : undefined;
        const difference = loss ?? (gain && { before: gain.after, after: gain.before });
        return difference ? [{ node: sample.node, loss: difference, isSampled: true }] : [];
      });
      return [...sampled, ...follow(seeds, versions, files, base, workspace)]
        .filter(({ node }) => graph.own.has(node.getSourceFile().fileName))
        .map((found) => toRegression(found, change));
    });
  });
}

/** Goes from the rewritten types to all that takes its type from them, for as long as the compiler shows a change. */
function follow(
  seeds: readonly ts.Node[],
  versions: Versions,
  files: readonly string[],
  base: Draft,
  workspace: Workspace,
): TypeChange[] {
  const parse = (names: readonly string[]): Iterable<ts.SourceFile> => versions.before.sourceFiles(names);
  const flow = new Flow({ files, parse, read: (file) => base.text(file) ?? '' });
  /** A type with one of these in its text may have changed, although it is spelled as before. */
  const redefined = new Set<string>();
  const namesRedefined = (text: string): boolean =>
    text.split(/[^\p{ID_Continue}$]+/u).some((word) => redefined.has(word));
  const compare = comparerOf(versions, namesRedefined, workspace);
  const found: TypeChange[] = [];
  const seen = new Set<ts.Node>();
  const visit = (nodes: readonly ts.Node[], isSuspect: (node: ts.Node) => boolean): ts.Node[] => {
    const fresh = nodes.filter((node) => !seen.has(node) && seen.add(node));
    return versions.sites(fresh).flatMap((site) => {
      const { node, texts } = site;
      const loss = compare(site, isSuspect(node));
      if (loss) {
        found.push({ node, loss });
        return [];
      }
      const isChanged = !texts || texts[0] !== texts[1] || isSuspect(node) || namesRedefined(texts[0]);
      if (isChanged && isDeclaredName(node) && declaresType(node.parent)) redefined.add(node.getText());
      return isChanged ? flow.from(node) : [];
    });
  };
  const inherits = (node: ts.Node): boolean =>
    isDeclaredName(node) && declaresType(node.parent) && !ts.isTypeAliasDeclaration(node.parent);
  for (let wave = visit(seeds, () => true); wave.length > 0;) wave = visit(wave, inherits);
  return found;
}

function comparerOf(
  { old, current }: Versions,
  namesRedefined: (text: string) => boolean,
  workspace: Workspace,
): (site: Site, isSuspect: boolean) => Loss | undefined {
  const comparisons = new Map<string, Comparison>();
  const published = new Map<string, boolean>();
  const allowanceAt = (node: ts.Node): Allowance => {
    const { fileName } = node.getSourceFile();
    const isExposed =
      isDeclaredName(node) &&
      isPublic(node.parent) &&
      cached(published, fileName, () => workspace.isPublished(fileName));
    return { mayWiden: !isExposed, mayInhabit: !isExposed || !holdsValue(node.parent) };
  };
  return ({ node, types, texts }, isSuspect) => {
    if (!types || !texts) return undefined;
    const isAlike = texts[0] === texts[1] && !isSuspect && !types[0].isMappedType();
    if (isAlike && !(isDeclaredName(node) && namesRedefined(texts[0]))) return undefined;
    const allowance = allowanceAt(node);
    // A redefined type was compared where it is declared, but there it described no value.
    const mayDiffer = allowance.mayInhabit ? undefined : namesRedefined;
    const comparison = cached(
      comparisons,
      JSON.stringify(allowance),
      () => new Comparison(old, current, allowance, mayDiffer),
    );
    const loss = comparison.lossOf(...types, isSuspect);
    return loss && loss.before !== texts[0] ? { ...loss, within: texts[0] } : loss;
  };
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

function toRegression(
  { node, loss: { before, after, reason, within }, isSampled }: TypeChange,
  change: Change,
): Regression {
  const quote = (text: string): string =>
    `\`${text.length > LONGEST_TYPE ? `${text.slice(0, LONGEST_TYPE - 3)}...` : text}\``;
  const words = `${quote(before)} would become ${quote(after)}${reason ? `, ${reason}` : ''}`;
  return {
    file: node.getSourceFile().fileName,
    ...rangeOf(node),
    kind: 'meaning',
    message: isSampled ? `for a sample type argument, ${words}` : within ? `within ${quote(within)}, ${words}` : words,
    change,
  };
}
