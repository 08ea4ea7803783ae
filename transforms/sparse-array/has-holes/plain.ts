// A plain `T[]` promises a value in each slot, so it takes two signs to say that it has holes.
import { nameTextOf, type Remark, type Rewrite, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { isSparseName } from '../declared-type/definitions.js';
import { cite, STARTS_TO_MISS } from '../declared-type/slots.js';
import type { Usage } from '../usage/usage.js';
import { hasDeadCallback } from './all-holes.js';
import { evidenceOfHoles, writeThatSkips } from './evidence.js';
import { probeIn, sweepOver, trustingRead } from './probes.js';

/** The two signs, as a phrase. `declaration` is where the array gets its name. */
export function signsOfHoles(declaration: ts.Node, usage: Usage, checker: ts.Checker): string | undefined {
  const probe = probeIn(usage, checker);
  const isSaid = saysSparse(declaration);
  const sweep = sweepOver(usage.mentions);
  const write = probe || isSaid || sweep ? writeThatSkips(usage, checker) : undefined;
  if (!write) return undefined;
  const first = `${cite(write.target, declaration)} can skip slots`;
  if (probe) return `${first}, and the code ${probe}`;
  if (isSaid) return `${first}, and the code calls it sparse`;
  return write.index.kind === 'loop' ? `${first}, and a later loop goes over all of them` : undefined;
}

/** Points to a read that would stop compiling. It is the likeliest place for a bug. */
function readsAtRisk(usages: readonly Usage[]): Remark[] {
  const [read] = usages.flatMap((usage) => trustingRead(usage) ?? []);
  if (!read) return [];
  const subject = ts.isForOfStatement(read.parent) ? `The loop over ${quoted(read)}` : quoted(read);
  return [
    { text: `${subject} can meet a hole at`, at: { file: read.getSourceFile().fileName, start: read.getStart() } },
  ];
}

/** By its name or its comment, or by the name of the function that it is local to. */
function saysSparse(declaration: ts.Node): boolean {
  const { text } = declaration.getSourceFile();
  const commented = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const comments = [ts.getLeadingCommentRanges(text, commented.pos), ts.getTrailingCommentRanges(text, commented.end)]
    .flatMap((ranges) => ranges ?? [])
    .map(({ pos, end }) => text.slice(pos, end));
  const maker = ts.isVariableDeclaration(declaration)
    ? ts.findAncestor(
        declaration.parent,
        (each) => (ts.isFunctionLike(each) || ts.isVariableDeclaration(each)) && nameTextOf(each) !== undefined,
      )
    : undefined;
  const name = nameTextOf(declaration) ?? '';
  return (
    isSparseName(name) ||
    comments.some((comment) =>
      /(?<!\b(?:not|no|non|never|without)\W)\b(?:sparse|holes|holey|(?:has|have|with) gaps)\b/i.test(comment),
    ) ||
    (maker !== undefined && isSparseName(nameTextOf(maker) ?? '') && !/dense|packed/i.test(name))
  );
}

/** What shows holes in an array of either kind, as a phrase. */
export function whatShowsHoles(
  hasUndefined: boolean,
  declaration: ts.Node,
  usage: Usage,
  checker: ts.Checker,
): string | undefined {
  if (hasDeadCallback(usage, checker)) return undefined;
  const evidence = hasUndefined ? evidenceOfHoles(usage, checker) : usage.deletions[0];
  if (evidence) return `see ${cite(evidence, declaration)}`;
  return hasUndefined ? undefined : signsOfHoles(declaration, usage, checker);
}

/** What is wrong with such an array's type, and what it takes to mend it. */
export function verdictOn(
  hasUndefined: boolean,
  forms: readonly Rewrite[],
  usages: readonly Usage[],
): { fault: string; rewrites: readonly Rewrite[]; advice: string; remarks: Remark[] } {
  return hasUndefined
    ? {
        fault: 'cannot tell them from a stored `undefined`',
        rewrites: forms,
        advice: 'Make that code allow for holes.',
        remarks: [],
      }
    : {
        fault: 'says that every slot has a value',
        rewrites: forms.map((each) => ({ ...each, unsafe: STARTS_TO_MISS })),
        advice: 'That read can meet a hole: check for `undefined` there, or fill the array.',
        remarks: readsAtRisk(usages),
      };
}
