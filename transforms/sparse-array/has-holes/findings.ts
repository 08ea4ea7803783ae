// Puts into words why an array is taken to have holes, and what its type gets wrong.
import { type Context, loopVariableOver, nameTextOf, type Remark, shown, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { isSparseName } from '../declared-type/definitions.js';
import { shapeOf } from '../declared-type/inferred.js';
import type { Shape } from '../declared-type/shape.js';
import type { Operation } from '../operations/operations.js';
import { operationsOn } from '../usage/lookup.js';
import { type Arrays, type Usage, usageOf, withTypedSources } from '../usage/usage.js';
import { isEarlySlot, testForAbsence, uncheckedLoopOver } from './absence.js';
import { evidenceOfHoles, writeThatSkips } from './evidence.js';
import { hasSkippingBug } from './searches.js';
import { holeySiblingOf } from './siblings.js';
import { uncheckedReadAt } from './unchecked-reads.js';

export interface Candidate extends Arrays {
  readonly usage: Usage;
  /** An inferred type has none. */
  readonly shape?: Shape;
}

/** What shows that an array has holes, as a phrase. Nothing if it has none. */
export function describeHoles({ declaration, level, shape, usage }: Candidate, context: Context): string | undefined {
  if (hasSkippingBug(usage, context)) return undefined;
  const operations = operationsOn(declaration, level, context);
  const evidence = shape?.hasUndefined ? evidenceOfHoles(usage, context) : ownDeletion(operations, usage);
  if (evidence) return `see ${cite(evidence, declaration)}`;
  const isWritten = operations.some(isWriteById);
  return shape?.hasUndefined || !isWritten ? undefined : describePlainHoles(declaration, usage, context);
}

/** Also under the variables that the array is made from, but for those that are reported themselves. */
export function withUnreportedSources(usage: Usage, context: Context): Usage {
  return withTypedSources(usage, context, (declaration) => {
    const shape = shapeOf(declaration, context.checker);
    return !describeHoles({ declaration, level: 'itself', shape, usage: usageOf(declaration, context) }, context);
  });
}

/** Constants below ten set up a small array by hand, and are no ids. */
export function isWriteById({ kind, node }: Operation): boolean {
  return kind === 'write' && !isEarlySlot(node);
}

/** The first deletion of an element that is among the operations. */
export function ownDeletion(operations: readonly Operation[], { deletions }: Usage): ts.Node | undefined {
  const own = new Set(operations.map(({ node }) => node));
  return deletions.find((each) => own.has(each));
}

/** A plain `T[]` promises a value in each slot, so a write that can skip some is not enough: the code must expect holes. */
function describePlainHoles(declaration: ts.Node, usage: Usage, context: Context): string | undefined {
  const write = usage.origins.length > 0 ? writeThatSkips(usage, context) : undefined;
  if (!write) return undefined;
  const first = `${cite(write.node, declaration)} can skip slots`;
  const test = testForAbsence(usage, context);
  if (test) return `${first}, and the code ${test}`;
  if (isCalledSparse(declaration)) return `${first}, and the code calls it sparse`;
  if (write.index.kind === 'loop' && uncheckedLoopOver(usage, context))
    return `${first}, and a later loop goes over all of them`;
  const sibling = holeySiblingOf(usage.writes, context);
  return sibling && `${first}, and it is written in step with ${quoted(sibling)}, which has holes`;
}

const SAYS_SPARSE = /(?<!\b(?:not|no|non|never|without)\W)\b(?:sparse|holes|holey|(?:has|have|with) gaps)\b/i;

/** By its name or its comment, or by the name of the function that it is local to. */
function isCalledSparse(declaration: ts.Node): boolean {
  const name = nameTextOf(declaration) ?? '';
  const { text } = declaration.getSourceFile();
  const commented = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const comments = [ts.getLeadingCommentRanges(text, commented.pos), ts.getTrailingCommentRanges(text, commented.end)]
    .flatMap((ranges) => ranges ?? [])
    .map(({ pos, end }) => text.slice(pos, end));
  if (isSparseName(name) || comments.some((comment) => SAYS_SPARSE.test(comment))) return true;
  if (!ts.isVariableDeclaration(declaration) || /dense|packed/i.test(name)) return false;
  const owner = ts.findAncestor(
    declaration.parent,
    (each) => (ts.isFunctionLike(each) || ts.isVariableDeclaration(each)) && nameTextOf(each) !== undefined,
  );
  return owner !== undefined && isSparseName(nameTextOf(owner) ?? '');
}

/** What is wrong with the type of an array with holes, and what it takes to mend it. */
export function faultOf(
  hasUndefined: boolean,
  usages: readonly Usage[],
  context: Context,
): { fault: string; advice: string; remarks: Remark[] } {
  return hasUndefined
    ? { fault: 'cannot tell them from a stored `undefined`', advice: 'Make that code allow for holes.', remarks: [] }
    : { fault: 'says that every slot has a value', advice: ALLOW_FOR_HOLES, remarks: readsAtRisk(usages, context) };
}

export const ALLOW_FOR_HOLES =
  'Where a slot is read, check for `undefined` or pass --assert-reads. Where the whole array is passed on, pass a copy without holes.';

/** Points to a read that would stop compiling. It is the likeliest place for a bug. */
function readsAtRisk(usages: readonly Usage[], context: Context): Remark[] {
  const [read] = usages.flatMap(({ uses }) => uses.flatMap((use) => uncheckedReadAt(use, () => uses, context) ?? []));
  return read ? [remarkOn(read, `${describeRead(read)} can meet a hole at`)] : [];
}

export function remarkOn(node: ts.Node, text: string): Remark {
  return { text, at: { file: node.getSourceFile().fileName, start: node.getStart() } };
}

export function describeRead(read: ts.Node): string {
  return loopVariableOver(read) ? `The loop over ${quoted(read)}` : quoted(read);
}

/** Quotes a piece of evidence, and says where it is if that is another file. */
export function cite(evidence: ts.Node, from: ts.Node): string {
  const [file, home] = [evidence.getSourceFile().fileName, from.getSourceFile().fileName];
  const code = ts.isElementAccessExpression(evidence) ? `${evidence.getText()} = ...` : evidence;
  return quoted(code) + (file === home ? '' : ` in ${shown(`${home}/..`, file)}`);
}
