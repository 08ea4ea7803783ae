import { createHash } from 'node:crypto';
import { rangeOf } from '../../engine/compiler/syntax.js';
import { ts } from '../../engine/compiler/ts.js';
import type { Proposal, Repair, Rewrite } from '../../engine/codemod.js';
import type { Draft } from '../../engine/text/draft.js';
import type { Edit } from '../../engine/text/edits.js';
import type { Report } from '../../semantic/rule.js';
import { keepTokensApart } from '../../semantic/spacing.js';
import { groupBy } from '../../support/collections.js';
import { keepComments } from './comments.js';

/** Nothing for a file that is yet to be created. */
type TreeOf = (file: string) => ts.SourceFile | undefined;

/** A report as plain data, so that the program it came from can be released. */
export function toProposal(rule: string, report: Report, treeOf: TreeOf, draft: Draft): Proposal {
  const { node, problem, remarks = [], advice, importAdvice, rewrites, alternatives = [] } = report;
  const file = node.getSourceFile();
  const fits = ({ edits }: Rewrite): boolean =>
    edits.every(
      (edit) => draft.content(edit.file)?.format.encoding.charset !== 'legacy' || !/[\u0100-\uffff]/.test(edit.text),
    );
  const finishedRepair = (repair: Repair): Repair => ({
    ...repair,
    edit: finished([repair.edit], treeOf)[0] ?? repair.edit,
  });
  const prepare = (forms: readonly Rewrite[]): Rewrite[] =>
    forms
      .filter(fits)
      .map(({ edits, precondition, repairs, ...rest }) => ({
        ...rest,
        edits: finished(edits, treeOf),
        precondition: precondition && { ...precondition, edits: finished(precondition.edits, treeOf) },
        repairs: repairs && { ...repairs, candidates: repairs.candidates.map(finishedRepair) },
      }));
  return {
    rule,
    file: file.fileName,
    ...rangeOf(node),
    fingerprint: fingerprintOf(node),
    problem,
    remarks,
    advice,
    importAdvice,
    rewrites: prepare(rewrites),
    alternatives: prepare(alternatives),
  };
}

/** No rule has to care for the comments within an edit, or for the tokens beside it. */
function finished(edits: readonly Edit[], treeOf: TreeOf): Edit[] {
  return [...groupBy(edits, ({ file }) => file)].flatMap(([file, own]) => {
    const tree = treeOf(file);
    return tree ? keepTokensApart(tree.text, keepComments(tree, own)) : own;
  });
}

/** Innermost first. */
function namesAround(node: ts.Node): string[] {
  const names: string[] = [];
  for (let each: ts.Node = node; !ts.isSourceFile(each); each = each.parent) {
    const name: unknown = Reflect.get(each, 'name');
    const text: unknown = typeof name === 'object' && name ? Reflect.get(name, 'text') : undefined;
    if (typeof text === 'string') names.push(text);
  }
  return names;
}

/** Baseline files store this: a change to it needs a new baseline format. */
function fingerprintOf(node: ts.Node): string {
  // A formatter's choices do not count: comments, spacing, quotes, separators, leading operators.
  const code = node
    .getText()
    .replace(/\/\/.*|\/\*[^]*?\*\/|[\s;,'"]/g, '')
    .replace(/(^|[(<:=[])[&|]/g, '$1');
  return createHash('sha256')
    .update(`${namesAround(node).join('.')}\0${code}`)
    .digest('hex')
    .slice(0, 16);
}
