import { type Context, isDecorated, type Rewrite } from '../../../semantic/index.js';
import { SharedModule } from '../shared-type/shared-module.js';
import { noneStored, whyUndefinedStays } from '../stores-undefined/stores.js';
import { GAINS_LITTLE, retyped, type Retyping, toShared } from './retyping.js';

/** For an array of `T | undefined`: without `| undefined` if none can be stored, and with it. */
export function formsWithUndefined(retyping: Retyping, shared: SharedModule, context: Context): Rewrite[] {
  const remark = whyUndefinedStays(retyping, context);
  // Decorator metadata names a member's type at run time.
  const isDoubtful = retyping.level === 'itself' && isDecorated(retyping.declaration);
  const cautious = toShared(retyping, true, shared, context).map((rewrite) => ({
    ...rewrite,
    remark,
    unsafe: GAINS_LITTLE,
    isDoubtful,
  }));
  if (remark) return cautious;
  const plain = retyping.shape?.isReadonly ? 'ReadonlyArray' : 'Array';
  const precondition = noneStored(retyped(retyping, plain, false, context.checker), [retyping.usage]);
  return [...toShared(retyping, false, shared, context).map((rewrite) => ({ ...rewrite, precondition })), ...cautious];
}
