// One project before and after some edits, and the types that a node has in each.
import type { RememberingChecker } from '../../../compiler/native/checker.js';
import type { NativeProgram } from '../../../compiler/native/program.js';
import { innermostAround, rangeOf } from '../../../compiler/syntax.js';
import { ts } from '../../../compiler/ts.js';
import { type Edit, type Range, traceForward } from '../../../text/edits.js';

export interface Site {
  /** In the text before the edits. */
  readonly node: ts.Node;
  /** Absent if the edits replace what holds the node. */
  readonly types?: readonly [old: ts.Type, current: ts.Type];
  readonly texts?: readonly [old: string, current: string];
}

export class Versions {
  readonly old: RememberingChecker;
  readonly current: RememberingChecker;

  constructor(
    readonly before: NativeProgram,
    readonly after: NativeProgram,
    /** Each file's, in order. */
    private readonly edits: ReadonlyMap<string, readonly Edit[]>,
  ) {
    [this.old, this.current] = [before.checker, after.checker];
  }

  /** It takes four round trips, however many nodes there are. */
  sites(nodes: readonly ts.Node[]): Site[] {
    const counterparts = new Map(nodes.map((node) => [node, this.#counterpart(node)]));
    const kept = nodes.filter((node) => counterparts.get(node));
    const olds = this.old.getTypeAtLocation(kept);
    const currents = this.current.getTypeAtLocation(kept.flatMap((node) => counterparts.get(node) ?? []));
    const [oldTexts, texts] = [this.old.print(olds), this.current.print(currents)];
    const compared = kept.map((node, index): Site => {
      const [old, current] = [olds[index], currents[index]];
      return { node, types: old && current && [old, current], texts: [oldTexts[index] ?? '', texts[index] ?? ''] };
    });
    return [...compared, ...nodes.filter((node) => !counterparts.get(node)).map((node) => ({ node }))];
  }

  #counterpart(node: ts.Node): ts.Node | undefined {
    const home = node.getSourceFile();
    const edits = this.edits.get(home.fileName);
    // Both programs are open, so they share the tree of a file that is not edited.
    if (!edits) return this.after.fileNames.has(home.fileName) ? node : undefined;
    const file = this.after.sourceFile(home.fileName);
    if (!file || file === home) return file && node;
    const range = rangeOf(node);
    const isWithin = ({ start, end }: Range): boolean =>
      start <= range.start && range.end <= end && end - start > range.end - range.start;
    if (edits.some(isWithin)) return undefined;
    const touches = ({ start, end }: Range): boolean => start <= range.end && range.start <= end;
    const isRewritten = ts.isTypeNode(node) && edits.some(touches);
    // What is wrapped around one member of an intersection shows in the whole, which is compared too.
    const isMember = ts.findAncestor(node.parent, (each) =>
      ts.isTypeNode(each) ? ts.isIntersectionTypeNode(each) : 'quit',
    );
    const margin = isRewritten && !isMember ? insertionsAt(range, edits) : { start: 0, end: 0 };
    const { start, end } = traceForward(range, edits);
    return ts.findAncestor(innermostAround(file, start - margin.start, end + margin.end), (each) =>
      isRewritten ? ts.isTypeNode(each) : each.kind === node.kind,
    );
  }
}

/** How much text is inserted at either end of a type. It is part of the new type, as in `Omit<A, 'b'>`. */
function insertionsAt(range: Range, edits: readonly Edit[]): Range {
  const at = (position: number): number =>
    edits.find(({ start, end }) => start === position && end === position)?.text.length ?? 0;
  return { start: at(range.start), end: at(range.end) };
}
