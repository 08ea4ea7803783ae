// The fix for an array whose type promises a value in every slot. It changes what reads give, so it is unsafe.
import { type Context, rangeOf, type Repairs, type Rewrite, type ts, unique } from '../../../semantic/index.js';
import { generic, insert, replaceType } from '../../common/text.js';
import type { Settings } from '../../settings.js';
import { elementOf } from '../declared-type/shape.js';
import type { Mention } from '../shared-type/imports.js';
import { readsAt } from './reads.js';
import { reachOf, type Source } from './receivers.js';
import { mentionOf } from './retyping.js';

const READS_CHANGE = 'Reading a slot would start to give `undefined`.';

/** `write` gives the rewrites of the sources' own type, with the types that receive their arrays retyped too. */
export function migrating(
  sources: readonly Source[],
  write: (receivers: readonly Mention[]) => readonly Rewrite[],
  { assertReads }: Settings,
  context: Context,
  unsafe: string = READS_CHANGE,
): Rewrite[] {
  const { shapes, uses } = reachOf(context.unsafe ? sources : [], context);
  const receivers = shapes.map((shape) =>
    mentionOf(shape, (name) => [replaceType(shape.node, generic(name, elementOf(shape, false, context.checker)))]),
  );
  const repairs = assertReads ? assertionsFor(uses, context) : undefined;
  return write(receivers).map((rewrite) => ({ ...rewrite, unsafe, repairs }));
}

function assertionsFor(arrays: readonly ts.Node[], context: Context): Repairs {
  const reads = unique(arrays.flatMap((array) => readsAt(array, context))).filter(context.isEditable);
  return {
    label: 'These reads can meet a hole, and are asserted with `!`:',
    candidates: reads.map((read) => ({ ...rangeOf(read), edit: insert(read.getSourceFile(), read.end, '!') })),
  };
}
