import type { SparseArray } from './sparse-array.js';

// options: {"unsafe":true,"compilerOptions":{"strict":false}}
const jobs: SparseArray<string> = ['a'];
export const cancel = (at: number) => delete jobs[at];
export function run(at: number) {
  for (let i = 0; i < jobs.length; i++) jobs[i].trim();
  for (const job of jobs) job.trim();
  const job = jobs[at];
  return job.length;
}

export const guarded = (at: number) => (jobs[at] ? jobs[at].trim() : jobs[at + 1]?.trim());
export const byKey = (at: number) => at in jobs && jobs[at].trim();
export const asserted = (at: number) => jobs[at]!.trim();
export const visited = () => jobs.forEach((_, i) => jobs[i].trim());
export function tested(at: number) {
  const job = jobs[at];
  for (const each of jobs) if (each) each.trim();
  return job && job.length;
}

const dense: string[] = ['a'];
export const first = (at: number) => dense[at].trim();
