import { createHash } from 'node:crypto';
import { rangeOf } from '../../engine/compiler/syntax.js';
import { ts } from '../../engine/compiler/ts.js';
import type { Encoding } from '../../engine/model.js';
import type { Proposal, Remark, Rewrite } from '../../semantic/rule.js';
import type { Range } from '../../engine/text/edits.js';
import { keepComments } from './comments.js';

/** A proposal as plain data, so that the program it came from can be released. */
export interface Candidate extends Range {
  readonly rule: string;
  readonly file: string;
  readonly fingerprint: string;
  /** The name of the outermost declaration around it. */
  readonly declaration: string;
  readonly problem: string;
  readonly remarks: readonly Remark[];
  readonly advice: string;
  readonly importAdvice?: string;
  readonly rewrites: readonly Rewrite[];
  readonly alternatives: readonly Rewrite[];
}

export function toCandidate(rule: string, proposal: Proposal, encoding: Encoding): Candidate {
  const { node, problem, remarks = [], advice, importAdvice, rewrites, alternatives = [] } = proposal;
  const file = node.getSourceFile();
  const fits = ({ edits }: Rewrite): boolean =>
    encoding.charset !== 'legacy' ||
    edits.every((edit) => edit.file !== file.fileName || !/[\u0100-\uffff]/.test(edit.text));
  const prepare = (forms: readonly Rewrite[]): Rewrite[] =>
    forms.filter(fits).map((rewrite) => ({ ...rewrite, edits: keepComments(file, rewrite.edits) }));
  return {
    rule,
    file: file.fileName,
    ...rangeOf(node),
    fingerprint: fingerprintOf(node),
    declaration: namesAround(node).at(-1) ?? 'default',
    problem,
    remarks,
    advice,
    importAdvice,
    rewrites: prepare(rewrites),
    alternatives: prepare(alternatives),
  };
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
