import type { Shard } from '../../model.js';
import { compareText, groupBy } from '../../../support/collections.js';

/**
 * One part of the files. Whole projects go to one shard each while there are enough of them; otherwise the files,
 * kept in project order, are cut into equal runs. Every machine gets the same split from the same checkout.
 */
export function shardOf(
  files: readonly string[],
  projectOf: (file: string) => string,
  { index, count }: Shard,
): string[] {
  const projects = [...groupBy(files.toSorted(compareText), projectOf)]
    .sort(([nameA, a], [nameB, b]) => b.length - a.length || compareText(nameA, nameB))
    .map(([, own]) => own);
  if (projects.length < count) {
    const boundary = (part: number): number => Math.ceil((files.length * part) / count);
    return projects.flat().slice(boundary(index - 1), boundary(index));
  }
  const shards = Array.from({ length: count }, (): string[] => []);
  for (const own of projects) {
    const lightest = shards.reduce((a, b) => (b.length < a.length ? b : a));
    for (const file of own) lightest.push(file);
  }
  return shards[index - 1] ?? [];
}
