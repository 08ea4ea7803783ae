import { type Context, declarationsOf, defineRule, occurrences, skipWrappers, ts } from '../../../semantic/index.js';
import { hasStrictNulls } from '../../common/types.js';
import type { Settings } from '../../settings.js';
import { describeRead } from '../has-holes/findings.js';
import { uncheckedReadAt } from '../has-holes/unchecked-reads.js';

const SHARED_NAMES: readonly string[] = ['SparseArray', 'ReadonlySparseArray'];

/**
 * Finds `sparse[index].name` and the like in a project without `strictNullChecks`. There the compiler lets such a read
 * through whatever the array's type is, so the retype alone would only hide it.
 */
export const uncheckedRead = defineRule({
  id: 'sparse-array/unchecked-read',
  summary: 'A read of a sparse array that can meet a hole, where the compiler does not check for `undefined`',
  visits: (node) => ts.isElementAccessExpression(node) || ts.isForOfStatement(node),
  check(node, context, { shared }: Settings) {
    const { checker, references } = context;
    if (hasStrictNulls(context.project) || !isSharedTypeInUse(context)) return undefined;
    const array = skipWrappers(node.expression);
    const read = uncheckedReadAt(array, () => references.repeatsOf(array), context);
    const type = read && checker.getNonNullableType(checker.getTypeAtLocation(node.expression)).getSymbol();
    if (!read || !SHARED_NAMES.includes(type?.name ?? '')) return undefined;
    if (!declarationsOf(type).some((each) => shared.is(each.getSourceFile()))) return undefined;
    return {
      node: read,
      problem: `${describeRead(read)} can meet a hole, and without \`strictNullChecks\` the compiler does not say so.`,
      advice: 'Check for `undefined` first, or write `!` if the slot is sure to be filled.',
      rewrites: [],
    };
  },
});

function isSharedTypeInUse({ filesWhere }: Context): boolean {
  return SHARED_NAMES.some((name) => filesWhere(sharedNamesIn, name).length > 0);
}

function sharedNamesIn(file: ts.SourceFile): ReadonlySet<string> {
  return new Set(SHARED_NAMES.filter((name) => occurrences(file, name).length > 0));
}
