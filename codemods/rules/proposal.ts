import { createHash } from 'node:crypto';
import { rangeOf } from '../../engine/compiler/syntax.js';
import { ts } from '../../engine/compiler/ts.js';
import type { Encoding } from '../../engine/model.js';
import type { Proposal, Rewrite } from '../../engine/codemod.js';
import type { Edit } from '../../engine/text/edits.js';
import type { Report } from '../../semantic/rule.js';
import { keepTokensApart } from '../../semantic/spacing.js';
import { keepComments } from './comments.js';

/** A report as plain data, so that the program it came from can be released. */
export function toProposal(rule: string, report: Report, encoding: Encoding): Proposal {
  const { node, problem, remarks = [], advice, importAdvice, rewrites, alternatives = [] } = report;
  const file = node.getSourceFile();
  const fits = ({ edits }: Rewrite): boolean =>
    encoding.charset !== 'legacy' ||
    edits.every((edit) => edit.file !== file.fileName || !/[\u0100-\uffff]/.test(edit.text));
  const prepare = (forms: readonly Rewrite[]): Rewrite[] =>
    forms
      .filter(fits)
      .map(({ edits, precondition, ...rest }) => ({
        ...rest,
        edits: finished(file, edits),
        precondition: precondition && { ...precondition, edits: finished(file, precondition.edits) },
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
function finished(file: ts.SourceFile, edits: readonly Edit[]): Edit[] {
  const isOwn = (edit: Edit): boolean => edit.file === file.fileName;
  const own = keepTokensApart(file.text, keepComments(file, edits.filter(isOwn)));
  return [...edits.filter((edit) => !isOwn(edit)), ...own];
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
