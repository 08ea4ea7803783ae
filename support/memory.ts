// V8 ends a process that fills its heap with a dump, which nothing can catch. So long work stops just before that.
import v8 from 'node:v8';
import vm from 'node:vm';
import { ArrayshiftError } from './errors.js';

const MEGABYTE = 2 ** 20;
const CHECK_EVERY_MILLISECONDS = 5;
/** V8 gives up once collections at this share of the limit free too little. */
const FULL = 0.8;
/** Garbage counts as used, so it is collected before the verdict. That is slow, and is put off until this share. */
const NEARLY_FULL = 0.88;

let nextCheck = 0;

/** Cheap enough to call in a compiler's inner loops. */
export function expectFreeMemory(): void {
  if (Date.now() < nextCheck) return;
  nextCheck = Date.now() + CHECK_EVERY_MILLISECONDS;
  const limit = heapLimit();
  if (usedHeap() < NEARLY_FULL * limit) return;
  v8.setFlagsFromString('--expose-gc');
  vm.runInNewContext('gc()');
  if (usedHeap() < FULL * limit) return;
  const megabytes = Math.round(limit / MEGABYTE);
  throw new ArrayshiftError(
    `Out of memory: Node allows ${megabytes} MB. Set NODE_OPTIONS=--max-old-space-size=${2 * megabytes}, or try --compiler native. Nothing was written.`,
  );
}

/** V8's own figure includes the space for new objects, which matters under a small limit. */
export function heapLimit(): number {
  const flags = [process.env['NODE_OPTIONS'], ...process.execArgv].join(' ');
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return Math.min(Number(given ?? Infinity) * MEGABYTE, v8.getHeapStatistics().heap_size_limit);
}

function usedHeap(): number {
  return v8.getHeapStatistics().used_heap_size;
}
